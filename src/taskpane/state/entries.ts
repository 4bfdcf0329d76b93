// All that the user has given, as plain data. Each input is an entry that holds its own settings.
import { InputError } from "../../../engine/errors";
import { KEYS } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import type { KeyFix } from "../../tables/doubts";
import { asFault, attempt, Fault } from "../../tables/faults";
import { fieldFor, keyNamed, readTyped } from "../form/typed";
import type { Formats } from "../sheets/plan";
import type { DateSystem, RangeContent } from "../workbook/workbook";
import type { Fix } from "./message";
import { JOBS, type ParamsRole } from "./roles";

/** An input as it stood at one moment. One that is not in the workbook has only a label and a grid. */
export interface Input extends Partial<RangeContent> {
  readonly label: string;
  readonly grid: Grid;
  readonly formats?: Formats;
  /** For params: the arguments of LIQPARAMS whose merge is `grid`. */
  readonly parts?: readonly Input[];
  /** By row, the reference that a copy's second column follows. */
  readonly links?: Readonly<Record<number, string>>;
  /** A sentence, for cells of the workbook that formulas cannot refer to. */
  readonly whyCopied?: string;
  /** For params: the usual values that stand in for missing keys. */
  readonly assumed?: readonly KeyFix[];
  /** For a file with several sheets. */
  readonly sheets?: { readonly file: File; readonly read: string; readonly all: readonly string[] };
}

/** Text is a name, a table's name, an address or a preset, and is read again at every use. An `Input` came by paste or from a file. */
export type Source = string | Input;

export const labelOf = (source: Source): string => (typeof source === "string" ? source : source.label);

export function isSameInput(a: Input | undefined, b: Input | undefined): boolean {
  return a?.grid === b?.grid || JSON.stringify(a?.grid) === JSON.stringify(b?.grid);
}

/** As typed, by the name of the key or of the column. */
export type KeyValues = Readonly<Record<string, string>>;

export interface Entry {
  readonly source?: Source;
  readonly keys?: KeyValues;
  /** The settings of the table that stood here before. They are offered, and never applied unasked. */
  readonly earlierKeys?: KeyValues;
}

export type Entries = Readonly<Record<string, Entry | undefined>>;

/** One job's entries, with their tables as they stood at one moment. */
export interface Snapshot {
  readonly entries: Entries;
  readonly tables: Readonly<Record<string, Input | InputError | undefined>>;
  readonly dateSystem?: DateSystem;
}

/** Throws where the table could not be read. */
export function tableOf({ tables }: Snapshot, id: string): Input | undefined {
  const table = tables[id];
  if (table instanceof InputError) throw table;
  return table;
}

/** Runs `read`, and directs the fixes of its fault to that entry. */
export function within<Value>(entry: string, read: () => Value): Value {
  const value = attempt(read);
  if (!(value instanceof InputError)) return value;
  const fault = asFault(value);
  const fixes = fault.fixes.map((fix): Fix => ({ entry, ...fix }));
  throw new Fault(fault.problem, fixes, fault);
}

/** The entry's filled fields, each as a name with a cell that has one reading. */
export function typedRows(entries: Entries, id: string): [name: string, value: Cell][] {
  const filled = Object.entries(entries[id]?.keys ?? {}).filter(([, text]) => text.trim());
  return filled.map(([name, text]) => [name, within(id, () => readTyped(fieldFor(name), text))]);
}

/** Whether a key describes a list, and so belongs to it and not to the market. */
export function isListKey(name: string): boolean {
  const key = keyNamed(name);
  if (!key || key === KEYS.dateSystem) return false;
  return key === KEYS.settlementDays || key === KEYS.spreadUnit || ["Columns", "Reading", "Bonds"].includes(key.group);
}

const OF_HISTORY: readonly string[] = [KEYS.historyColumn, KEYS.historySign, KEYS.spreadUnit].map(({ name }) => name);
const OF_VOLS: readonly string[] = [KEYS.volatilityType, KEYS.volatilityUnit].map(({ name }) => name);

/** The table that a key describes, and so goes with. Undefined for a key of the market. */
export function tableDescribedBy(name: string, job: ParamsRole): string | undefined {
  if (job === "params" && OF_HISTORY.includes(name)) return "history";
  if (job === "params" && OF_VOLS.includes(name)) return "vols";
  return isListKey(name) ? JOBS[job].list : undefined;
}

/** The tables whose settings are keys of the job's params. */
export const describedTables = (job: ParamsRole): string[] =>
  [JOBS[job].list ?? [], job === "params" ? ["history", "vols"] : []].flat();

/** Whether the entries hold the same tables and values. An empty field counts as none. */
export function areSame(a: Entries, b: Entries): boolean {
  const filled = (entry?: Entry): string =>
    JSON.stringify(Object.entries(entry?.keys ?? {}).filter(([, text]) => text));
  return Object.keys({ ...a, ...b }).every(
    (id) => a[id] === b[id] || (a[id]?.source === b[id]?.source && filled(a[id]) === filled(b[id])),
  );
}

export function entriesWhere(entries: Entries, isWanted: (id: string) => boolean): Entries {
  return Object.fromEntries(Object.entries(entries).filter(([id, entry]) => entry && isWanted(id)));
}

/** The change that removes those entries. */
export const without = (ids: readonly string[]): Entries => Object.fromEntries(ids.map((id) => [id, undefined]));
