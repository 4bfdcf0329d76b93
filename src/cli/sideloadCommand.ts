import { Command } from "commander";
import { removeSideload, sideload, thisComputer } from "../site/sideload";
import { builtSiteFolder } from "../site/siteFolder";

export function sideloadCommand(): Command {
  return new Command("sideload")
    .description("register the add-in with Excel on this computer")
    .option("--remove", "undo the registration")
    .option("--dir <folder>", 'a folder written by "liqspread site", in place of the built site')
    .action(({ remove, dir = builtSiteFolder() }: { remove?: boolean; dir?: string }) => {
      console.log((remove ? removeSideload : sideload)(dir, thisComputer()));
    });
}
