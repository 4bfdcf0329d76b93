import type { KeyFix } from "../doubts";
import { outcomeOf, statusOfRow, type ValuedRow } from "./reportTable";
import type { Subject } from "./results";

/** The bonds that fail, or are in doubt, for one cause. */
export interface Problem {
  readonly kind: "failed" | "check";
  /** Without a row's number. A fault quotes the cell of the first bond. */
  readonly cause: string;
  /** Each bond once, whatever the number of frequencies, in the list's order. */
  readonly bonds: readonly Subject[];
  readonly fixes: readonly KeyFix[];
}

const PLACES_NAMED = 3;

/** Failures first, and within each kind the commonest cause first. */
export function groupProblems(rows: readonly ValuedRow[]): Problem[] {
  const problems = new Map<string, Problem & { bonds: Subject[] }>();
  function note(
    kind: Problem["kind"],
    key: string,
    cause: string,
    subject: Subject,
    fixes: readonly KeyFix[] = [],
  ): void {
    const problem = problems.get(key) ?? { kind, cause, bonds: [], fixes };
    problems.set(key, problem);
    if (problem.bonds.at(-1)?.index !== subject.index) problem.bonds.push(subject);
  }
  for (const row of rows) {
    const { subject } = row;
    if (outcomeOf(row) === "failed") {
      const cause = withoutPlace(statusOfRow(row), subject.place);
      note("failed", withoutValues(cause), cause, subject, "fault" in row ? row.fixes : []);
    } else for (const { cause, fixes } of subject.doubts) note("check", cause, cause, subject, fixes);
  }
  const order = ({ kind }: Problem): number => (kind === "failed" ? 0 : 1);
  return [...problems.values()].sort((a, b) => order(a) - order(b) || b.bonds.length - a.bonds.length);
}

/** Such as `Row 7`, or `12 bonds (Row 3, Row 7, Row 9, …)`. */
export function placesOf({ bonds }: Problem): string {
  if (bonds.length === 1) return bonds[0].place;
  const named = bonds.slice(0, PLACES_NAMED).map(({ place }) => place);
  return `${bonds.length} bonds (${named.join(", ")}${bonds.length > PLACES_NAMED ? ", …" : ""})`;
}

function withoutPlace(message: string, place: string): string {
  return message.startsWith(place) ? message.slice(place.length).replace(/^[,:] /, "") : message;
}

/** Two faults have one cause where their messages differ only in the cells and figures that they quote. */
function withoutValues(message: string): string {
  return message.replace(/"[^"]*"|-?\d[\d.-]*/g, "…");
}
