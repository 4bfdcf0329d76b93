// Random entries under Month end and Calibrate. The screen must show what a function gives for the numbers that the user
// meant, and so must the written formulas, the saved file, and the command line on the inputs in that file.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { csvFromGrid, gridFromText, sheetsFromXlsx } from "../../src/tables/files";
import { openReport } from "../../src/tables/report";
import { temporaryFolder } from "../support/bundle";
import { issuerQuotes, maturityAfter } from "../support/generatedIssuer";
import { curveRows, curveTable, LIST } from "./randomEntries";
import { closeTo, commandLine, decimal, maybe, sampleOf, usersOf, type Grid } from "./randomUser";
import { recalculate, valueOf } from "./support";
import type { PaneInExcel } from "./support/pane";

type Cells = readonly (readonly unknown[])[];

const under = (wanted: readonly string[], [headings, ...rows]: Cells): number[][] =>
  rows.map((cells) => wanted.map((heading) => parseFloat(String(cells[headings.indexOf(heading)]))));

/** The sheet's own formulas must not be recalculated with those of the next one. */
async function written(excel: PaneInExcel, caption: string): Promise<Cells> {
  const { book, pane } = excel;
  await pane.click("Write formulas");
  await pane.see("Wrote the sheet");
  expect((await recalculate(book, excel)).faults).toEqual([]);
  const table = book.tableUnder(book.selection.sheet.name, caption);
  for (const { cell } of book.selection.sheet.filled()) cell.formula = undefined;
  return table;
}

describe.each(["en-US", "it-IT"])("random entries under Month end, in %s", (locale) => {
  const [folder, users] = [temporaryFolder(), usersOf("Month end", locale)];
  const TOTALS = ["Illiquid value", "Adjustment"];
  let earlier: { bytes: Buffer; total: number } | undefined;

  // Each month starts from the report of the one before, at the same number of scenarios.
  const months = sampleOf(LIST.entries, locale, 3).map((own, i) => ({
    ...own,
    days: [own.days[0]],
    date: `2025-0${7 + i}-28`,
  }));
  it.each(months)("give one set of totals: %j", async ({ date, ...entries }) => {
    const excel = users[0].site as PaneInExcel;
    // What is left empty is last month's, so every field is typed.
    const { spreadVol = 35, recovery = 40, rateVols } = entries;
    const typed = { ...entries, spreadVol, recovery, rateVols: rateVols.map((own) => own ?? 90) as [number, number] };
    const [bonds, [, ...market]] = LIST.meant(typed);
    // The last section is that of the dollar.
    const params = [["Valuation date", date], ["Base currency", "EUR"], ...market, ["FX rate", typed.fxRate]];
    const meant = under(TOTALS, valueOf(await excel.call("LIQSUMMARY", [bonds, params, [typed.days]])));

    const saved: Buffer[] = [];
    for (const user of users) {
      const { pane } = user;
      const whole = (value: number) =>
        user.text(Math.abs(value) < 1000 ? value : Math.round(value), Math.abs(value) < 1000 ? 2 : 0);
      const digits = (text: string) => text.replace(locale === "en-US" ? /,/g : /\u202f/g, "");
      if (earlier) await pane.openFile("", { name: "earlier.xlsx", bytes: earlier.bytes }, "Open last month's report");
      await LIST.fill(user, typed);
      await user.type({ "Valuation date": date, "Days between sales": typed.days[0] });
      await pane.click("Value");
      saved.push(await pane.download("Save the report"));
      const shown = [];
      for (const currency of ["EUR", "USD", "All in EUR"])
        shown.push((await pane.table(`Totals ${currency}`))[0].slice(1, 3).map(digits));
      expect(shown).toEqual(meant.map((cells) => cells.map(whole)));
      if (!earlier) continue;
      const change = (await pane.table("Change All in EUR")).map(([, , amount]) => digits(amount));
      expect([change[0], change.at(-1)]).toEqual([earlier.total, meant[2][1]].map(whole));
    }
    expect(under(TOTALS, await written(excel, "Totals"))).toEqual(closeTo(meant, 3));

    for (const bytes of saved) {
      const { inputs, sheets } = await openReport(bytes, "The report");
      const figures = sheets[0].grid.flat().filter((cell) => typeof cell === "number");
      expect(figures).toEqual(expect.arrayContaining(closeTo(meant, 3).flat()));
      writeFileSync(join(folder, "bonds.csv"), csvFromGrid(inputs.bonds));
      writeFileSync(join(folder, "params.csv"), csvFromGrid(inputs.params));
      const freq = inputs.freq.flat().join();
      commandLine(folder, ["report", "bonds.csv", "--params", "params.csv", "--freq", freq, "--out", "again.xlsx"]);
      const again = await openReport(readFileSync(join(folder, "again.xlsx")), "again.xlsx");
      expect(again.sheets[0].grid.flat().filter((cell) => typeof cell === "number")).toEqual(
        expect.arrayContaining(closeTo(meant, 3).flat()),
      );
      writeFileSync(join(folder, "saved.xlsx"), bytes);
      // It exits with 1 where a figure differs.
      commandLine(folder, ["verify", "saved.xlsx"]);
    }
    if (earlier) for (const { pane } of users) await pane.click("Clear last month");
    earlier = { bytes: saved[1], total: meant[2][1] };
  });
});

