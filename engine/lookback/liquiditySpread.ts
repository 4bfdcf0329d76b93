import { checkProblem } from "./checkProblem";
import { firstGuess } from "./firstGuess";
import { fixedPayments } from "./fixedPayments";
import { buildGrid } from "./grid";
import type { InstrumentProblem } from "./instrument";
import type { LookbackProblem } from "./problem";
import type { LiquiditySpread } from "./result";
import { Simulation } from "./simulation";
import { solve } from "./solve";

/** A bond as its fixed payments, or as any instrument. */
export type AnyProblem = LookbackProblem | InstrumentProblem;

/** γ for one bond, simulated until its standard error meets the target. The same problem gives the same bits. */
export function liquiditySpread(problem: AnyProblem): LiquiditySpread {
  return refinedLiquiditySpread(problem, 1);
}

/** The same on a time grid `refinement` times finer, to measure the error of the usual grid. */
export function refinedLiquiditySpread(given: AnyProblem, refinement: number): LiquiditySpread {
  const problem = instrumentProblem(given);
  const guess = firstGuess(problem);
  return solve(new Simulation(problem, buildGrid(problem, refinement), guess.spread), problem.model, guess);
}

/**
 * `base` and then each variant, on the base's draws, number of paths, trial γ and (where its dates are the same) time grid, so
 * that the differences between them are not noise.
 */
export function spreadsOnCommonPaths(base: AnyProblem, variants: readonly AnyProblem[]): LiquiditySpread[] {
  const baseProblem = instrumentProblem(base);
  const guess = firstGuess(baseProblem);
  const simulation = new Simulation(baseProblem, buildGrid(baseProblem), guess.spread);
  const first = solve(simulation, baseProblem.model, guess);
  if (variants.length === 0) return [first];
  const dates = ({ instrument, probing, model }: InstrumentProblem): string =>
    JSON.stringify([
      instrument.maturityDay,
      instrument.eventDays,
      instrument.looseDays,
      probing,
      model.liquidIntervalHours,
    ]);
  const rest = variants.map(instrumentProblem).map((variant) => {
    const grid = buildGrid(dates(variant) === dates(baseProblem) ? baseProblem : variant);
    const result = solve(
      new Simulation(variant, grid, guess.spread),
      variant.model,
      { ...firstGuess(variant), spread: simulation.liquiditySpread },
      first.paths,
    );
    return { ...result, reachedTarget: first.reachedTarget };
  });
  return [first, ...rest];
}

/** Checks a problem, and gives fixed payments their instrument. */
export function instrumentProblem(problem: AnyProblem): InstrumentProblem {
  checkProblem(problem);
  if ("instrument" in problem) return problem;
  const { payments, probing, model } = problem;
  return { instrument: fixedPayments(payments, model), probing, model };
}
