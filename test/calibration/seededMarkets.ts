// Generated issuers with noisy quotes, and twelve small notes whose true premium is known.
import { calibrateAll, type OperationContext } from "../../src/operations";
import { scenarioTable } from "../../src/tables/output/impliedTables";
import { uniformStream } from "../reference/random";
import { ISSUER_PARAMS, issuerQuotes, maturityAfter, priceAt } from "../support/generatedIssuer";
import { records } from "./markets";

export interface Trial {
  readonly givesSoundDays: boolean;
  /** Of the fair value from the true price, where there is one. */
  readonly miss?: number;
}

/** Bonds that share their coupon dates are quicker to fit. */
function onQuarter(years: number): number {
  return (Date.UTC(2025, 5 + 3 * Math.round(4 * years), 2) - Date.UTC(2025, 5, 2)) / (365 * 86_400_000);
}

/** From 10 to 24 large bonds with 1 to 6 bp of noise. The notes have up to three times as much. */
export async function trySeed(seed: number, premiumBp: number, context: OperationContext): Promise<Trial> {
  const uniform = uniformStream(seed, 9);
  const [count, noiseBp, levelBp] = [10 + Math.floor(15 * uniform()), 1 + 5 * uniform(), 60 + 140 * uniform()];
  const spreadBp = (years: number): number => levelBp + 20 * Math.log(1 + years);
  const shape = {
    largeYears: Array.from({ length: count }, (_, i) => onQuarter(1 + (10 * (i + uniform())) / count)),
    spreadBp,
    noiseBp,
    notes: 12,
    noteSpreadBp: premiumBp,
    noteNoiseBp: noiseBp * (1 + 2 * uniform()),
  };
  // Without a premium, every other market gives no sizes, so that only prices can mark a quote as illiquid.
  const columns = premiumBp === 0 && seed % 2 === 0 ? 5 : 6;
  const quotes = issuerQuotes(shape, seed).map((cells) => cells.slice(0, columns));
  const maturity = maturityAfter(3 + 5 * uniform());
  const bonds = [
    ["Maturity", "Coupon"],
    [maturity, "5%"],
  ];
  const { values, verdict } = await calibrateAll({ quotes, params: ISSUER_PARAMS, bonds }, context);
  const [{ Days, Status, "Illiquid price": price }] = records(scenarioTable(values, verdict.doubts));
  const truth = priceAt(maturity, 5, (years) => spreadBp(years) + premiumBp);
  return {
    givesSoundDays: typeof Days === "number" && Status === "OK",
    miss: typeof price === "number" ? price - truth : undefined,
  };
}

export function trySeeds(count: number, premiumBp: number, context: OperationContext): Promise<Trial[]> {
  return Promise.all(Array.from({ length: count }, (_, i) => trySeed(i + 1, premiumBp, context)));
}
