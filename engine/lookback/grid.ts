import { cirMean } from "../models/cir";
import { DAYS_PER_YEAR, HOURS_PER_DAY } from "../units";
import { intensityPerSpread, meanCreditSpread, simulatedCir, zeroVariance } from "./creditCases";
import type { InstrumentProblem } from "./instrument";
import { SAME_DAY } from "./problem";
import { distinctDays } from "./sellingDates";

/** One holder's chances to sell: dates that end a step, and a stretch in which they are too many and are bridged. */
export interface SellingDates {
  readonly exactDays: readonly number[];
  readonly bridge?: { readonly fromDay: number; readonly toDay: number; readonly everyDays: number };
}

export interface Grid {
  /** The end of each step. The last is maturity. */
  readonly days: readonly number[];
  readonly liquid: SellingDates;
  readonly illiquid: SellingDates;
}

const MIN_STEPS = 32;
/** Extreme parameters get no finer a grid than this. */
const MAX_REGULAR_STEPS = 2048;
// Dates are simulated one by one until they outnumber the steps. Near frequencies then have like grids, so the same
// draws give them like noise. Beyond that the first and last few stay exact, where the bridge is weakest.
const MAX_EXACT_DATES = 40;
const EXACT_END_DATES = 12;
/** With its correction, a run of dates is worth continuous trading from a quarter of an interval before to as far after. */
const BRIDGE_OVERHANG = 0.25;

// Bounds on one step. Together they keep the grid's error near 0.3 % of the spread, as docs/validation.md shows.
const MAX_DEVIATION = 0.06;
const MAX_DEFAULT_CHANCE = 0.01;
const MAX_SPREAD_CHANGE = 0.07;
/** Volatility dies away toward maturity, so steps shrink with the time left, down to a share of their usual length. */
const MAX_SHARE_OF_TIME_LEFT = 0.5;
const SHORTEST_SHARE = 1 / 8;
/** The bridge's correction needs the drift between two dates to be small beside the noise. */
const MAX_DRIFT_OVER_DEVIATION = 0.5;

/** A `refinement` above 1 makes the grid that many times finer, which shows the error of the usual one. */
export function buildGrid(problem: InstrumentProblem, refinement = 1): Grid {
  const { instrument, probing, model } = problem;
  const maturity = instrument.maturityDay;
  const longestStep = (day: number): number => longestStepDays(problem, day) / refinement;
  const regular = (everyDays: number, endDates: number): SellingDates =>
    regularDates(
      problem,
      everyDays,
      endDates * refinement,
      Math.max((instrument.maxExactDates ?? MAX_EXACT_DATES) * refinement, maturity / longestStep(maturity / 2)),
    );

  const illiquid: SellingDates =
    "onDays" in probing
      ? { exactDays: distinctDays(probing.onDays, maturity) }
      : regular(probing.everyDays, EXACT_END_DATES);
  const liquidDays = model.liquidIntervalHours / HOURS_PER_DAY;
  const probingDays = illiquid.bridge?.everyDays ?? maturity / illiquid.exactDays.length;
  // Where the liquid dates are much the denser, their ends are too small a part of the spread to need exact dates.
  const liquid = regular(liquidDays, probingDays < 16 * liquidDays ? EXACT_END_DATES : 0);

  const anchors = distinctDays([...daysNeeded(illiquid), ...daysNeeded(liquid), ...instrument.eventDays], maturity);

  const shortest = SHORTEST_SHARE * Math.min(longestStep(maturity), probingDays / refinement);
  const days: number[] = [];
  const divide = (from: number, to: number): void => {
    const nearMaturity = Math.max(shortest, (MAX_SHARE_OF_TIME_LEFT / refinement) * (maturity - to));
    const parts = Math.ceil((to - from) / longestStep((from + to) / 2) - SAME_DAY);
    if (parts <= 1 && to - from <= nearMaturity + SAME_DAY) return void days.push(to);
    // In two, so that a long stretch follows a limit that changes along it.
    const middle = from + (to - from) * (parts > 1 ? Math.floor(parts / 2) / parts : 0.5);
    divide(from, middle);
    divide(middle, to);
  };
  anchors.forEach((day, i) => divide(i === 0 ? 0 : anchors[i - 1], day));
  return { days, liquid, illiquid };
}

function daysNeeded({ exactDays, bridge }: SellingDates): readonly number[] {
  return bridge ? [...exactDays, bridge.fromDay, bridge.toDay] : exactDays;
}

function longestStepDays({ instrument, model }: InstrumentProblem, day: number): number {
  const maturity = instrument.maturityDay;
  const years = day / DAYS_PER_YEAR;
  const lifeYears = maturity / DAYS_PER_YEAR;
  const { rates, credit } = zeroVariance(
    model,
    years,
    instrument.riskYears(Math.min(years, lifeYears - lifeYears / MIN_STEPS)),
  );
  const cir = simulatedCir(model);
  // The spread's relative variance a year, and its pull to the mean, matter as far as credit drives the price.
  const spreadChange = credit > 0 ? cir.sigma ** 2 / cirMean(cir, years + lifeYears / MIN_STEPS) + cir.kappa : 0;
  const creditShare = credit > 0 ? credit / (rates + credit) : 0;
  const stepsPerYear = Math.max(
    MIN_STEPS / lifeYears,
    (rates + credit) / MAX_DEVIATION ** 2,
    (intensityPerSpread(model) * meanCreditSpread(model, 0, lifeYears)) / MAX_DEFAULT_CHANCE,
    (spreadChange * creditShare) / MAX_SPREAD_CHANGE,
  );
  return Math.max(DAYS_PER_YEAR / stepsPerYear, maturity / MAX_REGULAR_STEPS);
}

function regularDates(problem: InstrumentProblem, everyDays: number, endDates: number, maxExact: number): SellingDates {
  const maturity = problem.instrument.maturityDay;
  // Dates before maturity
  const count = Math.ceil((maturity - SAME_DAY) / everyDays) - 1;
  const dates = (first: number, length: number): number[] => Array.from({ length }, (_, i) => (first + i) * everyDays);
  if (count < maxExact) return { exactDays: [...dates(1, count), maturity] };
  if (endDates === 0) return { exactDays: [maturity], bridge: { fromDay: 0, toDay: maturity, everyDays } };

  let lastDates = endDates;
  while (lastDates < Math.min(count, MAX_REGULAR_STEPS) && driftDominates(problem, everyDays, lastDates)) {
    lastDates = Math.ceil(lastDates * 1.25);
  }
  if (endDates + lastDates >= count) return { exactDays: [...dates(1, count), maturity] };
  const firstOfLast = count - lastDates + 1;
  return {
    exactDays: [...dates(1, endDates), ...dates(firstOfLast, lastDates), maturity],
    bridge: {
      fromDay: (endDates + 1 - BRIDGE_OVERHANG) * everyDays,
      toDay: (firstOfLast - 1 + BRIDGE_OVERHANG) * everyDays,
      everyDays,
    },
  };
}

function driftDominates({ instrument, model }: InstrumentProblem, everyDays: number, datesLeft: number): boolean {
  const interval = everyDays / DAYS_PER_YEAR;
  const years = instrument.maturityDay / DAYS_PER_YEAR - datesLeft * interval;
  const { rates, credit } = zeroVariance(model, years, instrument.riskYears(years));
  return (
    meanCreditSpread(model, years, years + interval) ** 2 * interval > MAX_DRIFT_OVER_DEVIATION ** 2 * (rates + credit)
  );
}
