// What the library exports from this folder.
export { curveFromParRates, spreadCurveFromCds, type ParConvention, type ParQuote } from "./bootstrap";
export { creditFromTerms, type CreditTerms, type SpreadVolatility } from "./creditTerms";
export { continuousRate, curveFromZeroRates, discountFactor, flatCurve, forwardRate, zeroRate } from "./discountCurve";
export type { Compounding, DiscountCurve, PointCurve } from "./discountCurve";
export type { SvenssonParameters } from "./svensson";
