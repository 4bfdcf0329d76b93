import { createReadStream, existsSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { InvalidArgumentError, type Command } from "commander";
import { InputError } from "../../engine/errors";
import { findPreset, KEYS, PRESET_NAMES } from "../tables";
import type { Grid } from "../tables/cells";
import { keysOfFix, type KeyFix } from "../tables/doubts";
import { tableFromFile } from "../tables/files";
import { MAX_FILE_BYTES } from "../tables/limits";
import { composeParams, isWholeBlock, type SingleKey } from "../tables/params/merge";
import type { ParamsSource } from "../tables/params/sources";
import { comparable, show } from "../tables/parse/text";
import { printable } from "./terminal";

const SHEETS_LISTED = 8;
const READ_FAULTS: Record<string, string> = {
  ENOENT: "does not exist. Check the path.",
  EISDIR: "is a folder. Name a CSV or xlsx file.",
  EACCES: "may not be read. Check its permissions.",
};

/** The options that `addInputOptions` adds. */
export interface InputOptions {
  readonly params?: readonly string[];
  readonly curve?: readonly string[];
  /** Each at the index of its --params or --curve. */
  readonly paramsSheet?: readonly (string | undefined)[];
  readonly curveSheet?: readonly (string | undefined)[];
  readonly set?: readonly string[];
  readonly sheet?: string;
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The options that every command shares which values or calibrates. */
export function addInputOptions(command: Command): Command {
  const sheetOf =
    (option: string) =>
    (name: string, earlier: (string | undefined)[] = []): (string | undefined)[] => {
      const count: number = command.getOptionValue(option)?.length ?? 0;
      if (count <= earlier.length)
        throw new InvalidArgumentError(`Put one after each --${option} whose sheet it names.`);
      return [...earlier, ...Array<undefined>(count - earlier.length - 1), name];
    };
  return command
    .option(
      "--params <file-or-preset>",
      `a file of names and values, or a preset (${PRESET_NAMES.join(", ")}); repeat it to merge, later ones winning`,
      collect,
    )
    .option("--params-sheet <name>", "the sheet of the --params before it", sheetOf("params"))
    .option("--curve <file>", "the risk-free curve, from a table as it is published", collect)
    .option("--curve-sheet <name>", "the sheet of the --curve before it", sheetOf("curve"))
    .option(
      "--set <name=value>",
      'one key of params, after the files, such as "Rate volatility=90 bp"; repeat it for more',
      collect,
    )
    .option("--sheet <name>", "the sheet to read, where the main file is a workbook");
}

/** The files that the options name, which no output may replace. */
export function inputPaths({ params = [], curve = [] }: InputOptions): string[] {
  return [...params, ...curve];
}

export async function readBytes(path: string): Promise<Uint8Array> {
  // One byte past the limit shows that a file is too large, even where it is a pipe and has no size.
  return buffer(createReadStream(path, { end: MAX_FILE_BYTES })).catch(({ code }) => {
    throw new InputError(`${path} ${READ_FAULTS[code] ?? `could not be read (${code}).`}`);
  });
}

/** Pass `options` for a file whose sheet `flag` chooses. Says which sheet was read, where there are several. */
export async function readTableFile(path: string, options?: InputOptions, flag = "--sheet"): Promise<Grid> {
  const { grid, sheet, sheets = [] } = await tableFromFile(await readBytes(path), path, options?.sheet);
  if (sheets.length > 1 && options?.sheet === undefined) {
    const others = sheets
      .filter((name) => name !== sheet)
      .slice(0, SHEETS_LISTED)
      .map(show)
      .join(", ");
    const fix = options ? `${flag} chooses another.` : "To read another, put it first.";
    tell(`Read the sheet ${show(sheet)} of ${path}, which also has ${others}. ${fix}`);
  }
  return grid;
}

/** --params in their order, then --curve, then --set. */
export async function marketFromOptions(
  options: InputOptions,
): Promise<{ sources: ParamsSource[]; keys: SingleKey[] }> {
  const { params = [], curve = [], paramsSheet = [], curveSheet = [], set = [] } = options;
  if (params.length + curve.length + set.length === 0) {
    throw new InputError(
      "No market data is given. Add --params with a file or a preset, or --curve with --set. --help shows an example.",
    );
  }
  const keys = set.map(keyFromOption);
  const sources: ParamsSource[] = [];
  for (const [i, source] of params.entries()) sources.push(await paramsSource(source, paramsSheet[i]));
  for (const [i, path] of curve.entries()) {
    const sheet = curveSheet[i];
    const name = sheet === undefined ? path : `${path} (sheet ${sheet})`;
    sources.push({ grid: await readTableFile(path, { sheet }, "--curve-sheet"), name, isCurve: true });
  }
  return { sources, keys };
}

/** The same as one block. Says how each curve table was read. */
export async function paramsFromOptions(options: InputOptions): Promise<Grid> {
  const { sources, keys } = await marketFromOptions(options);
  if (sources.length === 1 && keys.length === 0 && isWholeBlock(sources[0])) return sources[0].grid;
  const { grid, curves } = composeParams(sources, keys);
  for (const { summary } of curves) tell(summary);
  if (curves.length === 0 && keys.some(({ key }) => comparable(key) === comparable(KEYS.curveColumn.name)))
    tell("Curve column is not used, since no curve table is given.");
  return grid;
}

function keyFromOption(text: string): SingleKey {
  const sign = text.indexOf("=");
  const [key, value] = [text.slice(0, sign).trim(), text.slice(sign + 1).trim()];
  if (sign > 0 && key && value) return { key, value, place: `--set "${key}=${value}"` };
  throw new InputError(`--set: ${show(text)} is not a name and a value. Write it as --set "Rate volatility=90 bp".`);
}

async function paramsSource(source: string, sheet?: string): Promise<ParamsSource> {
  if (existsSync(source)) return { grid: await readTableFile(source, { sheet }, "--params-sheet"), name: source };
  const grid = findPreset(source);
  if (grid) return { grid };
  throw new InputError(`--params: "${source}" is neither a file nor a preset (${PRESET_NAMES.join(", ")}).`);
}

/** The keys that would mend a fault, as options to add. Empty where there are none. */
export function fixesAsOptions(fixes: readonly KeyFix[]): string {
  const asOption = ({ key, value }: KeyFix): string => `--set "${key}=${value}"`;
  const options = fixes.map((fix) => keysOfFix(fix).map(asOption).join(" "));
  return options.length === 0
    ? ""
    : `Add ${options.length > 1 ? "one of" : "this"}:\n  ${options.map(printable).join("\n  ")}`;
}

function tell(sentence: string): void {
  console.error(printable(sentence));
}
