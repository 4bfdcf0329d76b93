import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, temporaryFolder } from "../../test/support/bundle";
import { gridFromFile, xlsxFromGrid } from "../tables/files";
import { VERSION } from "../version";
import { progressLine, textTable } from "./terminal";

const folder = temporaryFolder();
const ITALY = ["--params", "Italy 2024", "--freq", "14"];
const EXAMPLE = "examples/italy-2027.csv";
const HEADINGS =
  "ID,Probing days,Spread bp,Standard error bp,Liquid price,Illiquid price,Accrued,Adjustment,Liquid option," +
  "Illiquid option,Paths,Seed,Version,Status";

/** Runs the built command. Returning at all shows that its workers let the process exit. */
function liqspread(...args: string[]) {
  return spawnSync(process.execPath, ["lib/cli.js", ...args], { cwd: ROOT, encoding: "utf8", timeout: 100_000 });
}

function file(name: string, content: string | Uint8Array): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

it("prints the paper's bond", () => {
  const { status, stdout, stderr } = liqspread("value", EXAMPLE, "--params", "Italy 2024", "--freq", "14,17,19");
  const [headings, ...rows] = stdout.trim().split("\n");
  expect([status, stderr, headings, rows.length]).toEqual([0, "", HEADINGS, 3]);
  // By brute force on an hourly grid, each good to 0.05 bp: test/fixtures/spreads.json.
  [21.298, 23.371, 24.618].forEach((reference, index) => {
    expect(Math.abs(Number(rows[index].split(",")[2]) - reference)).toBeLessThan(3 * Math.hypot(0.05, 0.125));
  });
});

it("says what it assumed and what it left unused, even of a single bond", () => {
  const bond = file("callable.csv", "Maturity,Coupon,First call date\n2027-11-15,4.5%,2026-11-15\n");
  const { stderr } = liqspread("value", bond, ...ITALY, "--set", "Index floor=1%");
  expect(stderr).toMatch(/Assumed by default: .*Call price 100.*\n.*not used for this list: Index floor\./);
});

it("prints no table where its totals cannot be made", () => {
  const bonds = file("no-currency.csv", "Maturity,Coupon\n2,4%\n3,4%\n");
  expect(liqspread("value", bonds, ...ITALY, "--set", "Base currency=EUR")).toMatchObject({ status: 1, stdout: "" });
});

it("prints a table for reading on request, even to a pipe", () => {
  expect(liqspread("value", EXAMPLE, ...ITALY, "--table").stdout).toMatch(/^Spread bp +21\.\d{4}$/m);
});

it("adds up repeated --freq options", () => {
  const run = (...freq: string[]) => liqspread("value", EXAMPLE, "--params", "Italy 2024", ...freq).stdout;
  expect(run("--freq", "14", "--freq", "30").match(/,(14|30),\d/g)).toHaveLength(2);
});

it("runs the commands of examples/README.md, with the same output on any number of workers [long]", () => {
  const commands = readFileSync(join(ROOT, "examples/README.md"), "utf8").match(/(?<=^liqspread )value .*/gm) ?? [];
  expect(commands).toHaveLength(3);
  for (const command of commands) {
    const args = command.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ""));
    const { stdout } = liqspread(...args, "--workers", "1");
    expect(liqspread(...args, "--workers", "3")).toMatchObject({ status: 0, stdout });
  }
});

it("writes the good rows of a list with a bad one, exits with 2, and keeps an ID as text", () => {
  const bonds = file("mixed.csv", "ID,Maturity,Coupon\n=1+1,2027-11-15,4.5\nB,2027-02-31,3\n");
  const out = join(folder, "mixed-report.csv");
  const { status, stdout, stderr } = liqspread("value", bonds, ...ITALY, "--out", out);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^Row 3, Maturity: .*\n1 of 2 rows failed/);
  expect(readFileSync(out, "utf8")).toMatch(/\n'=1\+1,14,21\.\d+,.*,OK\nB,14,,.*Row 3, Maturity/);
  expect(readdirSync(folder).filter((name) => name.startsWith("."))).toEqual([]);
});

it("reads and writes xlsx, and merges repeated params", async () => {
  const bonds = file(
    "list.xlsx",
    await xlsxFromGrid([
      ["ID", "Maturity", "Coupon"],
      ["=A1", 46706, 0.045],
    ]),
  );
  const out = join(folder, "report.xlsx");
  expect(liqspread("value", bonds, ...ITALY, "--params", file("seed.csv", "Seed,9\n"), "--out", out).status).toBe(0);
  const [headings, row] = await gridFromFile(readFileSync(out), out);
  expect(headings.join()).toBe(HEADINGS);
  expect([row[0], row[11], row[13]]).toEqual(["=A1", 9, "OK"]);
});

describe("a run that cannot be done exits with 1, says why, and leaves an earlier report as it was", () => {
  const large = file("large.csv", "");
  truncateSync(large, 50 * 2 ** 20 + 1);
  const input = file("input.csv", "2027-11-15,4.5\n");

  const refusals: [string[], RegExp][] = [
    [["missing.csv", ...ITALY], /missing.csv does not exist/],
    [["examples", ...ITALY], /is a folder/],
    [[large, ...ITALY], /limit of 50 MB/],
    [[file("empty.csv", ""), ...ITALY], /empty.csv/],
    [[EXAMPLE, "--params", "Spain", "--freq", "14"], /neither a file nor a preset \(Italy 2024/],
    [[EXAMPLE, "--params", "Italy 2024", "--freq", "14,soon"], /--freq: "soon"/],
    [[EXAMPLE, "--params", "Italy 2024"], /--freq/],
    [[EXAMPLE, ...ITALY, "--out", join(folder, "nowhere/report.csv")], /cannot write in/],
    [[EXAMPLE, ...ITALY, "--out", folder], /is not a file/],
    [[input, ...ITALY, "--out", input], /is one of the inputs/],
  ];
  it.each(refusals.map(([args, message]) => ({ args, message })))("$message", ({ args, message }) => {
    const earlier = file("earlier.csv", "last month");
    const { status, stderr } = liqspread("value", "--out", earlier, ...args);
    expect([status, readFileSync(earlier, "utf8")]).toEqual([1, "last month"]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/Internal error|\n +at /);
  });
});

it("has --help and --version", () => {
  expect(liqspread("--version").stdout).toBe(`${VERSION}\n`);
  expect(liqspread("value", "--help").stdout).toMatch(/--params <file-or-preset>[^]*Exit status/);
});

describe("on a terminal", () => {
  it.each([
    [true, "\r\u001b[KValued 1 of 4\r\u001b[K"],
    [false, ""],
  ])("progress is drawn and cleared, and only there (%s)", (isTTY, expected) => {
    let written = "";
    const line = progressLine({ isTTY, write: (text) => (written += text) });
    line.update({ finished: 1, total: 4 });
    line.clear();
    expect(written).toBe(expected);
  });

  it("a table is aligned, has no control characters, and is turned where it is too wide", () => {
    const table = [
      ["ID", "Spread bp", "Status"],
      ["a\rb", 21.29876, "OK"],
    ];
    expect(textTable(table, 80)).toBe("ID   Spread bp  Status\na b    21.2988  OK\n");
    expect(textTable(table, 20)).toBe("ID             a b\nSpread bp  21.2988\nStatus          OK\n");
  });
});
