// What a heading says beside its field's name. The expected values are those written in each list.
import type { Cell } from "../../src/tables/cells";
import { listWith, NOV_2027, rowsOf, saying, statusesOf } from "./reading";

test.each<[Record<string, Cell>, RegExp]>([
  [{ "Coupon (PIK)": 5 }, /^Check: .*paid-in-kind/],
  [{ "Coupon (cash or PIK)": 5, "PIK rate": null }, /^OK$/],
  [{ "Coupon (over SOFR)": 5 }, /^Check: .*floating/],
  [{ "Coupon (spread)": 5 }, /^Check: .*a part of the coupon/],
  [{ "Coupon (quarterly)": 5 }, /^Check: .*suggests Coupons per year 4, and 2 is assumed/],
  [{ "Coupon (quarterly)": 5, Frequency: 4 }, /^OK$/],
  [{ "Coupon (ACT/360)": 5 }, /^Check: .*suggests Day count ACT\/360/],
  [{ "Coupon (annual)": 5 }, /^OK$/],
  [{ "Coupon (4)": 5 }, /^OK$/],
])("%j has the Status %s", (row, status) =>
  expect(statusesOf(listWith({ Maturity: NOV_2027, ...row }))).toEqual([saying(status)]),
);

test.each([
  ["Term", /^Check: .*may count from the Issue date/],
  ["Maturity (original)", /^Check: .*may count from the Issue date/],
  ["Term (remaining)", /^OK$/],
  ["Years to maturity", /^OK$/],
])("years under %s, beside an earlier Issue date, have the Status %s", (heading, status) =>
  expect(statusesOf(listWith({ [heading]: 7, Coupon: 5, "Issue date": "2022-05-31" }))).toEqual([saying(status)]),
);

test("the price at a purchase or a call is not today's", () =>
  expect(rowsOf(listWith({ Maturity: NOV_2027, Coupon: 5, "Price (cost)": 91, "Price (close)": 99 }))).toMatchObject([
    { own: { price: 99 }, doubts: [] },
  ]));
