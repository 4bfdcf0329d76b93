// Faults of a whole list, which are one message and not one on every row.
import { Fault, placed, readAt } from "../../faults";
import { FIELDS, type OwnFigure } from "../../fields";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { OWN_FIGURE } from "../../params/readingKeys";
import { lettersAndDigits } from "../../parse/text";
import { columnFix, headingsSeen } from "../columnKeys";
import type { FailedRow, GridList, ValidRow } from "../rows";
import type { Table } from "../table";
import { bareValues } from "../unitSizes";
import { yieldFieldOf } from "./figures";
import { priceFormatOf, unitQuestion } from "./units";

/** What a range is called in messages. */
export type RangeName = "Bonds" | "Quotes";

/** Fewer rows than these may share a fault by chance, and each then keeps its own message. */
const [FEWEST_WITH_ONE_FIX, FEWEST_WITH_ONE_FAULT] = [3, 10];
/** Every row must be read to know that all fail, and more than these would hold up the page. */
const MOST_WITH_ONE_FAULT = 10_000;
const HEADINGS_LIKE = {
  price: /pri[cx]|px|pre[cz]|kurs|cours|bid|ask|mid|quot/,
  yield: /yield|yld|ytm|rend/,
  creditSpread: /spread|sprd|oas/,
  yieldToWorst: /worst|ytw/,
  discountMargin: /discount|^dm/,
};
/** Such a column holds another figure than today's, and must not be offered. */
const OTHER_FIGURES = {
  price: /yield|yld|dirty|cost|purchase|issue|emission|call|put|strike|conver|prev|volume|size|spread|date|source/,
  yield: /worst|ytw|call|ytc|current|running|real|book|purchase|cost|tax|nett?o?$|discount|put/,
  creditSpread: /bid.*(ask|offer)|dur|purchase|issue/,
  yieldToWorst: /dur|date|spread/,
  discountMargin: /rate|factor|issue/,
};

/** The own figure that the list must have: that of quotes, or the one that `Liquid price from` asks for. */
export function figureNeeded(table: Table, params: Params, range: RangeName): keyof typeof HEADINGS_LIKE | undefined {
  const from = params.value(KEYS.liquidPriceFrom);
  if (range === "Bonds") return from === "Curve" ? undefined : OWN_FIGURE[from];
  return hasPrices(table) || !table.fields[yieldFieldOf(table)] ? "price" : "yield";
}

/** The fields that make up an own figure. */
export function fieldsOfFigure(figure: OwnFigure): OwnFigure[] {
  return figure === "price"
    ? ["price", "bid", "ask"]
    : figure === "yield"
      ? ["yield", "bidYield", "askYield"]
      : [figure];
}

function hasPrices({ fields }: Table): boolean {
  return Boolean(fields.price || (fields.bid && fields.ask));
}

/** Throws unless the list has that figure, in a unit that it shows. */
export function checkFigure(table: Table, list: GridList, figure: keyof typeof HEADINGS_LIKE, range: RangeName): void {
  const field = figure === "yield" ? yieldFieldOf(table) : figure;
  const column = table.fields[field];
  if (
    !(figure === "price" ? hasPrices(table) : column) ||
    (range === "Quotes" && table.schema.layout === "cashFlows")
  ) {
    throw withoutColumn(table, figure, range);
  }
  const { name, kind } = FIELDS[figure];
  if (kind === "price") readAt({ range }, () => priceFormatOf(table.schema));
  else if (column?.possibleUnits) {
    const bare = bareValues(table.cellsOf([field])).find(Boolean);
    if (bare)
      throw placed(
        { range, field: name },
        unitQuestion(kind === "yield" ? kind : "spread", bare, column.possibleUnits),
      );
  }
  checkOneFault(list, range, (row) => {
    const fault = row.kind === "bond" ? row.own.faults?.[figure] : undefined;
    return row.kind === "error" ? "skip" : fault && placed({ row: row.rowNumber }, fault);
  });
}

function withoutColumn(table: Table, figure: keyof typeof HEADINGS_LIKE, range: RangeName): Fault {
  const { schema, grid } = table;
  // A loan's Z-spread is near enough its discount margin.
  const { creditSpread } = table.fields;
  const zSpread =
    figure === "discountMargin" && creditSpread?.variant === "zSpread" ? [columnFix(figure, creditSpread.heading)] : [];
  const columnFixes = schema.columns
    .filter(({ use, index }) => use === "unread" && index !== schema.likelyMargin?.index)
    .filter(
      ({ heading }) =>
        HEADINGS_LIKE[figure].test(lettersAndDigits(heading)) && !OTHER_FIGURES[figure].test(lettersAndDigits(heading)),
    )
    .map(({ heading }) => columnFix(figure, heading));
  const others = Object.entries(OWN_FIGURE).filter(
    ([, field]) => range === "Bonds" && field !== figure && table.fields[field] && zSpread.length === 0,
  );
  const fixes = [...columnFixes, ...zSpread, ...others.map(([value]) => ({ key: KEYS.liquidPriceFrom.name, value }))];
  const [from] = Object.entries(OWN_FIGURE).find(([, field]) => field === figure) ?? [];
  const [problem, advice] =
    range === "Quotes"
      ? ["headings are missing.", "Head the columns Maturity, Coupon, and Bid and Ask or Price, or Yield"]
      : [`params has Liquid price from | ${from}, but no column is headed ${FIELDS[figure].name}.`, "Head one so"];
  const orOther = others.length > 0 ? `The list can give Liquid price from | ${others[0][0]}. ` : "";
  const seen = headingsSeen(grid[schema.headerRow]);
  return new Fault(problem, fixes, {
    place: { range },
    advice: `${advice}, or name the column with ${columnFix(figure, "").key} in params. ${orOther}${seen}`,
  });
}

/** Throws where no row can be read, and all for one reason. Reading stops at the first row that differs. */
export function checkSomeRowReads(list: GridList, range: RangeName): void {
  checkOneFault(list, range, (row) => (row.kind === "error" && !row.excludedAs ? row.error : undefined));
}

function checkOneFault(
  list: GridList,
  range: RangeName,
  faultOf: (row: ValidRow | FailedRow) => Fault | "skip" | undefined,
): void {
  if (list.length < FEWEST_WITH_ONE_FIX) return;
  let first: Fault | undefined;
  let count = 0;
  for (let index = 0; index < list.length; index++) {
    const row = list.row(index);
    const fault = row.kind === "blank" ? "skip" : faultOf(row);
    if (fault === "skip") continue;
    first ??= fault;
    const isSame = fault && fault.kind === first?.kind && fault.place.field === first.place.field;
    if (!isSame || ++count > MOST_WITH_ONE_FAULT) return;
  }
  if (!first || count < (first.fixes.length > 0 ? FEWEST_WITH_ONE_FIX : FEWEST_WITH_ONE_FAULT)) return;
  const { fixes, advice, kind, withoutAdvice } = first;
  throw new Fault(`all ${count} rows fail for one reason. ${withoutAdvice}`, fixes, { place: { range }, advice, kind });
}
