// Excel's list of functions is generated from this file: its comments are the help in the formula bar, and its
// signatures may use no type alias.
import * as operations from "../operations";
import { answer } from "./boundary";
import * as calibrationFunctions from "./calibrationFunctions";
import * as monthEndFunctions from "./monthEndFunctions";

/**
 * The liquidity spread in basis points of each bond, for a holder who can sell only every so many days.
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @param freq Calendar days between chances to sell, such as 14, "2w", "own" or "2x". A row gives scenarios; a column gives each bond its own.
 * @returns A row for each bond and a column for each frequency.
 */
export function LIQSPREAD(
  bonds: any[][],
  params: any[][],
  freq: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.spreads, [bonds, params, freq, invocation]);
}

/**
 * The clean price per 100 of each bond after its liquidity spread.
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @param freq Calendar days between chances to sell, such as 14, "2w", "own" or "2x". A row gives scenarios; a column gives each bond its own.
 * @returns A row for each bond and a column for each frequency.
 */
export function LIQPRICE(
  bonds: any[][],
  params: any[][],
  freq: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.prices, [bonds, params, freq, invocation]);
}

/**
 * The liquidity spread in basis points when selling is possible only on given dates, as under a lock-up.
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @param dates The dates on which selling is possible. Maturity always is.
 * @returns A row for each bond.
 */
export function LIQSPREADON(
  bonds: any[][],
  params: any[][],
  dates: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.spreadsOnDates, [bonds, params, dates, invocation]);
}

/**
 * A table of spreads, prices and adjustments, with the simulation error, seed and version behind each.
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @param freq Calendar days between chances to sell, such as 14, "2w", "own" or "2x". A row gives scenarios; a column gives each bond its own.
 * @param [columns] The columns to show, in order, such as "ID,Spread bp,Yield,Status". "all" shows every one.
 * @returns A table with a row for each bond and frequency.
 */
export function LIQREPORT(
  bonds: any[][],
  params: any[][],
  freq: any[][],
  columns: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.report, [bonds, params, freq, columns, invocation]);
}

/**
 * The spread in basis points from rates alone (case 1), with a moving credit spread (2), with default (3), and with both (4).
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @param freq Calendar days between chances to sell, such as 14, "2w", "own" or "2x". A row gives scenarios; a column gives each bond its own.
 * @returns A table with a row for each bond and frequency.
 */
export function LIQCASES(
  bonds: any[][],
  params: any[][],
  freq: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.cases, [bonds, params, freq, invocation]);
}

/**
 * How spread and price change when rate volatility, credit spread, credit volatility, recovery or frequency moves.
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @param freq Calendar days between chances to sell, such as 14, "2w", "own" or "2x". A row gives scenarios; a column gives each bond its own.
 * @returns A table with a row for each bond, frequency and move.
 */
export function LIQSENS(
  bonds: any[][],
  params: any[][],
  freq: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.sensitivities, [bonds, params, freq, invocation]);
}

/**
 * The payments per 100 of each bond, with their discount factors and present values on the issuer's curve.
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @returns A table with a row for each bond and date.
 */
export function LIQCASHFLOWS(
  bonds: any[][],
  params: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.cashFlows, [bonds, params, invocation]);
}

/**
 * Each bond as it was read, with every default and unit applied, and any problem with it.
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @param [columns] The columns to show, in order, such as "ID,Margin,Calls,Status". "all" shows every one.
 * @returns A table with a row for each bond.
 */
export function LIQCHECK(
  bonds: any[][],
  params: any[][],
  columns: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.check, [bonds, params, columns, invocation]);
}

/**
 * Blocks of parameters or presets merged into one, later ones winning. Use it for scenarios, and to see a preset.
 * @customfunction
 * @cancelable
 * @param blocks A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @returns A block of names and values.
 */
export function LIQPARAMS(blocks: any[][][], invocation: CustomFunctions.CancelableInvocation): Promise<any[][]> {
  return answer(operations.mergedParams, [...(Array.isArray(blocks) ? blocks : [blocks]), invocation]);
}

// A function that is associated late shows #NAME?. The global is absent where the pane runs without Excel.
if (typeof CustomFunctions !== "undefined") {
  CustomFunctions.associate({
    LIQSPREAD,
    LIQPRICE,
    LIQSPREADON,
    LIQREPORT,
    LIQCASES,
    LIQSENS,
    LIQCASHFLOWS,
    LIQCHECK,
    LIQPARAMS,
    ...calibrationFunctions,
    ...monthEndFunctions,
  });
}
