// Ordinary files on which release 1.1 failed. They are invented, in the shape of real ones.
import { spawnSync } from "node:child_process";
import {
  chmodSync,
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { gridFromFile, gridFromText } from "../../src/tables/files";
import { ROOT, temporaryFolder } from "../support/bundle";

const folder = temporaryFolder();
const cwd = join(ROOT, "test/fixtures/files");
const CLI = join(ROOT, "lib/cli.js");
const value = (list: string, day: string, ...more: string[]) => [
  ...[CLI, "value", list, "--params", "params.csv", "--freq", "30", "--workers", "1"],
  ...["--set", `Valuation date=${day}`, "--set", "Target error bp=2", ...more],
];
const run = (args: string[], options = {}) => spawnSync(process.execPath, args, { cwd, encoding: "utf8", ...options });
const column = (csv: string, heading: string) => {
  const [headings, ...rows] = gridFromText(csv);
  return rows.map((cells) => cells[headings.indexOf(heading)]);
};
const onPosix = process.platform === "win32" ? test.skip : test;

test("a workbook with a chart tab is read", () => {
  expect(new Set(column(run(value("chart-tab.xlsx", "2026-09-30")).stdout, "Status"))).toEqual(new Set(["OK"]));
});

test("sheets that are formatted to their last row take no memory", () => {
  const probe = join(folder, "probe.js");
  writeFileSync(probe, 'process.on("exit", () => console.error("kB", process.resourceUsage().maxRSS));');
  const { status, stderr } = run(["-r", probe, ...value("formatted-empty-sheets.xlsx", "2026-09-30")]);
  expect(status).toBe(0);
  expect(Number(stderr.split("kB").at(-1))).toBeLessThan(300_000);
});

test("an ID that XML cannot hold is written in a sound workbook, and reads back", async () => {
  const out = join(folder, "odd.xlsx");
  expect(run(value("noncharacter-in-id.csv", "2026-09-30", "--out", out)).status).toBe(0);
  for (const part of Object.values(unzipSync(readFileSync(out)))) expect(strFromU8(part)).not.toMatch(/[\ufffe\uffff]/);
  expect((await gridFromFile(readFileSync(out), out))[1][0]).toBe("Alder\ufffe2031");
});

test("an escape code in a key is shown as text", () => {
  const params = join(folder, "escape.csv");
  writeFileSync(params, "Seed,1\nRate\u001b[2Jvolatility,90 bp");
  const { status, stderr } = run(value("zeros.csv", "2026-09-30", "--params", params));
  expect([status, stderr.includes("\u001b")]).toEqual([1, false]);
  expect(stderr).toContain("Rate\\u001b[2Jvolatility");
});

test("--curve-sheet chooses the sheet of the --curve before it", () => {
  const args = value("zeros.csv", "2026-05-05", "--set", "Credit spread=0 bp");
  const curve = ["--curve", "curve-on-later-sheet.xlsx"];
  const [, sheet] = /also has "(.*)"\. --curve-sheet chooses another/.exec(run([...args, ...curve]).stderr)!;
  const { stdout } = run([...args, ...curve, "--curve-sheet", sheet]);
  // The sheet has 4.4 % at five years, and 4.9 % at ten. The bond pays a day after five years of 365 days.
  expect(Number(column(stdout, "Liquid price")[0])).toBeCloseTo(100 * Math.exp(-0.044 * 5 - 0.054 / 365), 8);
  expect(run([...args, "--curve-sheet", sheet, ...curve]).stderr).toMatch(/after each --curve/);
});

test("a forward curve is offered its kind, and compounds from date to date", () => {
  const args = value("zeros.csv", "2025-01-15", "--curve", "forward-curve.xlsx", "--set", "Credit spread=0 bp");
  expect(run(args).stderr).toContain('--set "Curve=Forward rate ACT/360"');
  // 100 over the product of 1 + rate × days / 360 for the file's sixty months.
  const { stdout } = run([...args, "--set", "Curve=Forward rate ACT/360"]);
  expect(Number(column(stdout, "Liquid price")[0])).toBeCloseTo(82.04, 2);
});

(existsSync("/dev/full") ? test : test.skip)("standard output on a full disk ends with status 1 and a message", () => {
  const full = openSync("/dev/full", "w");
  for (const args of [value("zeros.csv", "2026-09-30"), [CLI, "--help"]]) {
    const { status, stderr } = run(args, { stdio: ["ignore", full, "pipe"] });
    expect([status, stderr]).toEqual([1, "liqspread: the output could not be written (ENOSPC). The disk is full.\n"]);
  }
  closeSync(full);
});

onPosix("a write that stops halfway leaves the earlier file as it was", () => {
  const own = mkdtempSync(join(folder, "out"));
  const out = join(own, "values.xlsx");
  writeFileSync(out, "earlier");
  const limited = (script: string, args: string[]) =>
    spawnSync("sh", ["-c", `ulimit -f 1; ${script}`, "sh", process.execPath, ...args], { cwd, encoding: "utf8" });
  expect(limited('exec "$@"', value("zeros.csv", "2026-09-30", "--out", out)).status).toBe(1);
  expect([readdirSync(own), readFileSync(out, "utf8")]).toEqual([["values.xlsx"], "earlier"]);
  expect(limited(`exec "$@" > "${out}"`, [CLI, "value", "--help"]).status).toBe(1);
});

test("--out does not replace a read-only file", () => {
  const out = join(folder, "signed.csv");
  writeFileSync(out, "signed");
  chmodSync(out, 0o444);
  const { status, stderr } = run(value("zeros.csv", "2026-09-30", "--out", out));
  expect([status, stderr, readFileSync(out, "utf8")]).toEqual([1, expect.stringMatching(/is read-only/), "signed"]);
});

onPosix("Ctrl-C waits until the files are renamed", () => {
  const [own, hook] = [mkdtempSync(join(folder, "out")), join(folder, "interrupt.js")];
  const out = join(own, "values.csv");
  writeFileSync(
    hook,
    `const fs = require("fs"), rename = fs.renameSync;
    fs.renameSync = (...paths) => { process.kill(process.pid, "SIGINT"); rename(...paths); };`,
  );
  run(["-r", hook, ...value("zeros.csv", "2026-09-30", "--out", out)]);
  expect([readdirSync(own), column(readFileSync(out, "utf8"), "ID")]).toEqual([["values.csv"], ["Z5"]]);
});
