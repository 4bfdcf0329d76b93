// Holds a bond's terms against the list's own accrued interest, dirty price and yield.
import { accruedInterest } from "../../../../engine/bonds/resolve";
import { PAR, type CouponBond, type ValuationTerms } from "../../../../engine/bonds/terms";
import { cleanPriceFromStreetYield, streetYieldFromCleanPrice } from "../../../../engine/bonds/yield";
import { yearsToMaturity } from "../../../../engine/calibration/quotes";
import { InputError } from "../../../../engine/errors";
import { expm1, log1p, square } from "../../../../engine/numerics/elementary";
import { BP } from "../../../../engine/units";
import type { CheckedRow } from "./checkedRow";

/** An accrued interest per 100 that the list gives or implies. */
export interface AccruedEvidence {
  readonly name: "Accrued" | "dirty price";
  readonly value: number;
  readonly tolerance: number;
}

/** A yield, and the clean prices between which its own price lies. */
export interface YieldEvidence {
  readonly rate: number;
  readonly tolerance: number;
  readonly lowPrice: number;
  readonly highPrice: number;
  readonly priceTolerance: number;
  /** Shown to two decimals or fewer, so that some convention or other would fit it by chance. */
  readonly isCoarse: boolean;
}

export interface Evidence {
  readonly row: CheckedRow;
  readonly accrued: readonly AccruedEvidence[];
  readonly yield?: YieldEvidence;
  /** The yield fixes the liquid price, so that how it compounds matters even for a bond with one payment. */
  readonly yieldIsUsed: boolean;
}

/** One way to read a row: its terms, and what the list means by its yield and its price. */
export interface Interpretation {
  readonly bond: CouponBond;
  /** Left out, the yield compounds as often as the coupon is paid. */
  readonly yieldBasis?: "annual" | "semiannual" | "current";
  readonly priceIsDirty?: boolean;
  /** Left out, those of the valuation. */
  readonly terms?: ValuationTerms;
}

export interface Contradiction {
  /** Such as `Accrued`. */
  readonly name: string;
  /** A sentence with both figures. */
  readonly detail: string;
}

/** A floater's running rate is known only in arrears, or is rounded. */
const FLOATER_TOLERANCE = 0.02;
/** The share by which yields over 360 and over 365 days differ. */
const MONEY_MARKET_BASIS = 5 / 360;

/** Whether the list's figures fit an interpretation, within their rounding. Terms that are not valid fit nothing. */
export function fits(evidence: Evidence, interpretation: Interpretation): boolean {
  try {
    if (accruedMisfit(evidence, interpretation)) return false;
    return yieldFits(evidence, interpretation) || fitsWithEqualCoupons(evidence, interpretation);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Says what does not fit. Call it only where `fits` is false. */
export function contradictionOf(evidence: Evidence, interpretation: Interpretation): Contradiction {
  const { bond } = interpretation;
  const { terms } = evidence.row;
  const misfit = accruedMisfit(evidence, interpretation);
  if (misfit) {
    const [own, ours] = [misfit.value, accruedInterest(bond, terms)].map((value) => Number(value.toFixed(4)));
    const start = misfit.name === "Accrued" ? "It is" : "It implies accrued interest of";
    return { name: misfit.name, detail: `${start} ${own} per 100, and the terms give ${ours}.` };
  }
  const { rate = NaN, lowPrice = NaN, highPrice = NaN } = evidence.yield ?? {};
  const price = Number(((lowPrice + highPrice) / 2).toFixed(4));
  const percent = (value: number): string => `${Number((100 * value).toFixed(3))}%`;
  const ours =
    price + accruedInterest(bond, terms) > 0 ? percent(streetYieldFromCleanPrice(bond, terms, price)) : "none";
  return { name: "Yield", detail: `It is ${percent(rate)}, and at the price of ${price} the terms give ${ours}.` };
}

function accruedMisfit(
  { row, accrued }: Evidence,
  { bond, terms = row.terms }: Interpretation,
): AccruedEvidence | undefined {
  if (accrued.length === 0) return undefined;
  const ours = accruedInterest(bond, terms);
  const slack = bond.floating ? FLOATER_TOLERANCE * Math.abs(ours) : 0;
  return accrued.find(({ value, tolerance }) => Math.abs(value - ours) > tolerance + slack);
}

function yieldFits(
  evidence: Evidence,
  { bond, yieldBasis, priceIsDirty, terms = evidence.row.terms }: Interpretation,
): boolean {
  const { row, yield: own } = evidence;
  // A floater's yield rests on the vendor's own forecast of its index.
  if (!own || bond.floating) return true;
  const accrued = priceIsDirty ? accruedInterest(bond, terms) : 0;
  const [low, high] = [own.lowPrice - own.priceTolerance - accrued, own.highPrice + own.priceTolerance - accrued];
  const tolerance = own.tolerance + conventionSlack(evidence, bond, own.rate);
  if (yieldBasis === "current") {
    return own.rate + tolerance >= (PAR * bond.coupon) / high && own.rate - tolerance <= (PAR * bond.coupon) / low;
  }
  const priceAt = (rate: number): number => cleanPriceFromStreetYield(bond, terms, streetRate(rate, bond, yieldBasis));
  const price = priceAt(own.rate);
  // The yield of a callable bond may be to worst, which is lower and so gives a higher price.
  if (price > high) return (row.mayBeCalled && !evidence.yieldIsUsed) || priceAt(own.rate + tolerance) <= high;
  return price >= low || priceAt(own.rate - tolerance) >= low;
}

/** Excel's YIELD pays equal coupons under every basis. That hides no fault where Accrued has confirmed the day count. */
function fitsWithEqualCoupons(evidence: Evidence, interpretation: Interpretation): boolean {
  const { bond } = interpretation;
  if (evidence.accrued.length === 0 || evidence.yieldIsUsed || !/^ACT\/36[05]$/.test(bond.dayCount)) return false;
  return yieldFits(evidence, { ...interpretation, bond: { ...bond, dayCount: "ACT/ACT" } });
}

function streetRate(rate: number, { couponsPerYear }: CouponBond, basis: Interpretation["yieldBasis"]): number {
  if (!basis) return rate;
  const periods = basis === "annual" ? 1 : 2;
  return couponsPerYear * expm1((periods / couponsPerYear) * log1p(rate / periods));
}

/** Markets differ on the yield of the last year: simple or compounded, over 360 or 365 days, or as a discount. */
function conventionSlack({ row, yieldIsUsed }: Evidence, bond: CouponBond, rate: number): number {
  const years = yearsToMaturity(bond, row.terms);
  if (bond.coupon > 0) return years <= 1 ? square(rate) / 3 : 0;
  if (yieldIsUsed) return years <= 1 ? square(rate) / 4 + BP : 0;
  return years <= 1 ? MONEY_MARKET_BASIS * Math.abs(rate) + 1.1 * square(rate) : square(rate) / 4;
}
