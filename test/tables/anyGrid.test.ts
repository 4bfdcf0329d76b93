import fc from "fast-check";
import { resolveBond } from "../../engine/bonds/resolve";
import { InputError } from "../../engine/errors";
import { issuerDiscountFactor } from "../../engine/models/market";
import {
  CHECK_HEADINGS,
  checkRow,
  KEYS,
  mergeParams,
  readBonds,
  readFrequencies,
  readParams,
  readQuotes,
  readSaleDates,
} from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { attempt } from "../../src/tables/faults";
import { gridFromFile } from "../../src/tables/files";
import { allRows, paramsWith, TODAY } from "./reading";

const RUNS = { seed: 1, numRuns: 500 };
const HEADINGS = [...CHECK_HEADINGS, "Date", "Amount", "Price", "Bid", "Ask", "Volume", "Type"];
const WORDS = [
  "18M",
  "0d",
  "4,5 %",
  "1,250",
  "99-16+",
  "01/02/2027",
  "31.12.2030",
  "30/360",
  "Linear",
  "UK",
  "Total",
  "FRN",
  "#N/A N/A",
  "constructor",
  "__proto__",
  "Zero rate",
  "Discount factor",
  "bp",
  "",
];

const cell: fc.Arbitrary<Cell> = fc.oneof(
  fc.constantFrom<Cell>(null, 0, 1, 2, 4.5, 0.03, 0.97, 99.5, true, { error: "#REF!" }),
  fc.constantFrom(...WORDS),
  fc.integer({ min: TODAY - 400, max: TODAY + 4000 }),
  fc.double(),
  fc.string({ unit: "binary", maxLength: 8 }),
);
const rows = fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 5 });
const header = fc.tuple(
  fc.constantFrom(["Maturity"], ["Date", "Amount"], ["Maturity", "Price"]),
  fc.subarray(HEADINGS, { maxLength: 3 }),
);
/** A sound grid with one cell replaced, so that most cases get past the first fault. */
const spoilt = (grid: Cell[][]): fc.Arbitrary<Cell[][]> =>
  fc
    .tuple(fc.nat(grid.length - 1), fc.nat(grid[0].length + 2), cell)
    .map(([row, column, other]) =>
      grid.with(row, Object.assign([...grid[row]], column < grid[0].length && { [column]: other })),
    );
const SOUND_LIST = [
  ["Maturity", "Coupon", "Price"],
  ["18M", 4.5, 99.5],
  [TODAY + 900, 2, "99-16+"],
];
const table = fc.oneof(
  rows,
  fc.tuple(header, rows).map(([headings, body]) => [headings.flat(), ...body]),
  { arbitrary: spoilt(SOUND_LIST), weight: 4 },
);
const name = fc.oneof(
  fc.constantFrom<Cell>(...Object.values(KEYS).map((key) => key.name), "Curve", "Spread curve", "Issuer", 1, "5Y"),
  cell,
);
const curve = fc
  .tuple(fc.constantFrom("Curve", "Spread curve"), fc.constantFrom("Zero rate", "DF", "bp"), cell, cell)
  .map(([start, kind, time, value]) => [
    [start, kind],
    [time, value],
  ]);
const soundRow = fc.constantFrom<Cell[]>(
  ["Recovery", 0.3],
  ["Seed", 7],
  ["Timing factor", 0.5],
  ["Settlement days", 2],
  ["Case", 3],
);
const block = fc.oneof(fc.array(fc.tuple(name, cell), { maxLength: 2 }), curve, fc.tuple(soundRow), {
  arbitrary: soundRow.chain((row) => spoilt([row])),
  weight: 8,
});

// `attempt` lets through anything but an InputError, which fails the property.

test("any grid gives bonds that resolve, or says why not", () => {
  const params = paramsWith();
  let valued = 0;
  const holds = fc.property(table, fc.constantFrom(readBonds, readQuotes), (grid, read) => {
    const list = attempt(() => read(grid, params));
    if (list instanceof InputError) return;
    if (allRows(list).some(({ kind }) => kind === "bond")) valued++;
    for (const row of allRows(list)) {
      expect(checkRow(row, params).every((shown) => typeof shown === "string" || Number.isFinite(shown))).toBe(true);
      if (row.kind === "error") expect(row.error.message).toMatch(/^Row \d+, .+: /);
      if (row.kind !== "bond") continue;
      const { payments } = resolveBond(row.bond, params.valuationTerms());
      expect(
        payments.length > 0 && payments.every(({ day, amount }) => day > 0 && amount > 0 && amount < Infinity),
      ).toBe(true);
    }
  });
  fc.assert(holds, RUNS);
  expect(valued).toBeGreaterThan(RUNS.numRuns / 2);
});

test("any block over a preset gives a model with finite prices, or says why not", () => {
  let models = 0;
  const holds = fc.property(block, (grid) => {
    const model = attempt(() => readParams(mergeParams([[["Italy 2024"]], grid])).model());
    if (model instanceof InputError) return;
    models++;
    expect(Number.isFinite(issuerDiscountFactor(model, 100))).toBe(true);
    expect(readParams(mergeParams([mergeParams([[["Italy 2024"]], grid])])).model()).toEqual(model);
  });
  fc.assert(holds, RUNS);
  expect(models).toBeGreaterThan(RUNS.numRuns / 2);
});

test("any grid gives params, frequencies and sale dates, or says why not", () => {
  const holds = fc.property(rows, (grid) => {
    attempt(() => readParams(grid));
    expect(
      readFrequencies(grid)
        .flat()
        .every((days) => days instanceof InputError || (days > 0 && days < Infinity)),
    ).toBe(true);
    const days = attempt(() => readSaleDates(grid, paramsWith()));
    expect(days instanceof InputError || days.every((day) => Number.isInteger(day) && day >= 0)).toBe(true);
  });
  fc.assert(holds, RUNS);
});

test("any bytes give a rectangle, or say why not", async () => {
  const text = fc
    .string({ unit: fc.constantFrom(..."a1,;\"\t\n\r='"), maxLength: 30 })
    .map((typed) => Buffer.from(typed));
  const holds = fc.asyncProperty(fc.oneof(text, fc.uint8Array({ maxLength: 30 })), (bytes) =>
    gridFromFile(bytes, "f").then(
      (grid) => grid.every((cells) => cells.length === grid[0].length),
      (error: unknown) => error instanceof InputError,
    ),
  );
  await fc.assert(holds, { ...RUNS, numRuns: 500 });
});
