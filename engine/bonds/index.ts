// What the library exports from this folder.
export { cleanPriceFromDiscountMargin } from "./workouts";
export { hasKnownPayments } from "./periods";
export type { Call, FixedPeriod, FloatingPeriod, Period, PrincipalPeriod } from "./periods";
export { resolveBond } from "./resolve";
export { DEFAULT_CONVENTIONS } from "./terms";
export type {
  Amortisation,
  Bond,
  CallPrice,
  CallStyle,
  CashFlow,
  CashFlowBond,
  CouponBond,
  CouponStep,
  FixedRateBond,
  FloatingTerms,
  PaymentInKind,
  ResolvedBond,
  ValuationTerms,
} from "./terms";
export {
  cleanPriceFromStreetYield,
  cleanPriceFromYieldToWorst,
  continuousYieldFromDirtyPrice,
  streetYieldFromCleanPrice,
  yieldToWorstFromCleanPrice,
} from "./yield";
export type { BondPayments } from "./yield";
