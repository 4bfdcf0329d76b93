// The rows under a header that hold no bond: totals, notes, repeated headers, cash, derivatives, shares and undrawn lines.
import type { Cell } from "../../cells";
import type { Field } from "../../fields";
import { looksLikeDate } from "../../parse/dates";
import { tryQuantity, withoutMoneyFormat } from "../../parse/numbers";
import { tryTenor } from "../../parse/tenors";
import { isBlank, isErrorLike, isPlaceholder, MAX_VALUE_LENGTH, tidy, type MaybeCell } from "../../parse/text";
import { isGiven, isIsin, isWrittenZero, isZero } from "../content";
import type { Schema, SetAsideReason } from "../schema";
import type { Cells, Table } from "../table";

const TOTAL =
  /^(?:(?:grand|sub|portfolio|weighted|wtd\.?)[- ]?)?(?:totals?|totale|sum|summe|gesamt|gesamtsumme|average|avg)\.?(?: (?:portfolio|bonds|holdings|nominal|generale|complessivo|amount|(?:in )?(?:eur|usd|gbp|chf|jpy|[€$£])|\(.*\)))? ?:?$/i;
/** What follows Total in the name of an issuer. */
const OF_AN_ISSUER = String.raw`s\.?[ae]\b|capital|energies|play|inc|plc`;
/** Looser than TOTAL, and so only for a row without a maturity. */
const UNDATED_TOTAL = new RegExp(
  String.raw`^(?:sub-? ?total|grand total|net assets|(?:zwischen)?summe|totale? (?!${OF_AN_ISSUER}))[^\d]*(?:\(.*\))?$|\S (?:sub-?)?total:?$`,
  "i",
);
const BOND_OF_TOTAL = new RegExp(String.raw`^\W*totale? (?:(?:${OF_AN_ISSUER})\b|\d[\d.,/ ]*%)`, "i");
const NOTE = /^(?:sources?|notes?|fonte|quelle) ?:/i;
const FOOTNOTE = /^(?:[*†©]|\(c\) |copyright|disclaimer|(?:data )?as (?:of|at) |end of report|page \d|https?:|www\.)/i;
const SECTION_TITLE =
  /^[^\d]*\b(?:bonds|notes|securities|holdings|obligations|fixed income|gilts|debt|loans|investments|anleihen|obbligazioni)$/i;
