// A list's schema as the rows of a sheet, so that a later change to detection cannot alter a signed report.
import { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import type { Schema } from "../list";
import type { Value } from "./sheets";

export const SCHEMA_HEADINGS = ["Part", "Entry", "Value, in JSON"] as const;
/** A longer value goes on in further cells, well within Excel's limit on text. */
const PIECES = /[^]{1,15000}/gu;

/** A part that holds objects or lists has a row for each: by its number from 0 in a list, and otherwise by its name. */
export function gridFromSchema(schema: Schema): Value[][] {
  const rows = Object.entries(schema).flatMap(([part, value]: [string, unknown]) => {
    const entries =
      typeof value === "object" ? Object.entries(value ?? {}).filter(([, entry]) => entry !== undefined) : [];
    const isSplit = entries.length > 0 && entries.every(([, entry]) => typeof entry === "object");
    const row = (key: Value, shown: unknown): Value[] => [part, key, ...(JSON.stringify(shown).match(PIECES) ?? [])];
    if (isSplit) return entries.map(([key, entry], i) => row(Array.isArray(value) ? i : key, entry));
    return value === undefined ? [] : [row(null, value)];
  });
  return [[...SCHEMA_HEADINGS], ...rows];
}

/** Undefined for an empty grid, as a report of format 1 gives. */
export function schemaFromGrid(grid: Grid = []): Schema | undefined {
  if (grid.length === 0) return undefined;
  const parts = new Map<string, unknown>();
  for (const [part, key, ...pieces] of grid.slice(1)) {
    const [name, value] = [String(part), parsed(pieces.join(""))];
    if (key === null || key === undefined) parts.set(name, value);
    else
      parts.set(name, Object.assign(parts.get(name) ?? (typeof key === "number" ? [] : {}), { [String(key)]: value }));
  }
  return Object.fromEntries(parts) as unknown as Schema;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError("The stored schema of the list is damaged. Use the report as it was written.");
  }
}
