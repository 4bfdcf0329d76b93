// Follows docs/month-end.md and docs/other-models.md as a reader would, and compares their tables of figures.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { compare } from "../../src/operations";
import { gridFromText } from "../../src/tables/files";
import { openReport } from "../../src/tables/report";
import { sheetNamed, tableIn } from "../../src/tables/report/format";
import { records } from "../calibration/markets";
import { ROOT, temporaryFolder } from "../support/bundle";
import { threadPools } from "../support/threadPools";

const page = ["month-end", "other-models"].map((name) => readFileSync(join(ROOT, `docs/${name}.md`), "utf8")).join("");
const folder = temporaryFolder();
const pool = threadPools()();

const example = (name: string) => gridFromText(readFileSync(join(ROOT, `examples/book/${name}.csv`), "utf8"), name);

/** The page's table that has this heading, against the rows of `found` that it names by their first cell. */
function expectAsPrinted(heading: string, found) {
  const [table] = new RegExp(`^\\|.*\\| ${heading} .*\\n(?:\\|.*\\n)+`, "m").exec(page);
  const cellsOf = (line: string) =>
    line
      .slice(1, -1)
      .split("|")
      .map((cell) => cell.trim());
  const [headings, , ...rows] = table.trim().split("\n").map(cellsOf);
  const named = found.filter((row) => rows.some(([first]) => first === row[headings[0]]));
  expect(named).toHaveLength(rows.length);
  records([headings, ...rows]).forEach((row, i) => {
    for (const [name, text] of Object.entries<string>(row)) {
      const printed = Number(text.replace(/[≈,]/g, ""));
      // A simulated figure is rounded to whole thousands or basis points, and may move by 3 % with the random numbers.
      const allowed = text.startsWith("≈") ? 0.03 * Math.abs(printed) + (text.includes(",") ? 500 : 0.5) : 0.05;
      const agrees = Number.isNaN(printed) ? named[i][name] === text : Math.abs(named[i][name] - printed) <= allowed;
      expect([name, agrees ? text : named[i][name]]).toEqual([name, text]);
    }
  });
}

it("leads from the generated book's purchases to a second report that is verified [long]", async () => {
  symlinkSync(join(ROOT, "examples"), join(folder, "examples"), "junction");
  const commands = Array.from(page.matchAll(/^```sh\nliqspread ([^`]*)```/gm), ([, text]) =>
    text.trim().split(/[\s\\]+/),
  );
  expect(commands.map(([name]) => name)).toEqual(["purchase", "value", "report", "report", "verify"]);
  const outputs = commands.map((args) => {
    const run = spawnSync(process.execPath, [join(ROOT, "lib/cli.js"), ...args], { cwd: folder, encoding: "utf8" });
    expect([run.status, run.stderr]).toEqual([0, expect.not.stringContaining("Check ")]);
    return run.stdout;
  });
  const [purchases, values] = outputs.slice(0, 2).map((text) => records(gridFromText(text, "output")));
  expectAsPrinted("Purchase date", purchases);
  // The list holds what step 1 gives, within the simulation's error on a liquidity spread of up to 100 bp.
  for (const { ID, "Calibration spread bp": bp } of purchases) {
    const held = records(example("october-bonds")).find((row) => row.ID === ID)["Calibration spread bp"];
    expect(Math.abs(Number(held) - Number(bp))).toBeLessThan(2);
  }
  expect(values.flatMap(({ ID, Status }) => (Status === "OK" ? [] : `${ID} ${String(Status).split(":")[0]}`))).toEqual([
    "GENERATED-09 Manual",
    "GENERATED-10 Accepted",
  ]);
  expect(outputs[4]).toContain("november.xlsx is reproduced: every cell");

  const { sheets } = await openReport(readFileSync(join(folder, "november.xlsx")), "november.xlsx");
  const { headings, rows } = tableIn(sheetNamed(sheets, "Change").grid, "Currency");
  expectAsPrinted("Exchange rates", records([headings, ...rows]));
  expect(sheetNamed(sheets, "Summary").grid.join("\n")).toMatch(
    /Set aside no. 1,GENERATED-11 .*Manual no. 2,GENERATED-09 \(EUR 6,000,000\).*bank's bid.*Accepted no. 3,GENERATED-10 .*distressed.*broker's quote.*Doubts\nNone/s,
  );
});

it("prints the challengers of one bond", async () => {
  const bonds = example("october-bonds").slice(0, 3);
  expectAsPrinted("Baviera bp", records(await compare([bonds, example("october-params"), [[30, 90, 365]]], { pool })));
});
