// The lists are generated. Their accrued interest and prices come from the textbook formulas below, not the engine's.
import fc from "fast-check";
import type { Cell, Grid } from "../../src/tables/cells";
import { fixesOffered, listWith, rowsOf, saying, statusesOf } from "./reading";

interface Terms {
  year: number;
  month: number;
  day: number;
  percent: number;
  frequency: number;
  dayCount: string;
  yieldPercent: number;
}

const DAY_MS = 86_400_000;
const FREQUENCIES = [1, 2, 4];
const DAY_COUNTS = ["ACT/ACT", "30E/360", "ACT/365", "ACT/360"];

function figuresOf({ year, month, day, percent, frequency, dayCount, yieldPercent }: Terms, settlement = "2024-05-31") {
  const today = Date.parse(settlement);
  const dates: number[] = [];
  do dates.unshift(Date.UTC(year, month - 1 - (12 / frequency) * dates.length, day));
  while (dates[0] > today);
  const thirty = (time: number, date = new Date(time)) =>
    360 * date.getUTCFullYear() + 30 * date.getUTCMonth() + Math.min(30, date.getUTCDate());
  const days = (from: number, to: number) =>
    dayCount === "30E/360" ? thirty(to) - thirty(from) : (to - from) / DAY_MS;
  const interest = (from: number, to: number, end: number) =>
    (percent * days(from, to)) / (dayCount === "ACT/ACT" ? frequency * days(from, end) : Number(dayCount.slice(-3)));
  const accrued = interest(dates[0], today, dates[1]);
  const toFirst = days(today, dates[1]) / days(dates[0], dates[1]);
  const priceAt = (rate: number) =>
    dates.slice(1).reduce((sum, date, i) => {
      const amount = interest(dates[i], date, date) + (i === dates.length - 2 ? 100 : 0);
      return sum + amount / (1 + rate / 100 / frequency) ** (toFirst + i);
    }, -accrued);
  return { accrued, price: priceAt(yieldPercent), priceAt };
}

const bonds = (fixed: Partial<Terms> = {}) =>
  fc
    .record({
      year: fc.integer({ min: 2026, max: 2054 }),
      month: fc.integer({ min: 1, max: 12 }),
      day: fc.integer({ min: 1, max: 27 }),
      percent: fc.integer({ min: 4, max: 72 }).map((eighths) => eighths / 8),
      frequency: fc.constantFrom(...FREQUENCIES),
      dayCount: fc.constantFrom(...DAY_COUNTS),
      yieldPercent: fc.integer({ min: 600_000, max: 9_000_000 }).map((millionths) => millionths / 1e6),
    })
    .map((terms): Terms => ({ ...terms, ...fixed }));

const HEADINGS = ["Maturity", "Coupon", "Coupons per year", "Day count", "Price", "Yield", "Accrued"];

/** `shown` are the terms that the list states, and `truth` those behind its figures. */
function rowOf(truth: Terms, decimals: number, shown = truth, settlement?: string): Cell[] {
  const { accrued, price } = figuresOf(truth, settlement);
  const maturity = new Date(Date.UTC(shown.year, shown.month - 1, shown.day)).toISOString().slice(0, 10);
  const figures = [price, truth.yieldPercent, accrued].map((figure) => Number(figure.toFixed(decimals)));
  return [maturity, `${shown.percent}%`, shown.frequency, shown.dayCount, ...figures];
}

function listOf(rows: Cell[][], ...leftOut: string[]): Grid {
  return [HEADINGS, ...rows].map((cells) => cells.filter((_, column) => !leftOut.includes(HEADINGS[column])));
}

const sample = (count: number, fixed: Partial<Terms>) =>
  fc.sample(fc.noBias(bonds(fixed)), { seed: 7, numRuns: count });

test("a list that carries its true accrued interest and yield, however rounded, has no Check [long]", () => {
  const lists = fc.array(bonds(), { minLength: 1, maxLength: 30, size: "max" });
  const holds = fc.property(lists, fc.integer({ min: 2, max: 8 }), (list, decimals) => {
    expect(statusesOf(listOf(list.map((terms) => rowOf(terms, decimals))))).toEqual(list.map(() => "OK"));
  });
  fc.assert(holds, { seed: 11, numRuns: 150 });
});

describe.each<[string, fc.Arbitrary<(terms: Terms) => Terms>]>([
  ["frequency", fc.constantFrom(...FREQUENCIES).map((frequency) => (terms) => ({ ...terms, frequency }))],
  ["day count", fc.constantFrom(...DAY_COUNTS).map((dayCount) => (terms) => ({ ...terms, dayCount }))],
  [
    "coupon's unit",
    fc.constantFrom(0.01, 0.5).map((scale) => (terms) => ({ ...terms, percent: terms.percent * scale })),
  ],
])("a spoilt %s", (term, spoilers) => {
  test.each(["Accrued", "Yield"])("that moves the %s keeps its row, and no other, from being OK", (figure) => {
    const others = fc.array(bonds(), { maxLength: 8 });
    const holds = fc.property(bonds(), spoilers, others, (truth, spoil, sound) => {
      const [real, spoilt] = [figuresOf(truth), figuresOf(spoil(truth))];
      // Enough is 0.002 of accrued interest, or 1.5 bp of yield and 0.01 of price.
      const [low, high] = [0.015, -0.015].map((shift) => spoilt.priceAt(truth.yieldPercent + shift));
      const isOutside = real.price < low - 0.01 || real.price > high + 0.01;
      fc.pre(figure === "Accrued" ? Math.abs(real.accrued - spoilt.accrued) > 0.002 && real.accrued > 0 : isOutside);
      const rows = [rowOf(truth, 6, spoil(truth)), ...sound.map((terms) => rowOf(terms, 6))];
      // A column shows how it is rounded by its longest figure.
      rows.push(rowOf(sample(1, { yieldPercent: 4.123457 })[0], 6));
      const [status, ...rest] = statusesOf(listOf(rows, figure === "Accrued" ? "Yield" : "Accrued"));
      // A yield alone cannot tell a day count from another compounding, so none is advised.
      const advice = term === "day count" && figure === "Yield" ? "(?!.*Day count \\|)" : ", and would with";
      expect(status).toMatch(new RegExp(`^Check: The list's ${figure} does not agree with the terms as read${advice}`));
      expect(rest).toEqual(rest.map(() => "OK"));
    });
    fc.assert(holds, { seed: 12, numRuns: 60 });
  });
});

