import { exp } from "../numerics/elementary";
import { DAYS_PER_YEAR, HOURS_PER_DAY } from "../units";
import { expectedCarry, intensityPerSpread, zeroVariance } from "./creditCases";
import type { InstrumentProblem } from "./instrument";

/** Where Newton's method starts. A poor guess costs time. */
export interface Guess {
  /** Under calls: what a path loses that is never called, over the duration of all. */
  readonly spread: number;
  /** A bound on γ·g″/g′, for the illiquid holder's gain g(γ). It says how far one linear step can be trusted. */
  readonly curvature: number;
}

/** A spread high enough to keep a bond uncalled also makes its first wait the riskier. */
const CALLABLE_DEFAULT_LOSS = 1.15;

/**
 * Discrete dates miss a multiple of one interval's standard deviation: less of it where carry moves the best sale
 * toward maturity. The default risk of the first interval is added, and γ earns both back over the duration. The
 * coefficients are a fit to simulated spreads of plain bonds, which it meets within about 16 %.
 */
export function firstGuess({ instrument, probing, model }: InstrumentProblem): Guess {
  const life = instrument.maturityDay / DAYS_PER_YEAR;
  const interval = Math.min(
    life,
    "onDays" in probing ? life / (probing.onDays.length + 1) : probing.everyDays / DAYS_PER_YEAR,
  );
  const liquidInterval = model.liquidIntervalHours / HOURS_PER_DAY / DAYS_PER_YEAR;
  const duration = Math.max(instrument.riskYears(0).credit, life / 10);
  const { rates, credit } = zeroVariance(model, life / 3, instrument.riskYears(life / 3));
  const volatility = Math.sqrt(rates + credit);
  const carry = volatility > 0 ? (expectedCarry(model, life) * duration) / life / (volatility * Math.sqrt(life)) : 0;
  const coarseness = Math.sqrt(interval / life);

  const deviation = volatility * Math.max(0, Math.sqrt(interval) - Math.sqrt(liquidInterval));
  const missed = (2.3 * deviation * exp(Math.min(1, -1.8 * carry))) / (1 + 1.35 * coarseness);
  const waits = intensityPerSpread(model) > 0 && !model.saleToday;
  const defaulted = waits ? Math.max(0, expectedCarry(model, Math.max(0, interval - liquidInterval))) : 0;
  // g bends as γ moves the best date to sell, which takes the more γ the more dates there are. Where the dates are
  // irregular, or a negative carry pins the best sale to the first of them, no more than the general bound is assumed.
  const isUsual = "everyDays" in probing && carry > -0.2;
  const curvature = isUsual ? Math.min(1, 0.1 + 1.5 * coarseness) : 1;
  const spread =
    instrument.duration === undefined
      ? ((instrument.shareOfPlainSpread ?? 1) * missed + defaulted) / duration
      : (missed + CALLABLE_DEFAULT_LOSS * defaulted) / instrument.duration;
  return { spread, curvature };
}
