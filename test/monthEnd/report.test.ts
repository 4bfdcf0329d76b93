import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { compare, report, summary } from "../../src/operations";
import { buildReport } from "../../src/operations/monthEnd/report";
import { verifyReport } from "../../src/operations/monthEnd/verify";
import { earlierMonthOf, openReport, xlsxFromReport } from "../../src/tables/report";
import { fingerprintRow, reportFingerprint } from "../../src/tables/report/fingerprints";
import { addressOf, tableIn } from "../../src/tables/report/format";
import { reportFromSheets } from "../../src/tables/report/openReport";
import { records } from "../calibration/markets";
import { ROOT } from "../support/bundle";
import { threadPools } from "../support/threadPools";
import { smallBook, sum, withColumn, withKey } from "./books";

const context = { pool: threadPools()() };
const [october, november] = smallBook(1, [
  "GENERATED-01",
  "GENERATED-04",
  "GENERATED-05",
  "GENERATED-07",
  "GENERATED-37",
]).map((month) => ({ ...month, freq: [[30, 90]] }));

const fileOf = async (inputs) => xlsxFromReport((await buildReport(inputs, context)).workbook);
const opened = async (inputs) => openReport(await fileOf(inputs), "report.xlsx");
const secondMonth = async () => opened({ ...november, earlier: earlierMonthOf(await opened(october)) });
const gridOf = ({ sheets }, name) => sheets.find((sheet) => sheet.name === name).grid;
const tableOf = (file, name, firstHeading) => {
  const { headings, rows } = tableIn(gridOf(file, name), firstHeading);
  return records([headings, ...rows]);
};
const verified = async (sheets) => {
  const file = await reportFromSheets(sheets, "report.xlsx");
  return { edits: file.edits, ...(await verifyReport(file, context)) };
};

/** The sheets after `edit` has changed a copy of one of them. */
function edited({ sheets }, name, edit) {
  const copy = structuredClone(sheets);
  edit(gridOf({ sheets: copy }, name));
  return copy;
}

/** Gives edited sheets the fingerprints that a release which wrote them so would have given. */
async function resealed(sheets) {
  const prints = sheets.find(({ name }) => name === "Fingerprints");
  prints.grid = [...prints.grid.slice(0, 4), ...(await Promise.all(sheets.slice(0, -1).map(fingerprintRow)))];
  gridOf({ sheets }, "Summary").find(([label]) => label === "Fingerprint")[1] = await reportFingerprint(prints);
  return sheets;
}

const setBeside = (label, value) => (grid) => (grid.find(([first]) => first === label)[1] = value);

