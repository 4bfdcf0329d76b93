// Floating and callable quotes. A curve is fitted to known payments, so each stands in as the plain bond of its spread.
import { creditShiftForPrice } from "../anchoring/anchor";
import { withCreditShift, type Shiftable } from "../anchoring/creditShift";
import type { Payment } from "../bonds/periods";
import type { ResolvedBond } from "../bonds/terms";
import { creditFromTerms, type CreditTerms } from "../curves/creditTerms";
import { flatCurve, type DiscountCurve } from "../curves/discountCurve";
import { InputError } from "../errors";
import type { G2Parameters } from "../models/g2";
import { dirtyPrice, projectedPayments, type PricingModel } from "../valuation/prices";

/** What prices a quote whose payments are not known. A floater without a floor or cap needs only the curve. */
export interface QuoteModel {
  /** Left out, the liquid curve is Svensson's at every maturity. */
  readonly riskFree?: DiscountCurve;
  readonly options?: { readonly g2: G2Parameters; readonly credit: CreditTerms };
}

const CONSTANT_SPREAD: CreditTerms = { dynamics: { kappa: 0, theta: 0, sigma: 0, s0: 0 }, recovery: 0 };

export function modelOnSpreads({ riskFree, options }: QuoteModel, spreadCurve: DiscountCurve): Shiftable<PricingModel> {
  if (!riskFree) throw new InputError("A floating or callable quote needs the risk-free Curve. Add it to params.");
  const terms = options?.credit ?? CONSTANT_SPREAD;
  const shortForm = "volatility" in terms.dynamics ? terms.dynamics : undefined;
  return { curve: riskFree, credit: creditFromTerms(terms, spreadCurve), g2: options?.g2, shortForm };
}

/** The bond's expected payments to maturity, and their price at its option-adjusted spread. */
export function plainEquivalent(
  bond: ResolvedBond,
  marketPrice: number,
  model: QuoteModel,
): { payments: Payment[]; dirtyPrice: number } {
  const atNoSpread = modelOnSpreads(model, flatCurve(0));
  const atOwnSpread = withCreditShift(atNoSpread, creditShiftForPrice(bond, atNoSpread, marketPrice));
  const payments = [...projectedPayments(bond, atOwnSpread)];
  return { payments, dirtyPrice: dirtyPrice({ payments, settlementDay: bond.settlementDay }, atOwnSpread) };
}
