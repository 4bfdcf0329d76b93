import { BRIDGE_MOVES } from "../../engine/monthEnd/bridge";
import { explain, explainMonth, prices, summary } from "../../src/operations";
import { records } from "../calibration/markets";
import { threadPools } from "../support/threadPools";
import { smallBook, sum, withColumn, withKey } from "./books";

const context = { pool: threadPools()() };
const PARTS = ["Time", "Rates", "Credit", "Liquidity days", "Liquidity market"];
const argsOf = ({ bonds, params, freq }) => [bonds, params, freq];
const explained = async (before, after) => records(await explain([...argsOf(before), ...argsOf(after)], context));

describe.each([1, 2])("plain, floating and callable bonds (seed %i)", (seed) => {
  const [october, november] = smallBook(seed);

  it("have five parts that lead from one LIQPRICE to the other", async () => {
    const after = { ...november, freq: [[60]] };
    const rows = await explained(october, after);
    const [from, to] = [await prices(argsOf(october), context), await prices(argsOf(after), context)];
    expect(rows).toHaveLength(6);
    rows.forEach((row, i) => {
      expect([row["Price before"], row["Price after"], row.Status]).toEqual([from[i][0], to[i][0], "OK"]);
      expect(sum(PARTS.map((part) => row[part]))).toBeCloseTo(Number(to[i][0]) - Number(from[i][0]), 10);
      expect(row["Liquidity days"]).toBeLessThan(0);
    });
  });

  const changed = (name, value) => ({ params: withKey(october.params, name, value) });
  it.each([
    ["nothing", {}, []],
    ["the date", changed("Valuation date", "2026-11-30"), ["Time", "Liquidity market"]],
    ["the curve", changed("5Y", "3.3%"), ["Rates", "Liquidity market"]],
    ["the rate volatility", changed("Rate volatility", "120 bp"), ["Rates", "Liquidity market"]],
    ["the credit spread", changed("Credit spread", "333 bp"), ["Credit", "Liquidity market"]],
    ["the spread volatility", changed("Spread volatility", "50%"), ["Credit", "Liquidity market"]],
    ["the days", { freq: [[90]] }, ["Liquidity days"]],
    ["the nominal", { bonds: withColumn(october.bonds, "Nominal", () => 7) }, []],
  ])("have no part that a change of %s cannot touch", async (_, change, touched) => {
    const rows = await explained(october, { ...october, ...change });
    const moved = PARTS.filter((part) => rows.some((row) => row[part] !== 0));
    expect(moved).toEqual(touched);
  });
});

