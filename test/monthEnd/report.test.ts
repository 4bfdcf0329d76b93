import { strFromU8, unzipSync } from "fflate";
import { compare, report, summary } from "../../src/operations";
import { verifyReport } from "../../src/operations/monthEnd/verify";
import { mergeParams } from "../../src/tables";
import { earlierMonthOf, openReport } from "../../src/tables/report";
import { tableIn } from "../../src/tables/report/format";
import { reportFromSheets } from "../../src/tables/report/openReport";
import { records } from "../calibration/markets";
import { sum, withColumn, withKey } from "./books";
import { context, october, november, fileOf, opened, secondMonth, gridOf, tableOf, edited, resealed } from "./reports";

describe("a report", () => {
  it("has the figures of the worksheet functions [long]", async () => {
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

  it("gives as each sensitivity what the changed input would give [long]", async () => {
    const rows = tableOf(await opened({ ...november, freq: [[30]] }), "Sensitivity", "Currency");
    const widened = ([key, value]) => [key, key === "Credit spread" ? `${1.25 * parseFloat(value)} bp` : value];
    for (const [assumption, params, days] of [
      ["Days between sales × 2", november.params, 60],
      ["Rate volatility 25 % higher", withKey(november.params, "Rate volatility", "100 bp"), 30],
      ["Spread volatility 25 % lower", withKey(november.params, "Spread volatility", "26.25%"), 30],
      ["Recovery 10 points higher", withKey(november.params, "Recovery", "50%"), 30],
      ["Sale today", withKey(november.params, "Sale today", true), 30],
      ["Credit spread 25 % higher", november.params.map(widened), 30],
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

  it("follows a book whose currency is named in the second month only", async () => {
    const list = (...ids) => [["ID", "Maturity", "Coupon"], ...ids.map((id) => [id, "2027-11-15", "4%"])];
    const first = { bonds: list("A", "B"), params: [["Italy 2024"]], freq: [[14]] };
    const earlier = earlierMonthOf(await opened(first));
    const file = await opened({ ...first, bonds: withColumn(list("A"), "Currency", () => "EUR"), earlier });
    const [bridge, ...others] = tableOf(file, "Change", "Currency");
    expect([bridge.Currency, others, "New version of liqspread" in bridge]).toEqual(["EUR", [], false]);
    expect(bridge["Departed bonds"]).toBeCloseTo(-Number(bridge["At 2024-05-31"]), 10);
  });

  it("says on its first page how the holdings differ, and what each FX rate means", async () => {
    const list = (nominals) => [
      ["ID", "Currency", "Maturity", "Coupon", "Nominal"],
      ...Object.entries(nominals).map(([id, nominal]) => [id, "USD", "2027-11-15", "4%", nominal]),
    ];
    const params = mergeParams([
      [
        ["Base currency", "EUR"],
        ["Currency", "USD"],
        ["FX rate", 0.5],
      ],
      [["Italy 2024"]],
    ]);
    const first = { bonds: list({ A: 1e6, B: 2e6, C: 4e6 }), params, freq: [[14]] };
    const earlier = earlierMonthOf(await opened(first));
    const pageOf = async (bonds) => gridOf(await opened({ ...first, bonds, earlier }), "Summary").join("\n");
    // The bonds are alike and the market has not moved, so 3 million more adds three times the adjustment of A.
    const [{ Adjustment }] = records(await report([first.bonds, params, first.freq], context));
    const added = Math.round(0.5 * 3 * Number(Adjustment)).toLocaleString("en-US");
    const page = await pageOf(list({ A: 1e6, B: 3e6, D: 1e6, E: 5e6 }));
    expect(page).toContain(
      `2 are new, 1 has left and 1 has another nominal. That changes the adjustment by ${added} (All in EUR, 14 days).`,
    );
    expect(page).toContain("Exchange rates,1 USD = 0.5 EUR.");
    expect(await pageOf(first.bonds)).not.toContain("holdings differ");
  });

  it("shows what a new version changes in the earlier month as a step of its own", async () => {
    const file = await opened(october);
    const { firstRow, headings } = tableIn(gridOf(file, "Summary"), "Currency");
    const sheets = edited(file, "Summary", (grid) => (grid[firstRow][headings.indexOf("Adjustment")] -= 100));
    const earlier = earlierMonthOf(await reportFromSheets(await resealed(sheets), "october.xlsx"));
    const steps = tableOf(await opened({ ...november, earlier }), "Change", "Currency").map(
      (row) => row["New version of liqspread"],
    );
    expect(steps).toEqual([expect.closeTo(100, 6), 0, 0, 0]);
  });

  it("shows a failure and a doubt on its first page", async () => {
    const bonds = withColumn(october.bonds, "Maturity", (row, old) => (row === 0 ? "soon" : old));
    const file = await opened({
      ...october,
      bonds,
      params: withKey(october.params, "Doubt", "The curve is a day old."),
    });
    const page = gridOf(file, "Summary").map((cells) => cells.join("|"));
    expect(page).toContainEqual(
      expect.stringMatching(/^Failed no. 1\|GENERATED-01 \(EUR 3,000,000\)\. Maturity: "soon" is not [^.]*\.$/),
    );
    expect(page).toContainEqual(expect.stringMatching(/^Check no. 2\|GENERATED-04 \(USD 4,000,000\), .*a day old/));
    expect(
      tableOf(file, "Bonds", "Row")
        .map(({ Status }) => Status)
        .slice(1, 3),
    ).toEqual(["Failed no. 1", "Check no. 2"]);
  });

  it("carries what the valuer was shown, and what the inputs leave open", async () => {
    const bonds = [
      ["ID", "Maturity", "Coupon", "Amort"],
      ["A", 47_649, "4%", "15% a year"],
      ["B", 48_014, "3%", ""],
    ];
    const first = { bonds, params: mergeParams([[["Italy 2024"]], [["Yield unit", "percent"]]]), freq: [[14]] };
    const doubts = ["The volatilities are assumed."];
    const file = await opened({ ...first, doubts, earlier: earlierMonthOf(await opened(first)) });
    const page = gridOf(file, "Summary").map((cells) => cells.join("|"));
    for (const text of [
      /^Inputs\|The volatilities are assumed\.$/,
      /^Change\|The risk-free curve is still last month's\.$/,
      /^Per 100\|.* are not amounts to book\.$/,
      /^Not read\|.*"Amort"/,
      /^Not used\|.*Yield unit/,
      /^Assumed terms\|.*Business day Following/,
    ])
      expect(page).toContainEqual(expect.stringMatching(text));
    // Day 47,649 of Excel's 1900 system
    expect(gridOf(file, "Input list")[1][1]).toBe("2030-06-15");
    expect(await verifyReport(file, context)).toEqual({ verdict: "reproduced" });
  });

  it("counts the holdings, and discloses what the Calibration spreads do", async () => {
    const manual = withColumn(october.bonds, "Manual price", (row) => (row === 1 ? 97 : ""));
    const bonds = withColumn(manual, "Calibration spread bp", (row) => [-200, "", 50, ""][row]);
    const file = await opened({ ...october, bonds, freq: [[30]] });
    const [euros] = records(await summary([manual, october.params, [[30]]], context));
    const without = tableOf(file, "Sensitivity", "Currency").find(({ Assumption }) => /^Without Cal/.test(Assumption));
    expect(without.Adjustment).toBeCloseTo(Number(euros.Adjustment), 5);
    expect(gridOf(file, "Summary").join("\n")).toMatch(
      /has 4 holdings. The amounts include 4, among them 1 at a manual price.*GENERATED-01.*is negative.*No reason,.*GENERATED-04/s,
    );
  });

  it("describes in its Method only what the run used", async () => {
    const methodOf = async (inputs) => gridOf(await opened(inputs), "Method").join("\n");
    const italy = {
      bonds: [["2027-11-15", "4%"]],
      params: mergeParams([[["Italy 2024"]], [["Case", 1]]]),
      freq: [[14]],
    };
    const [structured, plain] = [await methodOf(october), await methodOf(italy)];
    for (const text of ["one-factor", "Cox-Ingersoll-Ross", "Floating coupons", "Calls,", "wider credit spread"])
      expect([text, structured.includes(text), plain.includes(text)]).toEqual([text, true, false]);
    expect(plain).toMatch(/two-factor.*No default is simulated/);
  });

  it("keeps a user's text as text, and holds no formula", async () => {
    const texts = ['=HYPERLINK("x")', "_x0041_ & <b>", " 007\r\nx ", "#SPILL!"];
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
    ).toEqual(texts.map((text) => text.replace("\r", "").replace("#SPILL!", "#VALUE!")));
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
