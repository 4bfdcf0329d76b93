// Generated issuers in the shapes that real ones have. Their true curves are known.
import fc from "fast-check";
import { calibrateAll, calibratedBlock, classes, curveBlock, implied, report, spreads } from "../../src/operations";
import { mergeParams } from "../../src/tables";
import type { Cell, Grid } from "../../src/tables/cells";
import { csvFromGrid, gridFromFile } from "../../src/tables/files";
import { ISSUER_PARAMS, issuerQuotes, maturityAfter, priceAt, type IssuerShape } from "../support/generatedIssuer";
import { threadPools } from "../support/threadPools";
import { errorsIn, named, records } from "./markets";

const context = { pool: threadPools()() };
const withKeys = (...rows: Cell[][]): Grid => mergeParams([ISSUER_PARAMS, rows]);
const bondsAt = (...years: number[]): Grid => [
  ["Maturity", "Coupon"],
  ...years.map((own) => [maturityAfter(own), "5%"]),
];
const classesById = async (quotes: Grid, params = ISSUER_PARAMS) =>
  Object.fromEntries(records(await classes([quotes, params], context)).map((row) => [row.ID, row]));

const USUAL: IssuerShape = {
  largeYears: [1.7, 2, 2.4, 2.8, 3.3, 3.8, 4.4, 4.9, 5.6, 6.5, 7, 8.5, 9.5, 9.9],
  spreadBp: (years) => 80 + 60 * Math.log(1 + Math.max(years, 1.7)),
  noiseBp: 3,
  notes: 14,
  noteSpreadBp: 40,
};
const SHAPES: Record<string, IssuerShape> = {
  "the shortest bond at 1.7 years": USUAL,
  "few short bonds, and long ones": { ...USUAL, largeYears: [3.5, 6, 8, 9.5, 12, 17, 20, 24, 27, 30, 38], noiseBp: 2 },
  "four large bonds": { ...USUAL, largeYears: [2, 4, 7, 10] },
  "spreads near zero": {
    ...USUAL,
    largeYears: [0.05, 0.3, 0.8, ...USUAL.largeYears, 20, 30],
    spreadBp: (years) => -5 + 2 * years,
  },
  "a distressed issuer": {
    ...USUAL,
    spreadBp: (years) => 1500 - 40 * Math.max(years, 1.7),
    noiseBp: 8,
    noteSpreadBp: 150,
  },
};

describe.each(Object.entries(SHAPES))("an issuer with %s", (_, shape) => {
  it("gets its true curve from the large bonds, and params that price again after being saved", async () => {
    const years = [4.2, 6, 9];
    const bonds = bondsAt(...years);
    const { params, curve, values, verdict } = await calibrateAll(
      { quotes: issuerQuotes(shape, 1), params: ISSUER_PARAMS, bonds },
      context,
    );
    expect(
      curve.rows.filter(({ id, bond }) => /Note/.test(`${id}`) && !/^(Illiquid|Liquid)$/.test(`${bond?.class}`)),
    ).toEqual([]);
    expect(verdict.doubts.map(({ cause }) => cause)).toEqual(
      shape.largeYears.length < 6 ? [expect.stringMatching(/only 4 bonds/)] : [],
    );

    const saved = await gridFromFile(Buffer.from(csvFromGrid(params)), "params.csv");
    const days = values.map(({ scenarios }) => [scenarios[1].days]);
    records(await report([bonds, saved, days], context)).forEach((row, i) => {
      const truth = priceAt(maturityAfter(years[i]), 5, shape.spreadBp);
      // Twice the noise of one quote.
      expect(Math.abs(Number(row["Liquid price"]) / truth - 1)).toBeLessThan(2e-4 * shape.noiseBp * years[i]);
      expect(values[i].scenarios[1].valuation).toMatchObject({ illiquidCleanPrice: row["Illiquid price"] });
      expect(row.Status).toEqual(verdict.doubts.length > 0 ? `Check: ${verdict.doubts[0].cause}` : "OK");
    });
  });
});

it("holds the spread level before the first bond and beyond the last", async () => {
  const { curve, params } = await calibrateAll(
    { quotes: issuerQuotes({ ...USUAL, notes: 0 }, 2), params: ISSUER_PARAMS },
    context,
  );
  const ends = [curve.liquidCurve.spreads[0], curve.liquidCurve.spreads.at(-1)!];
  const zeros = [
    ["Maturity", "Coupon", "Business day"],
    ...[0.2, 60].map((years) => [maturityAfter(years), 0, "Unadjusted"]),
  ];
  const prices = records(await report([zeros, params, [[30]]], context)).map((row) => row["Liquid price"]);
  expect(prices).toEqual(
    [0.2, 60].map((years, i) => expect.closeTo(100 * Math.exp(-years * (0.04 + ends[i].spread)), 6)),
  );
});

