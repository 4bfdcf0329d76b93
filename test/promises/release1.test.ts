// What was written against release 1.0, or stored with it, keeps working. The fixture is that release's own output.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as library from "../../engine";
import { KEYS } from "../../src/tables";
import { gridFromFile } from "../../src/tables/files";
import { VERSION } from "../../src/version";
import release from "../fixtures/release-1.0.json";
import { ROOT, temporaryFolder } from "../support/bundle";
import { functionsInNode } from "../support/functionsInNode";
import { runLibraryProgram } from "./libraryProgram";

const functions = functionsInNode();
const folder = temporaryFolder();
const node = (...args) => spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });

/** Two independent estimates, each at the default target error, agree within four of their combined errors. */
const spreadTolerance = (bp) => 4 * Math.SQRT2 * Math.max(0.1, 0.005 * Math.abs(bp));
/** What that tolerance is worth on these bonds: under 0.6 bp, over a duration of at most 8. */
const PRICE_TOLERANCE = 0.05;

/** How far a column may move. A figure that needs no simulation may not. */
function toleranceOf(heading, released, row) {
  if (/^(Spread bp|Case \d|Spread change bp)$/.test(heading)) return spreadTolerance(row["Spread bp"] ?? released);
  if (/^(Illiquid price|Price change)$/.test(heading)) return PRICE_TOLERANCE;
  // The options are means of a maximum, which only their ratio needs to the target error.
  if (/option$/.test(heading)) return 0.003 * released;
  if (heading === "Adjustment") return (released * spreadTolerance(row["Spread bp"])) / row["Spread bp"];
  if (/^(Standard error bp|Paths)$/.test(heading)) return Infinity;
  return 1e-9 * Math.max(1, Math.abs(released));
}

/** `actual`, with each number that is close enough replaced by the released one, so that a failure shows the others. */
function settled(actual, released, tolerance) {
  return actual.map((cells, r) =>
    cells.map((cell, c) => {
      const before = released[r]?.[c];
      const isClose = typeof cell === "number" && Math.abs(cell - before) <= tolerance(before, r, c);
      return isClose || (cell === VERSION && before === "1.0.0") ? before : cell;
    }),
  );
}

function expectSameTable(actual, released) {
  const [headings] = released;
  const record = (r) => Object.fromEntries(headings.map((heading, c) => [heading, released[r][c]]));
  expect(settled(actual, released, (before, r, c) => toleranceOf(headings[c], before, record(r)))).toEqual(released);
}

const within = (tolerance) => (actual, released) => expect(settled(actual, released, tolerance)).toEqual(released);

/** The calibration's method has changed, so its figures may. Its table has the same headings and the same rows. */
function expectSameShape(actual, released) {
  expect(actual[0]).toEqual(released[0]);
  expect(actual.map((cells) => [cells[0], cells.length])).toEqual(released.map((cells) => [cells[0], cells.length]));
}

/** A block that grew would spill over the cells below it. */
function expectSameKeys(actual, released) {
  expect(actual.map((cells) => [cells[0], cells.length])).toEqual(released.map((cells) => [cells[0], cells.length]));
  const error = (block) => block.find(([name]) => name === "Fit error bp")[1];
  expect(error(actual)).toBeLessThanOrEqual(error(released) + 0.05);
}

const COMPARISONS = {
  LIQSPREAD: within(spreadTolerance),
  LIQSPREADON: within(spreadTolerance),
  LIQPRICE: within(() => PRICE_TOLERANCE),
  LIQFREQ: within(() => 1),
  LIQRANGE: within(() => 1e-9),
  LIQPARAMS: within(() => 1e-12),
  LIQFITCURVE: expectSameKeys,
  LIQFITG2: expectSameKeys,
  LIQFITCIR: expectSameKeys,
  LIQCLASSIFY: expectSameShape,
  LIQIMPLIED: expectSameShape,
};

