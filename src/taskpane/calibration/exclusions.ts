import { InputError } from "../../../engine/errors";
import { buildInSlices } from "../../compute/timeSlices";
import { readParams, readQuotes } from "../../tables";
import { MAX_QUOTES } from "../../tables/limits";
import type { Memory } from "../state/memory";
import type { Input } from "../state/input";
import { ifReadable } from "../state/message";

/** The IDs that the user has excluded in the pane. */
export interface Exclusions {
  readonly applied: readonly string[];
  /** Those that no quote has. They stay in memory until the user removes them, since other quotes may have them. */
  readonly unmatched: readonly string[];
}

/**
 * The remembered exclusions that apply to these quotes. Without an ID column they are row numbers, which would pass to
 * other bonds unseen, so they hold only while the list has the same bonds in the same order.
 */
export async function reviseExclusions(
  memory: Memory,
  quotes: Input | undefined,
  params: Input,
  signal: AbortSignal,
): Promise<Exclusions> {
  const list = quotes && ifReadable(() => readQuotes(quotes.grid, readParams(params.grid)));
  // The calibration itself reports the fault.
  if (!list) return { applied: memory.current().excluded, unmatched: [] };
  const rows = await buildInSlices(Math.min(list.length, 2 * MAX_QUOTES), (index) => list.row(index), signal);
  const { excluded, numberedList } = memory.current();
  const isNumbered = rows.every((row, index) => row.kind === "blank" || row.id === index + 1);
  const terms = rows.map((row) => (row.kind === "bond" ? row.bond : row.kind));
  const checksum = isNumbered ? checksumOf(JSON.stringify(terms)) : undefined;
  const ids = new Set(rows.flatMap((row) => (row.kind === "blank" ? [] : String(row.id))));
  const kept = excluded.filter((id) => ids.has(id));
  const haveMoved = kept.length > 0 && checksum !== numberedList;
  const unmatched = excluded.filter((id) => !ids.has(id));
  memory.remember({ excluded: haveMoved ? unmatched : excluded, numberedList: checksum });
  if (!haveMoved) return { applied: kept, unmatched };
  throw new InputError(
    `The quotes have changed, so the exclusion of rows ${kept.join(", ")} is withdrawn. ` +
      "Calibrate again and exclude anew. With an ID column, exclusions follow their bonds.",
  );
}

/** FNV-1a */
function checksumOf(text: string): number {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return sum >>> 0;
}
