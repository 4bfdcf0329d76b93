import fc from "fast-check";
import { InputError } from "../../engine/errors";
import * as operations from "../../src/operations";
import { KEYS } from "../../src/tables";
import { isErrorCell, type Cell, type Grid } from "../../src/tables/cells";
import { threadPools } from "../support/threadPools";

const context = { pool: threadPools()() };

const BONDS = [
  ["Maturity", "Coupon"],
  [0.9, "3%"],
];
const QUOTES = [
  ["Maturity", "Price", "Volume"],
  ...[0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4].map((years, i) => [years, 100 * Math.exp(-0.04 * years), 9 - i]),
  ...[0.85, 0.9, 0.95].map((years) => [years, 100 * Math.exp(-0.042 * years), 0]),
];
const PARAMS = [
  ["Valuation date", "2024-05-31"],
  ["Price format", "decimal"],
  ["Target error bp", 20],
  ...["a", "sigma", "b", "eta", "rho"].map((name) => [`G2 ${name}`, 0.01]),
  ["CIR sigma", 0.05],
  ["Curve", "Zero rate"],
  [1, "3%"],
];
const WITH_CIR = [...PARAMS, ...["kappa", "theta", "s0"].map((name) => [`CIR ${name}`, 0.01])];
const VOLS = [
  ["bp", "1Y", "5Y"],
  ["1Y", 70, 72],
  ["2Y", 74, 73],
  ["5Y", 76, 71],
];
const SPREADS = [
  ["Years", "Spread bp"],
  [1, 40],
  [5, 70],
  [10, 80],
];

const cell: fc.Arbitrary<Cell> = fc.oneof(
  fc.constantFrom<Cell>(null, 0, 1, 2, -1, 0.03, 99.5, 400, 46_000, true, { error: "#N/A" }, "", "18M", "5 bp", "all"),
  fc.double(),
  fc.string({ unit: "binary", maxLength: 6 }),
);
const calibrationRow = fc.tuple(
  fc.constantFrom(...Object.values(KEYS).flatMap(({ group, name }) => (group === "Calibration" ? [name] : []))),
  cell,
);

/** The valid grid with a cell changed, a row repeated or dropped, or a key added; or any grid at all. */
function near(valid: Grid): fc.Arbitrary<Grid> {
  const row = fc.nat(valid.length - 1);
  const changed = (to: fc.Arbitrary<(old: Cell) => Cell>) =>
    fc
      .tuple(row, fc.nat(valid[0].length - 1), to)
      .map(([at, column, change]) =>
        valid.map((cells, r) => cells.map((old, c) => (r === at && c === column ? change(old) : old))),
      );
  const scaled = fc
    .integer({ min: 90, max: 110 })
    .map((percent) => (old: Cell) => (typeof old === "number" ? (old * percent) / 100 : old));
  const other =
    valid[0][0] === "Valuation date"
      ? calibrationRow.map((added) => [...valid, added])
      : fc.array(fc.array(cell, { maxLength: 3 }), { maxLength: 3 });
  return fc.oneof(
    { arbitrary: changed(scaled), weight: 5 },
    { arbitrary: changed(cell.map((value) => () => value)), weight: 2 },
    row.map((at) => [...valid, valid[at]]),
    row.map((at) => valid.filter((_, r) => r !== at)),
    other,
  );
}

/** One argument at a time is changed, so that most calls get past the reading and into the fits. */
function argumentsNear(valid: Grid[]): fc.Arbitrary<Grid[]> {
  return fc.oneof(
    ...valid.map((grid, i) => near(grid).map((changed) => valid.map((old, k) => (k === i ? changed : old)))),
  );
}

function isValid(shown: Cell): boolean {
  if (isErrorCell(shown)) return !/Internal error|NaN bp|undefined/.test(shown.message ?? "undefined");
  return typeof shown === "string" || Number.isFinite(shown);
}

it.each<[string, operations.Operation, Grid[]]>([
  ["LIQFITCURVE", operations.curveBlock, [QUOTES, PARAMS, [["all"]]]],
  ["LIQCLASSIFY", operations.classes, [QUOTES, PARAMS]],
  ["LIQFITG2", operations.fittedG2, [VOLS, PARAMS]],
  ["LIQFITCIR", operations.fittedCir, [SPREADS, [[0.05]], PARAMS]],
  ["LIQFREQ", operations.impliedDays, [BONDS, WITH_CIR, [[15]]]],
  ["LIQRANGE", operations.daysRange, [[[7], [9], [14]]]],
  ["LIQIMPLIED", operations.implied, [BONDS, QUOTES, PARAMS]],
])("%s gives valid cells for any grids, or says why not [long]", async (name, operation, valid) => {
  expect((await operation(valid, context)).flat().every((shown) => isValid(shown) && !isErrorCell(shown))).toBe(true);
  // A Svensson curve is fitted from 100 starts, which is slow.
  const numRuns = /CURVE|CLASSIFY/.test(name) ? 14 : 40;
  let refusals = 0;
  const holds = fc.asyncProperty(argumentsNear(valid), async (args) => {
    const result = await operation(args, context).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      refusals++;
      return [[error.message]];
    });
    expect(result.flat().filter((shown) => !isValid(shown))).toEqual([]);
  });
  await fc.assert(holds, { seed: 1, numRuns });
  expect(refusals).toBeLessThan(numRuns / 2);
});
