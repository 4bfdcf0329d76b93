import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { ROOT, temporaryFolder } from "../../test/support/bundle";

const folder = temporaryFolder();
const inFolder = (name: string) => join(folder, name);
const ITALY = ["examples/italy-2027.csv", "--params", "Italy 2024", "--freq", "14,30"];

function liqspread(...args: string[]) {
  return spawnSync(process.execPath, ["lib/cli.js", ...args], { cwd: ROOT, encoding: "utf8", timeout: 100_000 });
}

it("writes two months' reports, which verify passes until a figure is edited", () => {
  const [first, second] = [inFolder("first.xlsx"), inFolder("second.xlsx")];
  expect(liqspread("report", ...ITALY, "--out", first).status).toBe(0);
  const written = liqspread(
    "report",
    ...ITALY,
    "--set",
    "Valuation date=2024-06-28",
    "--out",
    second,
    "--since",
    first,
  );
  expect(written.stderr).toContain("Check the change: The risk-free curve is still last month's.");
  const [fingerprint] = /[\da-f]{4}( [\da-f]{4}){7}/.exec(written.stdout);
  expect(liqspread("verify", second)).toMatchObject({ status: 0, stdout: expect.stringContaining(fingerprint) });

  const parts = unzipSync(readFileSync(second));
  const summary = strFromU8(parts["xl/worksheets/sheet1.xml"]);
  parts["xl/worksheets/sheet1.xml"] = strToU8(summary.replace(/(<c r="I8"[^>]*><v>)[^<]*/, "$11.5"));
  writeFileSync(second, zipSync(parts));
  const { status, stdout } = liqspread("verify", second);
  expect(status).toBe(2);
  expect(stdout).toMatch(/Summary!I8 was edited\.\n {2}Summary!I8 holds 1\.5, and the inputs give \d\.\d+/);
});

it("leaves the earlier file as it was when it cannot make the report", () => {
  const out = inFolder("kept.xlsx");
  writeFileSync(out, "last month");
  for (const [options, message] of [
    [["--set", "G2 sigma=high"], "G2 sigma"],
    [["--since", "examples/bonds.csv"], "examples/bonds.csv is not a liqspread report"],
    [["--since", out], "is one of the inputs"],
  ]) {
    expect(liqspread("report", ...ITALY, "--out", out, ...options)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  }
  expect(readFileSync(out, "utf8")).toBe("last month");
  expect(liqspread("report", ...ITALY, "--out", inFolder("report.csv")).stderr).toContain("a report is a workbook");
});
