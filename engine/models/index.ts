// What the library exports from this folder.
export type { CirParameters } from "./cir";
export type { G2Parameters } from "./g2";
export type { Credit, Market, PricingCurves } from "./market";
