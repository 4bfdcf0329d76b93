// What a heading says beside its field's name. The expected values are those written in each list.
import type { Cell } from "../../src/tables/cells";
import { listWith, NOV_2027, rowsOf, saying, statusesOf } from "./reading";

test.each<[Record<string, Cell>, RegExp]>([
  [{ "Coupon (PIK)": 5 }, /^Check: .*paid-in-kind/],
  [{ "Coupon (cash or PIK)": 5, "PIK rate": null }, /^OK$/],
  [{ "Coupon (over SOFR)": 5 }, /^Check: .*floating/],
  [{ "Coupon (spread)": 5 }, /^Check: .*other than a whole year/],
  [{ "Coupon (quarterly)": 5 }, /^Check: .*suggests Coupons per year 4, and 2 is assumed/],
  [{ "Coupon (quarterly)": 5, Frequency: 4 }, /^OK$/],
  [{ "Coupon (ACT/360)": 5 }, /^Check: .*suggests Day count ACT\/360/],
  [{ "Coupon ($)": 40 }, /^Check: .*other than a whole year/],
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

test("a Term that looks like months is not valued unseen as years", () => {
  const statuses = (heading: string, ...terms: number[]) =>
    statusesOf([[heading, "Coupon"], ...terms.map((term) => [term, 5])]);
  expect(statuses("Term", 36, 60)).toEqual(Array(2).fill(saying(/^Check: .*look like months/)));
  expect([statuses("Term", 5, 30), statuses("Tenor", 30), statuses("Term (years)", 36)].flat()).toEqual(
    Array(4).fill("OK"),
  );
});

test("a title speaks of the rows below it, down to the next", () => {
  const bond = ["A", NOV_2027, 2];
  const grid = [
    ["Index-linked gilts"],
    ["ID", "Maturity", "Coupon"],
    bond,
    ["Conventional gilts"],
    [...bond],
    ["Floating rate notes"],
    [...bond],
  ];
  expect(statusesOf(grid)).toEqual([
    saying(/^Check: .*inflation-linked/),
    "blank",
    "OK",
    "blank",
    saying(/^Check: .*floating/),
  ]);
});

describe("a scale of amounts", () => {
  const under = (heading: string, ...above: Cell[][]) => [
    ...above,
    ["Maturity", "Coupon", heading],
    [NOV_2027, 5, 2500],
  ];

  test.each([
    ["Nominal (Tsd. EUR)", 2.5e6],
    ["Nominal (en milliers)", 2.5e6],
    ["Nominal (TEUR)", 2.5e6],
    ["Nominal (MSEK)", 2.5e9],
  ])("in the heading %s is asked about, and then used", (heading, nominal) => {
    expect(() => rowsOf(under(heading))).toThrow(/not in the unit of Nominal/);
    expect(rowsOf(under(heading), ["Column Nominal", heading])).toMatchObject([{ nominal, doubts: [] }]);
  });

  test("in a title is a doubt, which a figure of the fund is not", () => {
    expect(statusesOf(under("Par", ["(dollar amounts in thousands)"]))).toEqual([
      saying(/^Check: .*Nominal \(thousands\)/),
    ]);
    expect(statusesOf(under("Par", ["Net assets: $1,000 million"]))).toEqual(["OK"]);
  });
});

test("the prices of a list that is dated months ago are in doubt where they are used", () => {
  const dated = (day: string) => [
    ["Fund holdings as of", day],
    ...listWith({ Maturity: NOV_2027, Coupon: 5, Price: 99 }),
  ];
  const ownPrice = ["Liquid price from", "Price"];
  expect(statusesOf(dated("Mar 31, 2024"), ownPrice)).toEqual([saying(/^Check: The list is dated 2024-03-31/)]);
  expect([statusesOf(dated("Mar 31, 2024")), statusesOf(dated("May 30, 2024"), ownPrice)].flat()).toEqual(["OK", "OK"]);
});