describe("the signal", () => {
  const quotes = issuerQuotes({ ...USUAL, notes: 30, noteSpreadBp: 100 }, 3);

  it("keeps notes that lie up to 200 bp over the curve, and none of them makes it", async () => {
    const byId = await classesById(quotes);
    expect(byId["Note 30"]).toMatchObject({ Class: "Illiquid", "Z-spread bp": expect.closeTo(197, -1) });
    expect(Object.values(byId).filter(({ ID, Class }) => /Note/.test(`${ID}`) && /Repr|Excl/.test(`${Class}`))).toEqual(
      [],
    );
    expect(await curveBlock([quotes, ISSUER_PARAMS], context)).toEqual(
      await curveBlock([quotes.slice(0, 15), ISSUER_PARAMS], context),
    );
  });

  it.each<[string, (cells: readonly Cell[], isNote: boolean) => Cell[]]>([
    ["Volume", (cells, isNote) => [...cells.slice(0, 5), isNote ? 20 : 9000]],
    [
      "Other",
      (cells, isNote) => [
        ...cells.slice(0, 3),
        Number(cells[3]) - (isNote ? 1 : 0),
        Number(cells[4]) + (isNote ? 1 : 0),
        "",
      ],
    ],
  ])("finds the same liquid bonds from volumes or widths (last column: %s)", async (heading, change) => {
    const changed = quotes.map((cells, i) => (i === 0 ? [...cells.slice(0, 5), heading] : change(cells, i > 14)));
    const chosen = Object.values(await classesById(changed)).filter(({ Class }) => Class === "Representative");
    expect(chosen.map(({ ID }) => ID)).toEqual(Array(14).fill(expect.stringMatching(/^Large/)));
  });

  it("follows Liquid amount, and says what is missing where too few bonds are liquid", async () => {
    await expect(classesById(quotes, withKeys(["Liquid amount", 5000]))).rejects.toThrow(
      /Another 44 quotes are too small/,
    );
  });
});

it("takes yields as quotes", async () => {
  // A semiannual bond on a coupon date is at par where its yield is its coupon.
  const terms = [2, 3, 4, 5, 7, 10, 12].map((years) => [`${2025 + years}-06-02`, `${4.5 + years / 10}%`]);
  const asYields = await classes(
    [[["Maturity", "Coupon", "Yield"], ...terms.map((cells) => [...cells, cells[1]])], ISSUER_PARAMS],
    context,
  );
  const asPrices = await classes(
    [[["Maturity", "Coupon", "Price"], ...terms.map((cells) => [...cells, 100])], ISSUER_PARAMS],
    context,
  );
  expect(records(asYields).map(({ Yield }) => Yield)).toEqual(
    records(asPrices).map(({ Yield }) => expect.closeTo(Number(Yield), 10)),
  );
});

describe("floating and callable bonds", () => {
  const flat: IssuerShape = { ...USUAL, spreadBp: () => 150, noiseBp: 0, notes: 8 };
  const [headings, ...plain] = issuerQuotes(flat, 4);
  const structured: Grid = [
    ["ID", "Maturity", "Coupon", "Margin bp", "First call date"],
    ["Floater", maturityAfter(3.1), "5.2%", 120, ""],
    ["Callable", maturityAfter(6), "6.5%", "", maturityAfter(2)],
  ];
  const truth = withKeys(["Credit spread", "150 bp"]);
  async function quotesAt(column: string, amount: number): Promise<Grid> {
    const valued = records(await report([structured, truth, [[200]]], context));
    const rows = structured
      .slice(1)
      .map((cells, i) => [
        ...cells.slice(0, 3),
        ...[-0.1, 0.1].map((side) => Number(valued[i][column]) + side),
        amount,
        ...cells.slice(3),
      ]);
    return [[...headings, ...structured[0].slice(3)], ...plain, ...rows];
  }

  it("lie on the curve when they are priced on it", async () => {
    const byId = await classesById(await quotesAt("Liquid price", 1000));
    expect([byId.Floater["Market spread bp"], byId.Callable["Market spread bp"]]).toEqual([
      expect.closeTo(0, 1),
      expect.closeTo(0, 1),
    ]);
    expect(byId.Callable.Class).toBe("Liquid");
  });

  it("give back the days at which they were priced, and are valued whole", async () => {
    const quotes = await quotesAt("Illiquid price", 5);
    const { days, params, values } = await calibrateAll({ quotes, params: ISSUER_PARAMS, bonds: structured }, context);
    // The target error of 1 bp is worth about ten days.
    for (const { days: found } of days.frequencies.slice(-2)) expect(Math.abs(Number(found) - 200)).toBeLessThan(20);
    expect(days.frequencies.slice(-2).map(({ id }) => id)).toEqual(["Floater", "Callable"]);
    const again = await spreads([structured, params, values.map(({ atMedian }) => [atMedian.days])], context);
    expect(values.map(({ atMedian }) => atMedian.valuation)).toMatchObject(
      again.map(([bp]) => ({ spread: expect.closeTo(Number(bp) / 1e4, 12) })),
    );
  });

  it("give the same figures again under the CIR keys that were fitted beside them", async () => {
    const quotes = await quotesAt("Illiquid price", 5);
    const first = await calibrateAll({ quotes, params: withKeys(["CIR sigma", 0.04]) }, context);
    expect((await calibrateAll({ quotes, params: first.params }, context)).days).toEqual(first.days);
  });

  it("are left out, with the reason, where params cannot price them", async () => {
    const byId = await classesById(await quotesAt("Liquid price", 1000), ISSUER_PARAMS.slice(0, 2));
    expect(byId.Callable).toMatchObject({
      Class: "Excluded",
      Status: expect.stringMatching(/needs the risk-free Curve/),
    });
  });
});

