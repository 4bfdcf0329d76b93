import { describeWithMarket, marketFile } from "../../test/calibration/markets";
import { threadPools } from "../../test/support/threadPools";
import { mergeParams } from "../tables";
import type { Cell, Grid } from "../tables/cells";
import { statusOfRow } from "../tables/output/reportTable";
import { spreadCell } from "../tables/output/results";
import { cases, cashFlows, check, prices, report, sensitivities, spreads, spreadsOnDates, type Operation } from ".";

const newPool = threadPools();
const pool = newPool();
const run = (operation: Operation, ...args: Grid[]): Promise<Grid> => operation(args, { pool });
const records = ([headings, ...rows]: Grid): Record<string, number>[] =>
  rows.map((row) => Object.fromEntries(row.map((cell, column) => [headings[column], cell])));
const error = (message: RegExp) => ({ error: "#VALUE!", message: expect.stringMatching(message) });

const ITALY = [["Italy 2024"]];
const italyWith = (...rows: Cell[][]): Grid => mergeParams([ITALY, rows]);
const BOND = [["2027-11-15", 0.045, 2, "30/360", "2023-11-15"]];
const HEADER = ["ID", "Maturity", "Coupon"];
const LIST = [HEADER, ["A", 1, 0.03], ["B", 2, 0.04], ["C", 3, 0.05]];

describe("broadcasting", () => {
  it("gives the same bits spilled on two workers as filled down on one", async () => {
    const other = newPool(1);
    const filledDown = LIST.slice(1).map((row) => spreads([[row], ITALY, [[7, 14]]], { pool: other }));
    expect(await run(spreads, LIST, ITALY, [[7, 14]])).toEqual((await Promise.all(filledDown)).flat());
  });

  it("gives each bond its own frequency from a column, with or without that column's heading", async () => {
    const all = await run(spreads, LIST, ITALY, [[7, 14, 21]]);
    const diagonal = all.map((row, index) => [row[index]]);
    expect(await run(spreads, LIST, ITALY, [[7], ["2w"], [21]])).toEqual(diagonal);
    expect(await run(spreads, LIST, ITALY, [["Days"], [7], [14], [21]])).toEqual(diagonal);
    expect(await run(spreads, [LIST[1]], ITALY, [[7], [14], [21]])).toEqual(all[0].map((cell) => [cell]));
  });

  it("does not take a mistyped scenario for a heading", async () => {
    const result = await run(spreads, LIST.slice(0, 2), ITALY, [["1m"], [30]]);
    expect(result).toEqual([[error(/1m/)], [expect.any(Number)]]);
  });

  it("refuses a column of another length, which would pair the wrong rows", async () => {
    const refusal = run(spreads, LIST, ITALY, [[7], [14], [21], [28]]);
    await expect(refusal).rejects.toThrow("Freq: it has 4 rows, and the list has 3");
  });
});

