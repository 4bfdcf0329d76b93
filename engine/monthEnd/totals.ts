import { PAR } from "../bonds/terms";

/** One holding's part in a total. Prices are clean, per 100 nominal. */
export interface ValuedHolding {
  readonly nominal: number;
  readonly liquidCleanPrice: number;
  readonly illiquidCleanPrice: number;
  /** Left out for a price that is not the model's. */
  readonly liquiditySpread?: number;
}

/** Sums over holdings of one currency. */
export interface Totals {
  readonly nominal: number;
  readonly liquidValue: number;
  readonly illiquidValue: number;
  /** The liquid value less the illiquid value. */
  readonly adjustment: number;
  /** Of the holdings that have one. Left out where none has. */
  readonly liquiditySpreads?: SpreadStatistics;
}

export interface SpreadStatistics {
  /** Weighted by liquid value, and left out where the liquid values add up to nothing. */
  readonly mean?: number;
  readonly lowest: number;
  readonly highest: number;
}

/** The money that a price, or a change of price, comes to. */
export function valueOfNominal(price: number, nominal: number): number {
  return (price * nominal) / PAR;
}

/** The liquid value less the illiquid value. It is taken from the prices, since two large values lose digits. */
export function adjustmentOf(
  prices: Pick<ValuedHolding, "liquidCleanPrice" | "illiquidCleanPrice">,
  nominal: number,
): number {
  return valueOfNominal(prices.liquidCleanPrice - prices.illiquidCleanPrice, nominal);
}

/** The holding in the base currency, at `rate` units of that for one of its own. */
export function converted(holding: ValuedHolding, rate: number): ValuedHolding {
  return { ...holding, nominal: holding.nominal * rate };
}

export function totalsOf(holdings: readonly ValuedHolding[]): Totals {
  let [nominal, liquidValue, illiquidValue, adjustment, weights, weightedSpreads] = [0, 0, 0, 0, 0, 0];
  let [lowest, highest] = [Infinity, -Infinity];
  for (const holding of holdings) {
    const weight = valueOfNominal(holding.liquidCleanPrice, holding.nominal);
    nominal += holding.nominal;
    liquidValue += weight;
    illiquidValue += valueOfNominal(holding.illiquidCleanPrice, holding.nominal);
    adjustment += adjustmentOf(holding, holding.nominal);
    if (holding.liquiditySpread === undefined) continue;
    weights += weight;
    weightedSpreads += weight * holding.liquiditySpread;
    lowest = Math.min(lowest, holding.liquiditySpread);
    highest = Math.max(highest, holding.liquiditySpread);
  }
  const mean = weights === 0 ? undefined : weightedSpreads / weights;
  const liquiditySpreads = lowest > highest ? undefined : { mean, lowest, highest };
  return { nominal, liquidValue, illiquidValue, adjustment, liquiditySpreads };
}

/** The mean of another spread of each holding that has a liquidity spread. Undefined where any of them lacks it. */
export function meanSpreadOf(
  holdings: readonly ValuedHolding[],
  spreads: readonly (number | undefined)[],
): number | undefined {
  if (holdings.some(({ liquiditySpread }, i) => liquiditySpread !== undefined && spreads[i] === undefined))
    return undefined;
  return totalsOf(holdings.map((holding, i) => ({ ...holding, liquiditySpread: spreads[i] }))).liquiditySpreads?.mean;
}