/** A line that is drawn in characters. */
const RULE = /^[-=_*~`$€£.: ]+$/;
/** A name of this many words, with nothing beside it, is a sentence. */
const WORDS_OF_A_NOTICE = 12;
const CASH =
  /^(?:(?:[a-z]{3}|net|us dollar|euro) )?cash(?:$| ?[-/(&,]| (?:and|equivalents?|balances?|collateral|account|at|in|offset|[a-z]{3}$))|^(?:money market(?: funds?)?|liquidit[aàä]t?|kasse|kontokorrent|conto corrente|(?:us|canadian|australian) dollars?|euro(?: currency)?|pound sterling|british pound|swiss franc|japanese yen|barmittel|fx|(?:fx |currency )?forwards?|futures?|swaps?|(?:net )?other assets.*|(?:variation |initial )margin)$/i;

const NON_BOND_TYPES = {
  derivative:
    /^(fx|irs|cds|trs|((fx|currency|cross.currency|interest rate|credit default|total return|bond) )?(forwards?|futures?|swaps?))$/i,
  cash: /^cash( collateral and margins)?$/i,
  share:
    /^((common|ordinary|preferred|class [a-z](-?\d)?|llc|lp|member(ship)?) )*(equity|equities|stock|shares?|units?|interests?|warrants?)( (interests?|investments?))?$/i,
  undrawn: /\b(undrawn|unfunded)\b/i,
  line: /\b(rcf|revolv\w+|delayed draw|ddtl)\b/i,
};
const NON_BOND_KINDS = Object.keys(NON_BOND_TYPES) as (keyof typeof NON_BOND_TYPES)[];
const [ROUNDING_OF_TOTALS, ROUNDING_OF_SUMS] = [0.01, 1e-6];

/** `table` has its columns, and no row set aside yet. */
export function rowsToSetAside(table: Table): Schema["setAside"] {
  const rows: Partial<Record<SetAsideReason, number[]>> = {};
  const { grid, schema } = table;
  const dateField = schema.layout === "cashFlows" ? "date" : "maturity";
  const heading = table.heldCell(grid[schema.headerRow] ?? [], dateField);
  const types = table.types.filter(({ as }) => as === "type");

  const namesKinds = table.fields.name !== undefined;

  function reasonOf(cells: Cells): SetAsideReason | undefined {
    const date = table.heldCell(cells, dateField);
    if (typeof date === "string" && date === heading) return "header";
    const reason = looksLikeDate(date) ? undefined : setAsideAs(cells, date);
    if (!reason && schema.layout === "bonds" && isSumOfOthers(table, cells)) return "total";
    if (reason === "total" && isIssuerCalledTotal(table, cells)) return undefined;
    if (schema.layout !== "bonds" || (reason && reason !== "cash")) return reason;
    // Cash is also a way to pay a coupon or to hold a bond, so a row with a coupon or an ISIN needs more than the word.
    const isLikeBond = (): boolean => Boolean(tryQuantity(table.cell(cells, "coupon"))?.value) || cells.some(isIsin);
    if (reason) {
      const isNamedCash = [...types, ...table.names].some(({ index }) => saysCash(cells[index]));
      return isNamedCash || !isLikeBond() ? reason : undefined;
    }
    const kinds = types.map((column) => nonBondType(table.said(cells, column)));
    // A name is read only for the kinds that no bond's name holds by chance.
    if (namesKinds)
      kinds.push(
        ...table.names
          .map(({ index }) => nonBondType(cells[index]))
          .filter((kind) => kind === "share" || kind === "undrawn"),
      );
    if (kinds.includes("undrawn")) return "undrawn";
    if (kinds.includes("derivative") || (kinds.includes("cash") && !isLikeBond())) return "cash";
    const says = (field: Field): boolean =>
      isGiven(table.cell(cells, field)) && !isWrittenZero(table.cell(cells, field));
    if (kinds.includes("share") && !says("coupon") && !says("pikRate") && !says("margin")) return "share";
    if (!table.fields.nominal || says("nominal") || isErrorLike(table.cell(cells, "nominal"))) return undefined;
    const isCommitted = schema.undrawn && Boolean(tryQuantity(withoutMoneyFormat(cells[schema.undrawn.index]))?.value);
    // An empty Nominal may be an oversight, so beside a commitment or a line's type it must be written as 0.
    const nominal = table.heldCell(cells, "nominal");
    const isNil = isZero(nominal) || isPlaceholder(nominal);
    return isNil && (isCommitted || kinds.includes("line")) ? "undrawn" : undefined;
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
function nonBondType(cell: MaybeCell): keyof typeof NON_BOND_TYPES | undefined {
  if (typeof cell !== "string" || cell.length > MAX_VALUE_LENGTH) return undefined;
  return NON_BOND_KINDS.find((kind) => NON_BOND_TYPES[kind].test(cell.trim()));
}

/** A total may have an average maturity for its date, and then shows by its Nominal. A bond's can be that sum by chance. */
function isSumOfOthers(table: Table, cells: Cells): boolean {
  const labelOf = (row: Cells): MaybeCell => row.find((cell) => !isBlank(cell));
  const label = table.fields.nominal && labelOf(cells);
  if (typeof label !== "string" || !/^\W*(grand |sub-? ?)?(totals?|totale|summe|gesamt|portfolio$)\b/i.test(label))
    return false;
  if (BOND_OF_TOTAL.test(label) || cells.some(isIsin)) return false;
  const amountIn = (row: Cells): number => tryQuantity(withoutMoneyFormat(table.cell(row, "nominal")))?.value ?? 0;
  const above = table.grid.slice(table.start, table.grid.indexOf(cells)).filter(amountIn);
  if (above.length < 2 || above.every((row) => labelOf(row) === label)) return false;
  const sum = above.reduce((total, row) => total + amountIn(row), 0);
  return Math.abs(amountIn(cells) - sum) <= ROUNDING_OF_SUMS * sum;
}

/**
 * Where maturities are in years, a date cannot tell the issuer Total from a total. Its figures can: those of a total
 * are the sum or the mean of the rows above it, or of all the others.
 */
function isIssuerCalledTotal(table: Table, cells: Cells): boolean {
  const numberIn = (cell: MaybeCell): number | undefined => tryQuantity(withoutMoneyFormat(cell))?.value;
  const maturity = table.heldCell(cells, "maturity");
  const years = tryTenor(maturity) ? 1 : numberIn(maturity);
  const isNamedSo = cells.some((cell) => typeof cell === "string" && /^\s*total\s*$/i.test(cell));
  if (!isNamedSo || !years || !Number.isInteger(4 * years) || !numberIn(table.heldCell(cells, "coupon"))) return false;
  const rows = table.grid.slice(table.start);
  if (rows.some((other) => looksLikeDate(table.heldCell(other, "maturity")))) return false;
  const isBond = (other: Cells): boolean =>
    !other.every(isBlank) && !setAsideAs(other, table.heldCell(other, "maturity"));
  const above = rows.slice(0, rows.indexOf(cells));
  const section = above.slice(above.findLastIndex((other) => !isBond(other)) + 1);
  return ![section, rows.filter(isBond)].some((others) => {
    const sumOf = (index: number): number => others.reduce((sum, other) => sum + (numberIn(other[index]) ?? 0), 0);
    const figures = cells.flatMap((cell, index) =>
      numberIn(cell) ? [{ own: numberIn(cell) ?? 0, sum: sumOf(index) }] : [],
    );
    const isNear = (own: number, other: number): boolean => Math.abs(own - other) <= ROUNDING_OF_TOTALS * Math.abs(own);
    const isSum = others.length > 1 && figures.some(({ own, sum }) => isNear(own, sum));
    return isSum || figures.every(({ own, sum }) => isNear(own, sum / others.length));
  });
}
