import type { Cell } from "../cells";
import { looksLikeDate } from "../parse/dates";
import { isBlank, isPlaceholder, MAX_VALUE_LENGTH, tidy, type MaybeCell } from "../parse/text";

/** Why a row that is not empty holds no bond. Cash includes derivatives. */
export type SetAsideReason = "cash" | "total" | "note" | "header";

const TOTAL =
  /^(?:(?:grand|sub|portfolio|weighted|wtd\.?)[- ]?)?(?:totals?|totale|sum|summe|gesamt|gesamtsumme|average|avg)\.?(?: (?:portfolio|bonds|holdings|nominal|generale|complessivo|amount|(?:in )?(?:eur|usd|gbp|chf|jpy|[€$£])|\(.*\)))? ?:?$/i;
/** Looser than TOTAL, and so only for a row without a maturity. */
const UNDATED_TOTAL =
  /^(?:sub-? ?total|grand total|net assets|(?:zwischen)?summe|totale? (?!s\.?[ae]\b|capital|energies|play|inc|plc))[^\d]*(?:\(.*\))?$|\S (?:sub-?)?total:?$/i;
const NOTE = /^(?:sources?|notes?|fonte|quelle) ?:/i;
const FOOTNOTE = /^(?:[*†©]|\(c\) |copyright|disclaimer|(?:data )?as (?:of|at) |end of report|page \d|https?:|www\.)/i;
const SECTION_TITLE = /^[^\d]*\b(?:bonds|notes|securities|holdings|obligations|fixed income|anleihen|obbligazioni)$/i;
/** A line that is drawn in characters. */
const RULE = /^[-=_*~`$€£.: ]+$/;
/** A name of this many words, with nothing beside it, is a sentence. */
const WORDS_OF_A_NOTICE = 12;
const CASH =
  /^(?:(?:[a-z]{3}|net|us dollar|euro) )?cash(?:$| ?[-/(&,]| (?:and|equivalents?|balances?|collateral|account|at|in|offset|[a-z]{3}$))|^(?:money market(?: funds?)?|liquidit[aàä]t?|kasse|kontokorrent|conto corrente|(?:us|canadian|australian) dollars?|euro(?: currency)?|pound sterling|british pound|swiss franc|japanese yen|barmittel|fx|(?:fx |currency )?forwards?|futures?|swaps?|(?:net )?other assets.*|(?:variation |initial )margin)$/i;

/**
 * Why a row holds no bond, or undefined where it holds one. A bond of the issuer Total has a date, and so is no total.
 * A row with a name and no maturity is still a bond, so that it fails in sight of the user.
 */
export function setAsideAs(cells: readonly Cell[], dateCell: MaybeCell): SetAsideReason | "empty" | undefined {
  const first = cells.find((cell) => !isBlank(cell));
  if (first === undefined) return "empty";
  const isUndated = isBlank(dateCell) || isPlaceholder(dateCell) || dateCell === first;
  if (typeof first === "string" && /^\W*[afgnpqstw]/i.test(first)) {
    const label = tidy(first.slice(0, 60));
    const reason = TOTAL.test(label) ? "total" : NOTE.test(label) ? "note" : undefined;
    if (reason && !looksLikeDate(dateCell)) return reason;
  }
  if (!isUndated || (dateCell === first && (typeof first !== "string" || /^\s*\d/.test(first)))) return undefined;
  return looksLikeDate(dateCell) ? undefined : undatedRowAs(cells.filter((cell) => !isBlank(cell)));
}

function undatedRowAs(filled: readonly Cell[]): SetAsideReason | undefined {
  const texts = filled.flatMap((cell) => (typeof cell === "string" ? [tidy(cell.slice(0, 400))] : []));
  if (texts.length === filled.length) {
    const words = texts.join(" ").split(" ").length;
    // A sentence that is not in quotation marks is split at its commas.
    const isSentence =
      words >= WORDS_OF_A_NOTICE && words >= 3 * texts.length && !texts.some((text) => /^\d/.test(text));
    if (
      isSentence ||
      texts.every((text) => RULE.test(text)) ||
      FOOTNOTE.test(texts[0]) ||
      (texts.length === 1 && SECTION_TITLE.test(texts[0]))
    )
      return "note";
  }
  if (texts.some(saysCash)) return "cash";
  return UNDATED_TOTAL.test(texts[0] ?? "") ? "total" : undefined;
}

export function holdsNoBond(cells: readonly Cell[], dateCell: MaybeCell): boolean {
  return setAsideAs(cells, dateCell) !== undefined;
}

export function saysCash(cell: MaybeCell): boolean {
  return typeof cell === "string" && CASH.test(tidy(cell.slice(0, MAX_VALUE_LENGTH)));
}

/** What a Type says that a row is, whatever date stands in it. */
export function nonBondType(cell: MaybeCell): "cash" | "derivative" | undefined {
  if (typeof cell !== "string") return undefined;
  if (/^\s*(fx|forwards?|futures?|swaps?)\s*$/i.test(cell)) return "derivative";
  return /^\s*cash( collateral and margins)?\s*$/i.test(cell) ? "cash" : undefined;
}
