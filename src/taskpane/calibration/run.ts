import { InputError } from "../../../engine/errors";
import { buildInSlices } from "../../compute/timeSlices";
import { calibrateAll, calibrateG2, type Calibration, type Steps } from "../../operations";
import { KEYS, mergeParams, readParams, readQuotes } from "../../tables";
import type { Grid } from "../../tables/cells";
import { ifReadable } from "../../tables/faults";
import { fnv1a } from "../../tables/hash";
import { MAX_QUOTES } from "../../tables/limits";
import { blockFromG2Fit } from "../../tables/output/fitBlocks";
import { listFromTerms } from "../form/bondTerms";
import type { Market } from "../market/market";
import { paramsOf } from "../market/marketParams";
import { tableOf, type Input } from "../state/entries";
import { bondId } from "../state/roles";
import type { Memory } from "../state/settingsFormat";
import { notChosen } from "../state/sources";
import type { TaskContext } from "../state/task";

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
    const tables = { quotes: quotes.grid, bonds: unquoted?.grid, history: history?.grid, vols: vols?.grid };
    const data = { ...tables, params: withExclusions(params.grid, basis.exclusions.applied) };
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

/** The IDs that the user has excluded in the pane. */
export interface Exclusions {
  readonly applied: readonly string[];
  /** Those that no quote has. They stay in memory until the user removes them, since other quotes may have them. */
  readonly unmatched: readonly string[];
}

/**
 * The remembered exclusions that apply to these quotes. Without an ID column they are row numbers, which would pass to
 * other bonds unseen, so they hold only while the list has the same bonds in the same order.
 */
export async function reviseExclusions(
  memory: Memory,
  quotes: Input | undefined,
  params: Input,
  signal: AbortSignal,
): Promise<Exclusions> {
  const list = quotes && ifReadable(() => readQuotes(quotes.grid, readParams(params.grid)));
  // The calibration itself reports the fault.
  if (!list) return { applied: memory.current().excluded, unmatched: [] };
  const rows = await buildInSlices(Math.min(list.length, 2 * MAX_QUOTES), (index) => list.row(index), signal);
  const { excluded, numberedList } = memory.current();
  const isNumbered = rows.every((row, index) => row.kind === "blank" || row.id === index + 1);
  const terms = rows.map((row) => (row.kind === "bond" ? row.bond : row.kind));
  const checksum = isNumbered ? fnv1a(JSON.stringify(terms)) : undefined;
  const ids = new Set(rows.flatMap((row) => (row.kind === "blank" ? [] : String(row.id))));
  const kept = excluded.filter((id) => ids.has(id));
  const haveMoved = kept.length > 0 && checksum !== numberedList;
  const unmatched = excluded.filter((id) => !ids.has(id));
  memory.remember({ excluded: haveMoved ? unmatched : excluded, numberedList: checksum });
  if (!haveMoved) return { applied: kept, unmatched };
  throw new InputError(
    `The quotes have changed, so the exclusion of rows ${kept.join(", ")} is withdrawn. ` +
      "Calibrate again and exclude anew. With an ID column, exclusions follow their bonds.",
  );
}
