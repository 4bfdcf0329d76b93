// Random entries in the forms. What the screen shows must be what the written formulas give, what the command line
// gives from the download, and what a function gives for the numbers that the user meant.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { gridFromText, sheetsFromXlsx } from "../../src/tables/files";
import { temporaryFolder } from "../support/bundle";
import { recalculate, valueOf } from "./support";
import type { Pane, PaneInExcel } from "./support/pane";
import { closeTo, commandLine, decimal, maybe, sampleOf, usersOf, type Grid, type User } from "./randomUser";

export const DATE = "2025-06-30";
const FIGURES = ["Probing days", "Spread bp", "Liquid price", "Illiquid price", "Adjustment"];

const curve = fc.tuple(decimal(1, 3, 2), decimal(3, 5, 2));
const nominal = fc.integer({ min: 1, max: 4000 }).map((thousands) => 1000 * thousands);

/** In the units of the fields. */
const market = {
  credit: decimal(40, 900, 1),
  spreadVol: maybe(decimal(10, 70, 1)),
  recovery: maybe(decimal(5, 60, 0)),
};

const PRICE_ENTRIES = fc.record({
  ...market,
  curve,
  rateVol: maybe(decimal(30, 150, 1)),
  maturity: fc.oneof(decimal(1, 4, 1), fc.constantFrom("2027-11-15", "18M", "3Y")),
  coupon: decimal(1, 12, 3),
  perYear: fc.constantFrom(1, 2, 4),
  nominal,
  price: maybe(decimal(88, 99, 3)),
  floating: maybe(fc.record({ margin: decimal(50, 90, 0), floor: maybe(decimal(0.5, 2, 2)) })),
  pik: maybe(decimal(0.5, 4, 2)),
  calibration: maybe(decimal(-50, 200, 1)),
  days: fc.uniqueArray(fc.constantFrom(7.5, 14, 30, 90, 182.5), { minLength: 1, maxLength: 3 }),
});

const LIST_ENTRIES = fc.record({
  ...market,
  curves: fc.tuple(curve, curve),
  rateVols: fc.tuple(maybe(decimal(30, 150, 1)), maybe(decimal(30, 150, 1))),
  fxRate: decimal(0.8, 1.3, 3),
  bonds: fc.array(fc.tuple(decimal(1, 4, 0), decimal(1, 9, 3), nominal, decimal(5, 200, 0)), {
    minLength: 2,
    maxLength: 4,
  }),
  days: fc.uniqueArray(fc.constantFrom<number | string>(7.5, 30, "own", "0.5x"), { minLength: 1, maxLength: 3 }),
});

type Shape<Arbitrary> = Arbitrary extends fc.Arbitrary<infer Value> ? Value : never;

export const curveTable = ([short, long]: number[]): Grid => [
  ["Tenor", "Zero rate %"],
  ["1Y", short],
  ["10Y", long],
];
export const curveRows = ([short, long]: number[]): Grid => [
  ["Curve", "Zero rate"],
  ["1Y", `${short}%`],
  ["10Y", `${long}%`],
];

/** The usual volatilities are those of the manual. */
function marketRows({
  credit,
  spreadVol = 35,
  recovery,
}: {
  credit: number;
  spreadVol?: number;
  recovery?: number;
}): Grid {
  return [
    ["Valuation date", DATE],
    ["Credit spread", `${credit} bp`],
    ["Spread volatility", `${spreadVol}%`],
    ...(recovery === undefined ? [] : [["Recovery", `${recovery}%`]]),
  ];
}

interface Job<Entries> {
  readonly tab: string;
  readonly button: string;
  readonly entries: fc.Arbitrary<Entries>;
  fill(user: User, entries: Entries): Promise<void>;
  /** LIQREPORT's first two arguments, written without the pane. */
  meant(entries: Entries): [Grid, Grid];
  /** The spread of each bond in each scenario, and the price too where it is shown. */
  shown(pane: Pane, entries: Entries): Promise<string[][]>;
}

export const PRICE: Job<Shape<typeof PRICE_ENTRIES>> = {
  tab: "Price",
  button: "Price",
  entries: PRICE_ENTRIES,
  async fill(user, own) {
    await user.type({ Maturity: own.maturity, Coupon: own.coupon, Nominal: own.nominal, "Liquid price": own.price });
    await user.pane.choose("Coupons per year", String(own.perYear));
    for (const fold of ["Floating coupon", "Steps, repayments and PIK", "Purchase and lock-up"])
      await user.unfold(fold);
    await user.type({ Margin: own.floating?.margin, "Index floor": own.floating?.floor, "PIK rate": own.pik });
    await user.type({ "Calibration spread": own.calibration, "Valuation date": DATE });
    await user.give("Risk-free curve", curveTable(own.curve));
    await user.type({ "Credit spread": own.credit, "Rate volatility": own.rateVol });
    await user.type({ "Spread volatility": own.spreadVol, Recovery: own.recovery });
  },
  meant(own) {
    const inUnit = (value: number | undefined, unit: string) => (value === undefined ? undefined : `${value}${unit}`);
    const terms = Object.entries({
      Maturity: own.maturity,
      Coupon: `${own.coupon}%`,
      "Coupons per year": own.perYear,
      Nominal: own.nominal,
      Price: own.price,
      Margin: inUnit(own.floating?.margin, " bp"),
      "Index floor": inUnit(own.floating?.floor, "%"),
      "PIK rate": inUnit(own.pik, "%"),
      "Calibration spread": inUnit(own.calibration, " bp"),
    }).filter(([, value]) => value !== undefined) as Grid;
    const keys = [
      ["Rate volatility", `${own.rateVol ?? 90} bp`],
      ["Liquid price from", own.price ? "Price" : "Curve"],
    ];
    return [
      [0, 1].map((row) => terms.map((term) => term[row])),
      [...marketRows(own), ...keys, ...curveRows(own.curve)],
    ];
  },
  shown: async (pane) => (await pane.scenarios()).map(([, price, spread]) => [spread.split(/\s/)[0], price]),
};

