import { DEFAULT_CONVENTIONS } from "../../engine/bonds/terms";
import { fitSvensson } from "../../engine/calibration/fitSvensson";
import { pricedInOrder } from "../../engine/calibration/quotes";
import { zeroRate } from "../../engine/curves/discountCurve";
import { BP } from "../../engine/units";
import { classes, classifyQuotes, curveBlock, sheetWarnings } from "../../src/operations";
import { mergeParams, readParams } from "../../src/tables";
import type { Cell, Grid } from "../../src/tables/cells";
import { threadPools } from "../support/threadPools";
import { named, records, shuffled } from "./markets";

const context = { pool: threadPools()() };
const params = (...rows: Cell[][]): Grid => [["Valuation date", "2024-05-31"], ["Price format", "decimal"], ...rows];

/** Nelson and Siegel's curve, written out: from 2 % to 4 %, with a hump. */
function rateAt(years: number): number {
  const slope = (1 - Math.exp(-years / 2)) / (years / 2);
  return 0.04 - 0.02 * slope + 0.01 * (slope - Math.exp(-years / 2));
}

/** A zero, `overBp` above that curve. */
function zero(id: string, years: number, overBp = 0, width = 0.02, volume = 1): Cell[] {
  const price = 100 * Math.exp(-years * (rateAt(years) + overBp * BP));
  return [id, years, price - width / 2, price + width / 2, volume];
}

const HEADINGS = ["ID", "Maturity", "Bid", "Ask", "Volume"];
/** None lies in bucket L, from 7.5 to 10 years. */
const BACKBONE = [0.2, 0.4, 0.6, 0.8, 1, 2, 3, 4, 5, 6, 7, 10, 12, 15, 20, 25].map((years) => zero(`Z${years}`, years));
const market = (...rows: Cell[][]): Grid => [HEADINGS, ...BACKBONE, ...rows];

async function classesOf(quotes: Grid, ...rows: Cell[][]): Promise<Record<string, Record<string, Cell>>> {
  const table = records(await classes([quotes, params(...rows)], context));
  return Object.fromEntries(table.map((row) => [row.ID, row]));
}

async function idsOf(kind: string, bucket: string, quotes: Grid, ...rows: Cell[][]): Promise<Cell[]> {
  const all = Object.values(await classesOf(quotes, ...rows));
  return all
    .filter((row) => row.Class === kind && row.Bucket === bucket)
    .map(({ ID }) => ID)
    .sort();
}

describe("the Svensson fit", () => {
  it("recovers a curve, and its block gives it to params", async () => {
    const curve = readParams(mergeParams([[["Italy 2024"]], await curveBlock([market(), params()], context)])).curve();
    for (const years of [0.5, 2.5, 9, 22])
      expect(Math.abs(zeroRate(curve, years) - rateAt(years))).toBeLessThan(0.1 * BP);
  });

  it("states its unit, so that a curve at 30 % passes too", async () => {
    const quotes = [HEADINGS, ...[0.2, 0.4, 0.6, 1, 2, 3, 4, 5].map((years) => zero(`Z${years}`, years, 2700))];
    const block = await curveBlock([quotes, params(), [["all"]]], context);
    expect(zeroRate(readParams(block).curve(), 3)).toBeCloseTo(rateAt(3) + 0.27, 4);
    expect(named(block)["Fit curve warning 1"]).toMatch(/only 8 maturities/);
  });

  it("refuses five bonds, and an unknown choice of bonds", async () => {
    await expect(curveBlock([market().slice(0, 6), params()], context)).rejects.toThrow(/six parameters, and only 5/);
    await expect(curveBlock([market(), params(), [["some"]]], context)).rejects.toThrow(/^Bonds: .* liquid or all/);
  });

  it("gets away from a start with equal taus, and no beta explodes on noisy prices", () => {
    const quotes = [1, 2, 3, 4, 5, 7, 10, 15, 20].map((years, i) => ({
      id: i,
      bond: {
        ...DEFAULT_CONVENTIONS,
        kind: "fixed",
        businessDay: "Unadjusted",
        maturity: 45_000 + 365 * years,
      } as const,
      price: 100 * Math.exp(-years * (rateAt(years) + (-1) ** i * 2 * BP)),
    }));
    const priced = pricedInOrder(quotes, { valuationDate: 45_000, settlementDays: 0 });
    for (const { curve, rmsError } of [fitSvensson(priced, undefined, [[3, 3]]), fitSvensson(priced)]) {
      // The true curve misses every bond by 2 bp.
      expect(rmsError).toBeLessThan(2 * BP);
      expect(Math.max(...[curve.beta0, curve.beta1, curve.beta2, curve.beta3].map(Math.abs))).toBeLessThan(1);
    }
  });
});

