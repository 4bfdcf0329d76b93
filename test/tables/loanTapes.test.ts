// Terms as loan tapes and funds' holdings give them. The expected values are those written in each list.
import type { Cell } from "../../src/tables/cells";
import { fixesOffered, listWith, NOV_2027, rowsOf, saying, statusesOf } from "./reading";

const listOf = (row: Record<string, Cell>) => listWith({ Maturity: NOV_2027, Coupon: 9.1, ...row });

test.each(["SOFR + 0.10% + 5.00%", "S + 10 bps + 500 bps", "SOFR + 0.10% CSA + 500", "9.1% (S + 5% + 0.1%)"])(
  "%s is one margin",
  (Margin) =>
    expect(rowsOf(listOf({ Margin }))).toMatchObject([
      { bond: { coupon: 0.091, floating: { margin: 0.051 } }, doubts: [] },
    ]),
);

test.each<[Record<string, Cell>, RegExp]>([
  [{ Margin: "10% (S + 5%)" }, /^Row 2, Coupon: 9.1 is not the 10% that the row's rate states/],
  [{ Margin: "500 bp", CSA: "26 bp" }, /^Check: .*a further margin/],
  [{ Margin: "200 bp", "Reference rate": "Prime" }, /^Check: .*over a short risk-free rate/],
  [{ Margin: "500 bp", "Reference rate": "SOFR" }, /^OK$/],
  [{ Margin: "200 bp", "Rate type": "Fixed" }, /^Check: .*says that the coupon is fixed/],
  [{ Margin: "200 bp", "Rate type": "Fixed", "Reset date": "2025-11-15" }, /^OK$/],
  [{ "Call date": "2024-11-15", "Make whole": "Y" }, /^Check: .*a make-whole call/],
  [{ "Call date": "2027-08-15", "Make whole": "Y" }, /^OK$/],
  [{ "Call date": "2024-11-15", "Call premium": "4%" }, /^Check: .*a call price/],
  [{ "Call date": "2024-11-15", "Call type": "Tax call" }, /^Check: .*a call style/],
  [{ "Call date": "2024-11-15", "Call price": 104, "Par call date": "2026-11-15" }, /^Check: .*a call date/],
  [{ "Prerefunded date": "2025-11-15" }, /^Check: .*give that date as the Maturity/],
  [{ "Days past due": 120 }, /^Check: .*payments in doubt/],
  [{ "Days past due": 3 }, /^OK$/],
  [{ "Long/Short": "Short" }, /^Check: .*a short position/],
  [{ "Long/Short": "Long" }, /^OK$/],
  [{ Price: 99, "Price type": "Dirty" }, /^Check: .*a price with accrued interest/],
  [{ Status: "Paid off" }, /^Check: /],
  [{ Name: "FNMA POOL MA0000 FN 11/27 FIXED" }, /^Check: .*not certain/],
  [{ Name: "FANNIE MAE 9.1 11/15/27" }, /^OK$/],
])("%j has the Status %s", (row, status) => expect(statusesOf(listOf(row))).toEqual([saying(status)]));

test("a Margin that names a PIK rate leaves open whether an Interest rate includes it", () =>
  expect(statusesOf(listWith({ Maturity: NOV_2027, "Interest rate": 10.66, Margin: "SOFR + 7%, 3% PIK" }))).toEqual([
    saying(/^Check: The list does not say whether its rate includes the PIK rate/),
  ]));

test.each<[Record<string, Cell>]>([
  [{ Maturity: NOV_2027, Plazo: 7 }],
  [{ Maturity: NOV_2027, Coupon: 5, "Coupon period": 12 }],
])("whole numbers that may count something else, as in %j, are doubted and not offered", (cells) => {
  const [row] = rowsOf(listWith(cells));
  expect([row.doubts.length, fixesOffered(row)]).toEqual([1, []]);
});
