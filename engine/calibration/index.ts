// What the library exports from this folder.
export { DEFAULT_CLASSIFICATION, type ClassificationSettings } from "./classificationSettings";
export {
  classify,
  classifyMarket,
  fitAllBonds,
  type BucketSummary,
  type Classification,
  type ClassifiedBond,
  type MarketClasses,
  type QuotedMarket,
} from "./classify";
export type { FitProgress, FitWarning } from "./fit";
export { fitCir, fitCirToSpreads, type CirFit } from "./fitCir";
export { fitG2, type G2Fit, type SwaptionMarket } from "./fitG2";
export { fitSvensson, type SvenssonFit } from "./fitSvensson";
export { frequencyRange, type FrequencyRange } from "./frequencyRange";
export { impliedFrequency, type ImpliedFrequency } from "./impliedFrequency";
export type { LeftOutErrors, LiquidCurve } from "./liquidCurve";
export type { BondQuote, PricedQuote } from "./quotes";
export type { QuoteModel } from "./structuredQuotes";
