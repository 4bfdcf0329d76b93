import { InputError } from "../errors";
import { square } from "../numerics/elementary";
import { BP } from "../units";
import type { Guess } from "./firstGuess";
import { BLOCK_PATHS } from "./kernelLayout";
import type { LookbackModel } from "./problem";
import type { LiquiditySpread } from "./result";
import { Sample, type Estimate } from "./sample";
import type { Simulation } from "./simulation";

/** Fewer paths do not measure their own error well. */
const MIN_PATHS = 256;
/** Below twice the least paths, the error must beat the target by a margin, lest a lucky low estimate end the run. */
const MARGIN_AT_MIN_PATHS = 0.2;
// A sample cannot show the error from paths that it has not met, and where nearly all are called the few that live on can
// hold much of γ. Until it has met enough long lives, it must be so large that a few more would stay within the target.
const ENOUGH_LONG_LIVES = 64;
const UNSEEN_LONG_LIVES = 3;
/** In revaluations of a payment: under a minute of one core. Work, not time, so that every machine stops alike. */
const MAX_WORK = 1.5e10;
/** A run gives up this early if it shows that it would need several times the limit. */
const TRIAL_SHARE = 1 / 20;
const MAX_NEWTON_STEPS = 60;

/**
 * Newton's method on γ, from `guess`. The sample starts again whenever it shows that γ is too far for one linear step,
 * or that a sample at the root would finish sooner. It grows until the target error is met, or to `fixedPaths`.
 */
export function solve(
  simulation: Simulation,
  model: LookbackModel,
  guess: Guess,
  fixedPaths?: number,
): LiquiditySpread {
  const maxPaths = fixedPaths ?? Math.max(MIN_PATHS, MAX_WORK / simulation.workPerPath);
  let centre = guess.spread;
  let lastStep = 0;
  // A smaller sample never overrules a larger one, or the two could take turns for ever.
  let pathsBehindCentre = fixedPaths ?? 0;
  for (let newtonStep = 0; newtonStep < MAX_NEWTON_STEPS; newtonStep++) {
    simulation.setLiquiditySpread(centre);
    const sample = new Sample();
    let longLives = 0;
    for (;;) {
      simulation.simulateBlock(sample.paths);
      sample.addBlock(simulation.moments);
      longLives += simulation.longLives;
      const { paths } = sample;
      if (paths < pathsBehindCentre) continue;
      const estimate = sample.estimate();
      const { correction, standardError } = estimate;
      if (!Number.isFinite(correction + standardError)) throw noSpread();
      const spread = Math.max(0, centre + correction);
      const target = model.targetError ?? defaultTarget(spread);
      if (
        isTooFar(estimate, centre, target, guess.curvature) ||
        (!fixedPaths && gainsFromRestart(estimate, paths, target))
      ) {
        // A few rare paths can make the slope too flat, and the steps then swing about the root.
        const swings = correction * lastStep < -0.5 * square(lastStep);
        const next = swings ? centre - lastStep / 2 : Math.min(spread, 2 * centre + 100 * BP);
        [centre, lastStep] = [next, next - centre];
        pathsBehindCentre = paths;
        break;
      }
      const unseen = UNSEEN_LONG_LIVES * (1 - longLives / ENOUGH_LONG_LIVES);
      // Such a path loses what a plain bond does, and γ for about half its life.
      const ofEach = (guess.spread + (spread * simulation.lifeOverDuration) / 2) / paths;
      const hasMetRarePaths = unseen * ofEach <= Math.max(target, defaultTarget(spread));
      const reachedTarget = standardError <= target && hasMetRarePaths;
      const isDone = hasMetRarePaths && standardError <= target * marginAt(paths / MIN_PATHS);
      const hopeless = paths >= TRIAL_SHARE * maxPaths && paths * square(standardError / target) > 3 * maxPaths;
      if (paths >= maxPaths || (!fixedPaths && paths >= MIN_PATHS && (isDone || hopeless))) {
        if (standardError > Math.max(target, centre, BP)) throw noSpread();
        const liquidOption = 1 + estimate.liquidGain;
        const illiquidOption = liquidOption * simulation.instrument.price(spread).ratio;
        return { spread, standardError, liquidOption, illiquidOption, paths, reachedTarget };
      }
    }
  }
  throw noSpread();
}

function defaultTarget(spread: number): number {
  return Math.max(0.1 * BP, 0.005 * spread);
}

function marginAt(multipleOfLeast: number): number {
  return 1 - MARGIN_AT_MIN_PATHS * Math.max(0, 2 - multipleOfLeast);
}

/** A linear step errs by under curvature · step² / 2γ, which this keeps below a tenth of the target or of 0.5 % of γ. */
function isTooFar({ significant, correction }: Estimate, centre: number, target: number, curvature: number): boolean {
  const tolerated = Math.min(target, defaultTarget(centre));
  const step = Math.max(correction, -centre);
  return significant && curvature * step * step > 0.2 * tolerated * Math.max(tolerated, centre + Math.min(0, step));
}

/** The controls do not cover the slope, so a long step brings noise of its own. */
function gainsFromRestart(
  { significant, standardError, errorAtRoot }: Estimate,
  paths: number,
  target: number,
): boolean {
  const needed = (error: number): number => Math.max(MIN_PATHS, paths * square(error / target));
  return significant && needed(standardError) - paths > 1.1 * needed(errorAtRoot) + BLOCK_PATHS;
}

function noSpread(): InputError {
  return new InputError(
    "The simulation finds no spread with these parameters. Check the volatilities and their units.",
  );
}
