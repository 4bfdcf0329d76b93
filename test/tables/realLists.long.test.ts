// Other people's files, unedited, with keys alone. The counts are what a reading of each group of rows found right.
import { readBonds, readParams } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { describeWithMarket, marketFile } from "../calibration/markets";
import { allRows, fixesOffered } from "./reading";

async function outcomesOf(name: string, keys: Record<string, Cell>): Promise<Record<string, number>> {
  const list = readBonds(await marketFile(name), readParams(Object.entries(keys)));
  const counts: Record<string, number> = {};
  for (const row of allRows(list)) {
    if (row.kind === "blank") continue;
    const outcome = row.kind === "error" ? (row.excludedAs ?? "failed") : row.doubts.length > 0 ? "Check" : "OK";
    counts[outcome] = (counts[outcome] ?? 0) + 1;
  }
  for (const { reason, rows } of list.reading().setAside) counts[reason] = rows.length;
  return counts;
}

describeWithMarket("real lists", () => {
  test.each<[string, Record<string, Cell>, Record<string, number>]>([
    [
      // Of the doubts, 200 are banks' bonds, whose yields are those of a coupon that floats later.
      "lqd-holdings.csv",
      {
        "Valuation date": "2025-12-18",
        "Day count": "30/360",
        "Column Issue date": "Accrual Date",
        "Liquid price from": "Price",
      },
      { OK: 2747, Check: 229, floating: 26, cash: 2, note: 1 },
    ],
    [
      // Two gilts are in their first period, and the file has no issue dates.
      "gilts-2023-12-01.csv",
      { "Valuation date": "2023-12-01", "Settlement days": 1, Calendar: "UK", "Ex-coupon days": 7 },
      { OK: 201, Check: 2, "inflation-linked": 33, matured: 1 },
    ],
    [
      "ecb-corporate-holdings-2020-03-27.csv",
      { "Valuation date": "2020-03-27", "Coupons per year": 1, "Coupon unit": "percent" },
      { OK: 1302, floating: 23 },
    ],
    [
      // Most doubts are about coupons that the exchange leaves empty. Its prices are of many days, some long past.
      "six-bonds-2023-05.csv",
      { "Valuation date": "2023-05-26", "Coupons per year": 1, "Day count": "30E/360", "Settlement days": 2 },
      { OK: 2476, Check: 268, perpetual: 64, convertible: 35, matured: 20, floating: 5, callable: 1, failed: 1 },
    ],
    [
      "ust-quotes-2021-10-08.txt",
      { "Valuation date": "2021-10-08", "Settlement days": 1, Calendar: "US", "Price format": "32nds" },
      { OK: 319 },
    ],
    [
      "btp-quotes-2026-10-01.csv",
      { "Valuation date": "2026-10-01", "Settlement days": 2 },
      { OK: 44, "inflation-linked": 7, "step-up": 2 },
    ],
    [
      "ford-quotes-2024-05-03.csv",
      { "Valuation date": "2024-05-03", "Unknown calls": "To maturity" },
      { OK: 1, Check: 93, floating: 1 },
    ],
  ])("%s", async (name, keys, outcomes) => expect(await outcomesOf(name, keys)).toEqual(outcomes));

  test("the gilts that have gone ex-dividend offer their key", async () => {
    const list = readBonds(await marketFile("gilts-2023-12-01.csv"), readParams([["Valuation date", "2023-12-01"]]));
    expect(
      allRows(list)
        .flatMap(fixesOffered)
        .filter(([key]) => key === "Ex-coupon days"),
    ).toEqual(Array(12).fill(["Ex-coupon days", "7"]));
  });
});
