import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FORD_FILES, US_KEYS } from "../../test/calibration/usIssuers";
import { describeWithMarket, records } from "../../test/calibration/markets";
import { ROOT, temporaryFolder } from "../../test/support/bundle";
import { gridFromFile } from "../tables/files";

const folder = temporaryFolder();
const [QUOTES, PARAMS, UNQUOTED] = ["quotes", "params", "unquoted"].map((name) => `examples/generated/${name}.csv`);
const CASES = "test/fixtures/calibration";

function liqspread(...args: string[]) {
  return spawnSync(process.execPath, ["lib/cli.js", ...args], { cwd: ROOT, encoding: "utf8", timeout: 100_000 });
}

const rowsOf = async (bytes: Uint8Array) => records(await gridFromFile(bytes, "table"));

function withColumn(path: string, heading: string, value: string): string {
  const [, header, ...rows] = readFileSync(join(ROOT, path), "utf8").trim().split(/\r?\n/);
  const copy = join(folder, `with-${heading}.csv`);
  writeFileSync(copy, [`${header},${heading}`, ...rows.map((row) => `${row},${value}`)].join("\n"));
  return copy;
}

/** The medians of a calibration whose params have a further section, and those of the list that it writes. */
async function carried(section: string, quotes: string, bonds: string) {
  const [params, out, list] = ["sections.csv", "carried", "carried.csv"].map((name) => join(folder, name));
  writeFileSync(params, readFileSync(join(ROOT, PARAMS), "utf8") + section);
  liqspread("calibrate", quotes, "--params", params, "--bonds", bonds, "--out", out, "--bonds-out", list);
  const { stdout } = liqspread("value", list, "--params", join(out, "params.csv"), "--freq", "median");
  const prices = await rowsOf(readFileSync(join(out, "prices.csv")));
  return { prices: prices.filter(({ Scenario }) => Scenario === "median"), listed: await rowsOf(Buffer.from(stdout)) };
}

it("runs the command of examples/README.md, and writes params with which `value` repeats its prices [long]", async () => {
  const [, command] = readFileSync(join(ROOT, "examples/README.md"), "utf8").match(/^liqspread (calibrate [^`]*)/m)!;
  const out = join(folder, "new", "folder");
  const list = join(folder, "with-days.csv");
  const args = command.match(/[^\s\\]+/g)!.slice(0, -1);
  expect(liqspread(...args, out, "--bonds-out", list)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/Quotes:\n +Read: ID; Maturity; Coupon/),
    stdout: expect.stringMatching(/Fair value +Prudent range/),
  });
  expect(readdirSync(out).sort().join(" ")).toBe(
    "buckets.csv classes.csv curve-all.csv curve-liquid.csv frequencies.csv implied.csv params.csv prices.csv",
  );
  const prices = await rowsOf(readFileSync(join(out, "prices.csv")));
  expect(prices.slice(0, 5).map(({ Scenario }) => Scenario)).toEqual([
    "median",
    "mean + 1 sd",
    "mean + 2 sd",
    "maximum",
    "median",
  ]);
  const { stdout } = liqspread(
    "value",
    list,
    "--params",
    join(out, "params.csv"),
    "--freq",
    "median,mean + 1 sd,mean + 2 sd,maximum",
  );
  expect((await rowsOf(Buffer.from(stdout))).map((row) => row["Illiquid price"])).toEqual(
    prices.map((row) => row["Illiquid price"]),
  );
});

it.each([
  ["the quotes' issuer", "Issuer", "Credit spread,300 bp\nIssuer,USD\nCIR sigma,0.05\n"],
  ["the quotes' currency", "Currency", "Currency,USD\nCurve,Zero rate\n1Y,1.5%\n"],
])("carries the bonds to the calibrated curve where that is in the section of %s [long]", async (_, label, section) => {
  const { prices, listed } = await carried(section, withColumn(QUOTES, label, "USD"), UNQUOTED);
  expect(listed.map((row) => row["Illiquid price"])).toEqual(prices.map((row) => row["Illiquid price"]));
});

it("doubts a bond whose Rating would take it off the calibrated curve [long]", async () => {
  const section = "Rating,BB\nCredit spread,400 bp\nSpread volatility,35%\n";
  const { prices, listed } = await carried(section, QUOTES, withColumn(UNQUOTED, "Rating", "BB"));
  expect([prices[0].Status, listed[0].Status]).toEqual(
    Array(2).fill(expect.stringMatching(/^Check: The bond's Rating/)),
  );
});

it("exits with 0 where the quotes show no premium, and with 2 where a bond cannot be read", async () => {
  const [out, bad] = [join(folder, "liquid"), join(folder, "bad.csv")];
  const args = ["calibrate", `${CASES}/quotes-all-liquid.csv`, "--params", `${CASES}/quotes-params.csv`, "--out", out];
  expect(liqspread(...args, "--bonds", `${CASES}/quotes-unquoted.csv`)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/these quotes show no premium[^]*MINE +100\.8\d+ +No premium/),
  });
  expect(readFileSync(join(out, "prices.csv"), "utf8")).not.toMatch(/#N\/A/);
  writeFileSync(bad, "Maturity,Coupon\n2031-01-15,3\nsoon,3\n");
  expect(liqspread(...args, "--bonds", bad)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/1 of 2 bonds lack a figure.*Row 3, Maturity/),
  });
});

it("does not write over its own params", () => {
  const own = join(folder, "params.csv");
  copyFileSync(join(ROOT, PARAMS), own);
  expect(liqspread("calibrate", QUOTES, "--params", own, "--out", folder)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/is one of the inputs/),
  });
});

it("leaves no stale file, and changes nothing when a file is at fault [long]", () => {
  const [out, cases] = [join(folder, "twice"), CASES];
  const calibrate = (...more: string[]) =>
    liqspread(
      "calibrate",
      `${cases}/short-end-a.csv`,
      "--params",
      `${cases}/params-calibrate.csv`,
      "--out",
      out,
      ...more,
    );
  const contents = () => readdirSync(out).map((name) => [name, readFileSync(join(out, name), "utf8")]);
  calibrate("--bonds", `${cases}/short-end-unquoted.csv`);
  const before = contents();
  expect(readdirSync(out)).toContain("implied.csv");
  expect(calibrate("--history", `${cases}/history-negative.csv`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/history-negative\.csv, History.* reversed/),
  });
  expect(contents()).toEqual(before);
  expect(calibrate()).toMatchObject({ status: 0, stdout: expect.stringMatching(/no premium/) });
  expect(readdirSync(out)).not.toContain("implied.csv");
});

describeWithMarket("Ford's three files, unedited", () => {
  it("give a price and a verdict with one command", () => {
    const bonds = join(folder, "placement.csv");
    writeFileSync(bonds, "ID,Maturity,Coupon\nPlacement,2028-06-15,6%\n");
    const files = [FORD_FILES.quotes, "--curve", FORD_FILES.swaps, "--history", FORD_FILES.history, "--bonds", bonds];
    const keys = US_KEYS.flatMap(([name, value]) => ["--set", `${name}=${value}`]);
    expect(liqspread("calibrate", ...files, ...keys, "--out", join(folder, "ford"))).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/with 1 doubt to check[^]*Placement +[\d.]+ +\d+ .* to .* Check/),
    });
  });
});
