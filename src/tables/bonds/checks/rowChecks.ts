// Everything in a row that can stand against its terms as they were read.
import type { Doubt } from "../../doubts";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { COLUMN_KEYS } from "../../params/readingKeys";
import { looksLikeDate } from "../../parse/dates";
import type { MaybeCell } from "../../parse/text";
import { smallCouponDoubter } from "../coupons";
import { findUnknownHeaderRow } from "../headings";
import type { Source } from "../source";
import { cellsOf } from "../table";
import { couponCodeDoubter } from "./couponCodes";
import { crossCheckOf } from "./crossCheck";
import type { Mark } from "./markings";
import { missingCouponDoubter, needlessCouponDoubt } from "./missingCoupon";
import { missingNominalDoubter } from "./missingNominal";
import { couponDoubt, couponInName, maturityDoubt } from "./names";
import type { CheckedRow, CheckedRows } from "./subject";

const READ_BY_POSITION: Doubt = {
  cause:
    "No heading is known, so the columns were read in the order ID, Maturity, Coupon, Coupons per year, Day count, " +
    "Issue date. Name them with keys such as Column Maturity.",
};

export function rowChecker(
  source: Source,
  rows: CheckedRows,
  params: Params,
): (row: CheckedRow, marks: readonly Mark[]) => Doubt[] {
  const { table, layout, descriptions, unread } = source;
  const isByPosition = !layout && findUnknownHeaderRow(table.grid) !== undefined;
  const crossCheck = crossCheckOf(source, rows, params);
  const missingCouponDoubt = missingCouponDoubter(source, params);
  const missingNominalDoubt = missingNominalDoubter(table, params);
  const couponCodeDoubt = couponCodeDoubter(source);
  const couponUnits = { heading: table.columns.coupon?.unit, key: params.optional(KEYS.couponUnit) };
  const smallCouponDoubt = smallCouponDoubter(() => cellsOf(table, ["coupon"]), couponUnits);

  return (row, marks) => {
    const { cells, bond, terms } = row;
    const names = layout ? descriptions.names.map(({ index }) => cells[index]) : [table.cell(cells, "id")];
    const ofNames = (doubtOf: (name: MaybeCell, index: number) => Doubt | undefined): Doubt | undefined =>
      names.map(doubtOf).find(Boolean);
    const unreadDoubts = unread?.doubtsOf(row, marks) ?? [];
    const contradiction = crossCheck?.doubtOf(row);
    // Years and tenors are round, and need not meet a date.
    const isDated = looksLikeDate(table.cell(cells, "maturity"));
    const couponIsShown = (): boolean => Boolean(crossCheck?.hasYield(row)) || names.some((name) => couponInName(name));
    const couponIsDoubted = unreadDoubts.some(({ fixes }) => fixes?.[0].key === COLUMN_KEYS.coupon.name);
    const ofCoupon = couponIsDoubted
      ? undefined
      : (missingCouponDoubt(row) ?? smallCouponDoubt(table.cell(cells, "coupon")));
    return [
      isByPosition ? READ_BY_POSITION : undefined,
      ...unreadDoubts,
      couponCodeDoubt(row),
      needlessCouponDoubt(source, row),
      ofCoupon && !couponIsShown() ? ofCoupon : undefined,
      ofNames((name, index) => couponDoubt(name, bond, descriptions.names[index]?.heading.trim())),
      isDated ? ofNames((name) => maturityDoubt(name, bond, terms.valuationDate)) : undefined,
      contradiction,
      missingNominalDoubt(row),
    ].filter((doubt) => doubt !== undefined);
  };
}
