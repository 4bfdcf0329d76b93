// Terms for which a default stands in, and for which the list gives evidence against it.
import { PAR } from "../../../../engine/bonds/terms";
import { yearsToMaturity } from "../../../../engine/calibration/quotes";
import { zeroRate } from "../../../../engine/curves/discountCurve";
import { InputError } from "../../../../engine/errors";
import { exp } from "../../../../engine/numerics/elementary";
import type { Cell } from "../../cells";
import type { Doubt } from "../../doubts";
import { attempt, once } from "../../faults";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { isEmpty, show } from "../../parse/text";
import { isGiven, isWrittenZero } from "../content";
import { saysFixedCoupon, saysSurelyNoCoupon, structuresInType } from "../structureWords";
import type { Table } from "../table";
import type { CheckedRow } from "./checkedRow";

/** No zero-coupon bond yields this much less than the risk-free curve. */
const YIELD_BELOW_CURVE = 0.01;
const PRICE_SLACK = 0.5;
const ROWS_SEARCHED = 2000;

/** Funds put a bill's discount rate in the column of coupons. */
export function needlessCouponDoubt(table: Table, { cells, bond }: CheckedRow): Doubt | undefined {
  if (bond.coupon === 0 || bond.interestAtMaturity) return undefined;
  const column = [...table.types, ...table.names].find(({ index }) => saysSurelyNoCoupon(cells[index]));
  return (
    column && {
      cause: `The column ${show(column.heading)} says that the bond pays no coupon, but it is valued with the one given.`,
      detail: `It says ${show(cells[column.index])}.`,
    }
  );
}

/** Loan tapes give a fixed loan the spread at which it was priced. */
export function needlessMarginDoubt(table: Table, { cells, bond }: CheckedRow): Doubt | undefined {
  if (!bond.floating || bond.floating.resetDate !== undefined) return undefined;
  const floats = table.types.some(({ index }) => structuresInType(cells[index]).includes("floating"));
  const column = table.types.find(({ index }) =>
    /^\s*(fix(ed)?|fxd|fest|fiss[oa]|fixe)( rate)?\s*$/i.test(String(cells[index])),
  );
  if (floats || !column) return undefined;
  return {
    cause: `The column ${show(column.heading)} says that the coupon is fixed, but the row has a Margin, and is valued as floating.`,
    advice: "Clear the Margin of a fixed coupon, or give the Reset date from which it floats.",
  };
}

/** A coupon that is not given is zero. That is right for a zero-coupon bond, and ruinous for any other. */
export function missingCouponDoubter(table: Table, params: Params): (row: CheckedRow) => Doubt | undefined {
  const othersHaveCoupons = once(() =>
    table.grid.slice(table.start, table.start + ROWS_SEARCHED).some((cells) => isGiven(table.cell(cells, "coupon"))),
  );
  const isStated = params.entry(KEYS.coupon) !== undefined || table.schema.declined.includes("coupon");
  const way = table.fields.coupon
    ? "Give the coupon, or write 0% for none."
    : "Name its column with Column Coupon in params, or add Column Coupon | none if there are no coupons.";

  return ({ cells, bond, terms, own, isMarkedZero, currency }) => {
    const cell = table.cell(cells, "coupon");
    if (
      table.schema.layout === "headerless" ||
      bond.coupon > 0 ||
      bond.floating ||
      bond.couponSteps ||
      bond.pik ||
      isMarkedZero ||
      isStated ||
      isGiven(cell)
    )
      return undefined;
    const years = yearsToMaturity(bond, terms);
    const curve = attempt(() => params.curve(currency));
    const lowestYield = curve instanceof InputError ? 0 : zeroRate(curve, years) - YIELD_BELOW_CURVE;
    const highestPrice = (bond.redemption ?? PAR) * exp(-lowestYield * years) + PRICE_SLACK;
    if (own.price !== undefined && own.price > highestPrice && !bond.calls && bond.amortisation === "Bullet") {
      return {
        cause: "No coupon is given, but the list's own price is too high for a zero-coupon bond.",
        advice: way,
        detail: `The price is ${own.price}.`,
      };
    }
    // Bills are often listed without a coupon, and desktop Excel passes an empty cell as 0.
    if (years <= 1 || !isEmpty(cell) || !othersHaveCoupons()) return undefined;
    return {
      cause: "No coupon is given, though other rows have one, so the bond is valued as a zero-coupon bond.",
      advice: way,
    };
  };
}

/** A vendor's code for the kind of coupon, such as CD2, means nothing here. One that few rows have is seldom "fixed". */
export function couponCodeDoubter(table: Table): (row: CheckedRow) => Doubt | undefined {
  const column = table.types.find(({ as }) => as === "couponType");
  if (!column) return () => undefined;
  const usual = once(() => commonest(table.sample(column)));
  return ({ cells, bond }) => {
    const code = cells[column.index];
    if (!isGiven(code) || bond.coupon === 0 || bond.floating || bond.couponSteps) return undefined;
    if (saysFixedCoupon(code) || /^\s*f\s*$/i.test(String(code)) || structuresInType(code).length > 0) return undefined;
    if (code === usual() && !/^\s*v\s*$/i.test(String(code))) return undefined;
    return {
      cause: `The column ${show(column.heading)} gives a kind of coupon that is not known, and it is valued as fixed.`,
      detail: `It says ${show(code)}.`,
    };
  };
}

function commonest(sample: readonly Cell[]): Cell | undefined {
  const counts = new Map<Cell, number>();
  for (const cell of sample) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Vendors write 0 for a frequency that their codes lack. */
export function zeroFrequencyDoubt(table: Table, { cells, bond }: CheckedRow, params: Params): Doubt | undefined {
  if (bond.coupon === 0 || !isWrittenZero(table.cell(cells, "couponsPerYear")) || params.entry(KEYS.couponsPerYear))
    return undefined;
  return { cause: "Coupons per year is 0, and two are assumed.", advice: "Give the frequency, or write at maturity." };
}
