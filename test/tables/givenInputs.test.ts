// Invented lists in the shapes of real exports, on which release 1.1 guessed, dropped an input or gave wrong advice.
// The expected terms are those written in each file, and prices of 104, 101.8365 and 99.84 were worked out apart.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { report } from "../../src/operations";
import { mergeParams, readBonds, readingSentences, readParams } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import { gridFromFile } from "../../src/tables/files";
import { records } from "../calibration/markets";
import { threadPools } from "../support/threadPools";
import { allRows, fixesOffered, saying, statusOfRow } from "./reading";

const pool = threadPools()();
const fixture = (name: string) => gridFromFile(readFileSync(join(__dirname, "../fixtures/field", name)), name);
const OWN_PRICE = ["Liquid price from", "Price"];

async function inputs(name: string, date: string, keys: Cell[][]) {
  const params = await fixture(name.startsWith("private") ? "private-book-params.csv" : "params.csv");
  return [await fixture(name), mergeParams([params, [["Valuation date", date], ...keys]])];
}

async function read(name: string, date = "2026-09-30", ...keys: Cell[][]) {
  const [bonds, params] = await inputs(name, date, keys);
  const open = () => readBonds(bonds, readParams(params));
  return {
    open,
    rows: () => allRows(open()),
    statuses: () => allRows(open()).map(statusOfRow),
    sentences: () => readingSentences(open().reading()).join("\n"),
    valued: async () => records(await report([bonds, params, [[30]]], { pool })),
  };
}

const ok = (facts: object) => ({ ...facts, doubts: [] });
const priced = (price: number, digits = 4) => ({ Status: "OK", "Liquid price": expect.closeTo(price, digits) });

describe("no guess changes a figure", () => {
  test("Tallinn does not make a price all-in", async () =>
    expect(await (await read("word-in-heading.csv", undefined, OWN_PRICE)).valued()).toMatchObject([priced(104)]));

  test("the digits of an account's number are no thousands", async () => {
    const { rows } = await read("digits-in-heading.csv", undefined, ["Column Nominal", "Account 10004"]);
    expect(rows()).toMatchObject([ok({ nominal: 250_000 })]);
  });

  test("small coupons are as the names show", async () =>
    expect((await read("small-coupons-as-fractions.csv", "2023-06-15", OWN_PRICE)).rows()).toMatchObject(
      [0.0005, 0.001, 0.00125].map((coupon) => ok({ bond: { coupon } })),
    ));

  test.each(["fraction-key-overruled-in-csv.csv", "fraction-key-ignored.xlsx"])(
    "in %s the key beats the heading",
    async (name) => {
      expect(fixesOffered((await read(name, "2024-08-14")).open)).toContainEqual(["Coupon unit", "fraction"]);
      expect((await read(name, "2024-08-14", ["Coupon unit", "fraction"])).rows()).toMatchObject(
        [0.0725, 0.064, 0.0475].map((coupon) => ok({ bond: { coupon } })),
      );
    },
  );

  test("a call at par is listed as assumed, and is in doubt against the yield to worst", async () => {
    const { statuses, sentences } = await read("call-price-assumed-par.csv", "2025-02-03", OWN_PRICE);
    expect(statuses()).toEqual([saying(/^Check: .*Yield to worst.*Call price is assumed to be 100/)]);
    expect(sentences()).toMatch(/Assumed by default: .*Call price 100/);
    const atItsPrice = await read("call-price-assumed-par.csv", "2025-02-03", OWN_PRICE, ["Call price", 103.75]);
    expect(atItsPrice.statuses()).toEqual(["OK"]);
  });

  test("a margin of 0.00% is in doubt", async () =>
    expect((await read("margin-zero-with-decimals.csv", "2026-01-07")).statuses()).toEqual([
      saying(/^Check: The Margin is 0/),
      "OK",
      "OK",
    ]));

  test("a yield to worst is offered as that, and is in doubt as a Yield", async () => {
    const from = (source: string, ...keys: Cell[][]) =>
      read("yield-to-worst-as-yield.csv", "2026-06-15", ["Liquid price from", source], ...keys);
    expect(fixesOffered((await from("Yield")).open)).toEqual([["Liquid price from", "Yield to worst"]]);
    expect(await (await from("Yield to worst")).valued()).toMatchObject([priced(101.8365)]);
    expect((await from("Yield", ["Column Yield", "Yield to worst"])).statuses()).toEqual([
      saying(/^Check: A yield to worst or/),
    ]);
  });

  test("a callable loan's Z-spread points to its discount margin", async () =>
    expect(
      await (await read("z-spread-callable.csv", undefined, ["Liquid price from", "Spread"])).valued(),
    ).toMatchObject([priced(99.84, 2), { Status: saying(/^Check: A Z-spread.*Discount margin/) }]));

  test("a bond named Total is valued", async () =>
    expect((await read("bond-named-total.csv")).statuses()).toEqual(["OK", "OK", "OK"]));
});

