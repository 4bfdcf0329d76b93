import { accruedInterest } from "../../engine/bonds/resolve";
import { cleanPriceFromStreetYield } from "../../engine/bonds/yield";
import { readBonds } from "../../src/tables";
import { describeWithMarket, marketFile, records } from "../calibration/markets";
import { bondIn, paramsOf, type Named } from "./reading";

async function bondsOf(file: string, keys: Named) {
  const [grid, params] = [await marketFile(file), paramsOf(keys)];
  const list = readBonds(grid, params);
  return records(grid).flatMap((cells, i) => {
    const row = list.row(i);
    const figure = (heading: string): number => Number(String(cells[heading]).replace(/,/g, ""));
    return row.kind === "bond" ? [{ id: row.id, bond: bondIn(row), terms: params.valuationTerms(), figure }] : [];
  });
}

describeWithMarket("real lists", () => {
  test("bills, strips and gilts have the file's accrued interest, and its prices at its yields", async () => {
    const keys = { "Valuation date": "2023-12-01", "Settlement days": 1, Calendar: "UK", "Ex-coupon days": 7 };
    const bonds = await bondsOf("gilts-2023-12-01.csv", keys);
    expect(bonds).toHaveLength(203);
    const differing = bonds.filter(
      ({ bond, terms, figure }) => Math.abs(accruedInterest(bond, terms) - (figure("Accrued Interest") || 0)) > 1e-6,
    );
    // Two gilts are in their first period, and the file gives no issue dates.
    expect(differing.map(({ bond }) => bond.coupon)).toEqual([0.04625, 0.0475]);
    for (const { bond, terms, figure } of bonds) {
      const price = cleanPriceFromStreetYield(bond, terms, figure("Yield") / 100);
      // Within a year of maturity the file quotes money-market yields.
      const isExact = bond.maturity - terms.valuationDate > 365 && !differing.some((other) => other.bond === bond);
      expect(Math.abs(price - figure("Clean Price"))).toBeLessThan(isExact ? 1e-4 : 0.025);
    }
  });

  test("dollar bonds past their first year have the accrued interest in the fund's market values", async () => {
    const keys = { "Valuation date": "2025-12-18", "Day count": "30/360 NON-EOM", "Column Issue date": "Accrual Date" };
    const seasoned = (await bondsOf("lqd-holdings.csv", keys)).filter(
      ({ bond, terms }) => terms.valuationDate - Number(bond.issueDate) > 365,
    );
    const differing = seasoned.filter(({ bond, terms, figure }) => {
      const implied = (100 * figure("Market Value")) / figure("Par Value") - figure("Price");
      // The price and the coupon are rounded to two decimals.
      return Math.abs(accruedInterest(bond, terms) - implied) > 0.005 + 0.005 / 2;
    });
    expect(seasoned.length).toBeGreaterThan(2400);
    // That bond accrues at 9 %, where the file lists a coupon of 8.5 %.
    expect(differing.map(({ id }) => id)).toEqual(["US35177PAL13"]);
  });
});
