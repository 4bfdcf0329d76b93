import type { InputError } from "../../../engine/errors";
import type { LiquiditySpread } from "../../../engine/lookback/result";
import { BP } from "../../../engine/units";
import type { Cell, ErrorCell } from "../cells";
import type { Doubt } from "../doubts";
import { asFault, Fault } from "../faults";
import type { Scenario } from "../freq";
import type { FailedRow, ValidRow } from "../list";

/** What a result is about: a row of the list, in one scenario if the function takes `freq`. */
export interface Subject {
  readonly id: string | number;
  /** Such as `Row 7`. */
  readonly place: string;
  readonly nominal: number;
  /** As `freq` gave it: days, `own` or a multiple such as `2x`. */
  readonly scenario?: Scenario;
  /** The days that this gives the row. */
  readonly probingDays?: number;
  /** As it was read. It is valid wherever the result has a value, unless that is its Manual price. */
  readonly row: ValidRow | FailedRow;
  /** Its index in the list, and the index of its scenario among the columns of `freq`. */
  readonly index: number;
  readonly column: number;
  /** The row's own, with those of its sections and its valuation. */
  readonly doubts: readonly Doubt[];
}

/** A value, or the error that stands in its place. */
export type Result<Value, Of = Subject> = { readonly subject: Of } & (
  { readonly value: Value } | { readonly fault: ErrorCell; readonly cause: Fault }
);

export function faultResult(subject: Subject, error: InputError): Result<never> {
  return { subject, fault: { error: "#VALUE!", message: error.message }, cause: asFault(error) };
}

export function failureCell({ kind, message }: { readonly kind: string; readonly message: string }): ErrorCell {
  return { error: kind === "noAnswer" ? "#N/A" : "#VALUE!", message };
}

export function missedTarget({ standardError }: LiquiditySpread): Fault {
  const reachedBp = Number((standardError / BP).toPrecision(2));
  return new Fault(`the simulation reached its limit of work at a standard error of ${reachedBp} bp.`, [], {
    place: { field: "Target error bp" },
    advice: "Set a larger Target error bp in params.",
    kind: "missed",
  });
}

export function missedTargetMessage({ place }: Pick<Subject, "place">, simulation: LiquiditySpread): string {
  return `${place}, ${missedTarget(simulation).message}`;
}

/** `figure`, provided that the simulation behind it met its target. A bare number cannot say that it did not. */
export function ifOnTarget(subject: Pick<Subject, "place">, simulation: LiquiditySpread, figure: number): Cell {
  return simulation.reachedTarget ? figure : { error: "#VALUE!", message: missedTargetMessage(subject, simulation) };
}

export function spreadCell(subject: Pick<Subject, "place">, simulation: LiquiditySpread): Cell {
  return ifOnTarget(subject, simulation, simulation.spread / BP);
}
