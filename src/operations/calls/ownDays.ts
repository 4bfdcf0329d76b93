// The days between sales of each holding: from its own column, or from the policy of its sections in params.
import { InputError } from "../../../engine/errors";
import { timesOwnDays, type BondList, type Params, type Scenario, type ValidRow } from "../../tables";
import { attempt, Fault } from "../../tables/faults";
import { CALIBRATED_DAYS, isCalibrated, type CalibratedScenario } from "../../tables/freq";
import type { Subject } from "../../tables/output/results";

const ADVICE = "Fill in the column Days between sales, or give that key in params.";

/** The row's days in a scenario. Throws where that needs its own days, and it has none. */
export function daysOf(row: ValidRow, scenario: Scenario, params: Params): number {
  if (typeof scenario === "number") return scenario;
  if (isCalibrated(scenario)) return calibratedDaysOf(row, scenario);
  const own = ownDaysOf(row, params);
  if (own !== undefined) return timesOwnDays(scenario) * own;
  throw new Fault("the holding has no days of its own.", [], {
    place: { field: "Days between sales" },
    advice: ADVICE,
  });
}

function calibratedDaysOf({ own }: ValidRow, scenario: CalibratedScenario): number {
  const field = CALIBRATED_DAYS[scenario];
  const days = own[field];
  if (days !== undefined) return days;
  const facts = {
    place: { field: `Days ${scenario}` },
    advice: "Fill in that column from a calibration, or give the days as a number.",
  };
  throw own.faults?.[field] ?? new Fault("the holding has no days in this scenario.", [], facts);
}

function ownDaysOf(row: ValidRow, params: Params): number | undefined {
  if (row.ownDaysFault) throw row.ownDaysFault;
  return row.ownDays ?? params.daysBetweenSales(row);
}

/** The first holding that the model would value, and that has no days of its own. */
export function firstWithoutOwnDays(list: BondList, params: Params): ValidRow | undefined {
  for (let index = 0; index < list.length; index++) {
    const row = list.row(index);
    const needsDays = row.kind === "bond" && row.manualPrice === undefined;
    if (needsDays && attempt(() => ownDaysOf(row, params)) === undefined) return row;
  }
  return undefined;
}

/** For the reading: a sentence where holdings have days of their own, and no scenario uses them. */
export function unusedOwnDays(subjects: readonly Subject[], params: Params): string[] {
  if (subjects.some(({ scenario }) => typeof scenario === "string" && !isCalibrated(scenario))) return [];
  const isOverruled = subjects.some(({ row, probingDays }) => {
    const own = row.kind === "bond" && probingDays !== undefined ? attempt(() => ownDaysOf(row, params)) : undefined;
    return own instanceof InputError || (own !== undefined && own !== probingDays);
  });
  return isOverruled
    ? ["The holdings' own Days between sales are not used, since other days were given. Give own to use them."]
    : [];
}