describe("a workbook", () => {
  it("finds each function with its arguments in order, and any new one optional", () => {
    const declared = JSON.parse(readFileSync(join(ROOT, "dist/functions.json"), "utf8")).functions;
    for (const [name, parameters] of Object.entries(release.signatures)) {
      const now = declared.find(({ id }) => id === name).parameters;
      expect(now.slice(0, parameters.length).map(({ name }) => name)).toEqual(parameters);
      expect(now.slice(parameters.length).filter(({ optional }) => !optional)).toEqual([]);
    }
    expect(new Set(release.calls.map(({ name }) => name))).toEqual(new Set(Object.keys(release.signatures)));
  });

  it("finds each key of params", () => {
    const names = Object.values(KEYS).flatMap(({ name, aliases = [] }) => [name, ...aliases]);
    expect(names).toEqual(expect.arrayContaining(release.keys));
  });

  // The invocation follows the released arguments directly, as it does while Excel holds the old metadata.
  it.each(release.calls.map((call) => [call.name, JSON.stringify(call.args).slice(0, 50), call]))(
    "gets from %s%s what it got",
    async (name, _, { args, result }) => {
      const grids = args.map((arg) => (typeof arg === "string" ? release.ranges[arg] : arg));
      const actual = await functions[name](...(name === "LIQPARAMS" ? [grids] : grids), {});
      (COMPARISONS[name] ?? expectSameTable)(actual, result);
    },
  );
});

describe("a script", () => {
  it.each(Object.entries(release.flags))("finds the flags of %s", (command, flags) => {
    const { stdout } = node("lib/cli.js", command, "--help");
    expect(stdout.match(/^ {2}--[a-z]+/gm).map((flag) => flag.trim())).toEqual(expect.arrayContaining(flags));
  });

  it("gets the released table from value, on stored params", async () => {
    const out = join(folder, "report.csv");
    const params = join(folder, "params.csv");
    const quoted = (cell) => `"${String(cell ?? "").replaceAll('"', '""')}"`;
    writeFileSync(params, release.ranges.calibratedParams.map((cells) => cells.map(quoted).join()).join("\n"));
    const args = [
      "examples/generated/unquoted.csv",
      "--params",
      params,
      "--freq",
      "20",
      "--workers",
      "1",
      "--out",
      out,
    ];
    expect(node("lib/cli.js", "value", ...args)).toMatchObject({ status: 0, stdout: "" });
    const table = (await gridFromFile(readFileSync(out), out)).map((cells) =>
      cells.map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell))),
    );
    expectSameTable(table, release.calls.find(({ args }) => args[1] === "calibratedParams").result);
  });

  it("finds the files of calibrate, with their headings", async () => {
    const [quotes, params, bonds] = ["quotes", "params", "unquoted"].map((name) => `examples/generated/${name}.csv`);
    const out = join(folder, "calibration");
    expect(node("lib/cli.js", "calibrate", quotes, "--params", params, "--bonds", bonds, "--out", out).status).toBe(0);
    for (const [name, headings] of Object.entries(release.calibrateFiles)) {
      const grid = await gridFromFile(readFileSync(join(out, name)), name);
      if (headings) expect(grid[0].slice(0, headings.length)).toEqual(headings);
      else expect(grid.length).toBeGreaterThan(5);
    }
  });
});

describe("a program", () => {
  it("finds the library's exports, and its types", () => {
    expect(Object.keys(library)).toEqual(expect.arrayContaining(release.exports));
    const program = join(folder, "program.ts");
    writeFileSync(
      program,
      `export type { ${release.types.join(", ")} } from ${JSON.stringify(join(ROOT, "lib/types"))};`,
    );
    const options = ["--noEmit", "--strict", "--target", "es2022", "--moduleResolution", "bundler", "--types", "node"];
    expect(node("node_modules/typescript/bin/tsc", ...options, "--skipLibCheck", program).stdout).toBe("");
  });

  /** A matcher for anything that has at least the released fields, with each number passed through `number`. */
  function like(released, number) {
    if (typeof released === "number") return number(released);
    if (Array.isArray(released)) return released.map((each) => like(each, number));
    if (typeof released !== "object" || released === null) return released;
    return expect.objectContaining(
      Object.fromEntries(Object.entries(released).map(([key, each]) => [key, like(each, number)])),
    );
  }

  it("gets the released results from the released calls", () => {
    const { exact, simulated, shaped } = runLibraryProgram(library);
    expect(exact).toEqual(like(release.library.exact, (value) => expect.closeTo(value, 9)));
    release.library.simulated.spreads.forEach((spread, index) => {
      expect(Math.abs(simulated.spreads[index] - spread) / library.BP).toBeLessThan(
        spreadTolerance(spread / library.BP),
      );
    });
    expect(simulated.illiquidCleanPrice).toBeCloseTo(release.library.simulated.illiquidCleanPrice, 1);
    expect(shaped).toEqual(like(release.library.shaped, () => expect.any(Number)));
  });
});
