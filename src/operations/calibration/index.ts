export { liquidSpreadTable } from "./calibratedParams";
export { daysRange, impliedDays } from "./frequencies";
export { calibrateAll, paramsWithFits, type FullCalibration, type MarketData } from "./fullCalibration";
export { implied, implyMarket, implyValues, type ImpliedMarket, type ImpliedValues } from "./impliedChain";
export { calibrateCir, calibrateG2, fittedCir, fittedG2 } from "./modelFits";
export {
  classes,
  classifyQuotes,
  curveBlock,
  surveyQuotes,
  type ClassifiedQuotes,
  type QuoteSurvey,
} from "./quoteFits";
