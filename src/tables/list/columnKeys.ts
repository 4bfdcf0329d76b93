// The `Column` keys of params, and what they call a list's columns.
import type { KeyFix } from "../doubts";
import type { Field } from "../fields";
import { COLUMN_KEYS } from "../params/bondKeys";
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

/** The columns that `name` may mean: by their exact heading, by its letters and digits, or by number, as `column 3`. */
export function columnsCalled<Column extends ListColumn>(
  all: readonly Column[],
  name: string,
  headingOf = (column: Column): string => column.heading,
): Column[] {
  const [text, letters] = [comparable(name), lettersAndDigits(name)];
  const exact = all.filter((column) => comparable(headingOf(column)) === text);
  if (exact.length > 0) return exact;
  const loose = letters === "" ? [] : all.filter((column) => lettersAndDigits(headingOf(column)) === letters);
  const number = BY_NUMBER.exec(text)?.[1];
  return loose.length > 0 || !number ? loose : all.filter(({ index }) => index + 1 === Number(number));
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
