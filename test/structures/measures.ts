// What the tests and `npm run validate` both measure on floating and callable bonds.
import type { ResolvedBond } from "../../engine/bonds/terms";
import { structuredInstrument } from "../../engine/instruments/structuredInstrument";
import { refinedLiquiditySpread } from "../../engine/lookback/liquiditySpread";
import type { LookbackModel, LookbackProblem } from "../../engine/lookback/problem";
import type { LiquiditySpread } from "../../engine/lookback/result";
import { BP } from "../../engine/units";
import { problemOf, spreadOf } from "../../engine/valuation/valuation";
import { scatterOverSeeds } from "../reference/scatter";
import { referenceBond } from "./referenceBonds";

/** The model with a target error of `share` of γ, or of 0.002 bp if that is more. */
export function precise(bond: ResolvedBond, everyDays: number, model: LookbackModel, share: number): LookbackModel {
  return { ...model, targetError: Math.max(share * spreadOf(bond, { everyDays }, model).spread, 0.002 * BP) };
}

/** With three times the time steps, and a callable bond's tables and decisions twice as fine. */
export function onFinerGrids(bond: ResolvedBond, everyDays: number, model: LookbackModel): LiquiditySpread {
  return refinedLiquiditySpread({ instrument: structuredInstrument(bond, 2), probing: { everyDays }, model }, 3);
}

/** The tolerance of the 22 reference spreads, in bp. */
export function referenceTolerance(
  ours: LiquiditySpread,
  reference: { spreadBp: number; standardErrorBp: number },
): number {
  return 3 * Math.hypot(ours.standardError / BP, reference.standardErrorBp) + 0.02 * reference.spreadBp + 0.03;
}

export const SCATTER_STRUCTURES = ["floater, floor near the money", "callable near the money"];

/** At 14 days and the default target. */
export function structureScatter(name: string, seeds: number): ReturnType<typeof scatterOverSeeds> {
  const { bond, model } = referenceBond(name);
  return scatterOverSeeds(problemOf(bond, { everyDays: 14 }, model) as LookbackProblem, seeds);
}
