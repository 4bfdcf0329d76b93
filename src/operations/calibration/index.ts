export { calibrateAll, calibratedBlock, implied, type Calibration, type MarketData } from "./chain";
export { daysRange } from "./daysRange";
export { calibrateCir, calibrateG2, fittedCir, fittedG2 } from "./modelFits";
export { classes, classifyQuotes, curveBlock, sheetWarnings } from "./quoteFits";
export type { CurveStep, Steps } from "./steps";
export type { Verdict } from "./verdict";
export type { CalibrationDoubt } from "./quoteDoubts";
