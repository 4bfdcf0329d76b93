import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { InputError } from "../../engine/errors";
import { WEB_STEPS } from "./instructions";
import { idOfManifest, urlOfManifest } from "./manifest";
import { manifestPath, readManifest, SAMPLE_WORKBOOK } from "./siteFolder";

/** What sideloading needs of a computer, so that a test can stand in for one. */
export interface Computer {
  readonly platform: NodeJS.Platform;
  readonly home: string;
  /** Runs Windows' reg.exe. */
  reg(args: readonly string[]): { readonly succeeded: boolean; readonly message: string };
}

/** Where Excel looks for add-ins under development. */
interface Catalog {
  readonly place: string;
  add(): void;
  /** Tells whether there was an entry. */
  remove(): boolean;
}

const DEVELOPER_KEY = "HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer";
const MAC_FOLDER = "Library/Containers/com.microsoft.Excel/Data/Documents/wef";

export function thisComputer(): Computer {
  return {
    platform: process.platform,
    home: homedir(),
    reg(args) {
      const { status, stderr, error } = spawnSync("reg", args, { encoding: "utf8", windowsHide: true });
      return { succeeded: status === 0, message: error?.message ?? stderr.trim() };
    },
  };
}

/** Registers the site in `folder` with Excel, and returns what to do next. */
export function sideload(folder: string, computer: Computer): string {
  const catalog = catalogOf(folder, computer);
  if (!catalog) {
    return `Excel has no desktop version for this system, so nothing was changed. Use Excel on the web:
  1. Run "liqspread serve", and leave it running.
  2. In a workbook, choose ${WEB_STEPS}, and upload ${manifestPath(folder)}.`;
  }
  catalog.add();
  const sample = join(folder, SAMPLE_WORKBOOK);
  const opening = existsSync(sample) ? `open ${sample}, which opens the pane` : "choose it under Home > Add-ins";
  return `Registered the add-in in ${catalog.place}.
  1. Serve it at ${urlOfManifest(readManifest(folder))} with "liqspread serve", and leave that running.
  2. Restart Excel, and ${opening}.
  3. In the pane, choose Check this Excel.
"liqspread sideload --remove" undoes this.`;
}

/** Removes this add-in's entry and no other, and returns what was done. */
export function removeSideload(folder: string, computer: Computer): string {
  const catalog = catalogOf(folder, computer);
  if (!catalog) return "Nothing is registered on this system. In Excel on the web, clear the browser's site data.";
  if (!catalog.remove()) return `The add-in is not registered in ${catalog.place}, so nothing was changed.`;
  return `Removed the add-in from ${catalog.place}. Restart Excel.`;
}

function catalogOf(folder: string, computer: Computer): Catalog | undefined {
  const manifest = readManifest(folder);
  if (computer.platform === "win32") return windowsRegistry(idOfManifest(manifest), manifestPath(folder), computer);
  return computer.platform === "darwin" ? macFolder(manifest, computer) : undefined;
}

function windowsRegistry(id: string, path: string, { reg }: Computer): Catalog {
  function change(verb: string, ...rest: string[]): void {
    const { succeeded, message } = reg([verb, DEVELOPER_KEY, "/v", id, ...rest, "/f"]);
    if (succeeded) return;
    throw new InputError(
      `Windows did not let ${DEVELOPER_KEY} be changed (${message}). Use a shared folder, as docs/installing.md shows.`,
    );
  }
  return {
    place: DEVELOPER_KEY,
    add: () => change("add", "/t", "REG_SZ", "/d", path),
    remove() {
      const isThere = reg(["query", DEVELOPER_KEY, "/v", id]).succeeded;
      if (isThere) change("delete");
      return isThere;
    },
  };
}

function macFolder(manifest: string, { home }: Computer): Catalog {
  const copy = join(home, MAC_FOLDER, "liqspread.xml");
  const isOurs = (): boolean => existsSync(copy) && readFileSync(copy, "utf8").includes(idOfManifest(manifest));
  function change<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (!code) throw error;
      throw new InputError(
        `${copy} could not be changed (${code}). Let the terminal use other apps' data in System Settings, and try again.`,
      );
    }
  }
  return {
    place: dirname(copy),
    add: () =>
      change(() => {
        if (existsSync(copy) && !isOurs())
          throw new InputError(`${copy} is another add-in's. Rename it, and try again.`);
        mkdirSync(dirname(copy), { recursive: true });
        writeFileSync(copy, manifest);
      }),
    remove: () =>
      change(() => {
        const isThere = isOurs();
        if (isThere) rmSync(copy);
        return isThere;
      }),
  };
}
