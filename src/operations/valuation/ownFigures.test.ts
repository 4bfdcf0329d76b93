import { records } from "../../../test/calibration/markets";
import { threadPools } from "../../../test/support/threadPools";
import { groupProblems } from "../../tables/output/problems";
import { cashFlows, check, report, spreads, valueBook } from "..";

const pool = threadPools()();
const all = async (bonds, params) => records(await report([bonds, params, [[30]], [["all"]]], { pool }));

const DATE = ["Valuation date", "2025-06-02"];
const curveAt = (rate) => [
  ["Curve", "Zero rate"],
  [1, rate],
  [30, rate],
];
const RATES = [DATE, ["Rate volatility", "90 bp"], ...curveAt("3%")];
const SHORT_FORM = [...RATES, ["Spread volatility", "35%"]];
const from = (source, params = SHORT_FORM) => [...params, ["Liquid price from", source]];

/** The long form of a flat spread, as the contract defines the short form: σ = v √L and s₀ = θ = L. */
const longForm = (level, rate = "3%") => [
  ...[DATE, ["G2 a", 0.03], ["G2 sigma", 0.009], ["G2 b", 0.03], ["G2 eta", 0], ["G2 rho", 0], ...curveAt(rate)],
  ...[
    ["CIR kappa", 0.15],
    ["CIR theta", level],
    ["CIR s0", level],
    ["CIR sigma", 0.35 * Math.sqrt(level)],
  ],
  ...[
    ["Spread curve", "fraction"],
    [5, level],
  ],
];

const TERMS = ["Maturity", "Coupon", "Coupons per year", "Day count", "Business day"];
const BOND = ["2030-06-02", "5%", 1, "30/360", "Unadjusted"];
const withColumns = (headings, ...rows) => [[...TERMS, ...headings], ...rows.map((cells) => [...BOND, ...cells])];

/** By hand: five annual payments on a coupon date, at a flat continuous rate over actual days. */
const priceAt = (rate) =>
  [365, 730, 1096, 1461, 1826].reduce((sum, day) => sum + (day === 1826 ? 105 : 5) * Math.exp((-rate * day) / 365), 0);

function expectSameFigures(actual, expected) {
  expect(actual.Status).toBe("OK");
  for (const heading of ["Liquid price", "Illiquid price", "Spread bp"]) {
    expect(actual[heading]).toBeCloseTo(expected[heading], heading === "Liquid price" ? 7 : 3);
  }
}

describe("each short way gives the figures of the long form", () => {
  const price = priceAt(0.045);
  // On a coupon date, the annual street yield of that price solves the textbook annuity formula.
  const yieldOf = (target) => {
    let [low, high] = [0, 0.2];
    while (high - low > 1e-14) {
      const y = (low + high) / 2;
      if ((5 * (1 - (1 + y) ** -5)) / y + 100 * (1 + y) ** -5 > target) low = y;
      else high = y;
    }
    return low;
  };
  const flat = (bp) => [["Credit spread", `${bp} bp`]];

  it.each([
    ["the short form", withColumns([], []), [...SHORT_FORM, ...flat(150)]],
    ["an own price", withColumns(["Price"], [price]), from("Price")],
    ["an own bid and ask", withColumns(["Bid", "Ask"], [price - 0.5, price + 0.5]), from("Price")],
    ["an own price beside another curve", withColumns(["Price"], [price]), [...from("Price"), ...flat(40)]],
    ["an own yield", withColumns(["Yield"], [`${100 * yieldOf(price)}%`]), from("Yield")],
    ["an own spread", withColumns(["Credit spread"], ["150 bp"]), from("Spread")],
    ["an extra spread", withColumns(["Extra spread"], ["50 bp"]), [...SHORT_FORM, ...flat(100)]],
    [
      "an own price and an extra spread",
      withColumns(["Price", "Extra spread"], [priceAt(0.04), "50 bp"]),
      from("Price"),
    ],
    ["a rating's section", withColumns(["Rating"], ["Baa3"]), [...SHORT_FORM, ["Rating", "BBB"], ...flat(150)]],
    [
      "an own price where no section matches",
      withColumns(["Issuer", "Price"], ["Acme", price]),
      [...from("Price"), ["Issuer", "Zenith"], ...flat(900)],
    ],
  ])("%s", async (_, bonds, params) => {
    const [[expected], [actual]] = [await all(withColumns([], []), longForm(0.015)), await all(bonds, params)];
    expect(expected["Liquid price"]).toBeCloseTo(price, 9);
    expectSameFigures(actual, expected);
    expect(actual["Credit spread bp"]).toBeCloseTo(150, 5);
    expect(actual.Yield).toBeCloseTo(yieldOf(price), 9);
  });

  it("a section for each currency", async () => {
    const sections = [
      ["USD", "4%"],
      ["JPY", "1%"],
    ].flatMap(([name, rate]) => [["Currency", name], ...curveAt(rate)]);
    const params = [DATE, ["Rate volatility", "90 bp"], ["Spread volatility", "35%"], ...flat(150), ...sections];
    const rows = await all(withColumns(["Currency"], ["jpy"], ["USD"], ["CHF"]), params);
    expectSameFigures(rows[0], (await all(withColumns([], []), longForm(0.015, "1%")))[0]);
    expectSameFigures(rows[1], (await all(withColumns([], []), longForm(0.015, "4%")))[0]);
    expect(rows.map((row) => row.Currency)).toEqual(["JPY", "USD", "CHF"]);
    expect(rows[2]).toMatchObject({ "Liquid price": "", Status: expect.stringMatching(/^Row 4, Currency.*CHF/) });
  });

  it("a price that the CIR keys already give moves nothing", async () => {
    const params = [...RATES, ["CIR kappa", 0.45], ["CIR theta", 0.014], ["CIR sigma", 0.07], ["CIR s0", 0.001]];
    const [onCurve] = await all(withColumns([], []), params);
    expectSameFigures(
      (await all(withColumns(["Price"], [onCurve["Liquid price"]]), from("Price", params)))[0],
      onCurve,
    );
  });
});

