// Generated lists whose true terms are known, spoilt as real exports are. No wrong figure may then be marked OK.
import fc from "fast-check";
import { resolveBond } from "../../engine/bonds/resolve";
import { DEFAULT_CONVENTIONS } from "../../engine/bonds/terms";
import { isoFromSerial, serialFromCivil } from "../../engine/dates/serial";
import { InputError } from "../../engine/errors";
import { buildReport } from "../../src/operations/monthEnd/report";
import { readBonds, readParams } from "../../src/tables";
import type { Cell, Grid } from "../../src/tables/cells";
import { attempt } from "../../src/tables/faults";
import { threadPools } from "../support/threadPools";
import { allRows, fixesOffered, TODAY } from "./reading";

const pool = threadPools()();
const MARKET = [
  ["Valuation date", TODAY],
  ["Rate volatility", "90 bp"],
  ["Spread volatility", "35%"],
  ["Credit spread", "150 bp"],
  ["Curve", "Zero rate"],
  ["1Y", "3%"],
];
const TERMS = { valuationDate: TODAY, settlementDays: 0 };
const rarely = <T>(value: fc.Arbitrary<T>) => fc.option(value, { freq: 2, nil: undefined });

const holdings = fc
  .record({
    year: fc.integer({ min: 2028, max: 2036 }),
    month: fc.integer({ min: 1, max: 12 }),
    eighths: fc.integer({ min: 32, max: 72 }),
    couponsPerYear: fc.constantFrom(1, 2, 4),
    dayCount: fc.constantFrom("ACT/ACT", "30/360", "ACT/360"),
    thousands: fc.integer({ min: 1, max: 900 }),
    marginBp: rarely(fc.integer({ min: 50, max: 350 })),
    pikPercent: rarely(fc.integer({ min: 1, max: 4 })),
    callPrice: rarely(fc.constantFrom(101, 102.5)),
    redemption: rarely(fc.constant(103)),
    isLinear: fc.boolean(),
    price: fc.integer({ min: 90, max: 104 }),
  })
  .map(
    ({
      year,
      month,
      eighths,
      couponsPerYear,
      dayCount,
      thousands,
      marginBp,
      pikPercent,
      callPrice,
      redemption,
      isLinear,
      price,
    }) => {
      const [maturity, callDate] = [year, year - 2].map((own) => serialFromCivil(own, month, 15));
      const amortisation = isLinear && !callPrice ? "Linear" : "Bullet";
      const bond = {
        ...DEFAULT_CONVENTIONS,
        ...{ kind: "fixed", maturity, coupon: eighths / 800, couponsPerYear, dayCount, amortisation, redemption },
        floating: marginBp && { margin: marginBp / 1e4 },
        pik: pikPercent && { rate: pikPercent / 100 },
        calls: callPrice && [{ date: callDate, price: callPrice }],
      };
      const cells = {
        Maturity: isoFromSerial(maturity),
        Coupon: eighths / 8,
        "Coupons per year": couponsPerYear,
        "Day count": dayCount,
        Nominal: 1000 * thousands,
        Amortisation: amortisation,
        Margin: marginBp && `${marginBp} bp`,
        "PIK rate": pikPercent && `${pikPercent}%`,
        "First call date": callPrice && isoFromSerial(callDate),
        "Call price": callPrice,
        Redemption: redemption,
        Price: price,
      };
      return {
        cells,
        figures: figuresOf({ bond, nominal: 1000 * thousands }),
        accrued: resolveBond(bond, TERMS).accrued,
        price,
      };
    },
  );
const books = fc.array(holdings, { minLength: 2, maxLength: 6 });
const columnIndexes = fc.integer({ min: 1, max: 12 });

/** All that a valuation takes from a row's terms. */
function figuresOf({ bond, nominal }): string {
  return JSON.stringify([nominal, resolveBond(bond, TERMS)], (_, value) =>
    typeof value === "number" ? Number(value.toFixed(9)) : value,
  );
}

function gridOf(book): Cell[][] {
  return [
    ["ID", ...Object.keys(book[0].cells)],
    ...book.map(({ cells }, i) => [`B${i}`, ...Object.values(cells).map((cell) => cell ?? null)]),
  ];
}

const headed = (grid: Grid, index: number, heading: string): Grid => [grid[0].with(index, heading), ...grid.slice(1)];
const open = (grid: Grid, keys: Cell[][] = []) => attempt(() => readBonds(grid, readParams([...keys, ...MARKET])));

/** Checks each row that is OK against the truth, and says whether any row is valued. */
function expectRightWhereOk(book, list): boolean {
  if (list instanceof InputError) return false;
  const rows = allRows(list);
  rows.forEach((row, i) => {
    if (row.kind !== "bond" || row.doubts.length > 0) return;
    expect(figuresOf(row)).toBe(book[i].figures);
    expect(row.own.price ?? book[i].price).toBe(book[i].price);
  });
  return rows.some(({ kind }) => kind === "bond");
}

/** Runs a property, of which most cases must reach a valuation. */
function holdsMostlyValued(arbitraries, reachesValuation, seed: number, numRuns = 150): void {
  let valued = 0;
  fc.assert(
    fc.property(fc.tuple(...arbitraries), (given) => void (valued += Number(reachesValuation(...given)))),
    { seed, numRuns },
  );
  expect(valued).toBeGreaterThan(0.7 * numRuns);
}