describe("nothing that was given is dropped", () => {
  test("a PIK rate is read, and may be part of the coupon", async () => {
    expect((await read("pik-column.csv")).rows()).toMatchObject([
      ok({ bond: { coupon: 0.067, floating: { margin: 0.03 }, pik: { rate: 0.04 } } }),
      ok({ bond: expect.not.objectContaining({ pik: expect.anything() }) }),
    ]);
    const [included] = (await read("pik-column.csv", undefined, ["Coupon includes PIK", true])).rows();
    expect(included).toMatchObject({ bond: { coupon: 0.027, floating: { margin: -0.01 }, pik: { rate: 0.04 } } });
  });

  test("loans in default or on non-accrual are not OK, and the amortisation is named", async () => {
    const { statuses, open } = await read("non-accrual.csv");
    expect(statuses()).toEqual(["OK", saying(/^Check/), saying(/^Check/), "OK"]);
    expect(open().reading().unread).toContainEqual(expect.objectContaining({ heading: "Amort (% p.a.)" }));
    const closed = await read("non-accrual.csv", undefined, ["Ignore columns", "Internal Rating"]);
    expect(closed.statuses().slice(1)).toEqual([
      saying(/"Non-accrual"/),
      saying(/"Default"/),
      saying(/"Amort \(% p.a.\)" is neither/),
    ]);
  });

  test("a price far above the risk-free one is in doubt beside a matching Accrued", async () =>
    expect(await (await read("linker-unmarked.csv")).valued()).toMatchObject([
      { Status: saying(/^Check/) },
      { Status: "OK" },
    ]));

  test("Funded Par is the nominal", async () =>
    expect((await read("nominal-unread.csv")).rows()).toMatchObject([ok({ nominal: 50e6 }), ok({ nominal: 1e6 })]));

  test("a fund's schedule of loans", async () => {
    const keys = [["Column Coupon", "cash_rate"]];
    const { rows, open } = await read("bdc-schedule.csv", "2025-09-30", ...keys);
    expect(open().reading().setAside).toMatchObject([{ reason: "share", holdings: [{ name: "Cedar Topco LP" }] }]);
    expect(fixesOffered(rows()[0])).toEqual([["Column Margin", "spread"]]);
    expect((await read("bdc-schedule.csv", "2025-09-30", ...keys, ["Column Margin", "spread"])).rows()).toMatchObject([
      ok({ id: 1, nominal: 12_000, bond: { floating: { margin: 0.05 } } }),
      ok({ id: 2, nominal: 250_000, bond: { floating: { margin: 0.0625 }, pik: { rate: 0.0325 } } }),
      { kind: "blank" },
      ok({ id: 4, nominal: 20_000, bond: { coupon: 0, pik: { rate: 0.12 } } }),
    ]);
  });

  test.each([
    ["currency-column-missed.csv", "2023-06-15", ["CHF", "USD", "ZAR"]],
    ["currency-signs.csv", "2026-09-30", ["USD", "EUR", "GBP"]],
  ])("each currency of %s needs its section", async (name, date, currencies) => {
    const { rows, valued } = await read(name, date);
    expect(rows()).toMatchObject(currencies.map((currency) => ({ currency })));
    expect(await valued()).toMatchObject(currencies.map(() => ({ Status: saying(/its own section/) })));
  });
});