describe("a report", () => {
  it("has the figures of the worksheet functions", async () => {
    const file = await secondMonth();
    const args = [november.bonds, november.params, november.freq];
    const expectSame = (found, expected, headings) => {
      expect(found).toHaveLength(expected.length);
      for (const heading of headings)
        found.forEach((row, i) => expect(row[heading]).toBeCloseTo(expected[i][heading], 6));
    };
    expectSame(tableOf(file, "Summary", "Currency"), records(await summary(args, context)), [
      "Bonds",
      "Nominal",
      "Illiquid value",
      "Adjustment",
      "Mean spread bp",
    ]);
    expectSame(tableOf(file, "Bonds", "Row"), records(await report(args, context)), [
      "Liquid price",
      "Spread bp",
      "Illiquid price",
      "Adjustment",
    ]);
    expectSame(tableOf(file, "Challengers by bond", "ID"), records(await compare(args, context)), [
      "Baviera bp",
      "Finnerty bp",
    ]);
  });

  it("gives as each sensitivity what the changed input would give", async () => {
    const rows = tableOf(await opened({ ...november, freq: [[30]] }), "Sensitivity", "Currency");
    for (const [assumption, params, days] of [
      ["Days between sales × 2", november.params, 60],
      ["Rate volatility 25 % higher", withKey(november.params, "Rate volatility", "100 bp"), 30],
      ["Spread volatility 25 % lower", withKey(november.params, "Spread volatility", "26.25%"), 30],
    ]) {
      const [euros] = records(await summary([november.bonds, params, [[days]]], context));
      const row = rows.find((each) => each.Assumption === assumption);
      expect(Number(row.Adjustment) / Number(euros.Adjustment)).toBeCloseTo(1, 5);
      expect(Number(row["Illiquid value"]) / Number(euros["Illiquid value"])).toBeCloseTo(1, 7);
    }
  });

  it("leads from the earlier report's adjustment to its own", async () => {
    const [earlier, later] = [await opened(october), await secondMonth()];
    const bridges = tableOf(later, "Change", "Currency");
    expect(bridges).toHaveLength(4);
    bridges.forEach((bridge, i) => {
      const amounts = Object.entries(bridge).filter(([heading]) => !/^(Currency|Days |At 2026-11)/.test(heading));
      expect(bridge["At 2026-10-30"]).toBe(tableOf(earlier, "Summary", "Currency")[i].Adjustment);
      expect(sum(amounts.map(([, amount]) => amount))).toBeCloseTo(
        tableOf(later, "Summary", "Currency")[i].Adjustment,
        5,
      );
    });
  });

  it("shows a failure and a doubt on its first page", async () => {
    const bonds = withColumn(october.bonds, "Maturity", (row, old) => (row === 0 ? "soon" : old));
    const file = await opened({
      ...october,
      bonds,
      params: withKey(october.params, "Doubt", "The curve is a day old."),
    });
    const page = gridOf(file, "Summary").map((cells) => cells.join("|"));
    expect(page).toContainEqual(expect.stringMatching(/^Failed no. 1\|Row 2: Maturity: "soon"/));
    expect(page).toContainEqual(expect.stringMatching(/^Check no. 2\|3 bonds .*The curve is a day old/));
    expect(
      tableOf(file, "Bonds", "Row")
        .map(({ Status }) => Status)
        .slice(1, 3),
    ).toEqual(["Failed no. 1", "Check no. 2"]);
  });

  it("keeps a user's text as text, and holds no formula", async () => {
    const texts = ['=HYPERLINK("x")', "_x0041_ & <b>", " 007\r\nx ", "2026-01-01"];
    const bytes = await fileOf({
      ...october,
      bonds: withColumn(
        withColumn(october.bonds, "Sector", (row) => texts[row]),
        "ID",
        (row) => texts[row],
      ),
    });
    const file = await openReport(bytes, "report.xlsx");
    expect(
      gridOf(file, "Input list")
        .slice(1)
        .map(([, sector]) => sector),
    ).toEqual(texts.map((text) => text.replace("\r", "")));
    expect(await verifyReport(file, context)).toEqual({ verdict: "reproduced" });
    const parts = unzipSync(bytes);
    expect(Object.values(parts).filter((part) => /<f[ >]/.test(strFromU8(part)))).toEqual([]);
    // Excel offers to repair a workbook in which such a name lacks its quotation marks.
    expect(strFromU8(parts["xl/workbook.xml"]).replaceAll("&apos;", "'")).toContain("'Challengers by bond'!$2:$2");
  });

  it("spells out a preset, and takes each bond's own days", async () => {
    const bonds = [
      ["ID", "Maturity", "Coupon"],
      ["A", "2027-11-15", "4%"],
      ["B", "2029-11-15", "3%"],
    ];
    const file = await opened({ bonds, params: [["Italy 2024"]], freq: [[14], [60]] });
    expect(gridOf(file, "Input params").map(([name]) => name)).toContain("G2 sigma");
    expect(tableOf(file, "Summary", "Currency")).toMatchObject([{ "Days between sales": "by bond", Bonds: 2 }]);
    expect(await verifyReport(file, context)).toEqual({ verdict: "reproduced" });
  });
});

describe("verify", () => {
  it("reproduces a report, also with its sign-off filled in and a sheet added", async () => {
    const signed = edited(await secondMonth(), "Summary", setBeside("Prepared by", "The valuer, 1 December"));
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

  it("does not pass a changed total of this version, even under new fingerprints", async () => {
    const file = await opened(october);
    const { firstRow, headings } = tableIn(gridOf(file, "Summary"), "Currency");
    const sheets = edited(file, "Summary", (grid) => (grid[firstRow][headings.indexOf("Adjustment")] *= 0.9));
    expect(await verified(await resealed(sheets))).toMatchObject({ edits: [], verdict: "differs" });
  });

  it("passes the first report of format 1, as every later release must", async () => {
    const file = await openReport(readFileSync(join(ROOT, "test/fixtures/report.v1.xlsx")), "report.v1.xlsx");
    expect(file.edits).toEqual([]);
    expect(["reproduced", "withinError"]).toContain((await verifyReport(file, context)).verdict);
    expect((await buildReport({ ...november, earlier: earlierMonthOf(file) }, context)).change.bridges).toHaveLength(4);
  });
});

describe("opening a report", () => {
  it.each([
    ["Report format", 2],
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
