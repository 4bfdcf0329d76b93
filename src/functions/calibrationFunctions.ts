// As in functions.ts, Excel's list of functions is generated from the comments and signatures here.
import * as operations from "../operations";
import { answer } from "./boundary";

/**
 * The Svensson curve through an issuer's quotes.
 * @customfunction
 * @cancelable
 * @param quotes One issuer's bonds under headings, with clean Bid and Ask, Price or Yield, and if possible Volume or Amount outstanding.
 * @param params A block of names and values with the Valuation date.
 * @param [bonds] "liquid", the default, fits each bucket's most liquid bonds. "all" fits every bond.
 * @returns A block of the Svensson keys, the fit's error and any warnings.
 */
export function LIQFITCURVE(
  quotes: any[][],
  params: any[][],
  bonds: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.curveBlock, [quotes, params, bonds, invocation]);
}

/**
 * Each quote's maturity bucket, its spread over the liquid curve, and whether it is illiquid.
 * @customfunction
 * @cancelable
 * @param quotes One issuer's bonds under headings, with clean Bid and Ask, Price or Yield, and if possible Volume or Amount outstanding.
 * @param params A block of names and values with the Valuation date.
 * @returns A table with a row for each quote.
 */
export function LIQCLASSIFY(
  quotes: any[][],
  params: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.classes, [quotes, params, invocation]);
}

/**
 * The G2++ parameters that best match at-the-money swaption volatilities.
 * @customfunction
 * @cancelable
 * @param vols A matrix with expiries down and tenors across, and their labels. Normal volatilities, unless Volatility type in params is Black.
 * @param params A block of names and values with the risk-free curve, or a preset.
 * @returns A block of the G2 keys, the fit's error and any warnings.
 */
export function LIQFITG2(
  vols: any[][],
  params: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.fittedG2, [vols, params, invocation]);
}

/**
 * The CIR parameters of an issuer's credit spread, from its spread curve and its history.
 * @customfunction
 * @cancelable
 * @param spreads Two columns under a heading: maturity, and zero spread over the risk-free curve.
 * @param history Two columns under a heading: date and spread. Or a given CIR sigma.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @returns A block of the CIR keys, the fit's error and any warnings.
 */
export function LIQFITCIR(
  spreads: any[][],
  history: any[][],
  params: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.fittedCir, [spreads, history, params, invocation]);
}

/**
 * The whole days between chances to sell that best reproduce a market spread.
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @param spreadBp The market's liquidity spread in basis points. A column gives each bond its own; a row gives scenarios.
 * @returns A row for each bond. #N/A where the spread is beyond the model's range.
 */
export function LIQFREQ(
  bonds: any[][],
  params: any[][],
  spreadBp: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.impliedDays, [bonds, params, spreadBp, invocation]);
}

/**
 * The mean and upper range of implied frequencies, without those beyond two standard deviations.
 * @customfunction
 * @cancelable
 * @param days The days that LIQFREQ gives for one bucket's illiquid bonds. Blanks and #N/A are left out.
 * @returns A block of names and values.
 */
export function LIQRANGE(days: any[][], invocation: CustomFunctions.CancelableInvocation): Promise<any[][]> {
  return answer(operations.daysRange, [days, invocation]);
}

/**
 * The spreads and prices of unquoted bonds, at the days between sales that their issuer's illiquid quotes imply.
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param quotes One issuer's bonds under headings, with clean Bid and Ask, Price or Yield, and if possible Volume or Amount outstanding.
 * @param params A block of names and values with the Valuation date, the risk-free curve, Rate volatility and Spread volatility, or the G2 keys and CIR sigma.
 * @param [columns] The columns to show. "ID,Price median,Status" gives the fair value, and "all" every column. Left out, the three prudent scenarios.
 * @returns A table with a row for each bond.
 */
export function LIQIMPLIED(
  bonds: any[][],
  quotes: any[][],
  params: any[][],
  columns: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.implied, [bonds, quotes, params, columns, invocation]);
}

/**
 * Params calibrated to an issuer's quotes, with the verdict on that calibration and any doubts.
 * @customfunction
 * @cancelable
 * @param quotes One issuer's bonds under headings, with clean Bid and Ask, Price or Yield, and if possible Volume or Amount outstanding.
 * @param params A block of names and values with the Valuation date, the risk-free curve, Rate volatility and Spread volatility, or the G2 keys and CIR sigma.
 * @returns A block of names and values, under which the implied days hold.
 */
export function LIQCALIBRATE(
  quotes: any[][],
  params: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.calibratedBlock, [quotes, params, invocation]);
}
