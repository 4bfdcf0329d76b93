import { calibrateAll, calibrateG2, type Calibration, type Steps } from "../../operations";
import { KEYS, mergeParams, readParams } from "../../tables";
import type { Grid } from "../../tables/cells";
import { blockFromG2Fit } from "../../tables/output/fitBlocks";
import { listFromTerms } from "../form/bondTerms";
import type { Market } from "../market/market";
import { paramsOf } from "../market/marketParams";
import { tableOf } from "../state/entries";
import type { Input } from "../state/input";
import { bondId } from "../state/roles";
import { notChosen } from "../state/sources";
import type { TaskContext } from "../state/task";
import type { Exclusions } from "./exclusions";

export const OPTIONAL_ROLES = ["quotes", "unquoted", "history", "vols"] as const;
export type RunInputs = { readonly params: Input } & Partial<Record<(typeof OPTIONAL_ROLES)[number], Input>>;

export const hasTypedBond = (market: Market): boolean => Object.values(market.keysOf(bondId(market.job))).some(Boolean);

export function inputsOf(market: Market): RunInputs {
  const [quotes, listed, history, vols] = OPTIONAL_ROLES.map((role) => tableOf(market.snapshot, role));
  if (!quotes && !vols) throw notChosen("quotes");
  const unquoted = listed ?? (hasTypedBond(market) ? listFromTerms(market) : undefined);
  return { params: paramsOf(market), quotes, unquoted, history, vols };
}

/** What a run rests on. */
export interface RunBasis {
  readonly inputs: RunInputs;
  readonly exclusions: Exclusions;
  readonly time: Date;
}

export interface Run extends RunBasis {
  /** Left out where there are volatilities and no quotes, so that only the rates are fitted. */
  readonly calibration?: Calibration;
  readonly steps: Partial<Steps>;
  /** With all that was fitted, and the exclusions. */
  readonly params: Grid;
}

export async function runCalibration(
  basis: RunBasis,
  context: TaskContext,
  onStep: (steps: Partial<Steps>) => void,
): Promise<Run> {
  const { params, quotes, unquoted, history, vols } = basis.inputs;
  if (quotes) {
    const data = {
      quotes: quotes.grid,
      params: withExclusions(params.grid, basis.exclusions.applied),
      bonds: unquoted?.grid,
      history: history?.grid,
      vols: vols?.grid,
    };
    const calibration = await calibrateAll(data, { ...context, onStep, fitsAllBonds: true });
    return { ...basis, calibration, steps: calibration, params: calibration.params };
  }
  if (!vols) throw notChosen("quotes");
  const rates = await calibrateG2(vols.grid, readParams(params.grid), context);
  return { ...basis, steps: { rates }, params: mergeParams([params.grid, blockFromG2Fit(rates)]) };
}

/** The pane's exclusions join those of params, so the written block repeats the run without the pane. */
function withExclusions(params: Grid, excluded: readonly string[]): Grid {
  if (excluded.length === 0) return params;
  const listed = [readParams(params).optional(KEYS.exclude) ?? [], excluded].flat();
  return mergeParams([params, [[KEYS.exclude.name, listed.join("; ")]]]);
}
