// Everything in a row that can stand against its terms as they were read.
import type { Doubt } from "../../doubts";
import { ALL_FIELDS, FIELDS, type Field } from "../../fields";
import type { Params } from "../../params/params";
import { COLUMN_KEYS } from "../../params/bondKeys";
import { looksLikeDate } from "../../parse/dates";
import { tryQuantity } from "../../parse/numbers";
import { show, type MaybeCell } from "../../parse/text";
import { isGiven } from "../content";
import { couponInName } from "../names";
import { smallCouponDoubt } from "../read/units";
import type { Cells, Table } from "../table";
import { couponCodeDoubter, missingCouponDoubter, needlessCouponDoubt, zeroFrequencyDoubt } from "./assumedTerms";
import { crossCheckOf } from "./crossCheck";
import {
  indexCurrencyDoubter,
  missingNominalDoubter,
  nominalCurrencyDoubter,
  otherNominalDoubter,
} from "./holdingDoubts";
import type { Mark } from "./markings";
import { couponDoubt, maturityDoubt } from "./nameDoubts";
import { ownFigureDoubter } from "./ownFigureDoubts";
import { unreadColumnDoubter } from "./unreadColumns";
import type { CheckedRow, CheckedRows } from "./checkedRow";

export const READ_BY_POSITION: Doubt = {
  cause:
    "No heading is known, so the columns were read in the order ID, Maturity, Coupon, Coupons per year, Day count, Issue date.",
  advice: "Name them with keys such as Column Maturity.",
};

export function rowChecker(
  table: Table,
  rows: CheckedRows,
  params: Params,
): (row: CheckedRow, marks: readonly Mark[]) => Doubt[] {
  const { layout, hasUnknownHeader } = table.schema;
  const unreadColumnDoubts = unreadColumnDoubter(table, params);
  const crossCheck = crossCheckOf(table, rows, params);
  const missingCouponDoubt = missingCouponDoubter(table, params);
  const ownFigureDoubt = ownFigureDoubter(table, params);
  const overruled = ALL_FIELDS.filter((field) => table.fields[field]?.overrulingKey);
  const ofHolding = [missingNominalDoubter, otherNominalDoubter, nominalCurrencyDoubter, indexCurrencyDoubter].map(
    (doubter) => doubter(table, params),
  );
  const couponCodeDoubt = couponCodeDoubter(table);

  return (row, marks) => {
    const { cells, bond, terms } = row;
    const names = layout !== "headerless" ? table.names.map(({ index }) => cells[index]) : [table.cell(cells, "id")];
    const ofNames = (doubtOf: (name: MaybeCell, index: number) => Doubt | undefined): Doubt | undefined =>
      names.map(doubtOf).find(Boolean);
    const unreadDoubts = unreadColumnDoubts(row, marks);
    const contradiction = crossCheck?.doubtOf(row);
    // Years and tenors are round, and need not meet a date.
    const isDated = looksLikeDate(table.cell(cells, "maturity"));
    const couponIsShown = (): boolean => Boolean(crossCheck?.hasYield(row)) || names.some((name) => couponInName(name));
    const couponIsDoubted = unreadDoubts.some(({ fixes }) => fixes?.[0].key === COLUMN_KEYS.coupon.name);
    const ofCoupon = couponIsDoubted
      ? undefined
      : (missingCouponDoubt(row) ?? smallCouponDoubt(table.cell(cells, "coupon"), table.fields.coupon));
    return [
      hasUnknownHeader ? READ_BY_POSITION : undefined,
      ...unreadDoubts,
      couponCodeDoubt(row),
      needlessCouponDoubt(table, row),
      ofCoupon && !couponIsShown() ? ofCoupon : undefined,
      ofNames((name, index) => couponDoubt(name, bond, table.names[index]?.heading)),
      isDated ? ofNames((name) => maturityDoubt(name, bond, terms.valuationDate)) : undefined,
      contradiction,
      ownFigureDoubt(row),
      ...overruled.map((field) => overruledHeadingDoubt(table, cells, field)),
      ...ofHolding.map((doubtOf) => doubtOf?.(row)),
      zeroFrequencyDoubt(table, row, params),
    ].filter((doubt) => doubt !== undefined);
  };
}

function overruledHeadingDoubt(table: Table, cells: Cells, field: Field): Doubt | undefined {
  const { heading, overrulingKey } = table.fields[field] ?? {};
  const cell = table.cell(cells, field);
  const quantity = tryQuantity(cell);
  const speaksForItself =
    FIELDS[field].kind === "date" ? quantity || /^\s*\d{4}|[a-z]/i.test(String(cell)) : quantity?.unit;
  if (!isGiven(cell) || speaksForItself) return undefined;
  return {
    cause: `${overrulingKey} in params contradicts the heading ${show(heading)}, and the key was followed.`,
    advice: "Remove the key, or mend the heading.",
    detail: `This row has ${show(cell)}.`,
  };
}
