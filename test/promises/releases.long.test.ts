// What was written against an earlier release, or stored with it, keeps working. Each fixture is that release's own output.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as library from "../../engine";
import { KEYS } from "../../src/tables";
import { parseCurveKind } from "../../src/tables/curves/curveKinds";
import { gridFromFile } from "../../src/tables/files";
import { VERSION } from "../../src/version";
import first from "../fixtures/release-1.0.json";
import second from "../fixtures/release-1.1.json";
import { ROOT, temporaryFolder } from "../support/bundle";
import { functionsInNode } from "../support/functionsInNode";
import { runLibraryProgram, runSecondProgram } from "./libraryProgram";

const RELEASES = [
  ["1.0", first],
  ["1.1", second],
] as const;
const functions = functionsInNode();
const folder = temporaryFolder();
const node = (...args) => spawnSync(process.execPath, args, { cwd: ROOT, encoding: "utf8" });

/** Two independent estimates, each at the default target error, agree within four of their combined errors. */
const spreadTolerance = (bp) => 4 * Math.SQRT2 * Math.max(0.1, 0.005 * Math.abs(bp));
/** What that tolerance is worth on these bonds: under 0.6 bp, over a duration of at most 8. */
const PRICE_TOLERANCE = 0.05;

/** A price with a call or a floor comes from a grid that is accurate to 0.003, and two such prices to twice that. */
const GRID_TOLERANCE = 0.006;
const ON_A_GRID = {
  "Liquid price": GRID_TOLERANCE,
  "Call value": GRID_TOLERANCE,
  Yield: 2e-5,
  "Credit spread bp": 0.2,
  "Expected life": 0.02,
};

/** How far a column may move. A figure that needs no simulation and no grid may not. */
function toleranceOf(heading, released, row, hasOptions) {
  if (hasOptions && heading in ON_A_GRID) return ON_A_GRID[heading];
  if (hasOptions && heading === "Liquid value") return (GRID_TOLERANCE * row.Nominal) / 100;
  if (/^(Mean spread|Lowest|Highest|Look-back) bp$/.test(heading)) return spreadTolerance(released);
  if (/^(Price before|Price after|Liquidity days|Liquidity market)$/.test(heading)) return PRICE_TOLERANCE;
  // These steps hold the simulated spread fixed. A month's carry of 0.6 bp on 100 is 0.0005, and the other two are smaller.
  if (/^(Time|Rates|Credit)$/.test(heading)) return 0.0005;
  if (heading === "Illiquid value") return (PRICE_TOLERANCE * row.Nominal) / 100;
  if (/^(Spread bp|Case \d|Spread change bp)$/.test(heading)) return spreadTolerance(row["Spread bp"] ?? released);
  if (/^(Illiquid price|Price change)$/.test(heading)) return PRICE_TOLERANCE;
  // The options are means of a maximum, which only their ratio needs to the target error.
  if (/option$/.test(heading)) return 0.003 * released;
  const spread = row["Spread bp"] ?? row["Mean spread bp"];
  if (heading === "Adjustment") return (released * spreadTolerance(spread)) / spread;
  if (/^(Standard error bp|Paths)$/.test(heading)) return Infinity;
  return 1e-9 * Math.max(1, Math.abs(released));
}

/** `actual`, with each number that is close enough replaced by the released one, so that a failure shows the others. */
function settled(actual, released, tolerance) {
  return actual.map((cells, r) =>
    cells.map((cell, c) => {
      const before = released[r]?.[c];
      const isClose = typeof cell === "number" && Math.abs(cell - before) <= tolerance(before, r, c);
      return isClose || (cell === VERSION && /^1\.[01]\.0$/.test(before)) ? before : cell;
    }),
  );
}

/** Release 1.1's grid missed this callable floater's Expected life. Grids two to six times as fine give 7.172 to 7.185. */
const CORRECTED = new Map([[7.148503498969, 7.18]]);

