// The `Column` keys of params, and what they call a list's columns.
import type { KeyFix } from "../doubts";
import { Fault, once } from "../faults";
import { FIELDS, type Field } from "../fields";
import { COLUMN_KEYS } from "../params/bondKeys";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { comparable, lettersAndDigits, show } from "../parse/text";
import type { ListColumn } from "./schema";

export const NO_COLUMN = "none";
const BY_NUMBER = /^col(?:umn)? ?(\d+)$/;
const HEADINGS_SHOWN = 30;

export function saysNone(value: string | undefined): boolean {
  return value !== undefined && comparable(value) === NO_COLUMN;
}

export function columnFix(field: Field, value: string): KeyFix {
  return { key: COLUMN_KEYS[field].name, value };
}

/** A fix as a message spells it. */
export function showFix({ key, value }: KeyFix): string {
  return `${key} | ${value}`;
}

/** Finds the columns that a name may mean: by their exact heading, by its letters and digits, or by number, as `column 3`. */
export function columnFinder<Column extends ListColumn>(
  all: readonly Column[],
  headingOf: (column: Column) => string,
): (name: string) => Column[] {
  function indexedBy(keyOf: (heading: string) => string): (name: string) => Column[] | undefined {
    const index = once(() => {
      const columns = new Map<string, Column[]>();
      for (const column of all) {
        const key = keyOf(headingOf(column));
        if (key !== "" && !columns.get(key)?.push(column)) columns.set(key, [column]);
      }
      return columns;
    });
    return (name) => index().get(keyOf(name));
  }
  const [exact, loose] = [indexedBy(comparable), indexedBy(lettersAndDigits)];
  return (name) => {
    const number = Number(BY_NUMBER.exec(comparable(name))?.[1]);
    return exact(name) ?? loose(name) ?? (number ? all.filter(({ index }) => index + 1 === number) : []);
  };
}

/** The headings under `Ignore columns`, and whether it says `all`. */
export function columnsToIgnore(params: Params): { names: string[]; ignoresRest: boolean } {
  const given = (params.optional(KEYS.ignoreColumns) ?? "").split(";").map((name) => name.trim());
  const isAll = (name: string): boolean => comparable(name) === "all";
  return { names: given.filter((name) => name !== "" && !isAll(name)), ignoresRest: given.some(isAll) };
}

export function isColumnNumber(name: string): boolean {
  return BY_NUMBER.test(comparable(name));
}

/** A column as a sentence names it. */
export function showColumn({ heading }: ListColumn): string {
  return isColumnNumber(heading) ? heading : `"${heading}"`;
}

/** A sentence that lists the headings in a header's cells. */
export function headingsSeen(header: readonly unknown[] = []): string {
  const headings = header.filter((cell): cell is string => typeof cell === "string" && cell.trim() !== "");
  if (headings.length === 0) return "The range has no header.";
  const more = headings.length > HEADINGS_SHOWN ? ` and ${headings.length - HEADINGS_SHOWN} more` : "";
  return `The headings are ${headings.slice(0, HEADINGS_SHOWN).map(show).join(", ")}${more}.`;
}

/** The question whether an unread column holds a field. `shown` is its heading as the message quotes it. */
export function mayMean(field: Field, heading: string, shown = heading): Fault {
  const fix = columnFix(field, heading);
  const advice = `Add ${showFix(fix)} to params if it does, and set that key to none if it does not.`;
  return new Fault(`${show(shown)} may mean ${FIELDS[field].name}.`, [fix], { advice });
}
