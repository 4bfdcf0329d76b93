// The amount that is held, its currency and its price. The expected values are those written in each list.
import type { Cell } from "../../src/tables/cells";
import { fixesOf } from "../../src/tables/faults";
import { listWith, NOV_2027, rowsOf, saying, statusesOf } from "./reading";

test.each<[Record<string, Cell>, RegExp]>([
  [{ Currency: "USD", "Nominal (EUR)": 1000 }, /^Check: The Nominal seems to be in another currency/],
  [{ Currency: "CAD", Nominal: "$1000" }, /^OK$/],
  [{ Currency: "USD", Nominal: "C$1000" }, /^Check: The Nominal seems to be in another currency/],
  [{ Currency: "USD", Coupon: "9% (SONIA + 5%)" }, /^Check: The rate's index .* of GBP/],
  [{ Currency: "GBP", Coupon: "9% (SONIA + 5%)" }, /^OK$/],
  [{ Principal: 1e6, "Outstanding principal": 4e5 }, /^Check: The Nominal is taken from "Principal"/],
  [{ Nominal: 1e6, "Principal outstanding": 5e8 }, /^OK$/],
  [{ "Par value": 1000, Quantity: 250 }, /^Check: .*"Quantity" suggests/],
  [{ "Par value": 250_000, Quantity: 250 }, /^OK$/],
])("%j has the Status %s", (row, status) =>
  expect(statusesOf(listWith({ Maturity: NOV_2027, Coupon: 4.5, ...row }))).toEqual([saying(status)]),
);

test.each<[string, Cell[], string[]]>([
  ["Denomination", ["Euro", "US Dollar"], ["EUR", "USD"]],
  ["Issue cur", ["ISK", "PEN"], ["ISK", "PEN"]],
  ["Price", ["€99.5", "£101"], ["EUR", "GBP"]],
  ["Nominal", ["$2,000,000", "C$2,000,000", "CHF 2,000,000", "2,000,000 EUR"], ["USD", "CAD", "CHF", "EUR"]],
])("the currencies show under %s", (heading, cells, currencies) =>
  expect(rowsOf([["Maturity", heading], ...cells.map((cell) => [5, cell])]).map(({ currency }) => currency)).toEqual(
    currencies,
  ),
);

test("a format of prices is offered only where it would mend the list", () => {
  const offers = (heading: string, ...prices: number[]) => {
    const [row] = rowsOf([["Maturity", heading], ...prices.map((price) => [5, price])]);
    return fixesOf(row.own.faults.price ?? row.purchase.fault).map(({ value }) => value);
  };
  expect([offers("Price", 980, 975), offers("Price", 980, 97.5), offers("Purchase price", 980, 975)]).toEqual([
    ["per 1000"],
    [],
    [],
  ]);
});

test("without currencies, a loan over a foreign index is not valued unseen on the curve of the others", () => {
  const grid = [["Maturity", "Coupon"], ...["9% (S + 5%)", "9% (SOFR + 5%)", "8% (E + 5%)"].map((rate) => [5, rate])];
  expect(statusesOf(grid)).toEqual(["OK", "OK", saying(/^Check: The rate's index .* of EUR/)]);
});