describe("representatives", () => {
  it("are the tightest of the traded bonds, and then the most traded", async () => {
    const quotes = market(
      zero("untraded", 8, 0, 0.01, 0),
      zero("tight", 8.2, 0, 0.02, 1),
      zero("busy", 8.4, 0, 0.05, 9),
      zero("busier", 8.6, 0, 0.05, 10),
      zero("quiet", 9, 0, 0.05, 8),
      zero("wide", 9.4, 0, 0.2, 99),
    );
    expect(await idsOf("Representative", "L", quotes)).toEqual(["busier", "busy", "tight"]);
    expect(await idsOf("Representative", "L", quotes, ["Representatives", 1])).toEqual(["tight"]);
  });

  it("spread over the bucket where all tie, in any order of rows", async () => {
    const quotes = market(...[0, 1, 2, 3, 4, 5, 6].map((i) => zero(`T${i}`, 7.6 + 0.2 * i)));
    expect(await idsOf("Representative", "L", quotes)).toEqual(["T1", "T3", "T5"]);
    expect(await classesOf(shuffled(quotes, 1))).toEqual(await classesOf(quotes));
  });
});

describe("classes", () => {
  const liquid = [8, 8.6, 9.2].map((years) => zero(`L${years}`, years));
  const quotes = market(...liquid, zero("cheap", 8.2, 20, 1), zero("rich", 8.4, -20, 1), zero("near", 9, 5, 1));

  it("are illiquid beyond the bucket's deviation, on either side", async () => {
    // The deviation of 0, 0, 0, 20, -20 and 5 is 12.8.
    expect(await idsOf("Illiquid", "L", quotes)).toEqual(["cheap", "rich"]);
    expect(await idsOf("Illiquid", "L", quotes, ["Illiquid threshold", 0.3])).toEqual(["cheap", "near", "rich"]);
    expect((await classesOf(quotes)).cheap).toMatchObject({
      Years: 8.2,
      Yield: expect.closeTo(rateAt(8.2) + 20 * BP, 10),
      "Market spread bp": expect.closeTo(20, 1),
      "Z-spread bp": expect.closeTo(20, 1),
      Status: "OK",
    });
  });

  it("include a bucket's lower edge, and follow Bucket edges", async () => {
    const bucketsOf = async (...rows: Cell[][]) => {
      const byId = await classesOf(quotes, ...rows);
      return ["Z0.2", "Z1", "Z10", "Z25"].map((id) => byId[id].Bucket).join("");
    };
    expect(await bucketsOf()).toBe("AEMP");
    for (const edges of ["6M; 1; 12,5", "0.5, 1, 12.5", "0 0,5 1Y 12,5", "0.5,1,12.5"]) {
      expect(await bucketsOf(["Bucket edges", edges])).toBe("ACCD");
    }
    for (const edges of ["5; 2", "1,5", "1; soon"]) {
      await expect(bucketsOf(["Bucket edges", edges])).rejects.toThrow(/^Params, Bucket edges: .* List rising/);
    }
  });

  it("warn of a bucket that the curve misses, and can be measured from its representatives", async () => {
    const others = [7.8, 8.4, 9].map((years) => zero(`O${years}`, years, 15, 1));
    const bumped = market(...[8, 8.6, 9.2].map((years) => zero(`L${years}`, years, 15)), ...others);
    const fromCurve = (await classesOf(bumped))["O8.4"];
    expect(fromCurve).toMatchObject({ Class: "Illiquid", Status: expect.stringMatching(/Measure from/) });
    const fromMean = (await classesOf(bumped, ["Measure from", "Representatives"]))["O8.4"];
    expect(fromMean).toMatchObject({ Class: "Liquid", "Market spread bp": expect.closeTo(0, 0) });
  });
});

describe("exclusions", () => {
  it("keep an unmarked linker from bending the curve, unless the limit is raised", async () => {
    const quotes = market(zero("stray", 8, -200));
    expect((await classesOf(quotes)).stray).toMatchObject({
      Class: "Excluded",
      Status: expect.stringMatching(/bp below its neighbours/),
    });
    expect(await curveBlock([quotes, params()], context)).toEqual(await curveBlock([market(), params()], context));
    expect((await classesOf(quotes, ["Outlier limit bp", 300])).stray.Class).toBe("Representative");
  });

  it("follow the IDs in params, commas and all, and refuse an unknown one", async () => {
    const quotes = market(zero("BTP 4,5%", 8));
    const byId = await classesOf(quotes, ["Exclude", "btp 4,5%; Z3, Z4"]);
    expect(Object.keys(byId).filter((id) => byId[id].Class === "Excluded")).toEqual(["Z3", "Z4", "BTP 4,5%"]);
    await expect(classesOf(quotes, ["Exclude", "Z99"])).rejects.toThrow(/Exclude: no quote has the ID "Z99"/);
  });

  it("name a marked bond, and warn of a row that cannot be read", async () => {
    const quotes = market(zero("CCT 2032", 8), ["bad", 9, "#N/A N/A", 70, 1]);
    const { rows, sheet } = await classifyQuotes([quotes, params()], context);
    const warnings = sheetWarnings(sheet);
    expect(rows.slice(-2).map(({ exclusion }) => exclusion)).toEqual([
      expect.stringMatching(/floating/),
      expect.stringMatching(/^Row 19, Bid/),
    ]);
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/^1 of the quotes cannot be read/)]);
  });
});

it("refuses the quotes of two issuers", async () => {
  const quotes = market().map((cells, i) => [...cells, i === 0 ? "Issuer" : i % 2 ? "Alder" : "Birch"]);
  await expect(classesOf(quotes)).rejects.toThrow(/of "Alder" and "Birch"/);
});
