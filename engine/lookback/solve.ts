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
  // A smaller sample never overrules a larger one, or the two could take turns for ever.
  let pathsBehindCentre = fixedPaths ?? 0;
  for (let newtonStep = 0; newtonStep < MAX_NEWTON_STEPS; newtonStep++) {
    simulation.setLiquiditySpread(centre);
    const sample = new Sample();
    for (;;) {
      sample.addBlock(simulation.simulateBlock(sample.paths));
      const { paths } = sample;
      if (paths < pathsBehindCentre) continue;
      const estimate = sample.estimate();
      const { correction, standardError } = estimate;
      if (!Number.isFinite(correction + standardError)) throw noSpread();
      const spread = Math.max(0, centre + correction);
      const target = model.targetError ?? Math.max(0.1 * BP, 0.005 * spread);
      if (
        isTooFar(estimate, centre, target, guess.curvature) ||
        (!fixedPaths && gainsFromRestart(estimate, paths, target))
      ) {
        centre = Math.min(spread, 2 * centre + 100 * BP);
        pathsBehindCentre = paths;
        break;
      }
      const reachedTarget = standardError <= target;
      const hopeless = paths >= TRIAL_SHARE * maxPaths && paths * square(standardError / target) > 3 * maxPaths;
      if (
        paths >= maxPaths ||
        (!fixedPaths && paths >= MIN_PATHS && (standardError <= target * marginAt(paths / MIN_PATHS) || hopeless))
      ) {
        if (standardError > Math.max(target, centre, BP)) throw noSpread();
        const liquidOption = 1 + estimate.liquidGain;
        const illiquidOption = liquidOption * simulation.instrument.price(spread).ratio;
        return { spread, standardError, liquidOption, illiquidOption, paths, reachedTarget };
      }
    }
  }
  throw noSpread();
}

function marginAt(multipleOfLeast: number): number {
  return 1 - MARGIN_AT_MIN_PATHS * Math.max(0, 2 - multipleOfLeast);
}

/** A linear step errs by under curvature · step² / 2γ, which this keeps below a tenth of the target or of 0.5 % of γ. */
function isTooFar({ significant, correction }: Estimate, centre: number, target: number, curvature: number): boolean {
  const tolerated = Math.min(target, Math.max(0.1 * BP, 0.005 * centre));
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
