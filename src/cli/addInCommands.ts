// The commands that put the add-in into Excel.
import { Command, InvalidArgumentError } from "commander";
import { certificateFolder, certificatePaths, localhostCertificate } from "../site/certificate";
import { deploymentInstructions, sideloadingInstructions } from "../site/instructions";
import type { Deployment } from "../site/manifest";
import { DEFAULT_PORT, serveSite } from "../site/server";
import { removeSideload, sideload, thisComputer } from "../site/sideload";
import { builtSiteFolder, writeSite } from "../site/siteFolder";
import { currentTerminal, offerTrust } from "../site/trust";

const LAST_PORT = 65535;

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > LAST_PORT) {
    throw new InvalidArgumentError(`Use a whole number up to ${LAST_PORT}.`);
  }
  return Number(text);
}

async function serve({ port, dir = builtSiteFolder() }: { port: number; dir?: string }): Promise<void> {
  const folder = certificateFolder();
  // Trusting may replace the certificate, so it comes first.
  const store = await import("office-addin-dev-certs");
  const advice = await offerTrust(currentTerminal(), store, certificatePaths(folder).authority);
  const { url } = await serveSite(dir, await localhostCertificate(folder), port);
  console.log(`\n${sideloadingInstructions(dir, url)}`);
  if (advice) console.log(`\n${advice}`);
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("serve the add-in to Excel on this computer")
    .option("--port <number>", "the port on localhost; 0 takes a free one", parsePort, DEFAULT_PORT)
    .option("--dir <folder>", 'a folder written by "liqspread site", in place of the built site')
    .action(serve);
}

export function sideloadCommand(): Command {
  return new Command("sideload")
    .description("register the add-in with Excel on this computer")
    .option("--remove", "undo the registration")
    .option("--dir <folder>", 'a folder written by "liqspread site", in place of the built site')
    .action(({ remove, dir = builtSiteFolder() }: { remove?: boolean; dir?: string }) => {
      console.log((remove ? removeSideload : sideload)(dir, thisComputer()));
    });
}

export function siteCommand(): Command {
  return new Command("site")
    .description("write the add-in as a static site, with a manifest for its address")
    .requiredOption("--url <address>", "the HTTPS address at which the folder will be published")
    .requiredOption("--out <folder>", "the folder to write")
    .option("--namespace <name>", "a prefix for the functions: BANK gives =BANK.LIQSPREAD(")
    .action(({ out, ...deployment }: Deployment & { out: string }) => {
      writeSite(builtSiteFolder(), out, deployment);
      console.log(deploymentInstructions(out, deployment.url));
    });
}
