// The `Column …` keys of params, and what they call a list's columns.
import { InputError } from "../../../engine/errors";
import type { KeyFix } from "../doubts";
import type { Params } from "../params/params";
import { COLUMN_KEYS } from "../params/readingKeys";
import { comparable, MAX_VALUE_LENGTH, show, lettersAndDigits } from "../parse/text";
import { FIELDS, type Field } from "./fields";
import type { Column } from "./headings";

export const NO_COLUMN = "none";
const BY_NUMBER = /^col(?:umn)? ?(\d+)$/;
const HEADINGS_SHOWN = 30;

/** The value of each `Column …` key that params has. */
export type ColumnKeys = ReadonlyMap<Field, string>;

export function columnKeysOf(params: Params): ColumnKeys {
  const stated = FIELDS.filter((field) => params.entry(COLUMN_KEYS[field]));
  return new Map(stated.map((field) => [field, params.value(COLUMN_KEYS[field])]));
}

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
export function columnsCalled(all: readonly Column[], name: string): Column[] {
  const exact = all.filter(({ heading }) => comparable(heading) === comparable(name));
  if (exact.length > 0) return exact;
  const loose = all.filter(
    ({ heading }) => lettersAndDigits(name) !== "" && lettersAndDigits(heading) === lettersAndDigits(name),
  );
  const number = BY_NUMBER.exec(comparable(name))?.[1];
  return loose.length > 0 || !number ? loose : all.filter(({ index }) => index + 1 === Number(number));
}

export function isColumnNumber(name: string): boolean {
  return BY_NUMBER.test(comparable(name));
}

/** What a key must say to mean this column and no other. */
export function referenceTo(all: readonly Column[], column: Column): string {
  const heading = column.heading.replace(/\s+/g, " ").trim();
  const isClear = heading.length <= MAX_VALUE_LENGTH && !saysNone(heading) && columnsCalled(all, heading).length === 1;
  return isClear ? heading : `column ${column.index + 1}`;
}

/** A sentence that lists the headings. */
export function headingsSeen(all: readonly Column[]): string {
  const headed = all.filter(({ name, unit }) => name !== "" || unit);
  if (headed.length === 0) return "The range has no header.";
  const more = headed.length > HEADINGS_SHOWN ? ` and ${headed.length - HEADINGS_SHOWN} more` : "";
  return `The headings are ${headed
    .slice(0, HEADINGS_SHOWN)
    .map(({ heading }) => show(heading))
    .join(", ")}${more}.`;
}

/** The one column that a key names, or why there is none. */
export function keyedColumn(all: readonly Column[], field: Field, value: string): Column | InputError {
  const [first, second] = columnsCalled(all, value);
  const key = COLUMN_KEYS[field].name;
  if (!first) {
    return new InputError(`${key} in params names ${show(value)}, which is not a column here. ${headingsSeen(all)}`);
  }
  if (!second) return first;
  return new InputError(
    `${key} in params names ${show(value)}, which heads two columns. ` +
      `Give the key the value "column ${first.index + 1}" or "column ${second.index + 1}".`,
  );
}
