// What a bond's calls do to its price today.
import type { Call } from "../../bonds/periods";
import type { LookbackModel } from "../../lookback/problem";
import { buildTimeline } from "../../lookback/timeline";
import { eventDays, type PaymentDate } from "../structure";
import { exerciseDays } from "./exerciseDays";
import { callableLattice, lossPerSpread, PRINCIPAL_YEARS, rollBack, WITHOUT_CALLS } from "./rollBack";
import type { CallableLattice } from "./rollBack";

/** Over a longer step the credit spread is too far from the square of a normal. */
const LONGEST_STEP_DAYS = 95;

/** A bond with calls, on a grid of its own dates. A `refinement` above 1 makes it that many times finer each way. */
export function pricingLattice(
  dates: readonly PaymentDate[],
  allCalls: readonly Call[],
  model: LookbackModel,
  refinement = 1,
  alsoOnDays: readonly number[] = [],
): CallableLattice {
  const calls = exerciseDays(allCalls, dates, refinement);
  const anchors = [...new Set([...eventDays(dates, calls), ...alsoOnDays])].sort((a, b) => a - b);
  const days = anchors.flatMap((day, i) => {
    const start = anchors[i - 1] ?? 0;
    const parts = Math.ceil(((day - start) * refinement) / LONGEST_STEP_DAYS);
    return Array.from({ length: parts }, (_, part) => day - ((day - start) * (parts - 1 - part)) / parts);
  });
  return callableLattice(buildTimeline(model, days), dates, calls, refinement);
}

/** What the issuer's calls are worth today: the grid's price without them less its price with them. */
export function callValueToday(lattice: CallableLattice): number {
  const { value, companion } = rollBack(lattice, WITHOUT_CALLS);
  return Math.max(0, companion - value);
}

/** H_γ(0) / H₀(0) */
export function callablePriceRatio(lattice: CallableLattice, liquiditySpread: number): number {
  const { value, companion } = rollBack(lattice, lossPerSpread(liquiditySpread));
  return 1 - (liquiditySpread * companion) / value;
}

/** The mean of Σ principal × years from today until it is repaid or called, if the issuer does not default. */
export function expectedPrincipalYears(lattice: CallableLattice): number {
  return rollBack(lattice, PRINCIPAL_YEARS).companion;
}
