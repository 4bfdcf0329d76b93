// An invented ledger of 60 loans and placements in four currencies. Nominals are added up from its column Funded Par.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { mergeParams } from "../../src/tables";
import { gridFromText } from "../../src/tables/files";
import { records } from "../calibration/markets";
import { ROOT } from "../support/bundle";
import { sum } from "./books";
import { gridOf, opened, tableOf } from "./reports";

const fixture = (name: string) =>
  gridFromText(readFileSync(join(ROOT, `test/fixtures/field/${name}.csv`), "utf8"), name);
const KEYS = [
  ["Column Coupon", "All-in Cash Rate (%)"],
  ["Column Margin", "Spread (bps)"],
  ["Column Index floor", "Floor (%)"],
  ["Column Credit spread", "Comp Spread (bps)"],
  ["Base currency", "EUR"],
  ...Object.entries({ USD: 0.86, GBP: 1.15, CHF: 1.07 }).flatMap(([currency, rate]) => [
    ["Currency", currency],
    ["FX rate", rate],
  ]),
];

it("reaches a report in euros with keys alone, in which each holding is added up or named [long]", async () => {
  const bonds = fixture("private-book");
  const file = await opened({ bonds, params: mergeParams([fixture("private-book-params"), KEYS]), freq: [["own"]] });
  const page = gridOf(file, "Summary").join("\n");
  const valued = tableOf(file, "Bonds", "Row").filter((row) => row["Illiquid value"]);
  const ledger = records(bonds).map((holding) => ({
    ...holding,
    row: valued.find(({ ID }) => ID === holding["Position ID"]),
  }));
  const [inTotals, leftOut] = [ledger.filter(({ row }) => row), ledger.filter(({ row }) => !row)];

  expect(leftOut.map((holding) => holding["Position ID"])).toEqual(["SP005", "SP006", "SP007", "SP008"]);
  for (const holding of leftOut) expect(page).toContain(`${holding["Position ID"]} (${holding.CCY} 15,000,000)`);
  for (const holding of inTotals) expect(holding.row["Days between sales"]).toBe(Number(holding["Days Between Sales"]));
  const inEuros = (amountOf) => sum(inTotals.map((holding) => amountOf(holding) * holding["FX to EUR"]));
  expect(tableOf(file, "Summary", "Currency").at(-1)).toMatchObject({
    Currency: "All in EUR",
    "Days between sales": "own",
    Nominal: expect.closeTo(
      inEuros((holding) => holding["Funded Par"]),
      3,
    ),
    Adjustment: expect.closeTo(
      inEuros(({ row }) => row.Adjustment),
      3,
    ),
  });
  expect(page).toContain('"Amort (% p.a.)"');
  expect(page).not.toMatch(/Row \d|Give it/);
});
