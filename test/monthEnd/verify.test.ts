import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildReport } from "../../src/operations/monthEnd/report";
import { verifyReport } from "../../src/operations/monthEnd/verify";
import { earlierMonthOf, openReport } from "../../src/tables/report";
import { addressOf, tableIn } from "../../src/tables/report/format";
import { reportFromSheets } from "../../src/tables/report/openReport";
import { ROOT } from "../support/bundle";
import { withColumn, withKey } from "./books";
import {
  context,
  october,
  november,
  fileOf,
  opened,
  secondMonth,
  gridOf,
  tableOf,
  verified,
  edited,
  resealed,
  setBeside,
} from "./reports";

describe("verify", () => {
  it("reproduces a report, also with its sign-off filled in and a sheet added [long]", async () => {
    const signed = edited(await secondMonth(), "Summary", (grid) => {
      setBeside("Days booked", 90)(grid);
      setBeside("Prepared by", "The valuer, 1 December")(grid);
    });
    expect(await verified([...signed, { name: "Notes", grid: [["Seen"]] }])).toEqual({
      edits: [],
      verdict: "reproduced",
    });
  });

  it("names an edited cell on any sheet", async () => {
    const file = await secondMonth();
    for (const { name, grid } of file.sheets.slice(0, -1)) {
      const row = name === "Summary" ? tableIn(grid, "Currency").firstRow : grid.length - 1;
      const column = grid[row].length - 1;
      const old = grid[row][column];
      const sheets = edited(
        file,
        name,
        (cells) => (cells[row][column] = typeof old === "number" ? old * (1 + 1e-9) + 1e-9 : `${old}.`),
      );
      expect((await reportFromSheets(sheets, "report.xlsx")).edits).toEqual([
        `${addressOf(name, row, column)} was edited.`,
      ]);
    }
  });

  it("gives the right value of an edited figure", async () => {
    const file = await opened(october);
    const { firstRow, headings, rows } = tableIn(gridOf(file, "Bonds"), "Row");
    const column = headings.indexOf("Adjustment");
    expect(await verified(edited(file, "Bonds", (grid) => (grid[firstRow][column] = 1)))).toMatchObject({
      verdict: "edited",
      differences: [{ address: addressOf("Bonds", firstRow, column), found: 1, expected: rows[0][column] }],
    });
  });

  it("fails for an edited input, whether it moves a figure, moves none, or cannot be read", async () => {
    const file = await opened(october);
    const moving = await verified(edited(file, "Input params", setBeside("Spread volatility", "36%")));
    expect(moving).toMatchObject({ verdict: "edited", edits: ["'Input params'!B3 was edited."] });
    expect(moving.differences[0].address).toMatch(/^Summary!/);
    expect(await verified(edited(file, "Input list", (grid) => (grid[1][1] = "Mining")))).toMatchObject({
      verdict: "edited",
    });
    expect(await verified(edited(file, "Input params", setBeside("Valuation date", "today")))).toMatchObject({
      verdict: "edited",
      fault: expect.stringContaining("Valuation date"),
    });
  });

  it("fails where a sheet is gone, or the fingerprints were edited", async () => {
    const file = await opened(october);
    for (const gone of ["Sensitivity", "Fingerprints"]) {
      expect((await verified(file.sheets.filter(({ name }) => name !== gone))).edits).toEqual([
        `The sheet ${gone} is missing or hidden.`,
      ]);
    }
    expect((await verified(edited(file, "Fingerprints", (grid) => grid.pop()))).verdict).toBe("edited");
  });

  it("holds another version's figures to the simulation's error", async () => {
    const file = await opened(october);
    const { firstRow, headings } = tableIn(gridOf(file, "Bonds"), "Row");
    const withSpreadUp = async (bp) => {
      const older = { sheets: edited(file, "Summary", setBeside("liqspread version", "1.0.9")) };
      return verified(
        await resealed(edited(older, "Bonds", (grid) => (grid[firstRow][headings.indexOf("Spread bp")] += bp))),
      );
    };
    expect(await withSpreadUp(0.1)).toMatchObject({ edits: [], verdict: "withinError" });
    expect(await withSpreadUp(2)).toMatchObject({ edits: [], verdict: "differs", differences: [{}] });
  });

  it("passes no changed cell of this version, even under new fingerprints", async () => {
    const sheets = edited(await opened(october), "Sensitivity", (grid) => (grid.at(-1)[4] *= 0.999));
    expect(await verified(await resealed(sheets))).toMatchObject({ edits: [], verdict: "differs", differences: [{}] });
  });

  it.each(["Nominal", "Liquid value", "Adjustment"])(
    "holds another version's total %s to its rows",
    async (heading) => {
      const older = { sheets: edited(await opened(october), "Summary", setBeside("liqspread version", "1.0.9")) };
      const { firstRow, headings } = tableIn(gridOf(older, "Summary"), "Currency");
      const sheets = edited(older, "Summary", (grid) => (grid[firstRow][headings.indexOf(heading)] *= 0.9999));
      expect(await verified(await resealed(sheets))).toMatchObject({
        edits: [],
        verdict: "differs",
        differences: [{}],
      });
    },
  );

  it.each([1, 2])("passes the first report of format %i, as every later release must", async (format) => {
    const file = await openReport(readFileSync(join(ROOT, `test/fixtures/report.v${format}.xlsx`)), "report.xlsx");
    expect([file.format, file.edits]).toEqual([format, []]);
    // Any later build may word a cell differently, as another version would.
    expect(await verifyReport({ ...file, version: "1.0.9" }, context)).toMatchObject({
      verdict: "withinError",
      comparison: { bondsThatDiffer: 0 },
    });
    const { change } = await buildReport({ ...file.inputs, earlier: earlierMonthOf(file) }, context);
    expect(change.bridges.map(({ bridge }) => bridge.before.adjustment)).toEqual(
      tableOf(file, "Summary", "Currency").map(({ Adjustment }) => expect.closeTo(Number(Adjustment), 5)),
    );
  });

  // Release 1.1 wrote it from two loans, and passed over the PIK rate of the first.
  it("names the bond that format 1 misread, and starts the next month from what was booked", async () => {
    const file = await openReport(readFileSync(join(ROOT, "test/fixtures/report.v1.pik.xlsx")), "report.xlsx");
    expect(await verifyReport(file, context)).toMatchObject({
      verdict: "differs",
      differences: [{ bond: "L1" }],
      comparison: { bonds: 2, bondsThatDiffer: 1 },
    });
    const { totals, change } = await buildReport({ ...file.inputs, earlier: earlierMonthOf(file) }, context);
    const booked = Number(tableOf(file, "Summary", "Currency")[0]["Illiquid value"]);
    expect(change.bridges[0].bridge.restated.illiquidValue).toBeCloseTo(totals[0].totals.illiquidValue - booked, 4);
  });

  it("reads a list by its stored schema, where detection would now read it otherwise", async () => {
    const keyed = withKey(october.params, "Column Nominal", "Amount held");
    const bonds = withColumn(october.bonds, "Amount held", () => 1000);
    const { schema } = (await opened({ ...october, bonds, params: keyed })).inputs;
    const file = await opened({ ...october, bonds, schema });
    expect(tableOf(file, "Summary", "Currency")[0].Nominal).toBe(3000);
    expect(await verifyReport(file, context)).toEqual({ verdict: "reproduced" });
    const later = await opened({ ...november, earlier: earlierMonthOf(file) });
    expect(tableOf(later, "Change by bond", "ID")[0]["Nominal before"]).toBe(1000);
    expect(await verifyReport(later, context)).toEqual({ verdict: "reproduced" });
  });

  it.each(["{", "null", "[7]"])("calls a schema that was changed to %s edited", async (text) => {
    const setColumn = (grid) => (grid.find(([part]) => part === "columns")[2] = text);
    expect((await verified(edited(await opened(october), "Input schema", setColumn))).verdict).toBe("edited");
  });
});

describe("opening a report", () => {
  it.each([
    ["Report format", 3],
    ["liqspread version", "99.0.0"],
  ])("refuses a newer %s", async (label, value) => {
    await expect(verified(edited(await opened(october), "Summary", setBeside(label, value)))).rejects.toThrow(
      "is from a newer version",
    );
  });

  it("refuses other files and damaged ones", async () => {
    const bytes = await fileOf(october);
    await expect(openReport(new TextEncoder().encode("ID,Coupon"), "a.csv")).rejects.toThrow(
      "a.csv is not a liqspread report",
    );
    await expect(reportFromSheets([{ name: "Summary", grid: [["Total", 1]] }], "a.xlsx")).rejects.toThrow(
      "is not a liqspread report",
    );
    await expect(openReport(bytes.slice(0, bytes.length / 2), "a.xlsx")).rejects.toThrow("a.xlsx is damaged");
  });

  it("refuses an edited report as the earlier month", async () => {
    const sheets = edited(await opened(october), "Input days", (grid) => (grid[0][0] = 31));
    const file = await reportFromSheets(sheets, "october.xlsx");
    expect(() => earlierMonthOf(file)).toThrow(
      "october.xlsx was changed after it was made. 'Input days'!A1 was edited.",
    );
  });
});
