// What the library exports from this folder.
export { dirtyPrice, projectedPayments, type PricingModel, type SettledPayments } from "./prices";
export { bondProfile, type BondProfile } from "./profile";
export { valueBond, type SettledBond, type Valuation } from "./valuation";
