import type { KeyFix } from "../doubts";
import type { Fault } from "../faults";
import { firstFew } from "../wording";
import { outcomeOf, type ValuedRow } from "./reportTable";
import { missedTarget, type Subject } from "./results";

/** The bonds that fail, or are in doubt, for one cause. Accepted doubts and manual prices are not among them. */
export interface Problem {
  readonly kind: "failed" | "check";
  /** Without a row's number. A fault starts with its field, if it has one, and quotes the cell of the first bond. */
  readonly cause: string;
  readonly field?: string;
  readonly advice?: string;
  /** Of a fault, its own kind. */
  readonly faultKind?: string;
  /** Each bond once, whatever the number of frequencies, in the list's order. */
  readonly bonds: readonly Subject[];
  readonly fixes: readonly KeyFix[];
}

const PLACES_NAMED = 3;

/** Failures first, and within each kind the commonest cause first. */
export function groupProblems(rows: readonly ValuedRow[]): Problem[] {
  const problems = new Map<string, Problem & { bonds: Subject[] }>();
  function note(key: string, subject: Subject, first: Omit<Problem, "bonds">): void {
    const problem = problems.get(key) ?? { ...first, bonds: [] };
    problems.set(key, problem);
    if (problem.bonds.at(-1)?.index !== subject.index) problem.bonds.push(subject);
  }
  for (const row of rows) {
    const [{ subject }, kind] = [row, outcomeOf(row)];
    if (kind === "failed") {
      const fault = faultOfRow(row);
      const { place, advice, fixes } = fault;
      note(`${place.field} ${fault.kind}`, subject, {
        kind,
        cause: causeOf(fault),
        field: place.field,
        advice,
        fixes,
        faultKind: fault.kind,
      });
    }
    if (kind !== "check") continue;
    for (const { cause, field, advice, fixes = [] } of subject.doubts)
      note(cause, subject, { kind, cause, field, advice, fixes });
  }
  const order = ({ kind }: Problem): number => (kind === "failed" ? 0 : 1);
  return [...problems.values()].sort((a, b) => order(a) - order(b) || b.bonds.length - a.bonds.length);
}

/** Of a row whose outcome is failed. One that has a value has missed its target error. */
export function faultOfRow(row: ValuedRow): Fault {
  return "value" in row ? missedTarget(row.value) : row.cause;
}

/** A fault without its row and its advice. */
export function causeOf({ place: { field }, problem }: Fault): string {
  return field ? `${field}: ${problem}` : problem;
}

/** Such as `Row 7`, or `12 bonds (Row 3, Row 7, Row 9, …)`. */
export function placesOf({ bonds }: Problem): string {
  if (bonds.length === 1) return bonds[0].place;
  const places = bonds.map(({ place }) => place);
  return `${bonds.length} bonds (${firstFew(places, PLACES_NAMED)})`;
}
