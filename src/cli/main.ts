#!/usr/bin/env node
import { Command } from "commander";
import { failureFromError } from "../compute/protocol";
import { fixesOf } from "../tables/faults";
import { VERSION } from "../version";
import { serveCommand, sideloadCommand, siteCommand } from "./addInCommands";
import { calibrateCommand } from "./calibrateCommand";
import { fixesAsOptions } from "./inputFiles";
import { guardStandardOutput } from "./outputFiles";
import { purchaseCommand } from "./purchaseCommand";
import { reportCommand } from "./reportCommand";
import { printable } from "./terminal";
import { valueCommand } from "./valueCommand";
import { verifyCommand } from "./verifyCommand";

const program = new Command("liqspread")
  .description("The liquidity spread of defaultable bonds")
  .version(VERSION)
  .addCommand(valueCommand())
  .addCommand(purchaseCommand())
  .addCommand(calibrateCommand())
  .addCommand(reportCommand())
  .addCommand(verifyCommand())
  .addCommand(serveCommand())
  .addCommand(sideloadCommand())
  .addCommand(siteCommand());

guardStandardOutput();
program.parseAsync().catch((error: unknown) => {
  console.error(printable(`liqspread: ${failureFromError(error).message}`));
  const fixes = fixesOf(error);
  if (fixes.length > 0) console.error(fixesAsOptions(fixes));
  process.exitCode = 1;
});