describe("an own price", () => {
  it.each([
    ["a floater with a floor", ["Margin bp", "Index floor"], [150, "2%"]],
    ["a callable", ["Calls"], ["2027-06-02: 101; 2028-06-02: 100"]],
    ["a sinking bond", ["Repayments"], ["2028-06-02: 50"]],
  ])("is the liquid price of %s", async (_, headings, cells) => {
    const rows = await all(withColumns([...headings, "Price"], [...cells, 88], [...cells, 101.5]), from("Price"));
    expect(rows.map((row) => [row["Liquid price"], row["Price gap"], row.Status])).toEqual([
      [expect.closeTo(88, 7), expect.closeTo(0, 7), "OK"],
      [expect.closeTo(101.5, 7), expect.closeTo(0, 7), "OK"],
    ]);
  });

  it("reaches every function, and changes no figure until the key asks for it", async () => {
    const bonds = withColumns(["Price"], [97]);
    const flows = records(await cashFlows([bonds, [DATE, ...curveAt("3%"), ["Liquid price from", "Price"]]], { pool }));
    expect(flows.reduce((sum, flow) => sum + flow["Present value"], 0)).toBeCloseTo(97, 8);
    const [anchored] = await all(bonds, from("Price"));
    expect(await spreads([bonds, from("Price"), [[30]]], { pool })).toEqual([[anchored["Spread bp"]]]);
    const [onCurve] = await all(bonds, longForm(0.015));
    expect([onCurve["Price gap"], onCurve.Status]).toEqual([expect.closeTo(97 - priceAt(0.045), 8), "OK"]);
  });

  it("that is missing leaves the row on its credit curve with a doubt, or fails it where there is none", async () => {
    const bonds = withColumns(["Price"], [99], [null], ["soon"]);
    const onCurve = await all(bonds, [...from("Price"), ["Credit spread", "150 bp"]]);
    expect(onCurve[1]["Liquid price"]).toBeCloseTo(priceAt(0.045), 8);
    expect(onCurve[1].Status).toMatch(/^Check: The row has no price of its own/);
    expect(onCurve[2].Status).toMatch(/^Row 4, Price: "soon"/);
    expect((await all(bonds, from("Price")))[1].Status).toMatch(/^Row 3, Price: it is missing/);
  });

  it("is doubted where no believable credit spread gives it", async () => {
    const rows = await all(withColumns(["Price"], [125], [30], [110]), from("Price"));
    expect(rows.map((row) => row.Status)).toEqual([
      expect.stringMatching(/^Check: .*dearer than a risk-free bond/),
      expect.stringMatching(/^Check: .*distressed/),
      "OK",
    ]);
  });

  it("far above a risk-free bond's is doubted beside a credit curve, and a low one is not", async () => {
    const bonds = [
      ["Maturity", "Coupon", "Price"],
      ["2050-06-02", "0.5%", 101],
      ["2050-06-02", "5%", 45],
    ];
    const rows = await all(bonds, longForm(0.015));
    expect(rows.map((row) => row.Status)).toEqual([expect.stringMatching(/^Check: .*far above/), "OK"]);
  });
});

