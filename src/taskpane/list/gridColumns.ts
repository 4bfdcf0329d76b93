// What the grid of bonds shows, and how it is sorted and filtered.
import { adjustmentOf } from "../../../engine/monthEnd/totals";
import { BP } from "../../../engine/units";
import type { Scenario } from "../../tables";
import type { Problem } from "../../tables/output/problems";
import { amount, daysLabel, significant, fixed, money } from "../figures";
import { anyFigures, figuresOf, WORST_FIRST, type Figures, type Outcome, type ValuedBond } from "../valuation/valued";

export interface GridColumn {
  readonly heading: string;
  /** The least, in pixels. */
  readonly width: number;
  readonly isText?: boolean;
  /** What it is sorted by. A bond without a value comes last either way. */
  valueOf(bond: ValuedBond): number | string | undefined;
  textOf(bond: ValuedBond): string;
}

interface Measure {
  readonly width: number;
  of(figures: Figures, nominal: number): number;
  text(value: number): string;
}

export const MEASURES = {
  "Spread bp": { width: 50, of: ({ spread }) => spread / BP, text: (value) => fixed(value, 1) },
  "Illiquid price": { width: 60, of: ({ illiquidCleanPrice }) => illiquidCleanPrice, text: (value) => fixed(value, 3) },
  Adjustment: {
    width: 80,
    of: adjustmentOf,
    text: (value) => money(value),
  },
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

export const OUTCOME_NAMES: Readonly<Record<Outcome, string>> = {
  ok: "OK",
  check: "Check",
  accepted: "Accepted",
  manual: "Manual",
  failed: "Failed",
};

function numeric(
  heading: string,
  width: number,
  valueOf: (bond: ValuedBond) => number | undefined,
  text: Measure["text"],
): GridColumn {
  const textOf = (bond: ValuedBond): string => {
    const value = valueOf(bond);
    return value === undefined ? "–" : text(value);
  };
  return { heading, width, valueOf, textOf };
}

function worded(heading: string, width: number, textOf: GridColumn["textOf"]): GridColumn {
  return { heading, width, isText: true, valueOf: textOf, textOf };
}

const currencyOf = ({ rows }: ValuedBond): string => rows[0].subject.row.currency ?? "";

const headingOf = (days: Scenario): string =>
  typeof days === "number" ? `${significant(days, 4)} d` : daysLabel(days).replace(/ (days|own)$/, "");

/** The scenarios come straight after the ID, so that a narrow pane shows them without scrolling. */
export function gridColumns(days: readonly Scenario[], name: MeasureName, bonds: readonly ValuedBond[]): GridColumn[] {
  const { width, of, text }: Measure = MEASURES[name];
  const measured =
    (column: number) =>
    ({ rows }: ValuedBond) => {
      const figures = figuresOf(rows[column]);
      return figures && of(figures, rows[column].subject.nominal);
    };
  const longestId = bonds.reduce((most, { id }) => Math.max(most, id.length), 0);
  const idWidth = Math.min(124, Math.max(64, 30 + 7 * longestId));
  const ownColumn = days.indexOf("own");
  const ownDays = ({ rows }: ValuedBond): number | undefined => rows[ownColumn].subject.probingDays;
  return [
    worded("ID", idWidth, ({ id }) => id),
    ...days.map((own, column) =>
      numeric(headingOf(own), Math.max(width, 7 * headingOf(own).length + 10), measured(column), text),
    ),
    ...(bonds.some(({ name }) => name) ? [worded("Name", 112, ({ name }) => name)] : []),
    ...(bonds.some(currencyOf) ? [worded("Currency", 78, currencyOf)] : []),
    numeric("Nominal", 84, ({ rows }) => rows[0].subject.row.nominal, amount),
    ...(ownColumn < 0 ? [] : [numeric("Own days", 74, ownDays, significant)]),
    numeric(
      "Liquid price",
      84,
      (bond) => anyFigures(bond)?.liquidCleanPrice,
      (value) => fixed(value, 3),
    ),
    numeric(
      "Years",
      50,
      ({ years }) => years,
      (value) => fixed(value, 1),
    ),
    {
      heading: "Status",
      width: 66,
      valueOf: ({ outcome }) => WORST_FIRST.indexOf(outcome),
      textOf: ({ outcome }) => OUTCOME_NAMES[outcome],
    },
  ];
}

export interface Sorting {
  readonly column: number;
  readonly isDescending: boolean;
}

const collator = new Intl.Collator("en", { numeric: true });

export function sorted(bonds: readonly ValuedBond[], { valueOf }: GridColumn, isDescending: boolean): ValuedBond[] {
  const keyed = bonds.map((bond) => ({ bond, key: valueOf(bond) }));
  keyed.sort(({ key: a }, { key: b }) => {
    if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
    const order = typeof a === "number" ? a - Number(b) : collator.compare(a, String(b));
    return isDescending ? -order : order;
  });
  return keyed.map(({ bond }) => bond);
}

/** The bonds whose ID, name, issuer, rating or currency holds the text, among those of that outcome or problem. */
export function filtered(
  bonds: readonly ValuedBond[],
  text: string,
  only: Outcome | Problem | undefined,
): ValuedBond[] {
  const wanted = text.trim().toLowerCase();
  const ofProblem = typeof only === "object" ? new Set(only.bonds.map(({ index }) => index)) : undefined;
  return bonds.filter(
    ({
      id,
      name,
      index,
      outcome,
      rows: [
        {
          subject: { row },
        },
      ],
    }) => {
      if (only && !(ofProblem?.has(index) ?? outcome === only)) return false;
      const labels = [id, name, row.currency, ...(row.kind === "bond" ? [row.issuer, row.rating] : [])];
      return labels.some((label) => label?.toLowerCase().includes(wanted));
    },
  );
}