describe("conventions that a whole list leaves unsaid", () => {
  /** Takes the first key that any row offers, until none is offered. */
  function keysFound(grid: Grid, keys: Cell[][] = []): Cell[][] {
    const [fix] = rowsOf(grid, ...keys).flatMap((row) => fixesOffered(row));
    return fix && keys.length < 5 ? keysFound(grid, [...keys, fix]) : keys;
  }

  test.each<[Partial<Terms>, string, Cell[][]]>([
    [{ frequency: 1, dayCount: "ACT/ACT" }, "2024-05-31", [["Coupons per year", "1"]]],
    [{ frequency: 2, dayCount: "ACT/360" }, "2024-05-31", [["Day count", "ACT/360"]]],
    [{ frequency: 2, dayCount: "ACT/ACT" }, "2024-06-04", [["Settlement days", "2"]]],
    [
      { frequency: 1, dayCount: "30E/360" },
      "2024-06-04",
      [
        ["Coupons per year", "1"],
        ["Day count", "30/360"],
        ["Settlement days", "2"],
      ],
    ],
  ])("%j settling on %s are found by following the fixes", (fixed, settlement, keys) => {
    const rows = sample(40, fixed).map((terms) => rowOf(terms, 4, terms, settlement));
    const grid = listOf(rows, "Coupons per year", "Day count");
    expect(keysFound(grid).sort()).toEqual(keys);
    expect(new Set(statusesOf(grid, ...keys))).toEqual(new Set(["OK"]));
  });

  test("annual bonds that have accrued as semiannual ones would are not OK either", () => {
    const rows = sample(40, { frequency: 1, dayCount: "30E/360" }).map((terms) => rowOf(terms, 4));
    const statuses = statusesOf(listOf(rows, "Coupons per year", "Yield"));
    expect(statuses).toEqual(rows.map(() => saying(/^Check: .*Coupons per year \| 1/)));
    expect(statuses).toContainEqual(saying(/figures of other rows/));
  });

  test("figures of another day say which", () => {
    const rows = sample(10, {}).map((terms) => rowOf(terms, 4, terms, "2024-04-30"));
    expect(statusesOf(listOf(rows))).toEqual(rows.map(() => saying(/a Valuation date that settles on 2024-04-30/)));
  });

  test("a column of book yields can be set aside, though that is never offered as the mend", () => {
    const grid = listOf(sample(12, {}).map((terms, i) => rowOf(terms, 4).with(5, 10 + i)));
    expect(keysFound(grid)).toEqual([]);
    expect(statusesOf(grid)[0]).toMatch(/set Column Yield to none/);
    expect(new Set(statusesOf(grid, ["Column Yield", "none"]))).toEqual(new Set(["OK"]));
  });

  test("yields that all compound once a year are no contradiction, until they fix the price", () => {
    const rows = sample(12, { frequency: 2 }).map((terms) =>
      rowOf(terms, 6).with(5, 100 * ((1 + terms.yieldPercent / 200) ** 2 - 1)),
    );
    expect(new Set(statusesOf(listOf(rows)))).toEqual(new Set(["OK"]));
    expect(statusesOf(listOf(rows), ["Liquid price from", "Yield"])).toContainEqual(saying(/compounded once a year/));
  });
});

describe("one bond: 4.6 % of 2027-11-15, which has accrued 2.3 × 16 / 184 = 0.2", () => {
  const statusOf = (row: Record<string, Cell>): string =>
    statusesOf(listWith({ Maturity: "2027-11-15", Coupon: 4.6, ...row }))[0];

  test.each<Record<string, Cell>>([
    { Price: 41 },
    { Accrued: 0.2 },
    { Nominal: 1e6, Accrued: 2000 },
    { Accrued: 2000 },
    { Price: 99, "Dirty price": 99.2 },
    { Bid: 99, Ask: 101, Yield: 4.8 },
    { Price: 103, Yield: 2.5, "First call date": "2025-11-15" },
  ])("%j is no contradiction", (row) => expect(statusOf(row)).toBe("OK"));

  test.each<[Record<string, Cell>, RegExp]>([
    [{ Nominal: 1e6, Accrued: 24_885.25 }, /would with Coupons per year \| 1\. It is 2\.4885 per 100/],
    [{ Accrued: 0.1375 }, /from an Issue date of 2024-05-20/],
    [{ Accrued: 0.1375, Since: "2024-05-20" }, /would with Column Issue date \| Since/],
    [{ Accrued: 0.5033, "Issue date": "2024-04-21" }, /a long first coupon/],
    [{ Price: 99, "Dirty price": 131.7 }, /dirty price does not agree/],
    [{ Maturity: "2027-08-15", Price: 101.333, Yield: 4.6 }, /the price taken to include accrued interest/],
    [{ Price: 100, Yield: 5.3 }, /The coupon may change or float later.* It is 5\.3%.* give 4\.599%/],
  ])("%j is one", (row, doubt) => expect(statusOf(row)).toMatch(doubt));
});
