import { distance } from "fastest-levenshtein";
import { isErrorCell, type Cell } from "../cells";
import { Fault } from "../faults";

/** A cell, or what lies beyond the end of a short row. */
export type MaybeCell = Cell | undefined;

/** No number, date or heading is longer, and patterns are never run on text that is. */
export const MAX_VALUE_LENGTH = 120;
const MAX_SHOWN_LENGTH = 40;
/** ASCII words with single spaces between them, and no leading apostrophe. */
const PLAIN = /^[!-&(-~][!-~]*(?: [!-~]+)*$/;
const ERROR_TEXT =
  /^#(N\/?A|NV|N\/D|NULL|DIV\/0|VALUE|VALORE|WERT|REF|RIF|BEZUG|NAME|NOME|NUM|SPILL|CALC|BUSY|##)(?![a-z])/i;

/** Trims, and makes ordinary the accents, spaces, dashes and digits that word processors and exports vary. */
export function tidy(text: string): string {
  if (text.length <= MAX_VALUE_LENGTH && PLAIN.test(text)) return text;
  return text
    .normalize("NFC")
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[\u200b-\u200f\u2060\ufeff]/g, "")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/\s+/g, " ")
    .trim()
    .replace(/^'/, "");
}

export function isEmpty(cell: MaybeCell): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && tidy(cell) === "");
}

/** Desktop Excel passes an empty cell as 0. */
export function isBlank(cell: MaybeCell): boolean {
  return cell === 0 || isEmpty(cell);
}

/** An error value, or the text that a vendor or an export leaves for one, such as `#N/A N/A`. */
export function isErrorLike(cell: MaybeCell): boolean {
  return isErrorCell(cell) || (typeof cell === "string" && cell.includes("#") && ERROR_TEXT.test(tidy(cell)));
}

const PLACEHOLDER = /^(-+|n\.?\/?a\.?|n\.?d\.?|null|none|nan|nat|#n\/a (n\/a|field not applicable))$/i;

/** What an export writes where a field does not apply, such as a dash or `N/A`. */
export function isPlaceholder(cell: MaybeCell): boolean {
  return typeof cell === "string" && cell.length <= MAX_SHOWN_LENGTH && PLACEHOLDER.test(tidy(cell));
}

/** A cell as a message quotes it. */
export function show(cell: MaybeCell): string {
  if (isErrorCell(cell)) return cell.error;
  if (cell === null || cell === undefined) return "an empty cell";
  if (typeof cell !== "string") return typeof cell === "boolean" ? String(cell).toUpperCase() : String(cell);
  const text = cell.trim();
  return `"${text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text}"`;
}

/** The fault of a cell that does not hold `what`. */
export function unreadableAs(cell: MaybeCell, what: string, advice: string): Fault {
  if (isErrorCell(cell) && cell.message) return new Fault(`the cell holds ${cell.error}. ${cell.message}`);
  if (isErrorLike(cell)) {
    return new Fault(`the cell holds the error ${show(cell)}.`, [], {
      advice: `Mend its source. ${advice}`,
      kind: "an error",
    });
  }
  if (isEmpty(cell)) return new Fault("the cell is empty.", [], { advice });
  return new Fault(`${show(cell)} is not ${what}.`, [], { advice, kind: `not ${what}` });
}

export function parseText(cell: MaybeCell): string {
  if (isErrorLike(cell)) throw unreadableAs(cell, "text", "Or clear the cell.");
  return isEmpty(cell) ? "" : String(cell).trim();
}

const GREEK: Record<string, string> = {
  β: "beta",
  η: "eta",
  θ: "theta",
  κ: "kappa",
  ρ: "rho",
  σ: "sigma",
  τ: "tau",
};

/** Letters and digits alone, without case or accents, so that spellings of one name compare equal. */
export function lettersAndDigits(text: string): string {
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[βηθκρστ]/g, (letter) => GREEK[letter])
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The name that is fewest edits from `text`. */
export function nearestName(text: string, names: readonly string[]): { name: string; edits: number } {
  const given = lettersAndDigits(text.slice(0, MAX_VALUE_LENGTH));
  return names
    .map((name) => ({ name, edits: distance(given, lettersAndDigits(name)) }))
    .reduce((best, candidate) => (candidate.edits < best.edits ? candidate : best));
}

/** An ID or an issuer's name, as it is matched with another. */
export function comparable(name: string | number): string {
  return tidy(String(name)).toLowerCase();
}

/** `NAME_COUPON_PERIOD` and `nameCouponPeriod` are both `name coupon period`, so that patterns can match whole words. */
export function wordsOf(heading: string): string {
  return heading
    .slice(0, MAX_VALUE_LENGTH)
    .replace(/([a-z])([A-Z\d])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim();
}