const CALIBRATIONS = fc.record({
  seed: fc.integer({ min: 1, max: 1000 }),
  years: decimal(3, 8, 1),
  coupon: decimal(2, 7, 3),
  perYear: fc.constantFrom(2, 1, 4),
  rateVol: maybe(decimal(60, 120, 1)),
  spreadVol: maybe(decimal(20, 50, 1)),
  recovery: maybe(decimal(20, 50, 0)),
  representatives: maybe(fc.constantFrom(2, 4)),
});

describe.each(["en-US", "it-IT"])("random entries under Calibrate, in %s", (locale) => {
  const [folder, users] = [temporaryFolder(), usersOf("Calibrate", locale)];
  const ANSWER = ["Liquid price", "Days median", "Price median"];
  const SHAPE = {
    largeYears: [2, 3, 5, 7, 10],
    spreadBp: () => 100,
    noiseBp: 1,
    notes: 12,
    noteSpreadBp: 30,
    noteNoiseBp: 4,
  };

  it.each(sampleOf(CALIBRATIONS, locale, 2))("give one fair value: %j", async (own) => {
    const excel = users[0].site as PaneInExcel;
    const [date, maturity] = [maturityAfter(0), maturityAfter(own.years)];
    const quotes = issuerQuotes(SHAPE, own.seed).map((cells) =>
      cells.map((cell, i) => (typeof cell !== "number" ? cell : i === 5 ? String(cell) : Number(cell.toFixed(4)))),
    ) as Grid;
    const bond = [
      ["Maturity", "Coupon", "Coupons per year"],
      [maturity, `${own.coupon}%`, own.perYear],
    ];
    const keys = {
      "Valuation date": date,
      "Rate volatility": `${own.rateVol ?? 90} bp`,
      "Spread volatility": `${own.spreadVol ?? 35}%`,
      Recovery: `${own.recovery ?? 40}%`,
      Representatives: own.representatives ?? 3,
    };
    const params = [...Object.entries(keys), ...curveRows([4, 4])];
    const meant = under(ANSWER, valueOf(await excel.call("LIQIMPLIED", [bond, quotes, params, ANSWER.join()])));
    const [[liquid, days, fair]] = meant;

    for (const user of users) {
      const { pane } = user;
      await user.give("Quotes", quotes);
      for (const fold of ["Or type one bond", "Settings of the calibration"]) await user.unfold(fold);
      await user.type({ Maturity: maturity, Coupon: own.coupon, Representatives: own.representatives });
      await pane.choose("Coupons per year", String(own.perYear));
      await user.give("Risk-free curve", curveTable([4, 4]));
      await user.type({ "Valuation date": date, "Rate volatility": own.rateVol });
      await user.type({ "Spread volatility": own.spreadVol, Recovery: own.recovery });
      await pane.click("Calibrate");
      await pane.button(user.site.book ? "Write formulas" : "Download").click({ trial: true });
      const [, price] = (await pane.page.getByRole("group", { name: "Fair value" }).innerText()).split("\n");
      expect([await pane.fact("Liquid price"), await pane.fact("Median days"), price]).toEqual([
        user.text(liquid, 3),
        user.text(days, 0),
        user.text(fair, 3),
      ]);
    }
    expect(under(ANSWER, await written(excel, "Unquoted bonds"))).toEqual(closeTo(meant, 4));

    const sheets = await sheetsFromXlsx(await users[1].pane.download("Download"), "The download");
    const gridOf = (name: string) => sheets.find((sheet) => sheet.name === name)!.grid;
    expect(under(ANSWER, gridOf("Unquoted bonds"))).toEqual(closeTo(meant, 4));
    for (const name of ["Quotes", "Params", "Bonds"])
      writeFileSync(join(folder, `${name}.csv`), csvFromGrid(gridOf(name)));
    commandLine(folder, ["calibrate", "Quotes.csv", "--params", "Params.csv", "--bonds", "Bonds.csv", "--out", "out"]);
    const [median] = under(
      ["Liquid price", "Days", "Illiquid price"],
      gridFromText(readFileSync(join(folder, "out/prices.csv"), "utf8")),
    );
    expect([median]).toEqual(closeTo(meant, 4));
  });
});
