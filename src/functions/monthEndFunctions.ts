// As in functions.ts, Excel's list of functions is generated from the comments and signatures here.
import * as operations from "../operations";
import { answer } from "./boundary";

/**
 * A list's totals for each currency and frequency, with the number of bonds that failed or are in doubt.
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @param freq Calendar days between chances to sell, such as 14, "2w", "own" or "2x". A row gives scenarios; a column gives each bond its own.
 * @param [by] A heading of the list, such as "Rating". Each of its values gets its own totals.
 * @returns A table with a row for each group, currency and frequency.
 */
export function LIQSUMMARY(
  bonds: any[][],
  params: any[][],
  freq: any[][],
  by: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.summary, [bonds, params, freq, by, invocation]);
}

/**
 * Each holding valued on the day it was bought, with the Calibration spread that makes it worth the price paid.
 * @customfunction
 * @cancelable
 * @param bonds A list with headings, among them Purchase price, and if need be Purchase date and Purchase credit spread.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @param freq Calendar days between chances to sell, such as 90, or "own" for each holding's own days.
 * @param [curves] Curve tables with a curve for each day, which must hold the purchase dates.
 * @returns A table with a row for each holding.
 */
export function LIQPURCHASE(
  bonds: any[][],
  params: any[][],
  freq: any[][],
  curves: any[][][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.purchases, [
    bonds,
    params,
    freq,
    ...(Array.isArray(curves) ? curves : [curves]),
    invocation,
  ]);
}

/**
 * The liquidity spread in basis points at which a bond's clean price is the price given. LIQFREQ turns it into days.
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @param price The clean price per 100 nominal, such as the price paid. A column gives each bond its own; a row gives scenarios.
 * @returns A row for each bond. The spread is negative for a price above the liquid one.
 */
export function LIQMARKETSPREAD(
  bonds: any[][],
  params: any[][],
  price: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.marketSpreads, [bonds, params, price, invocation]);
}

/**
 * The look-back spread beside those of three published closed forms, each for one wait of as many days.
 * @customfunction
 * @cancelable
 * @param bonds One bond a row: maturity, coupon, coupons per year, day count, issue date. Or a list with headings, or a table of Date and Amount.
 * @param params A block of names and values, or a preset: "Italy 2024", "BBB 2023" or "BB 2023".
 * @param freq Calendar days between chances to sell, such as 14, "2w", "own" or "2x". A row gives scenarios; a column gives each bond its own.
 * @returns A table with a row for each bond and frequency.
 */
export function LIQCOMPARE(
  bonds: any[][],
  params: any[][],
  freq: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.compare, [bonds, params, freq, invocation]);
}

/**
 * The change in each bond's illiquid price between two dates, split into time, rates, credit, days and the market's effect on the spread.
 * @customfunction
 * @cancelable
 * @param bondsBefore The earlier list, with an ID for each bond.
 * @param paramsBefore The earlier block of names and values.
 * @param freqBefore The earlier days between chances to sell: one figure, or a column with one for each bond.
 * @param bonds The later list. Its bonds are matched by ID.
 * @param params The later block of names and values.
 * @param freq The later days between chances to sell: one figure, or a column with one for each bond.
 * @returns A table with a row for each bond, new and departed ones included.
 */
export function LIQEXPLAIN(
  bondsBefore: any[][],
  paramsBefore: any[][],
  freqBefore: any[][],
  bonds: any[][],
  params: any[][],
  freq: any[][],
  invocation: CustomFunctions.CancelableInvocation,
): Promise<any[][]> {
  return answer(operations.explain, [bondsBefore, paramsBefore, freqBefore, bonds, params, freq, invocation]);
}
