import { readBonds, readParams } from "../../tables";
import { listFromTerms } from "./bondForm";

function read(terms: Record<string, string>) {
  const { grid } = listFromTerms({ Maturity: "2030-06-15", Coupon: "4", ...terms }, 1900);
  const row = readBonds(grid, readParams([["Italy 2024"]])).row(0);
  return row.kind === "bond" ? { ...row.bond, nominal: row.nominal, doubts: row.doubts } : row;
}

it.each([
  ["0", 0],
  ["0.125", 0.00125],
  ["4,5", 0.045],
  ["4,125", 0.04125],
  ["450 bp", 0.045],
  ["9.9", 0.099],
  ["10", 0.1],
  ["22", 0.22],
  ["35", 0.35],
])("reads a coupon typed as %s in percent, however small or large", (Coupon, coupon) => {
  expect(read({ Coupon })).toMatchObject({ coupon: expect.closeTo(coupon, 12) });
});

it("reads each structure's fields in the units that they show", () => {
  const terms = {
    Margin: "1.5%",
    "Index floor": "0",
    "Coupon cap": "7",
    "First call date": "2027-06-15",
    "Call price": "101",
  };
  expect(read({ ...terms, Nominal: "2,500,000" })).toMatchObject({
    floating: { margin: 0.015, indexFloor: 0, couponCap: expect.closeTo(0.07, 12) },
    calls: [{ price: 101 }],
    nominal: 2_500_000,
    doubts: [],
  });
});

it("does not take a nominal of 500,000 for 500", () => {
  expect(read({ Nominal: "500,000" })).not.toMatchObject({ nominal: 500 });
});

it.each([{ Coupon: "0.045" }, { Margin: "1.5" }])("asks for the unit of %j", (terms) => {
  expect(() => read(terms as Record<string, string>)).toThrow(/unusually small/);
});
