import { median } from "../../engine/calibration/sampleStatistics";
import { calibrateAll, calibratedBlock, fittedCir, implied, report } from "../../src/operations";
import { mergeParams } from "../../src/tables";
import { threadPools } from "../support/threadPools";
import { US_KEYS, usMarket } from "./usIssuers";
import { describeWithMarket, errorsIn, records } from "./markets";

const context = { pool: threadPools()() };

describeWithMarket("Ford's three files, unedited", () => {
  it("price every fourth large bond within a median 0.3 when it is left out, at 2 to 35 bp for 17 days", async () => {
    const { quotes, params, history, large, midPrice } = await usMarket("Ford");
    const leftOut = large.filter((_, i) => i % 4 === 0);
    const calibration = await calibrateAll(
      { quotes: quotes.filter((row) => !leftOut.includes(row)), params, history },
      context,
    );
    const valued = records(await report([[quotes[0], ...leftOut], calibration.params, [[17]]], context));
    expect(median(valued.map((row, i) => Math.abs(Number(row["Liquid price"]) - midPrice(leftOut[i]))))).toBeLessThan(
      0.3,
    );
    expect(valued.filter((row) => !(Number(row["Spread bp"]) > 2 && Number(row["Spread bp"]) < 35))).toEqual([]);
    expect(calibration.curve.bonds.filter((bond) => bond.class === "Excluded")).toEqual([]);
  });

  it("price an unquoted bond through the worksheet functions, with one doubt", async () => {
    const { quotes, swaps, history } = await usMarket("Ford");
    const base = mergeParams([US_KEYS, swaps]);
    const params = mergeParams([base, await fittedCir([history, history, base], context)]);
    const bond = [
      ["Maturity", "Coupon", "Day count"],
      ["2028-05-12", "6.8%", "30/360"],
    ];
    const table = await implied([bond, quotes, params], context);
    const [row] = records(table);
    expect(errorsIn(table)).toEqual([]);
    // A large bond with these terms is quoted at 102.791 to 103.109.
    expect(Math.abs(Number(row["Liquid price"]) - 102.95)).toBeLessThan(0.16);
    expect(row.Status).toMatch(/^Check: The calibration takes 93 callable quotes to maturity.* under Exclude\.$/);
    const [again] = records(
      await report([bond, await calibratedBlock([quotes, params], context), [[row["Days maximum"]]]], context),
    );
    expect(again).toMatchObject({ "Illiquid price": row["Price maximum"], Status: row.Status });
  });
});