describe("faults", () => {
  const MESSY = [HEADER, LIST[1], [null, "", 0], ["Bad", "31/02/2027", 0.03], ["Gone", 2, { error: "#N/A" }]];

  it("keeps a blank row blank and gives a bad row or frequency its own error", async () => {
    expect(await run(spreads, MESSY, ITALY, [[14, "soon"]])).toEqual([
      [expect.any(Number), error(/^Freq, column 2: "soon"/)],
      ["", ""],
      [error(/^Row 4, Maturity: "31\/02\/2027".* Use /), error(/^Row 4/)],
      [error(/^Row 5, Coupon/), error(/^Row 5/)],
    ]);
    expect(await run(spreads, [[null, null]], ITALY, [[null]])).toEqual([[""]]);
  });

  it("says in Status why a row of the report failed", async () => {
    expect(records(await run(report, MESSY, ITALY, [[14]]))).toMatchObject([
      { ID: "A", Status: "OK" },
      { ID: "Bad", "Probing days": 14, "Spread bp": "", Status: expect.stringMatching(/^Row 4, Maturity/) },
      { ID: "Gone", Adjustment: "", Status: expect.stringMatching(/^Row 5, Coupon/) },
    ]);
  });

  it("fails the call for a fault in params, but only the row for an unknown issuer", async () => {
    await expect(run(report, LIST, [["Valuation date", "2024-05-31"]], [[14]])).rejects.toThrow("G2 a is missing");
    const bonds = [[...HEADER, "Issuer"], LIST[1], [...LIST[2], "Acme"]];
    const params = italyWith(["Issuer", "Zenith"], ["Credit spread", "80 bp"], ["Spread volatility", "35%"]);
    expect(await run(spreads, bonds, params, [[14]])).toEqual([[expect.any(Number)], [error(/^Row 3, Issuer.*Acme/)]]);
  });

  it("names the row of a fault that a worker finds", async () => {
    expect(await run(spreads, BOND, ITALY, [["30min"]])).toEqual([[error(/^Row 1: .*Liquid interval hours/)]]);
  });

  it("never shows a spread that missed its target as if it had met it", () => {
    const subject = { id: "A", place: "Row 2", nominal: 100, row: {}, doubts: [] };
    const simulation = { spread: 0.002, standardError: 3e-6, liquidOption: 1, illiquidOption: 1, paths: 9 };
    const figures = { liquidCleanPrice: 100, illiquidCleanPrice: 99, accrued: 0, liquidValueToday: 100 };
    const value = { ...simulation, ...figures, reachedTarget: false };
    const message = /^Row 2, .* 0.03 bp. Set a larger Target error bp/;
    expect(spreadCell(subject, value)).toEqual(error(message));
    expect(statusOfRow({ subject, value })).toMatch(message);
  });

  it.each<[string, Operation, Grid[], RegExp]>([
    ["100,001 bonds", spreads, [Array(100_001).fill([2, 0.03]), ITALY, [[14]]], /100,000 bonds/],
    ["a million cells", spreads, [Array(1001).fill([2, 0.03]), ITALY, [Array(1000).fill(14)]], /1,000,000/],
    ["a report of a million cells", report, [Array(72_000).fill([2, 0.03]), ITALY, [[14]]], /1,000,000/],
    ["a check of a million cells", check, [Array(60_000).fill([2, 0.03]), ITALY], /1,000,000/],
    ["a tiny target error", spreads, [BOND, [...italyWith(), ["Target error bp", 0.004]], [[14]]], /0\.005/],
  ])("refuses %s before any work", async (_, operation, args, message) => {
    const idle = newPool();
    await expect(operation(args, { pool: idle })).rejects.toThrow(message);
    expect(idle.counts.current()).toEqual({ queued: 0, finished: 0 });
  });

  it("refuses over 100 years to maturity, and cash flows of over a million cells", async () => {
    expect(await run(spreads, [[101, 0.03]], ITALY, [[14]])).toEqual([[error(/100 years/)]]);
    await expect(run(cashFlows, Array(200).fill([99, 0.03, 12]), ITALY)).rejects.toThrow(/1,000,000/);
  });
});

