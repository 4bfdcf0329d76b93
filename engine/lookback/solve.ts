import { InputError } from "../errors";
import { BP } from "../units";
import type { LookbackModel } from "./problem";
import type { LiquiditySpread } from "./result";
import { Sample, type Estimate } from "./sample";
import type { Simulation } from "./simulation";

/** Fewer paths do not measure their own error well. */
const MIN_PATHS = 512;
/** In revaluations of a payment: under a minute of one core. Work, not time, so that every machine stops alike. */
const MAX_WORK = 1.5e10;
/** A run gives up this early if it shows that it would need several times the limit. */
const TRIAL_SHARE = 1 / 20;
const MAX_NEWTON_STEPS = 60;

/**
 * Newton's method on γ, from `guess`. The sample starts again whenever it shows that γ is too far for one linear step,
 * which its first block usually does. It grows until the target error is met, or to `fixedPaths`.
 */
export function solve(
  simulation: Simulation,
  model: LookbackModel,
  guess: number,
  fixedPaths?: number,
): LiquiditySpread {
  const maxPaths = fixedPaths ?? Math.max(MIN_PATHS, MAX_WORK / simulation.workPerPath);
  let centre = guess;
  // A smaller sample never overrules a larger one, or the two could take turns for ever.
  let pathsBehindCentre = 0;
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
      if (needsNewCentre(estimate, centre, spread, target)) {
        centre = Math.min(spread, 2 * centre + 100 * BP);
        pathsBehindCentre = paths;
        break;
      }
      const reachedTarget = standardError <= target;
      const hopeless = paths >= TRIAL_SHARE * maxPaths && paths * (standardError / target) ** 2 > 3 * maxPaths;
      if (paths >= maxPaths || (!fixedPaths && paths >= MIN_PATHS && (reachedTarget || hopeless))) {
        if (standardError > Math.max(target, centre, BP)) throw noSpread();
        const liquidOption = 1 + estimate.liquidGain;
        const illiquidOption = liquidOption * simulation.instrument.price(spread).ratio;
        return { spread, standardError, liquidOption, illiquidOption, paths, reachedTarget };
      }
    }
  }
  throw noSpread();
}

/** A linear step errs by less than step² / 2γ, which this keeps under a tenth of the target or of 0.5 % of γ. */
function needsNewCentre({ significant }: Estimate, centre: number, spread: number, target: number): boolean {
  const tolerated = Math.min(target, Math.max(0.1 * BP, 0.005 * centre));
  return significant && Math.abs(spread - centre) > Math.sqrt(0.2 * tolerated * Math.max(tolerated, centre));
}

function noSpread(): InputError {
  return new InputError(
    "The simulation finds no spread with these parameters. Check the volatilities and their units.",
  );
}
