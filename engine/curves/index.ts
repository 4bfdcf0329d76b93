// What the library exports from this folder.
export { curveFromZeroRates, discountFactor, flatCurve, forwardRate, zeroRate } from "./discountCurve";
export type { DiscountCurve, PointCurve } from "./discountCurve";
export type { SvenssonParameters } from "./svensson";
export { curveFromParRates, spreadCurveFromCds, type ParConvention, type ParQuote } from "./bootstrap";
export { continuousRate, type Compounding } from "./discountCurve";
export { creditFromTerms, type CreditTerms, type SpreadVolatility } from "./creditTerms";
