// All that the user has given, as plain data. Each input is an entry that holds its own settings.
import { InputError } from "../../../engine/errors";
import { KEYS } from "../../tables";
import type { Cell } from "../../tables/cells";
import { asFault, attempt, Fault } from "../../tables/faults";
import { fieldFor, keyNamed, readTyped, type FieldSpec } from "../form/typed";
import type { DateSystem } from "../workbook/workbook";
import type { Input, Source } from "./input";
import type { Fix } from "./message";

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
  const { problem, fixes, place, advice, kind } = asFault(value);
  const own = fixes.map((fix): Fix => ({ entry, ...fix }));
  throw new Fault(problem, own, { place, advice, kind });
}

/** The entry's filled fields, each as a name with a cell that has one reading. */
export function typedRows(
  entries: Entries,
  id: string,
  specOf: (name: string) => FieldSpec = fieldFor,
): [name: string, value: Cell][] {
  const filled = Object.entries(entries[id]?.keys ?? {}).filter(([, text]) => text.trim());
  return filled.map(([name, text]) => [name, within(id, () => readTyped(specOf(name), text))]);
}

/** Whether a key describes a list, and so belongs to it and not to the market. */
export function isListKey(name: string): boolean {
  const key = keyNamed(name);
  if (!key || key === KEYS.dateSystem) return false;
  return key === KEYS.settlementDays || ["Columns", "Reading", "Bonds"].includes(key.group);
}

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

/** The change that removes them all. */
export const without = (entries: Entries): Entries =>
  Object.fromEntries(Object.keys(entries).map((id) => [id, undefined]));
