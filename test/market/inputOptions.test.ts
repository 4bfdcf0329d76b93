import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeXlsx } from "hucre/xlsx";
import { paramsFromOptions, readTableFile } from "../../src/cli/inputFiles";
import { KEYS, readParams } from "../../src/tables";
import { temporaryFolder } from "../support/bundle";
import { zeroPercent } from "./support";

const folder = temporaryFolder();
let told: string[];

function file(name: string, content: string | Uint8Array): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

beforeEach(() => {
  told = [];
  jest.spyOn(console, "error").mockImplementation((line) => told.push(line));
});
afterEach(() => jest.restoreAllMocks());

test("--curve replaces the curve of --params, and the last --set wins", async () => {
  const curve = [file("swaps.csv", "Tenor,Bid,Ask\n1Y,2.9,3.1")];
  const set = ["Curve=Par rate annual", "Seed=5", "Seed = 7", "Issuer=A=B", "Recovery=30%"];
  const grid = await paramsFromOptions({ params: ["Italy 2024"], curve, set });
  const params = readParams(grid);
  expect(zeroPercent(grid, 1)).toBeCloseTo(100 * Math.log(1.03), 10);
  expect([params.value(KEYS.seed), params.value(KEYS.recovery), params.value(KEYS.recovery, "A=B")]).toEqual([
    7, 0.4, 0.3,
  ]);
  expect(told).toEqual([
    expect.stringMatching(/swaps.csv as Par rate annual, in percent: 1 point from the mean of "Bid" and "Ask"/),
  ]);
});

test("a file by itself may hold a bad value that nothing asks for", async () => {
  const params = [file("unused.csv", "Valuation date,2025-01-15\nVolatility type,unsure\nCurve,Zero rate\n1,3%")];
  expect(zeroPercent(await paramsFromOptions({ params }), 1)).toBeCloseTo(3, 12);
});

test("a fault names its file or its option", async () => {
  const params = [file("bad.csv", "Valuation date,2025-01-15\nCurve,Zero rate\n1,3%\n2,x")];
  await expect(paramsFromOptions({ params })).rejects.toThrow(/row 4 of .*bad.csv, Curve: "x" is not a number/);
  await expect(paramsFromOptions({ params: ["Italy 2024", ...params] })).rejects.toThrow(/row 4 of .*bad.csv/);
  await expect(paramsFromOptions({ set: ["Rate volatility=90"] })).rejects.toThrow(
    /^--set "Rate volatility=90".*90 bp/,
  );
  await expect(paramsFromOptions({ set: ["Rate volatilty=90 bp"] })).rejects.toThrow(
    /^--set .*Did you mean Rate volatility/,
  );
  await expect(paramsFromOptions({ set: ["Seed"] })).rejects.toThrow(/not a name and a value/);
  await expect(paramsFromOptions({})).rejects.toThrow(/--params .* --curve/);
});

test("a workbook of several sheets says which was read, unless --sheet chose it", async () => {
  const path = file("two.xlsx", await writeXlsx({ sheets: ["May", "June"].map((name) => ({ name, rows: [[name]] })) }));
  expect(await readTableFile(path, { sheet: "June" })).toEqual([["June"]]);
  expect(await readTableFile(path, {})).toEqual([["May"]]);
  expect(told).toEqual([expect.stringMatching(/sheet "May" .* also has "June". --sheet chooses another/)]);
});
