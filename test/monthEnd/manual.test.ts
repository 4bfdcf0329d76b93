// Follows docs/month-end.md as a reader would, and compares its two tables of figures.
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { compare } from "../../src/operations";
import { csvFromGrid } from "../../src/tables/files";
import { openReport } from "../../src/tables/report";
import { sheetNamed, tableIn } from "../../src/tables/report/format";
import { records } from "../calibration/markets";
import { ROOT, temporaryFolder } from "../support/bundle";
import { generatedBook } from "../support/generatedBook";
import { threadPools } from "../support/threadPools";
import { smallBook } from "./books";

const page = readFileSync(join(ROOT, "docs/month-end.md"), "utf8");
const folder = temporaryFolder();
const pool = threadPools()();

function expectAsPrinted(firstHeading: string, found) {
  const [table] = new RegExp(`^\\| ${firstHeading} .*\\n(?:\\|.*\\n)+`, "m").exec(page);
  const [headings, , ...rows] = table
    .trim()
    .split("\n")
    .map((line) =>
      line
        .slice(1, -1)
        .split("|")
        .map((cell) => cell.trim()),
    );
  expect(found).toHaveLength(rows.length);
  records([headings, ...rows]).forEach((row, i) => {
    for (const [heading, text] of Object.entries<string>(row)) {
      const printed = Number(text.replace(/[≈,]/g, ""));
      // A simulated figure is rounded to whole thousands or basis points, and may move by 3 % with the random numbers.
      const allowed = text.startsWith("≈") ? 0.03 * Math.abs(printed) + (text.includes(",") ? 500 : 0.5) : 0.05;
      const agrees = Number.isNaN(printed)
        ? found[i][heading] === text
        : Math.abs(found[i][heading] - printed) <= allowed;
      expect([heading, agrees ? text : found[i][heading]]).toEqual([heading, text]);
    }
  });
}

it("leads from the generated book to a second report that is verified", async () => {
  symlinkSync(join(ROOT, "examples"), join(folder, "examples"), "junction");
  const commands = Array.from(page.matchAll(/^```sh\nliqspread ([^`]*)```/gm), ([, text]) =>
    text.trim().split(/[\s\\]+/),
  );
  expect(commands.map(([name]) => name)).toEqual(["value", "report", "report", "verify"]);
  for (const args of commands) {
    const { status, stderr } = spawnSync(process.execPath, [join(ROOT, "lib/cli.js"), ...args], {
      cwd: folder,
      encoding: "utf8",
    });
    expect([status, stderr]).toEqual([0, expect.not.stringContaining("Check ")]);
  }
  const { sheets } = await openReport(readFileSync(join(folder, "november.xlsx")), "november.xlsx");
  const { headings, rows } = tableIn(sheetNamed(sheets, "Change").grid, "Currency");
  expectAsPrinted("Currency", records([headings, ...rows]));
}, 400_000);

it("prints the challengers of one bond", async () => {
  const [{ bonds, params }] = smallBook(1, ["GENERATED-02"]);
  expectAsPrinted("ID", records(await compare([bonds, params, [[30, 90, 365]]], { pool })));
});

it("ships the book that the generator writes", () => {
  const shipped = (name: string) => readFileSync(join(ROOT, `examples/book/${name}.csv`), "utf8");
  generatedBook().forEach(({ bonds, params }, i) => {
    const month = ["october", "november"][i];
    expect([shipped(`${month}-bonds`), shipped(`${month}-params`)]).toEqual([csvFromGrid(bonds), csvFromGrid(params)]);
  });
});
