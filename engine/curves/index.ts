// What the library exports from this folder.
export { curveFromZeroRates, discountFactor, forwardRate, zeroRate } from "./discountCurve";
export type { DiscountCurve, PointCurve } from "./discountCurve";
export type { SvenssonParameters } from "./svensson";
