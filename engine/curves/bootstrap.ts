// Curves from par quotes. Each point is solved in turn with a flat forward rate since the one before, which is how a
// PointCurve interpolates, so the curve reprices every quote exactly.
import { addMonths, civilFromSerial, type SerialDate } from "../dates/serial";
import { InputError } from "../errors";
import { exp, pow } from "../numerics/elementary";
import { findRoot } from "../numerics/roots";
import { DAYS_PER_YEAR } from "../units";
import { discountFactor, type DiscountCurve, type PointCurve } from "./discountCurve";

/** A par swap rate, par yield or par CDS spread, as a fraction, from today to `maturity`. */
export interface ParQuote {
  readonly maturity: SerialDate;
  readonly rate: number;
}

export interface ParConvention {
  readonly paymentsPerYear: 1 | 2 | 4 | 12;
  /** Otherwise a whole period pays the rate over `paymentsPerYear`, as under ACT/ACT and 30/360. */
  readonly isAct360?: boolean;
}

/** No forward rate reprices the quote at `index`, given the quotes before it. */
export class BootstrapError extends InputError {
  constructor(
    message: string,
    readonly index: number,
  ) {
    super(message);
  }
}

interface Period {
  readonly startYears: number;
  readonly endYears: number;
  readonly accrual: number;
}

const MAX_YEARS = 200;
const CDS_PREMIUM: ParConvention = { paymentsPerYear: 4, isAct360: true };
const FORWARD_RATES = [-0.5, 3] as const;
const HAZARD_RATES = [-1e-12, 50] as const;

/** The discount curve on which a bond or a swap's fixed leg that pays each rate is worth par. By rising maturity. */
export function curveFromParRates(
  today: SerialDate,
  quotes: readonly ParQuote[],
  convention: ParConvention,
): PointCurve {
  if (![1, 2, 4, 12].includes(convention.paymentsPerYear))
    throw new InputError("paymentsPerYear must be 1, 2, 4 or 12.");
  const fault = "no likely forward rate leads from the points before to this par rate.";
  return bootstrap(today, quotes, FORWARD_RATES, fault, ({ maturity, rate }) => {
    const periods = periodsTo(maturity, today, convention);
    return (curve) => {
      const annuity = periods.reduce(
        (sum, { accrual, endYears }) => sum + accrual * discountFactor(curve, endYears),
        0,
      );
      return 1 - rate * annuity - discountFactor(curve, periods[periods.length - 1].endYears);
    };
  });
}

/**
 * The end of the standard contract of that tenor (ISDA, 2015). It rolls on 20 March and 20 September, to end a quarter
 * later than the tenor from that day. A tenor that is no whole number of quarters has no standard contract.
 */
export function cdsMaturity(today: SerialDate, months: number): SerialDate {
  if (months % 3 !== 0) return addMonths(today, months);
  const { month, day } = civilFromSerial(today);
  const monthsSinceRoll = (month + (day < 20 ? 2 : 3)) % 6;
  const twentieth = addMonths(today - day + 20, day < 20 ? -1 : 0);
  return addMonths(twentieth, months + 3 - monthsSinceRoll);
}

/**
 * An issuer's zero spreads from its par CDS spreads, by rising maturity. Premiums are quarterly on ACT/360, and a
 * default falls in the middle of its period, with the premium accrued (O'Kane and Turnbull, 2003). A bond keeps
 * `recovery` of its value at default, so its spread is the hazard rate times the loss (Duffie and Singleton, 1999).
 */
export function spreadCurveFromCds(
  today: SerialDate,
  quotes: readonly ParQuote[],
  riskFree: DiscountCurve,
  recovery: number,
): PointCurve {
  if (!(recovery >= 0 && recovery < 1)) throw new InputError("Recovery must be at least 0, and below 1.");
  const loss = 1 - recovery;
  const fault = "no probability of default leads from the points before to this CDS spread.";
  const survival = bootstrap(today, quotes, HAZARD_RATES, fault, ({ maturity, rate }) => {
    const periods = periodsTo(maturity, today, CDS_PREMIUM).map((period) => ({
      ...period,
      atEnd: discountFactor(riskFree, period.endYears),
      atMiddle: discountFactor(riskFree, (period.startYears + period.endYears) / 2),
    }));
    return (curve) => {
      let [protectionLessPremiums, alive] = [0, 1];
      for (const { endYears, accrual, atEnd, atMiddle } of periods) {
        const survives = discountFactor(curve, endYears);
        const premium = rate * accrual;
        protectionLessPremiums += (alive - survives) * (loss - premium / 2) * atMiddle - premium * survives * atEnd;
        alive = survives;
      }
      return protectionLessPremiums;
    };
  });
  return { years: survival.years, discountFactors: survival.discountFactors.map((share) => pow(share, loss)) };
}

/** `mispricing` gives a quote's value on a curve, which is 0 at the solution and rises with the last forward rate. */
function bootstrap(
  today: SerialDate,
  quotes: readonly ParQuote[],
  [lowest, highest]: readonly [number, number],
  fault: string,
  mispricing: (quote: ParQuote) => (curve: PointCurve) => number,
): PointCurve {
  if (quotes.length === 0) throw new InputError("A curve needs at least one quote.");
  const curve = { years: [] as number[], discountFactors: [] as number[] };
  quotes.forEach((quote, i) => {
    const [lastYears, lastFactor] = i > 0 ? [curve.years[i - 1], curve.discountFactors[i - 1]] : [0, 1];
    const years = (quote.maturity - today) / DAYS_PER_YEAR;
    if (!(years > lastYears && years < MAX_YEARS && Number.isFinite(quote.rate))) {
      throw new BootstrapError("each quote needs a rate, and a maturity after today and after the one before.", i);
    }
    curve.years.push(years);
    const valueOn = mispricing(quote);
    const valueAt = (forward: number): number => {
      // The floor keeps the logarithm finite where a high rate runs for decades.
      curve.discountFactors[i] = Math.max(1e-300, lastFactor * exp(-forward * (years - lastYears)));
      return valueOn(curve);
    };
    if (!(valueAt(lowest) <= 0 && valueAt(highest) >= 0)) throw new BootstrapError(fault, i);
    valueAt(findRoot(valueAt, lowest, highest, 1e-14));
  });
  return curve;
}

/** Back from the maturity, so that any short period comes first. */
function periodsTo(maturity: SerialDate, today: SerialDate, { paymentsPerYear, isAct360 }: ParConvention): Period[] {
  const [from, to] = [civilFromSerial(today), civilFromSerial(maturity)];
  const months = 12 * (to.year - from.year) + to.month - from.month;
  // A tenor's dates keep today's day of the month, which a maturity in a short month has lost.
  const isTenor = addMonths(today, months) === maturity;
  const dateBefore = (count: number): SerialDate => {
    const back = (count * 12) / paymentsPerYear;
    return isTenor ? addMonths(today, months - back) : addMonths(maturity, -back);
  };
  const periods: Period[] = [];
  for (let count = 0; dateBefore(count) > today; count++) {
    const [wholeStart, end] = [dateBefore(count + 1), dateBefore(count)];
    const start = Math.max(today, wholeStart);
    periods.unshift({
      startYears: (start - today) / DAYS_PER_YEAR,
      endYears: (end - today) / DAYS_PER_YEAR,
      accrual: (end - start) / (isAct360 ? 360 : (end - wholeStart) * paymentsPerYear),
    });
  }
  return periods;
}
