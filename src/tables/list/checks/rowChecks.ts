// Everything in a row that can stand against its terms as they were read.
import type { Doubt } from "../../doubts";
import type { Params } from "../../params/params";
import { COLUMN_KEYS } from "../../params/bondKeys";
import { looksLikeDate } from "../../parse/dates";
import type { MaybeCell } from "../../parse/text";
import { couponInName } from "../names";
import { smallCouponDoubt } from "../read/units";
import type { Table } from "../table";
import {
  couponCodeDoubter,
  missingCouponDoubter,
  needlessCouponDoubt,
  needlessMarginDoubt,
  zeroFrequencyDoubt,
} from "./assumedTerms";
import { crossCheckOf } from "./crossCheck";
import { asOfDoubter, couponNoteDoubter, overruledHeadingDoubter, termDoubter, titleDoubter } from "./headingDoubts";
import {
  indexCurrencyDoubter,
  missingNominalDoubter,
  nominalCurrencyDoubter,
  otherNominalDoubter,
  scaleDoubter,
} from "./holdingDoubts";
import type { Mark } from "./markings";
import { couponDoubt, maturityDoubt } from "./nameDoubts";
import { ownFigureDoubter } from "./ownFigureDoubts";
import { unreadColumnDoubter } from "./unreadColumns";
import type { CheckedRow, CheckedRows, Doubter } from "./checkedRow";

export const READ_BY_POSITION: Doubt = {
  cause:
    "No heading is known, so the columns were read in the order ID, Maturity, Coupon, Coupons per year, Day count, Issue date.",
  advice: "Name them with keys such as Column Maturity.",
};

const DOUBTERS: readonly ((table: Table, params: Params) => Doubter)[] = [
  ownFigureDoubter,
  overruledHeadingDoubter,
  couponNoteDoubter,
  termDoubter,
  titleDoubter,
  asOfDoubter,
  missingNominalDoubter,
  otherNominalDoubter,
  scaleDoubter,
  nominalCurrencyDoubter,
  indexCurrencyDoubter,
];

export function rowChecker(
  table: Table,
  rows: CheckedRows,
  params: Params,
): (row: CheckedRow, marks: readonly Mark[]) => Doubt[] {
  const { layout, hasUnknownHeader } = table.schema;
  const unreadColumnDoubts = unreadColumnDoubter(table, params);
  const crossCheck = crossCheckOf(table, rows, params);
  const missingCouponDoubt = missingCouponDoubter(table, params);
  const doubters = DOUBTERS.flatMap((doubter) => doubter(table, params) ?? []);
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
      needlessMarginDoubt(table, row),
      ofCoupon && !couponIsShown() ? ofCoupon : undefined,
      ofNames((name, index) => couponDoubt(name, bond, table.names[index]?.heading)),
      isDated ? ofNames((name) => maturityDoubt(name, bond, terms.valuationDate)) : undefined,
      contradiction,
      ...doubters.map((doubtOf) => doubtOf(row)),
      zeroFrequencyDoubt(table, row, params),
    ].filter((doubt) => doubt !== undefined);
  };
}
