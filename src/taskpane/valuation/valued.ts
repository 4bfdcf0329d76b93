// A valuation as the views show it: bond by bond, with its problems and totals.
import { yearsToMaturity } from "../../../engine/calibration/quotes";
import { isoFromSerial } from "../../../engine/dates/serial";
import { buildInSlices } from "../../compute/timeSlices";
import { valueBook, type OperationContext, type ValuedBook } from "../../operations";
import { KEYS, type FailedRow, type Scenario, type ValidRow } from "../../tables";
import { Fault, ifReadable } from "../../tables/faults";
import { groupProblems, type Problem } from "../../tables/output/problems";
import { outcomeOf, statusOfRow, type ValuedRow } from "../../tables/output/reportTable";
import { daysFromText } from "../form/typed";
import type { Fallback, Market } from "../market/market";
import { within, type Input } from "../state/entries";
import { type Message } from "../state/message";
import { daysId } from "../state/roles";
import { forThePane, inPaneWords, usefulFixes } from "./advice";

export interface ValuationInputs {
  readonly bonds: Input;
  readonly params: Input;
  readonly days: readonly Scenario[];
  /** The bond was typed into the form, which has no columns to mend. */
  readonly isForm?: boolean;
  /** The tables behind the risk-free curves, which may also hold the days of purchases. */
  readonly curves?: readonly Input[];
}

export type Outcome = ReturnType<typeof outcomeOf>;
export type Figures = Extract<ValuedRow, { readonly value: unknown }>["value"];

export interface ValuedBond {
  readonly id: string;
  /** Where the list has names beside its IDs, or else issuers, and otherwise "". */
  readonly name: string;
  /** In the list. */
  readonly index: number;
  /** Left out where the row cannot be read. */
  readonly years?: number;
  /** The worst of its rows'. */
  readonly outcome: Outcome;
  /** As the list gives it. */
  readonly row: ValidRow | FailedRow;
  /** One for each of the days. */
  readonly rows: readonly ValuedRow[];
}

export interface Valued extends ValuationInputs {
  readonly book: ValuedBook;
  readonly valuedBonds: readonly ValuedBond[];
  readonly problems: readonly Problem[];
}

export const WORST_FIRST: readonly Outcome[] = ["failed", "check", "accepted", "manual", "ok"];

/** The scenarios that hold while none are typed: the other month's, or the bonds' own days where there are any. */
export function usualDays(market: Market, entry: string): { days: readonly Scenario[]; from: Fallback["from"] } {
  if (market.job === "priceParams") return { days: [7, 30, 90], from: "default" };
  const isEarlier = entry === daysId("earlierParams");
  const other = ifReadable(() =>
    daysFromText(market.keysOf(daysId(isEarlier ? market.job : "earlierParams")).Days ?? ""),
  );
  if (other) return { days: other, from: isEarlier ? "this month" : "last month" };
  const hasPolicy = market.namedSections().some((section) => market.effective(KEYS.daysBetweenSales, section));
  const hasOwn = hasPolicy || market.list()?.has("daysBetweenSales");
  return hasOwn ? { days: ["0.5x", "own", "2x"], from: "from list" } : { days: [7, 14, 30, 60], from: "default" };
}

export function daysOf(market: Market, entry = daysId(market.job)): readonly Scenario[] {
  const typed = market.keysOf(entry).Days?.trim();
  return typed ? within(entry, () => daysFromText(typed)) : usualDays(market, entry).days;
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
  const book = await valueBook([bonds.grid, params.grid, [days]], context, { withFigures }).catch((error: unknown) => {
    if (!(error instanceof Fault)) throw error;
    throw new Fault(error.problem, usefulFixes(error.fixes, inputs), error);
  });
  if (book.rows.length === 0) throw new Fault("The list holds no bond. Choose it with its headings.");
  const bondAt = (at: number): ValuedBond => {
    const rows = book.rows.slice(at * days.length, (at + 1) * days.length);
    const { id, index, row } = rows[0].subject;
    const outcomes = rows.map(outcomeOf);
    const name = row.name ?? (row.kind === "bond" ? row.issuer : "");
    return {
      id: String(id),
      name: name === String(id) ? "" : name,
      index,
      row,
      years: row.kind === "bond" ? yearsToMaturity(row.bond, book.params.valuationTerms()) : undefined,
      rows,
      outcome: WORST_FIRST.find((own) => outcomes.includes(own)) ?? "ok",
    };
  };
  const valuedBonds = await buildInSlices(book.rows.length / days.length, bondAt, context.signal);
  const problems = groupProblems(book.rows).map((own) => forThePane(own, { ...inputs, book }));
  return { ...inputs, book, valuedBonds, problems };
}

/** One bond's faults and doubts, each once and with its own figures. */
export function bondMessages(valued: Valued, { rows, outcome }: ValuedBond): Message[] {
  if (outcome === "accepted" || outcome === "manual") return [{ intent: "info", text: statusOfRow(rows[0]) }];
  return groupProblems(rows).map((found) => {
    const { kind, cause, advice, fixes } = inPaneWords(found, valued);
    const detail = rows[0].subject.doubts.find((doubt) => doubt.cause === cause)?.detail;
    const text = [cause, detail, advice].filter(Boolean).join(" ");
    return { intent: kind === "failed" ? "error" : "warning", text, fixes };
  });
}

/** Names the sections that valued the bond, where the market has any. */
export function sectionsNote({ book: { params } }: Valued, { row }: ValuedBond): string {
  if (row.kind !== "bond" || row.manualPrice !== undefined) return "";
  if (!params.namesCreditSections && params.currencies.length === 0) return "";
  const { currency, creditSection } = params.marketOf(row);
  const credit = creditSection
    ? `${creditSection.kind.toLowerCase()} ${creditSection.name}`
    : "bonds without a rating or issuer";
  const curve = currency
    ? `the ${currency} curve`
    : `the curve${params.currencies.length > 0 ? " for bonds without a currency" : ""}`;
  return `It is valued on ${curve}${params.namesCreditSections ? `, with the credit of ${credit}` : ""}.`;
}
