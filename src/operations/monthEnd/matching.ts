import { InputError } from "../../../engine/errors";
import type { BondList } from "../../tables";
import type { MatchedBond } from "../../tables/output/explainTable";
import type { ValuedRow } from "../../tables/output/reportTable";
import { isBlank, show } from "../../tables/parse/text";
import { firstFew } from "../../tables/wording";
import { partition } from "./groups";

/** A list at one frequency for each bond. */
export interface ValuedList {
  readonly list: BondList;
  readonly rows: readonly ValuedRow[];
}

const PLACES_NAMED = 3;
const LIST_NAMES = { before: "the earlier list", after: "the later list" } as const;
type Side = keyof typeof LIST_NAMES;

/**
 * Pairs the bonds of two lists by ID: the later list's in its order, and then those that have left. A row whose ID is
 * missing or repeated stands alone, with its fault.
 */
export function matchBonds(before: ValuedList, after: ValuedList): MatchedBond[] {
  const [earlier, later] = [idsOf(before), idsOf(after)];
  // One bond on each date, with no ID on either, leaves nothing to guess.
  if (before.rows.length === 1 && after.rows.length === 1 && earlier.has(undefined) && later.has(undefined)) {
    return [{ before: before.rows[0], after: after.rows[0] }];
  }
  checkHasIds(earlier, "before");
  checkHasIds(later, "after");

  function faultOf(id: string | undefined, side: Side, { subject }: ValuedRow): string | undefined {
    if (id === undefined)
      return `${subject.place} of ${LIST_NAMES[side]} has no ID, so it cannot be matched. Give it one.`;
    const repeats = [repeatsIn(earlier.get(id), "before"), repeatsIn(later.get(id), "after")].flat();
    return repeats.length > 0
      ? `The ID ${show(id)} is repeated ${repeats.join(" and ")}. Give each row its own ID.`
      : undefined;
  }

  const matched: MatchedBond[] = [];
  for (const row of after.rows) {
    const id = idOf(after.list, row);
    const fault = faultOf(id, "after", row);
    matched.push(fault ? { after: row, fault } : { before: earlier.get(id)?.[0], after: row });
  }
  for (const row of before.rows) {
    const id = idOf(before.list, row);
    const fault = faultOf(id, "before", row);
    if (fault || !later.has(id)) matched.push({ before: row, fault });
  }
  return matched;
}

const idColumns = new WeakMap<BondList, ReturnType<BondList["column"]>>();

/** A row without an ID is shown under its row number, which cannot identify a bond in another list. */
function idOf(list: BondList, { subject }: ValuedRow): string | undefined {
  if (!idColumns.has(list)) idColumns.set(list, list.column("ID"));
  const cell = idColumns.get(list)?.(subject.index);
  return isBlank(cell) || String(cell).trim() !== String(subject.id) ? undefined : String(subject.id);
}

function idsOf({ list, rows }: ValuedList): Map<string | undefined, ValuedRow[]> {
  return new Map(partition(rows, (row) => idOf(list, row)).map((same) => [idOf(list, same[0]), same]));
}

function checkHasIds(ids: ReadonlyMap<string | undefined, unknown>, side: Side): void {
  if (ids.size !== 1 || !ids.has(undefined)) return;
  throw new InputError(
    `Bonds: ${LIST_NAMES[side]} has no IDs, so its bonds cannot be matched. Add a column headed ID.`,
  );
}

function repeatsIn(rows: readonly ValuedRow[] = [], side: Side): string[] {
  if (rows.length < 2) return [];
  const places = rows.map(({ subject }) => subject.place);
  return [`in ${LIST_NAMES[side]} (${firstFew(places, PLACES_NAMED)})`];
}

/** Why two matched rows cannot be compared, although each may have a price. */
export function mismatchOf({ before, after, fault }: MatchedBond): string | undefined {
  const [earlier, later] = [before?.subject.row.currency, after?.subject.row.currency];
  if (fault || !earlier || !later || earlier === later) return fault;
  return `The bond is in ${earlier} in the earlier list and in ${later} in the later one. Check its ID and Currency.`;
}
