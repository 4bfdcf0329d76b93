import { creditShiftForPrice } from "../anchoring/anchor";
import { zeroRate, type DiscountCurve } from "../curves/discountCurve";
import { spreadAtDirtyPrice } from "../monthEnd/spreadInPrice";
import { DAYS_PER_YEAR } from "../units";
import { optionModel } from "../valuation/prices";
import type { SvenssonFit } from "./fitSvensson";
import type { LiquidCurve } from "./liquidCurve";
import { curveFromSpreads } from "./liquidSpreads";
import { yieldOnCurve, zSpread, type PricedQuote } from "./quotes";
import { modelOnSpreads, type QuoteModel } from "./structuredQuotes";

export interface CurveFits {
  /** Svensson's curve through the representatives. Left out where they have too few maturities for it. */
  readonly liquidFit?: SvenssonFit;
  /** What the bonds are measured against. Left out where the market gives no risk-free curve: `liquidFit` is then. */
  readonly liquidCurve?: LiquidCurve;
}

/** One quote against the liquid curve. */
export interface Measure {
  readonly curveYield: number;
  /** Its yield less the curve's. For a bond that floats or is callable, the liquidity spread in its price. */
  readonly overCurve: number;
  /** With any calls allowed for. */
  readonly zSpread: number;
}

/** By the quotes' own indices. */
export function measureQuotes(quotes: readonly PricedQuote[], model: QuoteModel, fits: CurveFits): Measure[] {
  const curves = liquidCurveAsProduct(quotes, model, fits);
  const onCurve = fits.liquidCurve && modelOnSpreads(model, curveFromSpreads(fits.liquidCurve.spreads));
  const measures: Measure[] = [];
  for (const quote of quotes) {
    const [curveYield, { structured }] = [yieldOnCurve(quote, ...curves), quote];
    measures[quote.index] =
      structured && onCurve
        ? {
            curveYield,
            overCurve: spreadAtDirtyPrice(
              structured.bond,
              optionModel(structured.bond, onCurve),
              structured.dirtyPrice,
            ),
            zSpread: creditShiftForPrice(structured.bond, onCurve, structured.dirtyPrice),
          }
        : { curveYield, overCurve: quote.yield - curveYield, zSpread: zSpread(quote, ...curves) };
  }
  return measures;
}

function liquidCurveAsProduct(
  quotes: readonly PricedQuote[],
  { riskFree }: QuoteModel,
  { liquidFit, liquidCurve }: CurveFits,
): DiscountCurve[] {
  if (!riskFree || !liquidCurve) return liquidFit ? [liquidFit.curve] : [];
  if (!liquidFit || liquidCurve.method === "Spline") return [riskFree, curveFromSpreads(liquidCurve.spreads)];
  // A knot on every day that matters gives Svensson's own figures, which the stored knots meet only to 0.1 bp.
  const days = new Set(
    quotes.flatMap(({ payments, settlementDay }) => [settlementDay, ...payments.map(({ day }) => day)]),
  );
  const { maturities } = liquidCurve;
  const spreads = [...days]
    .filter((day) => day > 0)
    .sort((a, b) => a - b)
    .map((day) => {
      const years = day / DAYS_PER_YEAR;
      const supported = Math.min(maturities[maturities.length - 1], Math.max(maturities[0], years));
      return { years, spread: zeroRate(liquidFit.curve, supported) - zeroRate(riskFree, supported) };
    });
  return [riskFree, curveFromSpreads(spreads)];
}