describe("the tables", () => {
  it("agree with one another", async () => {
    const bonds = [
      [...HEADER, "Nominal"],
      ["A", "2027-11-15", 0.045, 2_000_000],
    ];
    const args = [bonds, italyWith(["Settlement days", 2], ["Seed", 7]), [[14]]];
    const [row] = records(await run(report, ...args));
    expect(row).toMatchObject({ Seed: 7, Status: "OK" });
    expect(await run(spreads, ...args)).toEqual([[row["Spread bp"]]]);
    expect(await run(prices, ...args)).toEqual([[row["Illiquid price"]]]);
    expect(records(await run(cases, ...args))[0]["Case 4"]).toBe(row["Spread bp"]);
    expect(records(await run(sensitivities, ...args))[0]).toMatchObject({ "Spread bp": row["Spread bp"] });
    expect(row.Adjustment).toBeCloseTo((row["Liquid price"] - row["Illiquid price"]) * 20_000, 6);

    const flows = records(await run(cashFlows, bonds, args[1]));
    const liquidDirty = row["Liquid price"] + row.Accrued;
    expect(flows.reduce((sum, flow) => sum + flow["Present value"], 0)).toBeCloseTo(liquidDirty, 10);
    // The equation that defines the spread: the options stand to each other as the dirty prices do.
    const dirtyRatio = (row["Illiquid price"] + row.Accrued) / liquidDirty;
    expect(row["Illiquid option"] / row["Liquid option"]).toBeCloseTo(dirtyRatio, 10);
  });

  it("gives dates in the workbook's date system", async () => {
    // 15 November 2027 is 46706 from 1900, and 1,462 less from 1904.
    expect(records(await run(cashFlows, BOND, italyWith(["Date system", 1904]))).at(-1)?.Date).toBe(46706 - 1462);
  });

  it("values a sale on given dates as it does the same dates by frequency", async () => {
    const [[onDates]] = await run(spreadsOnDates, [["2025-05-31", 0]], ITALY, [
      ["60d", "120d", "180d", "240d", "300d", "360d"],
    ]);
    const [[byFrequency]] = await run(spreads, [["2025-05-31", 0]], ITALY, [[60]]);
    // Each has a standard error of at most 0.5 % of about 33 bp.
    expect(Math.abs(Number(onDates) - Number(byFrequency))).toBeLessThan(3 * Math.hypot(0.17, 0.17));
  });

  it("measures a sensitivity with far less noise than the spread has", async () => {
    const tables = [1, 2, 3, 4, 5, 6].map((seed) => {
      const params = mergeParams([[["BBB 2023"]], [["Seed", seed]]]);
      return run(sensitivities, [[5, 0.04]], params, [[14]]).then(records);
    });
    const results = await Promise.all(tables);
    const range = (values: number[]): number => Math.max(...values) - Math.min(...values);
    const recoveryChanges = results.map((rows) => rows[4]["Spread change bp"]);
    expect(range(recoveryChanges)).toBeLessThan(range(results.map((rows) => rows[0]["Spread bp"])) / 5);
  });
});

describe("repeats", () => {
  it("answers an unchanged call without a job, and reports progress on the first", async () => {
    const fresh = newPool();
    const heard: unknown[] = [];
    const context = { pool: fresh, onProgress: (progress: unknown) => heard.push(progress) };
    const first = await spreads([LIST, ITALY, [[14]]], context);
    expect(await spreads([LIST.map((row) => [...row]), [["Italy 2024"]], [[14]]], context)).toBe(first);
    expect(heard).toEqual([1, 2, 3].map((finished) => ({ finished, total: 3 })));
  });
});

describeWithMarket("vendors' quote files, unedited", () => {
  async function statuses(name: string, ...params: Cell[][]): Promise<string[]> {
    const bonds = await marketFile(name);
    return records(await run(report, bonds, italyWith(...params), [[14]])).map(({ Status }) => String(Status));
  }

  it("values all 319 Treasuries", async () => {
    const found = await statuses("ust-quotes-2021-10-08.txt", ["Valuation date", "2021-10-08"]);
    expect(found).toEqual(Array(319).fill("OK"));
  });

  it("values 44 Italian bonds, and refuses seven as inflation-linked and two as step-up", async () => {
    const found = await statuses("btp-quotes-2026-10-01.csv", ["Valuation date", "2026-10-01"], ["Settlement days", 2]);
    const count = (pattern: RegExp): number => found.filter((status) => pattern.test(status)).length;
    expect([count(/^OK$/), count(/as inflation-linked/), count(/as step-up/), found.length]).toEqual([44, 7, 2, 53]);
  });
});