describe("a list on one curve", () => {
  it("fails in several currencies, until each has a section", async () => {
    const bonds = withColumns(["Currency"], ["USD"], ["JPY"]);
    const refusal = expect.stringMatching(/Currency: the list has bonds in 2 currencies \(JPY, USD\)/);
    expect((await all(bonds, longForm(0.015))).map((row) => row.Status)).toEqual([refusal, refusal]);
    expect(records(await check([bonds, [DATE]], { pool }))[0].Status).toEqual(refusal);
    expect((await all(withColumns(["Currency"], ["USD"], ["usd"]), longForm(0.015)))[1].Status).toBe("OK");
  });

  it("is in doubt for several issuers, and not for one, nor on its own prices", async () => {
    const statuses = async (second, params) =>
      (await all(withColumns(["Issuer", "Price"], ["Alpha", 99], [second, 98]), params)).map((row) => row.Status);
    expect(await statuses("Beta", longForm(0.015))).toEqual(Array(2).fill(expect.stringMatching(/^Check: .*issuers/)));
    expect(await statuses("ALPHA", longForm(0.015))).toEqual(["OK", "OK"]);
    expect(await statuses("Beta", from("Price"))).toEqual(["OK", "OK"]);
  });

  it("carries the doubts of its params, which are grouped with the faults", async () => {
    const bonds = [
      ["Maturity", "Coupon"],
      ["2030-02-30", "5%"],
      [3, "5%"],
      ["2031-02-31", "4%"],
      [4, "4%"],
    ];
    const params = [...longForm(0.015), ["Doubt", "Few quotes stand behind the curve."]];
    const { rows } = await valueBook([bonds, params, [[7, 30]]], { pool });
    expect(groupProblems(rows).map(({ kind, cause, bonds }) => [kind, cause, bonds.map(({ place }) => place)])).toEqual(
      [
        ["failed", expect.stringMatching(/^Maturity: "2030-02-30" is not a date/), ["Row 2", "Row 4"]],
        ["check", "Few quotes stand behind the curve.", ["Row 3", "Row 5"]],
      ],
    );
  });
});

describe("columns", () => {
  const bonds = withColumns(["Nominal"], [2_000_000]);
  const table = (columns) => report([bonds, longForm(0.015), [[30]], columns], { pool });

  it("come in the order asked for, from text or from cells", async () => {
    const expected = [
      ["Status", "Liquid value", "Expected life", "Call value"],
      ["OK", expect.closeTo(20_000 * priceAt(0.045), 4), expect.closeTo(1826 / 365, 9), 0],
    ];
    expect(await table([["status, Liquid value,Expected life,call value"]])).toEqual(expected);
    expect(await table([["Status"], ["Liquid value"], [0], ["Expected life"], ["Call value"]])).toEqual(expected);
    expect(await check([bonds, [DATE], [["Nominal,Margin"]]], { pool })).toEqual([
      ["Nominal", "Margin"],
      [2e6, ""],
    ]);
  });

  it("refuse a name that is none", async () => {
    await expect(table([["ID,Yeild"]])).rejects.toThrow('Columns: there is no column "Yeild". Did you mean Yield?');
  });
});

describe("a price against the risk-free curve", () => {
  const statuses = async (bonds, params) => (await all(bonds, params)).map((row) => row.Status);

  it("is in doubt where a negative spread inflates the liquidity spread", async () => {
    const bonds = withColumns(["Price"], [priceAt(0.03 - 0.002)], [priceAt(0.03 - 0.01)]);
    expect(await statuses(bonds, from("Price"))).toEqual(["OK", expect.stringMatching(/^Check: .*inflates.*-100 bp/)]);
  });

  it("is in doubt days from maturity, unless rounding explains it", async () => {
    const bonds = [["Maturity", "Coupon", "Price"], ...[100.03, 100.9, 99.1].map((p) => ["2025-06-10", "3%", p])];
    expect(await statuses(bonds, from("Price"))).toEqual([
      "OK",
      expect.stringMatching(/^Check: .*dearer/),
      expect.stringMatching(/^Check: .*distressed/),
    ]);
  });

  it("shows a coupon that is too low, though it fixes nothing", async () => {
    const bonds = withColumns(["Price"], [priceAt(0.02)], [60], [1.2 * priceAt(0.03)]);
    expect(await statuses(bonds, longForm(0.015))).toEqual(["OK", "OK", expect.stringMatching(/^Check: .*far above/)]);
  });
});
