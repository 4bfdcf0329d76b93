import { tryQuantity } from "./numbers";
import { MAX_VALUE_LENGTH, unreadableAs, lettersAndDigits, type MaybeCell } from "./text";

export type ChoiceValue = string | number | boolean;

export interface Choices<T extends ChoiceValue> {
  readonly values: readonly T[];
  parse(cell: MaybeCell): T;
}

/** One of a few values, each with its other spellings between commas. Case, spaces and punctuation do not count. */
export function choices<const T extends ChoiceValue>(
  what: string,
  spellings: readonly (readonly [T, string])[],
): Choices<T> {
  const spell = (text: string): string => lettersAndDigits(text.replace(/%/g, "percent").replace(/\+/g, "plus"));
  const values = spellings.map(([value]) => value);
  const lookup = new Map<ChoiceValue, T>(values.map((value) => [value, value]));
  for (const [value, others] of spellings) {
    if (typeof value !== "number") lookup.set(spell(String(value)), value);
    for (const other of others.split(",")) if (other) lookup.set(spell(other), value);
  }
  const names = values.map((value) => (typeof value === "boolean" ? String(value).toUpperCase() : value));
  const fix = `Use ${names.slice(0, -1).join(", ")} or ${names[names.length - 1]}.`;

  function find(cell: MaybeCell): T | undefined {
    if (typeof cell === "boolean") return lookup.get(cell);
    if (typeof cell === "string" && lookup.has(cell)) return lookup.get(cell);
    // Numbers go by value: without its punctuation, 1.2 would be 12.
    const quantity = tryQuantity(cell);
    if (quantity) return quantity.unit ? undefined : (lookup.get(quantity.value) ?? lookup.get(String(quantity.value)));
    if (typeof cell !== "string" || cell.length > MAX_VALUE_LENGTH || cell.includes("#")) return undefined;
    return lookup.get(spell(cell));
  }

  return {
    values,
    parse(cell) {
      const value = find(cell);
      if (value === undefined) throw unreadableAs(cell, what, fix);
      return value;
    },
  };
}

export const YES_OR_NO = choices("TRUE or FALSE", [
  [true, "yes,y,1,vero,si,wahr,ja,vrai,oui"],
  [false, "no,n,0,falso,falsch,nein,faux,non"],
]);

export const UNITS = choices("a unit", [
  ["percent", "pct,percentage"],
  ["fraction", "fractions,decimal"],
  ["bp", "bps,basis points"],
]);