describe("doubts", () => {
  const quotes = issuerQuotes({ ...USUAL, notes: 8 }, 5);
  const callable = quotes.map((cells, i) => [...cells, i === 0 ? "Type" : "CALLABLE"]);

  it("name the key that admits callable quotes, and then go with the params until the next calibration", async () => {
    const fixes = [{ key: "Unknown calls", value: "To maturity" }];
    await expect(calibratedBlock([callable, ISSUER_PARAMS], context)).rejects.toMatchObject({ fixes });
    const block = await calibratedBlock([callable, withKeys(["Unknown calls", "To maturity"])], context);
    const statusUnder = async (params: Grid) => records(await report([bondsAt(4), params, [[30]]], context))[0].Status;
    expect(named(block)["Fit verdict"]).toMatch(/with 1 doubt/);
    expect(await statusUnder(block)).toMatch(/^Check: The calibration takes 22 callable quotes to maturity/);
    expect(await statusUnder(await calibratedBlock([quotes, block], context))).toBe("OK");
  });

  it("warn against a curve that small notes have made, for want of sizes", async () => {
    const withoutSizes = issuerQuotes({ ...USUAL, notes: 40, noteSpreadBp: 70 }, 5).map((cells) => cells.slice(0, 5));
    const { verdict } = await calibrateAll({ quotes: withoutSizes, params: ISSUER_PARAMS }, context);
    expect([verdict.headline, verdict.doubts[0].cause]).toEqual([
      expect.stringMatching(/^Do not rely/),
      expect.stringMatching(/Amount outstanding/),
    ]);
  });

  it("say when the notes are cheaper than any days explain", async () => {
    const cheap = issuerQuotes(
      {
        ...USUAL,
        largeYears: [0.5, 0.8, 1.1, 1.4, 1.7, 2],
        spreadBp: () => 20,
        noiseBp: 1,
        notes: 8,
        noteSpreadBp: 300,
      },
      5,
    );
    const { verdict } = await calibrateAll({ quotes: cheap, params: ISSUER_PARAMS }, context);
    expect(verdict.doubts[0].cause).toMatch(/cheaper than even a single sale/);
  });

  it("refuse a bond in another currency alone, and let each list have its own Column keys", async () => {
    const renamed = quotes.map((cells, i) =>
      i === 0 ? ["ID", "Ends", ...cells.slice(2), "Currency"] : [...cells, "USD"],
    );
    const bonds = [
      ["Maturity", "Coupon", "Currency"],
      [4, "5%", "USD"],
      [4, "5%", "EUR"],
    ];
    const table = await implied([bonds, renamed, withKeys(["Column Maturity", "Ends"])], context);
    expect(errorsIn(table.slice(0, 2))).toEqual([]);
    expect(records(table)[1].Status).toMatch(/^Row 3, Currency/);
  });
});

it("writes params that it accepts, at any level, slope and noise, or else faults the quotes", async () => {
  const curves = fc.record({
    levelBp: fc.constantFrom(-60, 0, 0.01, 30, 900, 4500, 15_000),
    slopeBp: fc.constantFrom(-5, 0, 40),
    noiseBp: fc.constantFrom(0, 40),
    largeYears: fc.constantFrom([0.1, 0.12, 0.14], [1, 1.01, 30], USUAL.largeYears),
  });
  const sigmaOnly = withKeys(["CIR sigma", 0.1], ["Illiquid threshold", 10]);
  const holds = fc.asyncProperty(curves, async ({ levelBp, slopeBp, ...shape }) => {
    const quotes = issuerQuotes({ ...USUAL, ...shape, notes: 0, spreadBp: (years) => levelBp + slopeBp * years }, 6);
    const block = await calibratedBlock([quotes, sigmaOnly], context).catch((error) =>
      expect(error.message).toMatch(/^Quotes: /),
    );
    if (!block) return expect(levelBp).toBeGreaterThan(4000);
    const saved = await gridFromFile(Buffer.from(csvFromGrid(block)), "params.csv");
    expect(errorsIn(await spreads([bondsAt(0.5), saved, [[17]]], context))).toEqual([]);
  });
  await fc.assert(holds, { seed: 1, numRuns: 25 });
});
