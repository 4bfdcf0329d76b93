// The library's public surface. Rates and spreads are fractions; dates are Excel serial numbers.
import * as calibration from "./calibration";
import { checked } from "./checked";
import * as curves from "./curves";
import * as valuation from "./valuation";

export * from "./bonds";
export * from "./calibration";
export * from "./curves";
export * from "./dates";
export { InputError, NoAnswerError } from "./errors";
export * from "./lookback";
export * from "./models";
export { BP } from "./units";
export * from "./valuation";

// These take the place of the exports above, which check too little for a program in JavaScript.
export const classify = checked("classify", calibration.classify);
export const classifyMarket = checked("classifyMarket", calibration.classifyMarket);
export const fitAllBonds = checked("fitAllBonds", calibration.fitAllBonds);
export const fitCir = checked("fitCir", calibration.fitCir);
export const fitCirToSpreads = checked("fitCirToSpreads", calibration.fitCirToSpreads);
export const fitG2 = checked("fitG2", calibration.fitG2);
export const fitSvensson = checked("fitSvensson", calibration.fitSvensson);
export const impliedFrequency = checked("impliedFrequency", calibration.impliedFrequency);
export const continuousRate = checked("continuousRate", curves.continuousRate);
export const creditFromTerms = checked("creditFromTerms", curves.creditFromTerms);
export const curveFromParRates = checked("curveFromParRates", curves.curveFromParRates);
export const discountFactor = checked("discountFactor", curves.discountFactor);
export const forwardRate = checked("forwardRate", curves.forwardRate);
export const spreadCurveFromCds = checked("spreadCurveFromCds", curves.spreadCurveFromCds);
export const zeroRate = checked("zeroRate", curves.zeroRate);
export const bondProfile = checked("bondProfile", valuation.bondProfile);
export const calibratePurchase = checked("calibratePurchase", valuation.calibratePurchase);
export const dirtyPrice = checked("dirtyPrice", valuation.dirtyPrice);
export const projectedPayments = checked("projectedPayments", valuation.projectedPayments);
export const valueBond = checked("valueBond", valuation.valueBond);