function expectSameTable(actual, recorded, hasOptions = false) {
  const released = recorded.map((cells) => cells.map((cell) => CORRECTED.get(cell) ?? cell));
  const [headings] = released;
  const record = (r) => Object.fromEntries(headings.map((heading, c) => [heading, released[r][c]]));
  expect(settled(actual, released, (before, r, c) => toleranceOf(headings[c], before, record(r), hasOptions))).toEqual(
    released,
  );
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

/** Its points and its doubts follow the quotes, so only its keys are fixed. */
function expectSameNames(actual, released) {
  const namesOf = (block) => block.map(([name]) => name).filter((name) => /^(?!Doubt)[A-Z]/.test(name));
  expect(namesOf(actual)).toEqual(expect.arrayContaining(namesOf(released)));
  expect(new Set(actual.map(({ length }) => length))).toEqual(new Set([2]));
}

const COMPARISONS = {
  LIQSPREAD: within(spreadTolerance),
  LIQSPREADON: within(spreadTolerance),
  LIQPRICE: within(() => PRICE_TOLERANCE),
  LIQFREQ: within(() => 1),
  LIQRANGE: within(() => 1e-9),
  LIQMARKETSPREAD: within(() => 1e-8),
  LIQPARAMS: within(() => 1e-12),
  LIQCALIBRATE: expectSameNames,
  LIQFITCURVE: expectSameKeys,
  LIQFITG2: expectSameKeys,
  LIQFITCIR: expectSameKeys,
  LIQCLASSIFY: expectSameShape,
  LIQIMPLIED: expectSameShape,
};

describe.each(RELEASES)("a workbook of release %s", (_, release) => {
  it("finds each function with its arguments in order, and any new one optional", () => {
    const declared = JSON.parse(readFileSync(join(ROOT, "dist/functions.json"), "utf8")).functions;
    for (const [name, parameters] of Object.entries(release.signatures)) {
      const now = declared.find(({ id }) => id === name).parameters;
      expect(now.slice(0, parameters.length).map(({ name }) => name)).toEqual(parameters);
      const required = parameters.filter((own) => !second.optional[name]?.includes(own));
      expect(required).toEqual(expect.arrayContaining(now.filter(({ optional }) => !optional).map(({ name }) => name)));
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
      (COMPARISONS[name] ?? expectSameTable)(actual, result, args[0] === "options");
    },
  );
});

describe.each(RELEASES)("a script of release %s", (_, release) => {
  it.each(Object.entries(release.flags))("finds the flags of %s", (command, flags) => {
    const { stdout } = node("lib/cli.js", command, "--help");
    expect(stdout.match(/^ {2}--[a-z]+/gm).map((flag) => flag.trim())).toEqual(expect.arrayContaining(flags));
  });

  it("gets the released table from value, on stored params", async () => {
    const [out, bonds, params] = ["report", "bonds", "params"].map((name) => join(folder, `${name}.csv`));
    const quoted = (cell) => `"${String(cell ?? "").replaceAll('"', '""')}"`;
    const call = release.calls.find(({ args }) => args[1] === "calibratedParams");
    [bonds, params].forEach((path, i) => {
      writeFileSync(path, release.ranges[call.args[i]].map((cells) => cells.map(quoted).join()).join("\n"));
    });
    const args = [bonds, "--params", params, "--freq", String(call.args[2]), "--workers", "1", "--out", out];
    expect(node("lib/cli.js", "value", ...args)).toMatchObject({ status: 0, stdout: "" });
    const table = (await gridFromFile(readFileSync(out), out)).map((cells) =>
      cells.map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell))),
    );
    expectSameTable(table, call.result);
  });
});

it("a script finds the files of calibrate, with their headings", async () => {
  const [quotes, params, bonds] = ["quotes", "params", "unquoted"].map((name) => `examples/generated/${name}.csv`);
  const out = join(folder, "calibration");
  expect(node("lib/cli.js", "calibrate", quotes, "--params", params, "--bonds", bonds, "--out", out).status).toBe(0);
  for (const [name, headings] of [first, second].flatMap(({ calibrateFiles }) => Object.entries(calibrateFiles))) {
    const grid = await gridFromFile(readFileSync(join(out, name)), name);
    if (headings) expect(grid[0].slice(0, headings.length)).toEqual(headings);
    else expect(grid.length).toBeGreaterThan(5);
  }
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

it("a program finds the library's exports, and its types", () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining([...first.exports, ...second.exports]));
  const program = join(folder, "program.ts");
  writeFileSync(
    program,
    `export type { ${[...new Set([...first.types, ...second.types])].join(", ")} } from ${JSON.stringify(join(ROOT, "lib/types"))};`,
  );
  const options = ["--noEmit", "--strict", "--target", "es2022", "--moduleResolution", "bundler", "--types", "node"];
  expect(node("node_modules/typescript/bin/tsc", ...options, "--skipLibCheck", program).stdout).toBe("");
});

describe.each(RELEASES)("a program of release %s", (_, release) => {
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

describe("release 1.1's", () => {
  const keyNamed = (wanted) => Object.values(KEYS).find(({ name }) => name === wanted);

  it("keys keep their choices and their defaults, and its curves their kinds", () => {
    for (const [name, choices] of Object.entries(second.choices))
      expect([name, keyNamed(name).choices]).toEqual([name, expect.arrayContaining(choices)]);
    for (const [name, value] of Object.entries(second.defaults))
      expect([name, keyNamed(name).default]).toEqual([name, value]);
    expect(second.curveKinds.map((kind) => parseCurveKind(kind).family).join()).toBe(
      "par,par,par,par,zero,zero,zero,discount",
    );
  });

  it("curves and floaters give a program what they gave", () => {
    expect(runSecondProgram(library)).toEqual(like(second.secondProgram, (value) => expect.closeTo(value, 9)));
  });
});
