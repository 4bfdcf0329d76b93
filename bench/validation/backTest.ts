// Ford's bonds, each priced by a calibration that has not seen it.
import { resolveBond } from "../../engine/bonds/resolve";
import { mean, median } from "../../engine/calibration/sampleStatistics";
import { dirtyPrice } from "../../engine/valuation/prices";
import { valueBond } from "../../engine/valuation/valuation";
import { startPool } from "../../src/cli/workers";
import { calibrateAll, report, type OperationContext } from "../../src/operations";
import { readBonds, readParams } from "../../src/tables";
import type { Cell } from "../../src/tables/cells";
import type { Scenario } from "../../src/tables/output/impliedTables";
import { fordMarket, HAS_FORD, type FordMarket } from "../../test/calibration/ford";
import { markdownTable } from "../markdown";

/** The prices of one small note. */
interface Trial {
  readonly market: number;
  readonly halfWidth: number;
  readonly liquid: number;
  readonly atMedianDays: number;
  /** At mean + 1 sd, mean + 2 sd and the maximum. */
  readonly scenarios: readonly number[];
  readonly singleSale: number;
  readonly flatAddOn: number;
}

const EVERY = 4;
const DAYS = 17;

/** Undefined without the market files. No quote appears in the tables, as those are other people's data. */
export async function backTest(): Promise<{ table: string } | undefined> {
  if (!HAS_FORD) return undefined;
  const [ford, context] = [await fordMarket(), { pool: startPool(2) }];
  const trials: Trial[] = [];
  for (const note of ford.small) trials.push(await leaveOutNote(ford, note, context));
  return { table: [await largeBondsTable(ford, context), errorsTable(trials), coverageTable(trials)].join("\n\n") };
}

async function largeBondsTable(ford: FordMarket, context: OperationContext): Promise<string> {
  const { quotes, params, history, large, midPrice } = ford;
  const rows: (string | number)[][] = [];
  for (let first = 0; first < EVERY; first++) {
    const leftOut = large.filter((_, i) => i % EVERY === first);
    const calibration = await calibrateAll(
      { quotes: quotes.filter((row) => !leftOut.includes(row)), params, history },
      context,
    );
    const columns = [["Liquid price", "Spread bp"]];
    const [, ...valued] = await report([[quotes[0], ...leftOut], calibration.params, [[DAYS]], columns], context);
    const errors = valued.map(([price], i) => Math.abs(Number(price) - midPrice(leftOut[i])));
    const spreads = valued.map(([, spreadBp]) => Number(spreadBp));
    const range = [Math.min(...spreads), Math.max(...spreads)].map((spreadBp) => spreadBp.toFixed(1)).join(" to ");
    rows.push([
      first + 1,
      leftOut.length,
      calibration.curve.liquidCurve.method,
      median(errors).toFixed(2),
      Math.max(...errors).toFixed(2),
      range,
    ]);
  }
  return markdownTable(
    ["Every fourth large bond, from number", "Bonds", "Curve", "Median miss", "Largest miss", `γ at ${DAYS} days, bp`],
    rows,
  );
}

async function leaveOutNote(ford: FordMarket, note: readonly Cell[], context: OperationContext): Promise<Trial> {
  const { quotes, params, history, midPrice } = ford;
  const bonds = [quotes[0], note];
  const { values, curve, credit } = await calibrateAll(
    { quotes: quotes.filter((row) => row !== note), params, history, bonds },
    context,
  );
  const [{ id, typical, scenarios }] = values;
  const row = readBonds(bonds, readParams(params)).row(0);
  if (row.kind !== "bond") throw new Error(`${id} cannot be read.`);
  const resolved = resolveBond(row.bond, curve.sheet.market.terms);
  const priceAt = (spread: number): number => dirtyPrice(resolved, credit.model, spread) - resolved.accrued;
  const otherNotes = curve.bonds.filter(({ illiquiditySign }) => illiquiditySign === "size");
  return {
    market: midPrice(note),
    halfWidth: ((row.own.ask ?? 0) - (row.own.bid ?? 0)) / 2,
    liquid: priceAt(0),
    atMedianDays: priceIn(typical),
    scenarios: scenarios.map(priceIn),
    singleSale: valueBond(resolved, { everyDays: Math.max(...resolved.payments.map(({ day }) => day)) }, credit.model)
      .illiquidCleanPrice,
    flatAddOn: priceAt(median(otherNotes.map(({ zSpread }) => zSpread))),
  };
}

function priceIn({ valuation }: Scenario): number {
  if ("error" in valuation) throw new Error(valuation.message);
  return valuation.illiquidCleanPrice;
}

function errorsTable(trials: readonly Trial[]): string {
  const prices: Record<string, (trial: Trial) => number> = {
    "Liquid price": ({ liquid }) => liquid,
    "Flat add-on of the other notes' median spread": ({ flatAddOn }) => flatAddOn,
    "Model, at the median days": ({ atMedianDays }) => atMedianDays,
    "Model, at mean + 1 sd": ({ scenarios }) => scenarios[0],
    "Model, at mean + 2 sd": ({ scenarios }) => scenarios[1],
    "Model, at the maximum": ({ scenarios }) => scenarios[2],
  };
  const rows = Object.entries(prices).map(([name, priceOf]) => {
    const errors = trials.map((trial) => priceOf(trial) - trial.market);
    const sizes = errors.map(Math.abs);
    return [
      name,
      median(sizes).toFixed(2),
      mean(sizes).toFixed(2),
      mean(errors).toFixed(2),
      errors.filter((error) => error <= 0).length,
    ];
  });
  return markdownTable(
    [
      `Price of ${trials.length} small notes`,
      "Median miss",
      "Mean miss",
      "Mean of price less market",
      "Notes priced at or below market",
    ],
    rows,
  );
}

function coverageTable(trials: readonly Trial[]): string {
  const ranges: Record<string, (trial: Trial) => readonly number[]> = {
    "From the liquid price to the lowest scenario": ({ liquid, scenarios }) => [liquid, ...scenarios],
    "From the liquid price to a single sale at maturity": ({ liquid, singleSale }) => [liquid, singleSale],
    "The three scenarios alone": ({ scenarios }) => scenarios,
  };
  const rows = Object.entries(ranges).map(([name, pricesOf]) => {
    const count = (holds: (trial: Trial, low: number, high: number) => boolean): string => {
      const notes = trials.filter((trial) => holds(trial, Math.min(...pricesOf(trial)), Math.max(...pricesOf(trial))));
      return `${notes.length} (${((100 * notes.length) / trials.length).toFixed(1)} %)`;
    };
    return [
      name,
      count(({ market }, low, high) => market >= low && market <= high),
      count(({ market, halfWidth }, low, high) => market + halfWidth >= low && market - halfWidth <= high),
      count(({ market }, _, high) => market > high),
      count(({ market }, low) => market < low),
    ];
  });
  return markdownTable(
    ["Range of prices", "Holds the mid price", "Meets bid to ask", "Mid above it", "Mid below it"],
    rows,
  );
}
