import { spawnSync } from "node:child_process";
import { ROOT } from "../../test/support/bundle";

const MARKET = ["--params", "examples/guide/assumptions.csv", "--curve", "examples/guide/par-yields.csv"];

function liqspread(...args: string[]) {
  return spawnSync(process.execPath, ["lib/cli.js", ...args], { cwd: ROOT, encoding: "utf8", timeout: 100_000 });
}

it("calibrates the guide's purchases at their own days, and writes their dates as text", () => {
  const { status, stdout } = liqspread("purchase", "examples/guide/purchases.csv", ...MARKET);
  const rows = stdout
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  expect([status, ...rows.map((cells) => [cells[1], cells.at(-1)])]).toEqual([
    0,
    ["2026-11-25", "OK"],
    ["2026-11-27", "OK"],
  ]);
});

it("asks for --freq where a holding has no days of its own", () => {
  const { status, stderr } = liqspread("value", "examples/italy-2027.csv", "--params", "Italy 2024");
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/--freq is needed, since Row 2 has no Days between sales/),
  ]);
});
