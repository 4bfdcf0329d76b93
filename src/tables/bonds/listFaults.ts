// Faults of a whole list, which are one message and not one on every row.
import type { InputError } from "../../../engine/errors";
import { readAt, fixesOf, MendableError, withPrefix } from "../faults";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { OWN_FIGURE } from "../params/readingKeys";
import { columnFix, headingsSeen, referenceTo } from "./columnKeys";
import { isGiven } from "./content";
import { fieldName, type OwnFigure } from "./fields";
import { findUnknownHeaderRow } from "./headings";
import { layoutUnder } from "./layout";
import { priceFormatOf } from "./marketFacts";
import { rateColumn, yieldFieldOf } from "./rateColumns";
import type { FailedRow, GridList, ValidRow } from "./rows";
import { headerFault, type RangeName, type Source } from "./source";

/** Fewer rows than these may share a fault by chance, and each then keeps its own message. */
const [FEWEST_WITH_ONE_FIX, FEWEST_WITH_ONE_FAULT] = [3, 10];
/** Every row must be read to know that all fail, and more than these would hold up the page. */
const MOST_WITH_ONE_FAULT = 10_000;
const ROWS_TRIED_BY_POSITION = 200;
const WIDEST_WITHOUT_HEADER = 6;
const HEADINGS_LIKE = {
  price: /pri[cx]|px|pre[cz]|kurs|cours|bid|ask|mid|quot/,
  yield: /yield|yld|ytm|rend/,
  creditSpread: /spread|sprd|oas/,
  yieldToWorst: /worst|ytw/,
  discountMargin: /discount|^dm/,
};

/** Throws unless the list has the figures that quotes need, or that `Liquid price from` asks for. */
export function checkOwnFigures(source: Source, list: GridList, params: Params, range: RangeName): void {
  const { columns } = source.table;
  const hasPrices = Boolean(columns.price || (columns.bid && columns.ask));
  const from = params.value(KEYS.liquidPriceFrom);
  if (range === "Bonds" && from === "Curve") return;
  const yieldField = yieldFieldOf(source.table);
  const quoted = hasPrices || !columns[yieldField] ? "price" : "yield";
  const figure = range === "Quotes" || from === "Curve" ? quoted : OWN_FIGURE[from];
  const rate = figure === "yield" || figure === "price" ? yieldField : figure;
  const fields: OwnFigure[] = figure === "price" ? ["price", "bid", "ask"] : [figure];
  if (range === "Quotes") fields.push("volume");
  const unclear = fields.map((field) => source.layout?.unclear[field]).find((fault) => fault !== undefined);
  if (source.layout && unclear) throw headerFault(source.layout, range, unclear);
  if (!(figure === "price" ? hasPrices : columns[rate]) || (range === "Quotes" && source.layout?.isCashFlows)) {
    throw withoutColumn(source, figure, range, from);
  }
  if (figure === "price") readAt(range, () => priceFormatOf(source.table, params));
  else readAt(`${range}, ${fieldName(figure)}`, () => rateColumn(source.table, rate, params).unit());
  checkOneFault(list, range, (row) => {
    const fault = row.kind === "bond" ? row.own.faults?.[figure] : undefined;
    return row.kind === "error" ? "skip" : fault && withPrefix(`${row.place}, `, fault);
  });
}

function withoutColumn(
  { layout, table }: Source,
  figure: keyof typeof HEADINGS_LIKE,
  range: RangeName,
  from: string,
): InputError {
  const all = layout?.all ?? [];
  const fixes = all
    .filter(
      (column) =>
        HEADINGS_LIKE[figure].test(column.stem) && (figure !== "price" || !/yield|yld|dirty/.test(column.stem)),
    )
    .filter((column) => column !== table.columns.yield || figure === "yield")
    .map((column) => columnFix(figure, referenceTo(all, column)));
  const problem =
    range === "Quotes"
      ? "headings are missing. Head the columns Maturity, Coupon, and Bid and Ask or Price, or Yield"
      : `params has Liquid price from | ${from}, but no column is headed ${fieldName(figure)}. Head one so`;
  return new MendableError(
    `${range}: ${problem}, or name the column with ${columnFix(figure, "").key} in params. ${headingsSeen(all)}`,
    fixes,
  );
}

/** Throws where no row can be read, and all for one reason. Reading stops at the first row that differs. */
export function checkSomeRowReads(source: Source, list: GridList, range: RangeName): void {
  const { grid } = source.table;
  const unknownHeader = source.layout ? undefined : findUnknownHeaderRow(grid);
  // An export without a header is told from a few bad rows by its width.
  const isExport =
    !source.layout && grid.length >= FEWEST_WITH_ONE_FIX && grid[0].slice(WIDEST_WITHOUT_HEADER).some(isGiven);
  if (unknownHeader !== undefined || isExport) {
    const headerRow = unknownHeader ?? -1;
    for (let index = headerRow + 1; index < Math.min(list.length, headerRow + ROWS_TRIED_BY_POSITION); index++) {
      const row = list.row(index);
      if (row.kind === "bond" || (row.kind === "error" && row.excludedAs && row.excludedAs !== "matured")) return;
    }
    const layout = layoutUnder(grid, headerRow, new Map());
    if (layout.faults.length > 0) throw headerFault(layout, range, layout.faults[0]);
  }
  checkOneFault(list, range, (row) => (row.kind === "error" && !row.excludedAs ? row.error : undefined));
}

function checkOneFault(
  list: GridList,
  range: RangeName,
  faultOf: (row: ValidRow | FailedRow) => InputError | "skip" | undefined,
): void {
  if (list.length < FEWEST_WITH_ONE_FIX) return;
  let first: InputError | undefined;
  let count = 0;
  for (let index = 0; index < list.length; index++) {
    const row = list.row(index);
    const fault = row.kind === "blank" ? "skip" : faultOf(row);
    if (fault === "skip") continue;
    if (!fault || kindOf(fault) !== kindOf((first ??= fault)) || ++count > MOST_WITH_ONE_FAULT) return;
  }
  if (!first || count < (fixesOf(first).length > 0 ? FEWEST_WITH_ONE_FIX : FEWEST_WITH_ONE_FAULT)) return;
  throw withPrefix(`${range}: all ${count} rows fail for one reason. `, first);
}

/** A message without its row and its values. */
function kindOf({ message }: InputError): string {
  return message.replace(/"[^"]*"|[-\d.,]+/g, "");
}
