// What the library exports from this folder.
export { resolveBond } from "./resolve";
export { DEFAULT_CONVENTIONS } from "./terms";
export type { Bond, CashFlow, CashFlowBond, FixedRateBond, ResolvedBond, ValuationTerms } from "./terms";
export { cleanPriceFromStreetYield, continuousYieldFromDirtyPrice, streetYieldFromCleanPrice } from "./yield";
