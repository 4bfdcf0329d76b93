import { cleanPriceFromDiscountMargin } from "../bonds/workouts";
import { resolveBond } from "../bonds/resolve";
import type { Bond, ResolvedBond, ValuationTerms } from "../bonds/terms";
import { cleanPriceFromStreetYield, cleanPriceFromYieldToWorst } from "../bonds/yield";
import { InputError } from "../errors";
import { flatCreditSpread, type PricingCurves } from "../models/market";
import { DAYS_PER_YEAR } from "../units";
import { dirtyPrice } from "../valuation/prices";
import type { SettledBond } from "../valuation/valuation";
import { roughShift, shiftForPrice, withCreditShift, withoutCreditSpread, type Shiftable } from "./creditShift";

/** A bond's own figure, which fixes its liquid price. A credit spread is flat and continuously compounded. */
export type Anchor =
  | { readonly cleanPrice: number }
  | { readonly streetYield: number }
  | { readonly creditSpread: number }
  | { readonly yieldToWorst: number }
  | { readonly discountMargin: number };

/** A bond with what moves its credit curve. It is plain data, so it can travel to a worker. */
export interface AnchoredBond {
  readonly bond: Bond;
  readonly terms: ValuationTerms;
  readonly anchor?: Anchor;
  /** Added to the credit spread after the anchor has fixed it. */
  readonly extraSpread?: number;
  /** It passes to the resolved bond, and moves only the illiquid price. */
  readonly calibrationSpread?: number;
}

export interface BondInModel<Model extends PricingCurves> {
  readonly resolved: ResolvedBond & SettledBond;
  readonly model: Shiftable<Model>;
}

/** Resolves the bond, and shifts the model's credit curve in parallel to its anchor and then by its extra spread. */
export function anchorBond<Model extends PricingCurves>(
  anchored: AnchoredBond,
  sectionModel: Shiftable<Model>,
): BondInModel<Model> {
  const { anchor, extraSpread = 0, calibrationSpread } = anchored;
  const resolved = { ...resolveBond(anchored.bond, anchored.terms), ...(calibrationSpread && { calibrationSpread }) };
  const shift = anchor
    ? (shiftOfFlatCurve(anchor, sectionModel) ??
      creditShiftForPrice(resolved, sectionModel, dirtyPriceAtAnchor(anchor, anchored, resolved, sectionModel)))
    : 0;
  return { resolved, model: withCreditShift(sectionModel, shift + extraSpread) };
}

/** The parallel shift of the credit curve at which the bond's liquid dirty price is `price`. */
export function creditShiftForPrice(resolved: ResolvedBond, model: Shiftable<PricingCurves>, price: number): number {
  const years = (resolved.payments[resolved.payments.length - 1].day - resolved.settlementDay) / DAYS_PER_YEAR;
  const priceOf = (bond: ResolvedBond) => (shift: number) => dirtyPrice(bond, withCreditShift(model, shift));
  // Calls flatten the price at low spreads, where a search is lost. The bond without them starts it on the steep side.
  const start = resolved.calls.length > 0 ? roughShift(priceOf({ ...resolved, calls: [] }), price, years) : undefined;
  return shiftForPrice(priceOf(resolved), price, years, start);
}

/** One flat spread becomes another without any search. */
function shiftOfFlatCurve(anchor: Anchor, model: PricingCurves): number | undefined {
  const flat = flatCreditSpread(model);
  return flat !== undefined && "creditSpread" in anchor ? anchor.creditSpread - flat : undefined;
}

function dirtyPriceAtAnchor(
  anchor: Anchor,
  { bond, terms }: AnchoredBond,
  resolved: ResolvedBond,
  model: Shiftable<PricingCurves>,
): number {
  if ("cleanPrice" in anchor) return anchor.cleanPrice + resolved.accrued;
  if ("creditSpread" in anchor) {
    return dirtyPrice(resolved, withCreditShift(withoutCreditSpread(model), anchor.creditSpread));
  }
  if (bond.kind === "cashFlows") {
    throw new InputError(
      "A cash-flow table has no coupon periods, and so no street yield or discount margin. Give its price or spread.",
    );
  }
  if ("streetYield" in anchor) return cleanPriceFromStreetYield(bond, terms, anchor.streetYield) + resolved.accrued;
  if ("yieldToWorst" in anchor) return cleanPriceFromYieldToWorst(bond, terms, anchor.yieldToWorst) + resolved.accrued;
  return cleanPriceFromDiscountMargin(bond, terms, model.curve, anchor.discountMargin) + resolved.accrued;
}