test("a list as it was generated is OK, and has its true terms", () =>
  holdsMostlyValued(
    [books],
    (book) => {
      const list = open(gridOf(book));
      expect(allRows(list)).toMatchObject(book.map(() => ({ doubts: [] })));
      return expectRightWhereOk(book, list);
    },
    21,
    60,
  ));

const WORDS = [
  "Tallinn",
  "Montreal",
  "10004",
  "Desk 32",
  "2000",
  "Internet",
  "Kent",
  "Alpha",
  "Fund A",
  "final",
  "Recall",
  "B2",
];

test("an irrelevant word in a heading never changes a figure while the Status stays OK", () =>
  holdsMostlyValued(
    [books, columnIndexes, fc.constantFrom(...WORDS), fc.constantFrom("H (W)", "H W", "W H", "H_W", "H [W]")],
    (book, index, word, form) => {
      const grid = gridOf(book);
      return expectRightWhereOk(
        book,
        open(
          headed(
            grid,
            index,
            form.replace(/H|W/g, (part) => (part === "W" ? word : grid[0][index])),
          ),
        ),
      );
    },
    22,
    300,
  ));

test("an unrelated column never changes a figure while the Status stays OK", () => {
  const cells = fc.oneof(
    fc.constantFrom<Cell>(null, 0, "North", "Y", "1,250", "03/04/2021", "A-", "12%"),
    fc.integer({ min: 1, max: 1e6 }),
  );
  const headings = fc.constantFrom(
    ...WORDS,
    "Trader",
    "Trade date",
    "Cost",
    "Weight (%)",
    "Market value",
    "Sector",
    "",
  );
  holdsMostlyValued(
    [books, columnIndexes, headings, fc.array(cells, { minLength: 6, maxLength: 6 })],
    (book, index, heading, column) =>
      expectRightWhereOk(
        book,
        open(gridOf(book).map((row, i) => row.toSpliced(index, 0, i === 0 ? heading : column[i - 1]))),
      ),
    23,
  );
});

describe("a term's column under an unknown word", () => {
  const isFilled = (grid: Grid, index: number): boolean => grid.slice(1).some((row) => row[index] !== null);

  test("is named as unread", () =>
    holdsMostlyValued(
      [books, columnIndexes],
      (book, index) => {
        const grid = headed(gridOf(book), index, "Zorp");
        const list = open(grid);
        if (list instanceof InputError) return false;
        expect(list.reading().unread.map(({ heading }) => heading)).toEqual(isFilled(grid, index) ? ["Zorp"] : []);
        return true;
      },
      24,
    ));

  test("is named on the first page of a report [long]", async () => {
    const [book] = fc.sample(fc.array(holdings, { minLength: 3, maxLength: 3 }), { seed: 25, numRuns: 1 });
    const whole = gridOf(book);
    const filled = whole[0].flatMap((_, index) => (index > 1 && isFilled(whole, index) ? index : []));
    expect(filled.length).toBeGreaterThan(7);
    for (const index of filled) {
      const inputs = { bonds: headed(whole, index, "Zorp"), params: [["Target error bp", 2], ...MARKET], freq: [[90]] };
      const { workbook } = await buildReport(inputs, { pool });
      expect(JSON.stringify(workbook.sheets[0])).toContain("Zorp");
    }
  });
});

describe("taking any offered key never gives a wrong figure marked OK", () => {
  /** Follows every offer to its end, and says whether that is a valuation. */
  function follow(book, grid: Grid, keys: Cell[][] = []): boolean {
    const list = open(grid, keys);
    const offers =
      list instanceof InputError
        ? fixesOffered(() => readBonds(grid, readParams([...keys, ...MARKET])))
        : allRows(list).flatMap(fixesOffered);
    const fresh = [...new Map(offers.map((offer) => [offer.join(), offer])).values()].filter(
      ([key]) => !keys.some(([taken]) => taken === key),
    );
    const isValued = keys.length > 0 ? expectRightWhereOk(book, list) : !(list instanceof InputError);
    return fresh.length === 0 || keys.length > 2
      ? isValued
      : fresh.map((offer) => follow(book, grid, [...keys, offer])).every(Boolean);
  }

  test("for a heading that is not known", () => {
    const OTHER_HEADINGS = [
      [1, "Mature Date"],
      [2, "Contract rate"],
      [2, "Coupn"],
      [3, "Coupon period count"],
      [4, "Method"],
      [5, "Nominal held"],
      [6, "Amortisaton"],
      [7, "Margn"],
      [7, "Index spread"],
      [8, "PIK component"],
      [9, "Par call date"],
      [10, "Call premium price"],
      [11, "Redemption %age"],
    ];
    holdsMostlyValued(
      [books, fc.constantFrom(...OTHER_HEADINGS)],
      (book, [index, heading]) => follow(book, headed(gridOf(book), index, heading)),
      26,
    );
  });

  test("for a convention that only the list's Accrued shows", () =>
    holdsMostlyValued(
      [books, fc.constantFrom(3, 4)],
      (book, index) => {
        // A list leaves a convention unsaid where all its bonds share it.
        const alike = book.filter(
          ({ cells }) => Object.values(cells)[index - 1] === Object.values(book[0].cells)[index - 1],
        );
        const grid = gridOf(alike).map((row, i) => [
          ...row.toSpliced(index, 1),
          i === 0 ? "Accrued" : Number(alike[i - 1].accrued.toFixed(4)),
        ]);
        return follow(alike, grid);
      },
      27,
    ));
});
