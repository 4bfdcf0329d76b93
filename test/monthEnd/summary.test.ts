import { report, summary } from "../../src/operations";
import { records } from "../calibration/markets";
import { threadPools } from "../support/threadPools";
import { smallBook, sum, withColumn } from "./books";

const context = { pool: threadPools()() };
const totals = async (...args) => records(await summary(args, context));

test.each([1, 2, 3])("totals are the sums of LIQREPORT's rows (seed %i)", async (seed) => {
  const [{ bonds, params }] = smallBook(seed);
  const freq = [[30, 90]];
  const rows = records(await report([bonds, params, freq, [["all"]]], context));
  const ratingOf = new Map(records(bonds).map((bond) => [bond.ID, bond.Rating]));

  for (const by of [undefined, "rating"]) {
    const table = await totals(bonds, params, freq, [[by ?? null]]);
    expect(sum(table.map((total) => total.Bonds))).toBe(rows.length);
    for (const total of table) {
      const own = rows.filter(
        (row) =>
          row.Currency === total.Currency &&
          row["Probing days"] === total["Probing days"] &&
          total.Group === (by ? ratingOf.get(row.ID) : "All"),
      );
      expect([total.Bonds, total.Failed, total["To check"]]).toEqual([own.length, 0, 0]);
      for (const heading of ["Nominal", "Liquid value", "Illiquid value", "Adjustment"]) {
        expect(total[heading]).toBeCloseTo(sum(own.map((row) => row[heading])), 5);
      }
      const spreads = own.map((row) => Number(row["Spread bp"]));
      const weighted = sum(own.map((row, i) => spreads[i] * Number(row["Liquid value"])));
      expect(total["Mean spread bp"]).toBeCloseTo(weighted / Number(total["Liquid value"]), 9);
      expect([total["Lowest bp"], total["Highest bp"]]).toEqual([Math.min(...spreads), Math.max(...spreads)]);
    }
  }
});

describe("a list of plain bonds", () => {
  const [{ bonds, params }] = smallBook(1, ["GENERATED-01", "GENERATED-02", "GENERATED-05"]);

  it("counts a failed bond in its currency, and leaves it out of the amounts", async () => {
    const spoilt = withColumn(bonds, "Maturity", (row, old) => (row === 0 ? "soon" : old));
    const [euros, dollars] = await totals(spoilt, params, [[30]]);
    expect(euros).toMatchObject({ Currency: "EUR", Bonds: 2, Failed: 1, Nominal: records(bonds)[2].Nominal });
    expect(dollars).toMatchObject({ Currency: "USD", Bonds: 1, Failed: 0 });
  });

  it("counts a doubtful bond, and keeps it in the amounts", async () => {
    const [sound] = await totals(bonds, params, [[30]]);
    const doubted = [params[0], ["Doubt", "The curve is a day old."], ...params.slice(1)];
    expect((await totals(bonds, doubted, [[30]]))[0]).toEqual({ ...sound, "To check": 2 });
  });

  it("does not double the book for a frequency given twice", async () => {
    expect(await totals(bonds, params, [[30, "30d"]])).toEqual(await totals(bonds, params, [[30]]));
  });

  it("groups by a column that is not read, whatever the case, and shows empty cells", async () => {
    const desks = withColumn(bonds, "Desk", (row) => ["London", "", "LONDON "][row]);
    const table = await totals(desks, params, [[30]], [["Desk"]]);
    expect(table.map(({ Group, Bonds }) => [Group, Bonds])).toEqual([
      ["London", 2],
      ["(blank)", 1],
    ]);
  });

  it("names the list's columns where `by` is none of them", async () => {
    await expect(totals(bonds, params, [[30]], [["Desk"]])).rejects.toThrow(
      /no column "Desk". Its columns are ID, Sector/,
    );
  });
});
