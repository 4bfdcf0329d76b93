// The rows under a header that hold no bond: totals, notes, repeated headers, cash and derivatives.
import type { Cell } from "../../cells";
import { looksLikeDate } from "../../parse/dates";
import { tryQuantity } from "../../parse/numbers";
import { isBlank, isPlaceholder, MAX_VALUE_LENGTH, tidy, type MaybeCell } from "../../parse/text";
import { isIsin } from "../content";
import type { Schema, SetAsideReason } from "../schema";
import type { Cells, Table } from "../table";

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

/** `table` has its columns, and no row set aside yet. */
export function rowsToSetAside(table: Table): Schema["setAside"] {
  const rows: Partial<Record<SetAsideReason, number[]>> = {};
  const { grid, schema } = table;
  const dateField = schema.layout === "cashFlows" ? "date" : "maturity";
  const heading = table.heldCell(grid[schema.headerRow] ?? [], dateField);
  const types = table.types.filter(({ as }) => as === "type");

  function reasonOf(cells: Cells): SetAsideReason | undefined {
    const date = table.heldCell(cells, dateField);
    if (typeof date === "string" && date === heading) return "header";
    const reason = looksLikeDate(date) ? undefined : setAsideAs(cells, date);
    if (schema.layout !== "bonds" || (reason && reason !== "cash")) return reason;
    // Cash is also a way to pay a coupon or to hold a bond, so a row with a coupon or an ISIN needs more than the word.
    const isLikeBond = (): boolean => Boolean(tryQuantity(table.cell(cells, "coupon"))?.value) || cells.some(isIsin);
    if (reason) {
      const isNamedCash = [...types, ...table.names].some(({ index }) => saysCash(cells[index]));
      return isNamedCash || !isLikeBond() ? reason : undefined;
    }
    const kinds = types.map(({ index }) => nonBondType(cells[index]));
    return kinds.includes("derivative") || (kinds.includes("cash") && !isLikeBond()) ? "cash" : undefined;
  }

  for (let row = table.start; row < grid.length; row++) {
    const reason = reasonOf(grid[row]);
    if (reason) (rows[reason] ??= []).push(row);
  }
  return rows;
}

/**
 * Why a row holds no bond, or undefined where it holds one. A bond of the issuer Total has a date, and so is no total.
 * A row with a name and no maturity is still a bond, so that it fails in sight of the user.
 */
export function setAsideAs(cells: readonly Cell[], dateCell: MaybeCell): SetAsideReason | undefined {
  const first = cells.find((cell) => !isBlank(cell));
  if (first === undefined) return undefined;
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

function saysCash(cell: MaybeCell): boolean {
  return typeof cell === "string" && CASH.test(tidy(cell.slice(0, MAX_VALUE_LENGTH)));
}

/** What a Type says that a row is, whatever date stands in it. */
function nonBondType(cell: MaybeCell): "cash" | "derivative" | undefined {
  if (typeof cell !== "string") return undefined;
  if (/^\s*(fx|forwards?|futures?|swaps?)\s*$/i.test(cell)) return "derivative";
  return /^\s*cash( collateral and margins)?\s*$/i.test(cell) ? "cash" : undefined;
}
