import { functionsInNode } from "../support/functionsInNode";

const functions = functionsInNode();
const FLOATER = [
  ["Maturity", "Coupon", "Coupons per year", "Day count", "Business day", "Margin bp", "Index floor"],
  ["2026-06-15", 0.056, 1, "ACT/365", "Unadjusted", 200, 0],
];
const TODAY = ["Valuation date", "2024-05-31"];

test("LIQCHECK keeps its 17 columns, and gives the new terms by name", async () => {
  expect((await functions.LIQCHECK(FLOATER, [TODAY], {}))[0]).toHaveLength(17);
  const names = ["Status", "Margin bp", "Index floor", "Coupon cap"];
  expect(await functions.LIQCHECK(FLOATER, [TODAY], [names], {})).toEqual([names, ["OK", 200, 0, ""]]);
});

test("LIQCASHFLOWS shows a floater's coupons at the forward rate and the margin", async () => {
  const bond = FLOATER.map((cells) => cells.slice(0, -1));
  const params = [TODAY, ["Credit spread", "100 bp"], ["Curve", "Zero rate"], [1, "4%"], [30, "4%"]];
  const [headings, ...rows] = await functions.LIQCASHFLOWS(bond, params, {});
  const projected = 100 * (Math.expm1(0.04) + 0.02);
  expect(headings).toHaveLength(5);
  expect(rows.map((cells) => cells[2])).toEqual(
    [(5.6 * 366) / 365, projected, 100 + projected].map((amount) => expect.closeTo(amount, 9)),
  );
});
