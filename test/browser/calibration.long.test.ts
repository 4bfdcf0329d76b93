import { serialFromIso } from "../../engine/dates/serial";
import { US_KEYS, usMarket } from "../calibration/usIssuers";
import { describeWithMarket, generatedFile, named, records } from "../calibration/markets";
import { TRUE_G2, TRUE_PROBING_DAYS } from "../support/generatedMarket";
import type { Grid } from "../../src/tables/cells";
import { openAddIn, valueOf, type AddIn } from "./support";

let addIn: AddIn;
const files: Record<string, Grid> = {};

beforeAll(async () => {
  addIn = await openAddIn();
  for (const name of ["quotes", "params", "unquoted", "volatilities", "spreads", "history"]) {
    // Without the title, as ranges are rectangles.
    files[name] = (await generatedFile(name)).slice(1);
  }
});
afterAll(() => addIn?.close());
afterEach(() => expect([...addIn.pageErrors, ...addIn.foreignRequests]).toEqual([]));

const call = async (name: string, ...args: unknown[]) => valueOf(await addIn.call(name, args)) as Grid;

it("calibrates the generated market through every function, and finds its frequency", async () => {
  const { quotes, params: base } = files;
  const g2 = await call("LIQFITG2", files.volatilities, base);
  expect(named(g2)["G2 eta"]).toBeCloseTo(TRUE_G2.eta, 3);
  const params = await call("LIQPARAMS", [base, g2, await call("LIQFITCIR", files.spreads, files.history, base)]);

  expect(named(await call("LIQFITCURVE", quotes, params, null))["Fit bonds"]).toBe(48);
  expect(named(await call("LIQFITCURVE", quotes, params, "all"))["Fit bonds"]).toBe(204);
  const classes = records(await call("LIQCLASSIFY", quotes, params));
  const inG = classes.flatMap(({ Class, Bucket }, i) => (Class === "Illiquid" && Bucket === "G" ? [i] : []));
  const bonds = [quotes[0], ...inG.map((i) => quotes[i + 1])];
  const days = await call(
    "LIQFREQ",
    bonds,
    params,
    inG.map((i) => [classes[i]["Market spread bp"]]),
  );
  const byHand = named(await call("LIQRANGE", days));
  const inOne = records(await call("LIQIMPLIED", files.unquoted, quotes, params))[1];
  expect(inOne).toMatchObject({ Bucket: "G", Status: "OK" });
  for (const found of [byHand["Mean + 2 sd"], inOne["Days mean + 2 sd"]]) {
    expect(Math.abs(Number(found) - TRUE_PROBING_DAYS)).toBeLessThanOrEqual(1);
  }
});

describeWithMarket("Ford's three files, as Excel holds them", () => {
  const asCells = (grid: Grid) =>
    grid.map((row) =>
      row.map((cell) => {
        const text = String(cell ?? "");
        return /^\d{4}-\d\d-\d\d$/.test(text) ? serialFromIso(text) : /^[\d.]+$/.test(text) ? Number(text) : text;
      }),
    );

  it("give the price of an unquoted bond, and params with the verdict", async () => {
    const market = await usMarket("Ford");
    const [keys, quotes, swaps, cds] = [US_KEYS, market.quotes, market.swaps, market.history].map(asCells);
    const base = await call("LIQPARAMS", [keys, swaps]);
    const params = await call("LIQPARAMS", [base, await call("LIQFITCIR", cds, cds, base)]);
    const [row] = records(
      await call("LIQIMPLIED", [[serialFromIso("2028-05-12"), 0.068, 2, "30/360"]], quotes, params),
    );
    // A large bond with these terms is quoted at 102.791 to 103.109.
    expect(Math.abs(Number(row["Liquid price"]) - 102.95)).toBeLessThan(0.16);
    expect(row["Price mean + 2 sd"]).toBeLessThan(Number(row["Liquid price"]));
    expect(named(await call("LIQCALIBRATE", quotes, params))["Fit verdict"]).toMatch(/with 1 doubt/);
  });
});
