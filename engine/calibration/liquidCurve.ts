import { zeroRate, type DiscountCurve } from "../curves/discountCurve";
import type { SvenssonParameters } from "../curves/svensson";
import { BP } from "../units";
import type { CurveMethod } from "./classificationSettings";
import { fitSvensson, SVENSSON_LEAST_MATURITIES } from "./fitSvensson";
import { curveFromSpreads, liquidSpreads, type ZeroSpread } from "./liquidSpreads";
import { dirtyPriceOnCurves, maturityCount, type PricedQuote } from "./quotes";
import { mean, median } from "./sampleStatistics";
import { fitSpreadSpline, noiseDuration, type SpreadFunction } from "./spreadSpline";

/** How a curve prices liquid bonds that it was not fitted to. */
export interface LeftOutErrors {
  readonly bonds: number;
  /** The mean size of the errors, as a yield. */
  readonly meanYieldError: number;
  /** Per 100 nominal. */
  readonly medianPriceError: number;
}

/** The issuer's liquid curve, as zero spreads over the risk-free curve. */
export interface LiquidCurve {
  readonly method: CurveMethod;
  readonly spreads: readonly ZeroSpread[];
  /** The maturities of the bonds that it was fitted to, rising. Outside them the spread is held level. */
  readonly maturities: readonly number[];
  readonly leftOut: LeftOutErrors;
  /** Those of the other method, where it could be tried. */
  readonly otherLeftOut?: LeftOutErrors;
}

/** All in order of maturity. */
export interface LiquidBonds {
  /** Svensson's curve is fitted to these, as in the paper. */
  readonly representatives: readonly PricedQuote[];
  /** The spline is fitted to these, and both curves are tried on them. They include the representatives. */
  readonly all: readonly PricedQuote[];
}

type Fit = (kept: readonly PricedQuote[]) => ZeroSpread[];
type Candidate = Omit<LiquidCurve, "otherLeftOut">;

export const SPLINE_LEAST_MATURITIES = 3;
const FOLDS = 10;
/** The paper's curve stays unless the spline's error is smaller by more than this. */
const NEGLIGIBLE_GAIN = 0.1 * BP;
/** Where no bond lies, left-out bonds cannot show that Svensson's curve swings. Further from the spline, it does. */
const GREATEST_SWING = 25 * BP;

/** Svensson's curve or the spline, whichever prices left-out bonds better, unless `method` chooses. */
export function fitLiquidCurve(
  { representatives, all }: LiquidBonds,
  riskFree: DiscountCurve,
  svensson: SvenssonParameters | undefined,
  method?: CurveMethod,
): LiquidCurve {
  const over = (bonds: readonly PricedQuote[], spreadAt: SpreadFunction): ZeroSpread[] =>
    liquidSpreads(spreadAt, bonds[0].years, bonds[bonds.length - 1].years, riskFree);
  const fitSpline: Fit = (kept) => over(kept, fitSpreadSpline(kept, riskFree));
  const spline: Candidate = {
    method: "Spline",
    spreads: fitSpline(all),
    maturities: all.map(({ years }) => years),
    leftOut: leftOutErrors(all, riskFree, fitSpline),
  };
  if (!svensson) return spline;

  const spreadsOn = (bonds: readonly PricedQuote[], curve: SvenssonParameters): ZeroSpread[] =>
    over(bonds, (years) => zeroRate(curve, years) - zeroRate(riskFree, years));
  const isRepresentative = new Set(representatives);
  const refit: Fit = (kept) => {
    const bonds = kept.filter((quote) => isRepresentative.has(quote));
    if (maturityCount(bonds) < SVENSSON_LEAST_MATURITIES) return fitSpline(kept);
    return spreadsOn(bonds, fitSvensson(bonds, undefined, [[svensson.tau1, svensson.tau2]]).curve);
  };
  const paper: Candidate = {
    method: "Svensson",
    spreads: spreadsOn(representatives, svensson),
    maturities: representatives.map(({ years }) => years),
    leftOut: leftOutErrors(all, riskFree, refit),
  };
  const isTried = maturityCount(representatives) > SVENSSON_LEAST_MATURITIES;
  const keepsPaper = method ? method === "Svensson" : isTried && holdsItsOwn(paper, spline);
  return keepsPaper
    ? { ...paper, otherLeftOut: spline.leftOut }
    : { ...spline, ...(isTried && { otherLeftOut: paper.leftOut }) };
}

function holdsItsOwn(paper: Candidate, spline: Candidate): boolean {
  const splineCurve = curveFromSpreads(spline.spreads);
  const swings = paper.spreads.some(
    ({ years, spread }) => Math.abs(spread - zeroRate(splineCurve, years)) > GREATEST_SWING,
  );
  return !swings && paper.leftOut.meanYieldError - spline.leftOut.meanYieldError <= NEGLIGIBLE_GAIN;
}

/** Leaves out every tenth bond in turn, and prices it on a curve fitted to the rest. The shortest and longest stay in. */
function leftOutErrors(bonds: readonly PricedQuote[], riskFree: DiscountCurve, fit: Fit): LeftOutErrors {
  const inner = bonds.slice(1, -1);
  const errors = inner.slice(0, FOLDS).flatMap((_, fold) => {
    const leftOut = new Set(inner.filter((_, i) => i % FOLDS === fold));
    const spreadCurve = curveFromSpreads(fit(bonds.filter((quote) => !leftOut.has(quote))));
    return Array.from(leftOut, (quote) => {
      const inPrice = Math.abs(dirtyPriceOnCurves(quote, riskFree, spreadCurve) - quote.dirtyPrice);
      return { inPrice, inYield: inPrice / (quote.dirtyPrice * noiseDuration(quote)) };
    });
  });
  return {
    bonds: errors.length,
    meanYieldError: mean(errors.map(({ inYield }) => inYield)),
    medianPriceError: median(errors.map(({ inPrice }) => inPrice)),
  };
}
