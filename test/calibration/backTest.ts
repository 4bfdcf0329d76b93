// Each bond of an issuer, priced by a calibration that has not seen it: every fourth by maturity is left out in turn.
import { resolveBond } from "../../engine/bonds/resolve";
import { median } from "../../engine/calibration/sampleStatistics";
import { dirtyPrice } from "../../engine/valuation/prices";
import { calibrateAll, type OperationContext } from "../../src/operations";
import { ageOf, medianFor } from "../../src/operations/calibration/quotedDays";
import type { Grid } from "../../src/tables/cells";
import type { ScenarioPrice } from "../../src/tables/output/impliedTables";
import { usMarket, type UsIssuer } from "./usIssuers";

/** The clean prices of one bond. */
export interface Trial {
  readonly market: number;
  readonly liquid: number;
  /** At the median Z-spread of the other small notes over the liquid curve. */
  readonly flatAddOn: number;
  /** At the median market spread of the quotes that give the model its median: those of like maturity and age. */
  readonly matchedAddOn: number;
  readonly median: number;
  /** At mean + 1 sd, mean + 2 sd and the maximum. */
  readonly prudent: readonly number[];
  /** Issued in the past year. */
  readonly isRecent: boolean;
}

const FOLDS = 4;

export async function backTest(issuer: UsIssuer, size: "large" | "small", context: OperationContext): Promise<Trial[]> {
  const { quotes, params: keys, midPrice, [size]: all } = await usMarket(issuer);
  const params: Grid = [["Spread volatility", "35%"], ...keys];
  const trials: Trial[] = [];
  for (let fold = 0; fold < FOLDS; fold++) {
    const leftOut = all.filter((_, i) => i % FOLDS === fold);
    const data = { quotes: quotes.filter((row) => !leftOut.includes(row)), params, bonds: [quotes[0], ...leftOut] };
    const { values, curve, credit, days, lists } = await calibrateAll(data, context);
    const { terms } = curve.sheet.market;
    const addOn = median(curve.bonds.flatMap((bond) => (bond.illiquiditySign === "size" ? bond.zSpread : [])));
    values.forEach(({ id, bucket = 0, liquidPrice, atMedian, scenarios }, i) => {
      const row = lists.bonds?.row(i);
      if (row?.kind !== "bond") throw new Error(`${id} cannot be read.`);
      const resolved = resolveBond(row.bond, terms);
      const priceAt = (spread: number): number => dirtyPrice(resolved, credit.model, spread) - resolved.accrued;
      const age = ageOf(row.bond, terms);
      trials.push({
        market: midPrice(leftOut[i]),
        liquid: Number(liquidPrice),
        flatAddOn: priceAt(addOn),
        matchedAddOn: priceAt(median(medianFor(days, bucket, age).quotes.map(({ marketSpread }) => marketSpread))),
        median: priceIn(atMedian),
        prudent: scenarios.map(priceIn),
        isRecent: age === "recent",
      });
    });
  }
  return trials;
}

function priceIn({ valuation }: ScenarioPrice): number {
  if ("error" in valuation) throw new Error(valuation.message);
  return valuation.illiquidCleanPrice;
}