const CURRENCIES = ["EUR", "USD"];
const listOf = (
  { bonds }: Shape<typeof LIST_ENTRIES>,
  coupon: (percent: number) => string | number,
  heading: string,
): Grid => [
  ["ID", "Maturity", heading, "Nominal", "Currency", "Days between sales"],
  ...bonds.map(([years, percent, amount, days], i) => [
    `B${i}`,
    `${years}Y`,
    coupon(percent),
    amount,
    CURRENCIES[i % 2],
    days,
  ]),
];

export const LIST: Job<Shape<typeof LIST_ENTRIES>> = {
  tab: "List",
  button: "Value",
  entries: LIST_ENTRIES,
  async fill(user, own) {
    // A spreadsheet copies an amount without separators unless it is formatted so.
    const list = listOf(own, (percent) => percent, "Coupon %");
    await user.give(
      "Bonds",
      user.site.book ? list : list.map((cells) => cells.map((cell, i) => (i === 3 ? String(cell) : cell))),
    );
    await user.type({ "Valuation date": DATE, "Credit spread": own.credit, "Base currency": "EUR" });
    await user.type({ "Spread volatility": own.spreadVol, Recovery: own.recovery, "FX rate, USD": own.fxRate });
    for (const [i, currency] of CURRENCIES.entries()) {
      await user.give(`Risk-free curve, ${currency}`, curveTable(own.curves[i]));
      await user.type({ [`Rate volatility, ${currency}`]: own.rateVols[i] });
    }
  },
  meant(own) {
    const sections = CURRENCIES.flatMap((currency, i) => [
      ["Currency", currency],
      ["Rate volatility", `${own.rateVols[i] ?? 90} bp`],
      ...curveRows(own.curves[i]),
    ]);
    return [listOf(own, (percent) => `${percent}%`, "Coupon"), [...marketRows(own), ...sections]];
  },
  shown: async (pane, { days }) =>
    (await pane.grid()).flatMap((cells) => cells.slice(1, 1 + days.length).map((cell) => [cell])),
};

const figuresIn = ([headings, ...rows]: readonly (readonly unknown[])[]): number[][] =>
  rows.map((cells) => FIGURES.map((heading) => parseFloat(String(cells[headings.indexOf(heading)]))));

export function describeRandomEntries<Entries extends { days: (string | number)[] }>(
  job: Job<Entries>,
  locale: string,
  count: number,
): void {
  describe(`random entries under ${job.tab}, in ${locale}`, () => {
    const [folder, users] = [temporaryFolder(), usersOf(job.tab, locale)];
    it.each(sampleOf(job.entries, locale, count))("give one set of figures: %j", async (entries) => {
      const excel = users[0].site as PaneInExcel;
      const meant = figuresIn(valueOf(await excel.call("LIQREPORT", [...job.meant(entries), [entries.days]])));
      for (const user of users) {
        await job.fill(user, entries);
        await user.type({ "Days between sales": entries.days.map((days) => user.text(days)).join(" ") });
        await user.pane.click(job.button);
        await user.pane.button(user.site.book ? "Write formulas" : "Download").click({ trial: true });
        const shown = await job.shown(user.pane, entries);
        const texts = meant.map(([, spread, , price]) => [user.text(spread, 1), user.text(price, 3)]);
        expect(shown).toEqual(texts.map((cells) => cells.slice(0, shown[0].length)));
      }

      const { book, pane } = excel;
      await pane.click("Write formulas");
      await pane.see("Wrote the sheet");
      expect((await recalculate(book, excel)).faults).toEqual([]);
      expect(figuresIn(book.tableUnder(book.selection.sheet.name, "Report"))).toEqual(closeTo(meant, 4));
      for (const { cell } of book.selection.sheet.filled()) cell.formula = undefined;

      const bytes = await users[1].pane.download("Download");
      const sheets = await sheetsFromXlsx(bytes, "The download");
      const gridOf = (name: string) => sheets.find((sheet) => sheet.name === name)!.grid;
      const [, ...args] = String(gridOf("About").at(-1)![0]).replaceAll('"', "").split(" ");
      writeFileSync(join(folder, args[1]), bytes);
      const printed = commandLine(folder, args);
      for (const grid of [gridOf("Report"), gridFromText(printed)]) expect(figuresIn(grid)).toEqual(closeTo(meant, 4));
    });
  });
}