describe("the steps", () => {
  const market = (date, rate, spread) => [
    ["Valuation date", date],
    ["Rate volatility", "90 bp"],
    ["Spread volatility", "35%"],
    ["Credit spread", spread],
    ["Curve", "Zero rate"],
    ["1Y", rate],
    ["10Y", rate],
  ];
  const month = (bonds, date, rate = "3%", spread = "100 bp") => ({
    bonds,
    params: market(date, rate, spread),
    freq: [[30]],
  });

  it("of a zero on flat curves are those of its closed form", async () => {
    const zero = [
      ["ID", "Date", "Amount"],
      ["Z", "2031-01-01", 100],
    ];
    const [row] = await explained(month(zero, "2026-01-01"), month(zero, "2026-02-01", "3.5%", "120 bp"));
    const [years, later] = [1826 / 365, 1795 / 365];
    const wholeYield = Math.log(100 / Number(row["Price before"])) / years;
    const price = (more) => 100 * Math.exp(-(wholeYield + more) * later);
    expect(row.Time).toBeCloseTo(price(0) - Number(row["Price before"]), 8);
    expect(row.Rates).toBeCloseTo(price(0.005) - price(0), 8);
    expect(row.Credit).toBeCloseTo(price(0.007) - price(0.005), 8);
  });

  const floater = (coupon) => [
    ["ID", "Maturity", "Coupon", "Margin bp", "Coupons per year", "Day count"],
    ["F", "2031-01-25", coupon, 100, 4, "ACT/360"],
  ];

  it("count a floater's new fixing under Rates, so that neither Time nor Rates shows a false gain", async () => {
    const [row] = await explained(month(floater("3.97%"), "2026-01-01"), month(floater("5.97%"), "2026-02-01", "5%"));
    // At face value the two points of coupon, for 83 days, would put 0.46 into Time and take it out of Rates.
    expect(Math.abs(Number(row.Time))).toBeLessThan(0.03);
    expect(Math.abs(Number(row.Rates))).toBeLessThan(0.03);
    expect(row.Status).toBe("OK");
  });

  it("doubt a floater whose Coupon was not renewed", async () => {
    const [row] = await explained(month(floater("3.97%"), "2026-01-01"), month(floater("3.97%"), "2026-02-01"));
    expect(row.Status).toMatch(/^Check: The floating coupon was reset/);
  });

  it("doubt changed terms, but not repayments that are restated after one was made", async () => {
    const list = (coupon, repayments) => [
      ["ID", "Maturity", "Coupon", "Repayments"],
      ["A", "2030-01-15", coupon, ""],
      ["B", "2030-01-15", "4%", repayments],
    ];
    const before = month(list("4%", "2026-01-15: 20; 2028-01-15: 40"), "2026-01-01");
    const rows = await explained(before, month(list("4.5%", "2028-01-15: 50"), "2026-02-01"));
    expect(rows.map(({ Status }) => Status)).toEqual([expect.stringMatching(/^Check: The bond's terms differ/), "OK"]);
  });

  it("put under Credit what rates and time leave of the change in a bond's own price", async () => {
    const priced = (price, rate) => {
      const { bonds, params, freq } = month(
        [
          ["ID", "Maturity", "Coupon", "Price"],
          ["A", "2031-01-15", "4%", price],
        ],
        "2026-01-01",
        rate,
      );
      return { bonds, params: withKey(params, "Liquid price from", "Price"), freq };
    };
    const [dearer] = await explained(priced(98, "3%"), priced(99, "3%"));
    expect([dearer.Time, dearer.Rates]).toEqual([0, 0]);
    expect(dearer.Credit).toBeCloseTo(1, 1);
    const [same] = await explained(priced(98, "3%"), priced(98, "3.2%"));
    expect(same.Rates).toBeLessThan(-0.8);
    expect(same.Credit).toBeCloseTo(-Number(same.Rates), 6);
  });

  it("give no noise for a move too small to matter", async () => {
    const bonds = [
      ["ID", "Maturity", "Coupon"],
      ["A", "2036-01-15", "4%"],
    ];
    const [row] = await explained(month(bonds, "2026-01-01"), month(bonds, "2026-01-01", "3.01%"));
    // One standard error of this bond's γ is worth 0.008.
    expect(Math.abs(Number(row["Liquidity market"]))).toBeLessThan(0.001);
  });

  describe("are matched by ID", () => {
    const list = (...ids) => [
      ["ID", "Maturity", "Coupon"],
      ...ids.map((id) => [id, id === "short" ? "2026-01-20" : "2029-01-15", "4%"]),
    ];
    const statuses = async (before, after) =>
      (await explained(month(before, "2026-01-01"), month(after, "2026-02-01"))).map(
        ({ ID, Status }) => `${ID} ${Status}`,
      );

    it("in any order, with new, departed and matured bonds marked", async () => {
      expect(await statuses(list("A", 7, "sold", "short"), list("short", "bought", "7", "A"))).toEqual([
        "short Departed: it has matured.",
        "bought New: it is not in the earlier list.",
        "7 OK",
        "A OK",
        "sold Departed: it is not in the later list.",
      ]);
    });

    it("and never by guess", async () => {
      const repeated = 'The ID "A" is repeated in the earlier list (Row 2, Row 3). Give each row its own ID.';
      expect(await statuses(list("A", "A", 2), list("A", ""))).toEqual([
        `A ${repeated}`,
        "2 Row 3 of the later list has no ID, so it cannot be matched. Give it one.",
        `A ${repeated}`,
        `A ${repeated}`,
        "2 Departed: it is not in the later list.",
      ]);
      const unnamed = list("A", "B").map(([, ...cells]) => cells);
      await expect(statuses(unnamed, list("A", "B"))).rejects.toThrow("the earlier list has no IDs");
    });

    it("but refused for scenarios, or for dates in the wrong order", async () => {
      const [before, after] = [month(list("A"), "2026-01-01"), month(list("A"), "2026-02-01")];
      await expect(explained(before, { ...after, freq: [[7, 30]] })).rejects.toThrow(/^Freq: give one figure of days/);
      await expect(explained(before, { ...after, freq: [[7], [30]] })).rejects.toThrow(
        /^Freq: give one figure of days/,
      );
      await expect(explained(after, before)).rejects.toThrow("Swap the two");
    });
  });
});

test("the bridge of each currency leads from one month's LIQSUMMARY to the next", async () => {
  const [october, november] = smallBook(
    1,
    [1, 2, 4, 5, 6, 37].map((number) => `GENERATED-${String(number).padStart(2, "0")}`),
  );
  const spoilt = { ...november, bonds: withColumn(november.bonds, "Coupon", (row, old) => (row === 0 ? "high" : old)) };
  const { bridges } = await explainMonth(october, spoilt, context);
  const [from, to] = [
    records(await summary(argsOf(october), context)),
    records(await summary(argsOf(spoilt), context)),
  ];
  expect(bridges.map(({ currency }) => currency)).toEqual(["EUR", "USD"]);
  bridges.forEach(({ bridge }, i) => {
    for (const [measure, heading] of [
      ["adjustment", "Adjustment"],
      ["illiquidValue", "Illiquid value"],
    ]) {
      expect(bridge.before[measure]).toBeCloseTo(Number(from[i][heading]), 5);
      expect(bridge.before[measure] + sum(BRIDGE_MOVES.map((move) => bridge[move][measure]))).toBeCloseTo(
        Number(to[i][heading]),
        5,
      );
    }
  });
  const signs = (move) => bridges.map(({ bridge }) => Math.sign(bridge[move].illiquidValue));
  expect(["departed", "nominal", "added", "unexplained"].map(signs)).toEqual([
    [-1, 0],
    [-1, 0],
    [1, 0],
    [0, -1],
  ]);
});
