import { cirMean } from "../models/cir";
import { BP, DAYS_PER_YEAR, HOURS_PER_DAY } from "../units";
import { Carry } from "./carry";
import { intensityPerSpread, simulatedCir, zeroVariance } from "./creditCases";
import type { InstrumentProblem } from "./instrument";
import { SAME_DAY } from "./problem";
import { firstAbove } from "./search";
import { distinctDays, regularDates, type SellingDates } from "./sellingDates";

export interface TimeGrid {
  /** The end of each step. The last is maturity. */
  readonly days: readonly number[];
  readonly liquid: SellingDates;
  readonly illiquid: SellingDates;
}

// Dates are simulated one by one until they outnumber the steps. Near intervals then have like grids, so the same
// draws give them like noise.
const MAX_EXACT_DATES = 16;
const EXACT_FIRST_DATES = 4;
const EXACT_LAST_DATES = 3;

// Bounds on one step. Together they keep the grid's error near 0.3 % of γ, as docs/validation.md shows.
const MIN_STEPS = 16;
const MAX_DEVIATION = 0.072;
const MAX_DEFAULT_CHANCE = 0.02;
const MAX_SPREAD_CHANGE = 0.11;
/** How far the expected carry may bend away from a straight line, in the step's standard deviations. */
const MAX_BEND = 0.003;
/** Where nothing is random, a bend may be worth this much yield over the bond's life. */
const NEGLIGIBLE_YIELD = 0.002 * BP;
// The maximum is most often near either end of the bond's life, so steps shrink there to these shares of their length.
const FIRST_STEP_SHARE = 0.3;
const LAST_STEP_SHARE = 0.15;
/** Extreme parameters get no finer a grid than this. */
const MAX_REGULAR_STEPS = 2048;

/**
 * Each interval has a grid of its own: a shared one would make a figure depend on the others asked for. A `refinement`
 * above 1 makes it that many times finer, which shows the error of the usual one.
 */
export function buildGrid(problem: InstrumentProblem, refinement = 1): TimeGrid {
  const { instrument, probing, model } = problem;
  const maturity = instrument.maturityDay;
  const carry = new Carry(model, maturity);
  const usualSteps = maturity / stepLimits(problem, maturity / 2).days;
  const maxExact = refinement * Math.max(instrument.maxExactDates ?? MAX_EXACT_DATES, usualSteps);
  const limits = { maxExact, first: EXACT_FIRST_DATES * refinement, last: EXACT_LAST_DATES * refinement };

  const illiquid: SellingDates =
    "onDays" in probing
      ? { exactDays: distinctDays(probing.onDays, maturity) }
      : regularDates(problem, carry, probing, limits);
  const liquidDays = model.liquidIntervalHours / HOURS_PER_DAY;
  const probingDays = illiquid.bridge?.everyDays ?? maturity / illiquid.exactDays.length;
  // Where the liquid dates are much the denser, their ends are too small a part of the spread to need exact dates.
  const liquidLimits = probingDays < 16 * liquidDays ? limits : { maxExact, first: 0, last: 0 };
  const liquid = regularDates(problem, carry, { everyDays: liquidDays }, liquidLimits);

  const needed = distinctDays([...daysNeeded(illiquid), ...daysNeeded(liquid), ...instrument.eventDays], maturity);
  const unmet = instrument.looseDays?.filter(({ day, slack }) => needed[firstAbove(needed, day - slack)] > day + slack);
  const anchors = unmet ? distinctDays([...needed, ...unmet.map(({ day }) => day)], maturity) : needed;
  return { days: stepsThrough(anchors, problem, carry, probingDays, refinement), liquid, illiquid };
}

function daysNeeded({ exactDays, bridge }: SellingDates): readonly number[] {
  return bridge ? [...exactDays, bridge.fromDay, bridge.toDay] : exactDays;
}

/** Divides the time between `anchors` until every step is within its bounds. */
function stepsThrough(
  anchors: readonly number[],
  problem: InstrumentProblem,
  carry: Carry,
  probingDays: number,
  refinement: number,
): number[] {
  const maturity = problem.instrument.maturityDay;
  const intensity = intensityPerSpread(problem.model);
  const shortest = (LAST_STEP_SHARE * Math.min(stepLimits(problem, maturity).days, probingDays)) / refinement;
  const days: number[] = [];

  /** Where to divide a step, or nowhere. */
  const dividingDay = (from: number, to: number, atFrom: number, atTo: number): number | undefined => {
    const length = to - from;
    const limits = stepLimits(problem, (from + to) / 2);
    const forDefault = Math.min(
      (intensity * (atTo - atFrom)) / MAX_DEFAULT_CHANCE,
      (MAX_REGULAR_STEPS * length) / maturity,
    );
    const parts = Math.ceil(refinement * Math.max(length / limits.days, forDefault) - SAME_DAY);
    // In two, so that a long stretch follows a limit that changes along it.
    if (parts > 1) return from + (length * Math.floor(parts / 2)) / parts;
    if (length > Math.max(shortest, (maturity - to) / refinement) + SAME_DAY) return from + length / 2;
    if (length > from + (FIRST_STEP_SHARE * limits.days) / refinement) return from + length / 3;
    if (length < 0.01) return undefined;
    const { day, distance } = carry.largestBend(from, to, atFrom, atTo);
    const deviation = Math.sqrt((limits.variance * length) / DAYS_PER_YEAR);
    return refinement * distance > MAX_BEND * deviation + (NEGLIGIBLE_YIELD * maturity) / DAYS_PER_YEAR
      ? day
      : undefined;
  };
  const divide = (from: number, to: number, atFrom: number, atTo: number): void => {
    const day = dividingDay(from, to, atFrom, atTo);
    if (day === undefined) return void days.push(to);
    const atDay = carry.until(day);
    divide(from, day, atFrom, atDay);
    divide(day, to, atDay, atTo);
  };

  let [from, atFrom] = [0, 0];
  for (const to of anchors) {
    const atTo = carry.until(to);
    divide(from, to, atFrom, atTo);
    from = to;
    atFrom = atTo;
  }
  return days;
}

/** The longest step that volatility allows around a day, and the bond's variance a year there. */
function stepLimits({ instrument, model }: InstrumentProblem, day: number): { days: number; variance: number } {
  const years = day / DAYS_PER_YEAR;
  const lifeYears = instrument.maturityDay / DAYS_PER_YEAR;
  const ahead = lifeYears / 32;
  const { rates, credit } = zeroVariance(model, years, instrument.riskYears(Math.min(years, lifeYears - ahead)));
  const cir = simulatedCir(model);
  // The spread's relative variance a year, and its pull to the mean, matter as far as credit drives the price.
  const spreadChange = credit > 0 ? (cir.sigma * cir.sigma) / cirMean(cir, years + ahead) + cir.kappa : 0;
  const creditShare = credit > 0 ? credit / (rates + credit) : 0;
  const stepsPerYear = Math.max(
    MIN_STEPS / lifeYears,
    (rates + credit) / (MAX_DEVIATION * MAX_DEVIATION),
    (spreadChange * creditShare) / MAX_SPREAD_CHANGE,
  );
  const days = Math.max(DAYS_PER_YEAR / stepsPerYear, instrument.maturityDay / MAX_REGULAR_STEPS);
  return { days, variance: rates + credit };
}