describe("an ordinary file is read, and advice is right or absent", () => {
  test("the tripartite template needs no key", async () =>
    expect((await read("tpt-header.csv", "2024-12-31")).rows()).toMatchObject([
      ok({ id: "XS0000000017", nominal: 1.5e6, currency: "EUR", bond: { coupon: 0.025, couponsPerYear: 1 } }),
      ok({ nominal: 800_000, bond: { coupon: 0.0525, couponsPerYear: 2, calls: [{ date: 46068, price: 102.625 }] } }),
      { excludedAs: "perpetual" },
    ]));

  test("a rate written as index plus spread floats, and takes its running coupon from the curve", async () => {
    const { rows, statuses } = await read("rate-as-index-plus-spread.csv", "2024-12-31");
    // The curve is at 4 % continuously compounded, which is 4.04 % simple over half a year, give or take its days.
    const floater = (margin: number, indexFloor: number) => ({
      floating: { margin, indexFloor },
      coupon: expect.closeTo(0.0404 + margin, 3),
    });
    expect(rows()).toMatchObject([
      { bond: floater(0.055, 0.008) },
      { bond: { ...floater(0.0325, 0.01), pik: { rate: 0.03 } } },
      { bond: floater(0.055, 0.01) },
      { bond: { coupon: 0.13 } },
    ]);
    expect(statuses()).toEqual([...Array(3).fill(saying(/^Check: The running coupon is not given/)), "OK"]);
  });

  test("identical copies are one column", async () => {
    const keys = fixesOffered((await read("merged-cells-repeated.csv", "2024-12-31")).open);
    expect(keys).toEqual([["Column Coupon", "Total Rate"]]);
    const { rows, open } = await read("merged-cells-repeated.csv", "2024-12-31", ...keys);
    expect(rows()).toMatchObject([ok({ nominal: 4100, bond: { coupon: 0.125 } }), ok({ nominal: 900 })]);
    expect(open().reading().unread).toEqual([]);
  });

  test("a market order under Ask leaves the row its Price", async () =>
    expect((await read("market-order-quote.csv", "2023-06-15", OWN_PRICE)).rows()).toMatchObject([
      ok({ own: { price: (98.2 + 98.9) / 2 } }),
      ok({ own: { price: 97.4 } }),
    ]));

  test.each([
    ["put-expired.csv", "2026-09-30"],
    ["tickers-like-structures.csv", "2026-09-30"],
    ["day-count-spelling.csv", "2026-09-30"],
    ["ytc-noise.csv", "2025-02-03"],
  ])("every row of %s is OK", async (name, date) =>
    expect(new Set((await read(name, date)).statuses())).toEqual(new Set(["OK"])),
  );

  test("a put that is still ahead is refused", async () =>
    expect((await read("put-expired.csv", "2025-06-01")).rows()).toMatchObject([{ excludedAs: "putable" }]));

  test("the maturity that is suggested lies ahead", async () =>
    expect(fixesOffered((await read("maturity-guess-is-issue-date.csv", "2024-03-20")).open)).toEqual([
      ["Column Maturity", "Mature Date"],
    ]));

  test.each([
    ["annual-yields-act360-advice.csv", "2025-02-03", /the yield compounded once a year\./],
    ["weekend-coupon-accrued.csv", "2024-06-30", /due on a weekend/],
  ])("%s names the true cause, and offers no key", async (name, date, cause) => {
    const { statuses, rows } = await read(name, date);
    expect(statuses()[0]).toMatch(cause);
    expect(rows().flatMap(fixesOffered)).toEqual([]);
  });

  test("the private book is read by following the keys that it offers", async () => {
    const keys: Cell[][] = [];
    for (let round = 0; round < 4; round++) {
      const { open, rows } = await read("private-book.csv", undefined, ...keys);
      const ofList = fixesOffered(open);
      keys.push(ofList[0] ?? rows().flatMap(fixesOffered)[0]);
    }
    expect(Object.fromEntries(keys)).toEqual({
      "Column Coupon": "All-in Cash Rate (%)",
      "Column Credit spread": "Comp Spread (bps)",
      "Column Margin": "Spread (bps)",
      "Column Index floor": "Floor (%)",
    });
    // A make-whole call is worth nothing, and no word on the Call style clears a schedule of premiums.
    const { statuses, open } = await read("private-book.csv", undefined, ...keys, ["Column Call style", "none"]);
    expect(statuses().slice(0, 52)).toEqual([
      ...Array(30).fill(saying(/^Check: .*"Call Protection"/)),
      ...Array(22).fill("OK"),
    ]);
    expect(open().reading().setAside).toMatchObject([
      { reason: "undrawn", holdings: [{ id: "SP008", nominal: 15e6 }] },
    ]);
  });
});
