// What the library exports from this folder.
export { dirtyPrice, projectedPayments, type PricingModel, type SettledPayments } from "./prices";
export { bondProfile, type BondProfile } from "./profile";
export { calibratePurchase, type CalibratedPurchase } from "./purchase";
export { valueBond, type SettledBond, type Valuation } from "./valuation";
