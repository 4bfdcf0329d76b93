export { calibrateAll, calibratedBlock, implied, type Calibration, type MarketData } from "./calibration/chain";
export { calibrateG2, fittedCir, fittedG2 } from "./calibration/modelFits";
export { daysRange } from "./calibration/quotedDays";
export type { CalibrationDoubt } from "./calibration/quoteDoubts";
export { classes, classifyQuotes, curveBlock, sheetWarnings } from "./calibration/quoteFits";
export type { CurveStep, Steps } from "./calibration/steps";
export type { Verdict } from "./calibration/verdict";
export type { Operation, OperationContext, Progress } from "./calls/operation";
export { compare } from "./monthEnd/compare";
export { explain, explainMonth, type MonthChange } from "./monthEnd/explain";
export { checkFxRates, summarise, summary } from "./monthEnd/summary";
export { cashFlows, check, mergedParams } from "./valuation/inspections";
export { calibrateBook, purchases, type CalibratedBook } from "./valuation/purchases";
export {
  cases,
  impliedDays,
  marketSpreads,
  prices,
  report,
  reportTable,
  sensitivities,
  spreads,
  spreadsOnDates,
} from "./valuation/valuations";
export { casesOfRow, valueBook, valueBookIn, type ValuedBook } from "./valuation/valueBook";
export { explainTable, type CurrencyBridge, type ExplainedBond } from "../tables/output/explainTable";
export { summaryTable, type TotalsRow } from "../tables/output/summaryTable";
export { bookRemarks, type Remark } from "../tables/report/remarks";
export type { MonthInputs } from "../tables/report/storedInputs";
