import { accruedInterest } from "../../../engine/bonds/accrued";
import { InputError } from "../../../engine/errors";
import type { Cell } from "../cells";
import { readAt, attempt } from "../faults";
import { checkBondCount, MAX_BONDS } from "../limits";
import type { Params } from "../params/params";
import { tryQuantity } from "../parse/numbers";
import { parseText, show } from "../parse/text";
import { termsReader } from "../terms/termsReader";
import { markingsOf, type Mark } from "./checks/markings";
import { rowChecker } from "./checks/rowChecks";
import { isOfCouponAlone } from "./checks/structures";
import type { CheckedRow } from "./checks/subject";
import { isGiven, isIsin } from "./content";
import { decisiveColumns } from "./descriptions";
import { isDirtyPrice, multipleOf } from "./headings";
import { holdingFactsReader } from "./holdingFacts";
import { marketFactsReader } from "./marketFacts";
import { isMarkedZero } from "./namedCoupons";
import {
  BLANK_ROW,
  failedRow,
  idFrom,
  rowFrom,
  type BondRow,
  type GridList,
  type Holding,
  type MarketFacts,
  type ListedRow,
  type ValidRow,
  type FailedRow,
} from "./rows";
import { nonBondType, saysCash, setAsideAs, type SetAsideReason } from "./setAside";
import type { Source } from "./source";

/** Why a row under the header holds no bond, or undefined where it holds one. */
export function reasonToSetAside(
  { table, layout, descriptions }: Source,
  cells: readonly Cell[],
): SetAsideReason | "empty" | undefined {
  const dateField = layout?.isCashFlows ? "date" : "maturity";
  const date = table.cell(cells, dateField);
  if (layout && date === table.columns[dateField]?.heading) return "header";
  const reason = setAsideAs(cells, date);
  if (!layout || (reason && reason !== "cash")) return reason;
  // Cash is also a way to pay a coupon or to hold a bond, so a row with a coupon or an ISIN needs more than the word.
  const isLikeBond = (): boolean => Boolean(tryQuantity(table.cell(cells, "coupon"))?.value) || cells.some(isIsin);
  const types = descriptions.types.filter(({ stem }) => !isOfCouponAlone(stem));
  if (reason) {
    const isNamedCash = [...types, ...descriptions.names].some(({ index }) => saysCash(cells[index]));
    return isNamedCash || !isLikeBond() ? reason : undefined;
  }
  const kinds = types.map(({ index }) => nonBondType(cells[index]));
  return kinds.includes("derivative") || (kinds.includes("cash") && !isLikeBond()) ? "cash" : undefined;
}

/** One row for each row under the header. */
export function bondList(source: Source, params: Params): GridList {
  const { table, descriptions } = source;
  const { grid, start } = table;
  checkSize(source);
  const readTerms = termsReader(table, params);
  const readFacts = marketFactsReader(table, params);
  const markings = markingsOf(table, descriptions, params);
  const checkRow = rowChecker(source, { length: grid.length - start, at: sampled }, params);
  const [multiple, priceIsDirty] = [multipleOf(table.columns.nominal), isDirtyPrice(table.columns.price)];
  const withHoldingFacts = holdingFactsReader(source, params);
  const mustBeReadable = decisiveColumns(descriptions);

  function cellsOf(index: number): readonly Cell[] | undefined {
    return reasonToSetAside(source, grid[start + index]) ? undefined : grid[start + index];
  }

  /** Applies what the headings of Nominal and Price say of their units. */
  function converted(read: Holding & MarketFacts, cells: readonly Cell[]): Holding & MarketFacts {
    const { bond, nominal, own } = read;
    if (multiple && isGiven(table.cell(cells, "nominal"))) read = { ...read, nominal: nominal * multiple.factor };
    if (!priceIsDirty || own.price === undefined || (own.bid && own.ask)) return read;
    return { ...read, own: { ...own, price: own.price - accruedInterest(bond, params.valuationTerms()) } };
  }

  function unchecked(identity: ListedRow, cells: readonly Cell[]): ValidRow | FailedRow {
    return rowFrom(identity, params, () => {
      readAt("ID", () => parseText(table.cell(cells, "id")));
      for (const column of mustBeReadable) readAt(column.heading.trim(), () => parseText(cells[column.index]));
      const holding = converted(Object.assign(readTerms(cells), readFacts(cells)), cells);
      const surplus = source.layout ? undefined : source.table.surplus(cells);
      if (surplus === undefined) return holding;
      throw new InputError(
        `last column: ${show(surplus)} lies beyond Issue date. Add a header row, or narrow the range.`,
      );
    });
  }

  function checked(identity: ListedRow, cells: readonly Cell[]): ValidRow | FailedRow {
    const marks = markings.marksOf(cells);
    const row = unchecked(identity, cells);
    const subject = subjectOf(row, cells, marks);
    const refusal = markings.refusalOf(marks, cells, subject?.bond);
    if (refusal) return failedRow(identity, refusal.fault, refusal.structure);
    if (row.kind !== "bond" || !subject) return row;
    const doubts = attempt(() => [
      ...new Set([...row.doubts, ...markings.doubtsOf(marks, subject.bond), ...checkRow(subject, marks)]),
    ]);
    return doubts instanceof InputError ? failedRow(identity, doubts) : { ...row, doubts };
  }

  function subjectOf(
    row: ValidRow | FailedRow,
    cells: readonly Cell[],
    marks: readonly Mark[],
  ): CheckedRow | undefined {
    if (row.kind !== "bond" || row.bond.kind !== "fixed") return undefined;
    const { bond, nominal, own, currency } = row;
    return {
      cells,
      bond,
      nominal,
      own,
      currency,
      terms: params.valuationTerms(),
      isMarkedZero: bond.coupon === 0 && isMarkedZero(descriptions, cells),
      mayBeCalled: bond.calls !== undefined || marks.some(({ structure }) => structure === "callable"),
    };
  }

  function sampled(index: number): CheckedRow | undefined {
    const cells = cellsOf(index);
    if (!cells) return undefined;
    const marks = markings.marksOf(cells);
    const subject = subjectOf(unchecked({ place: "", rowNumber: 0, id: "" }, cells), cells, marks);
    return subject && !markings.refusalOf(marks, cells, subject.bond) ? subject : undefined;
  }

  function row(index: number): BondRow {
    const cells = cellsOf(index);
    if (!cells) return BLANK_ROW;
    const rowNumber = start + index + 1;
    const identity = { place: `Row ${rowNumber}`, rowNumber, id: idFrom(table.cell(cells, "id"), index + 1) };
    return withHoldingFacts(checked(identity, cells), cells);
  }

  return { length: grid.length - start, row, cellsOf };
}

function checkSize(source: Source): void {
  const { grid, start } = source.table;
  if (grid.length - start <= MAX_BONDS) return;
  let bonds = 0;
  for (let row = start; row < grid.length; row++) if (!reasonToSetAside(source, grid[row])) checkBondCount(++bonds);
}
