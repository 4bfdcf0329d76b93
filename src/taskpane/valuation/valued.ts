// A valuation as the views show it: bond by bond, with its problems and totals.
import { yearsToMaturity } from "../../../engine/calibration/quotes";
import { isoFromSerial } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { buildInSlices } from "../../compute/timeSlices";
import { valueBook, type OperationContext, type ValuedBook } from "../../operations";
import { parseFrequency } from "../../tables";
import { groupProblems, type Problem } from "../../tables/output/problems";
import { outcomeOf, type ValuedRow } from "../../tables/output/reportTable";
import { valueText } from "../figures";
import type { Input } from "../state/input";

export interface ValuationInputs {
  readonly bonds: Input;
  readonly params: Input;
  readonly days: readonly number[];
}

export type Outcome = ReturnType<typeof outcomeOf>;
export type Figures = Extract<ValuedRow, { readonly value: unknown }>["value"];

export interface ValuedBond {
  readonly id: string;
  /** Where the list has names beside its IDs, and otherwise "". */
  readonly name: string;
  /** In the list. */
  readonly index: number;
  /** Left out where the row cannot be read. */
  readonly years?: number;
  /** The worst of its rows'. */
  readonly outcome: Outcome;
  /** One for each of the days. */
  readonly rows: readonly ValuedRow[];
}

export interface Valued extends ValuationInputs {
  readonly book: ValuedBook;
  readonly valuedBonds: readonly ValuedBond[];
  readonly problems: readonly Problem[];
}

export const WORST_FIRST: readonly Outcome[] = ["failed", "check", "accepted", "manual", "ok"];

/** With a semicolon in the text, a comma is a decimal mark. */
export function daysFromText(text: string): number[] {
  const parts = text.split(text.includes(";") ? ";" : ",").filter((part) => part.trim());
  if (parts.length === 0) throw new InputError("Give the days between sales, such as 30.");
  return [...new Set(parts.map((part) => parseFrequency(part.trim())))];
}

export const valuationDateOf = ({ params }: ValuedBook): string => isoFromSerial(params.valuationTerms().valuationDate);

/** Undefined where the row failed, or missed its target error. */
export function figuresOf(row: ValuedRow | undefined): Figures | undefined {
  return row && "value" in row && outcomeOf(row) !== "failed" ? row.value : undefined;
}

/** Those that do not depend on the days can be taken from any row. */
export const anyFigures = ({ rows }: ValuedBond): Figures | undefined => rows.map(figuresOf).find(Boolean);

export async function valueInputs(
  inputs: ValuationInputs,
  context: OperationContext,
  withFigures = false,
): Promise<Valued> {
  const { bonds, params, days } = inputs;
  const book = await valueBook([bonds.grid, params.grid, [days]], context, { withFigures });
  if (book.rows.length === 0)
    throw new InputError("Bonds: the range holds no bond. Choose the list with its headings.");
  const nameAt = book.list.column("Name");
  const bondAt = (at: number): ValuedBond => {
    const rows = book.rows.slice(at * days.length, (at + 1) * days.length);
    const { id, index, row } = rows[0].subject;
    const outcomes = rows.map(outcomeOf);
    const years = row.kind === "bond" ? yearsToMaturity(row.bond, book.params.valuationTerms()) : undefined;
    const name = valueText(nameAt?.(index)).trim();
    return {
      id: String(id),
      name: name === String(id) ? "" : name,
      index,
      years,
      rows,
      outcome: WORST_FIRST.find((own) => outcomes.includes(own)) ?? "ok",
    };
  };
  const valuedBonds = await buildInSlices(book.rows.length / days.length, bondAt, context.signal);
  return { ...inputs, book, valuedBonds, problems: groupProblems(book.rows) };
}
