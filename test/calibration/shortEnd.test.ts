// Invented quotes on which Svensson's curve is arbitrary before its shortest bond, or is bent by one bill.
import { zeroRate } from "../../engine/curves/discountCurve";
import { BP } from "../../engine/units";
import { calibrateAll, calibratedBlock, classes, curveBlock, spreads } from "../../src/operations";
import { readParams } from "../../src/tables";
import type { Grid } from "../../src/tables/cells";
import { normalStream, uniformStream } from "../reference/random";
import { priceAt } from "../support/generatedIssuer";
import { threadPools } from "../support/threadPools";
import { caseFile, named, records } from "./markets";

const context = { pool: threadPools()() };
/** `SHORT_END_SEEDS=200 npm test -- shortEnd` runs the whole study. */
const SEEDS = Number(process.env.SHORT_END_SEEDS ?? 12);
let params: Grid, unquoted: Grid, marketA: Grid;

beforeAll(async () => {
  [params, unquoted, marketA] = await Promise.all(
    ["params-calibrate", "short-end-unquoted", "short-end-a"].map(caseFile),
  );
});

async function spreadAt17Days(quotes: Grid): Promise<number> {
  return Number((await spreads([unquoted, await calibratedBlock([quotes, params], context), [[17]]], context))[0][0]);
}

it.each(["short-end-a", "short-end-b"])("gives %s 7 to 11 bp at 17 days", async (name) => {
  expect(Math.abs((await spreadAt17Days(await caseFile(name))) - 9)).toBeLessThan(2);
});

it(
  "gives 6 to 14 bp under any noise of 4 bp [long]",
  async () => {
    // The line on which the two files' spreads lie.
    const spreadBp = (years: number) => 120 + 10 * years;
    const found = await Promise.all(
      Array.from({ length: SEEDS }, (_, seed) => {
        const normal = normalStream(uniformStream(seed, 0));
        const rows = marketA.slice(1).map(([id, maturity, coupon]) => {
          const noiseBp = 4 * normal();
          const price = priceAt(String(maturity), Number(coupon), (years) => spreadBp(years) + noiseBp);
          return [id, maturity, coupon, price - 0.1, price + 0.1];
        });
        return spreadAt17Days([marketA[0], ...rows]);
      }),
    );
    expect(found.filter((gammaBp) => !(gammaBp > 6 && gammaBp < 14))).toEqual([]);
  },
  60_000 + 3000 * SEEDS,
);

it.each([
  ["at par", 100, "Excluded"],
  ["too little off to be an outlier", 99.982, "Liquid|Illiquid"],
])("is not bent by a two-day bill that is %s", async (_, price, itsClass) => {
  const [headings, bill, ...others] = await caseFile("two-day-bill");
  const quotes = [headings, [...bill.slice(0, 3), price], ...others];
  expect(records(await classes([quotes, params], context))[0].Class).toMatch(new RegExp(itsClass));
  for (const bonds of ["liquid", "all"]) {
    const [withBill, without] = await Promise.all(
      [quotes, [headings, ...others]].map((own) => curveBlock([own, params, [[bonds]]], context)),
    );
    expect(named(withBill)["Fit error bp"]).toBeLessThan(0.5);
    const [bent, straight] = [withBill, without].map((block) => zeroRate(readParams(block).curve(), 0.25));
    expect(Math.abs(bent - straight)).toBeLessThan(0.5 * BP);
  }
});

it("counts a history's repeated rows once, and suggests that a negative one is reversed", async () => {
  const [repeats, negative] = await Promise.all(["history-repeats", "history-negative"].map(caseFile));
  const { verdict } = await calibrateAll({ quotes: marketA, params, history: repeats }, context);
  expect(verdict.findings.Credit).toMatch(/repeats \d+ of its rows/);
  await expect(calibrateAll({ quotes: marketA, params, history: negative }, context)).rejects.toThrow(
    /sign is probably reversed/,
  );
});
