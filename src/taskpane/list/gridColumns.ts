// What the grid of bonds shows, and how it is sorted and filtered.
import { adjustmentOf } from "../../../engine/monthEnd/totals";
import { BP } from "../../../engine/units";
import type { Scenario } from "../../tables";
import type { Problem } from "../../tables/output/problems";
import { amount, daysLabel, significant, fixed, money } from "../figures";
import { anyFigures, figuresOf, WORST_FIRST, type Figures, type Outcome, type ValuedBond } from "../valuation/valued";

export interface GridColumn {
  readonly heading: string;
  /** In pixels: enough for its longest number, whereas a long text may be cut. */
  readonly width: number;
  readonly isText?: boolean;
  /** What it is sorted by. A bond without a value comes last either way. */
  valueOf(bond: ValuedBond): number | string | undefined;
  textOf(bond: ValuedBond): string;
}

interface Measure {
  of(figures: Figures, nominal: number): number;
  text(value: number, largest?: number): string;
}

export const MEASURES = {
  "Spread bp": { of: ({ spread }) => spread / BP, text: (value) => fixed(value, 1) },
  "Illiquid price": { of: ({ illiquidCleanPrice }) => illiquidCleanPrice, text: (value) => fixed(value, 3) },
  Adjustment: { of: adjustmentOf, text: money },
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof MEASURES;

export const OUTCOME_NAMES: Readonly<Record<Outcome, string>> = {
  ok: "OK",
  check: "Check",
  accepted: "Accepted",
  manual: "Manual",
  failed: "Failed",
};

type Unsized = Omit<GridColumn, "width">;

const [CHARACTER_WIDTH, CELL_PADDING, ICON_WIDTH, MOST_TEXT_WIDTH] = [6.5, 12, 16, 130];

function numeric(heading: string, valueOf: (bond: ValuedBond) => number | undefined, text: Measure["text"]): Unsized {
  const textOf = (bond: ValuedBond): string => {
    const value = valueOf(bond);
    return value === undefined ? "–" : text(value);
  };
  return { heading, valueOf, textOf };
}

const worded = (heading: string, textOf: Unsized["textOf"]): Unsized => ({
  heading,
  isText: true,
  valueOf: textOf,
  textOf,
});

const headingOf = (days: Scenario): string =>
  typeof days === "number" ? `${significant(days, 4)} d` : daysLabel(days).replace(/ (days|own)$/, "");

/** The scenarios come straight after the ID, so that a narrow pane shows them without scrolling. */
export function gridColumns(days: readonly Scenario[], name: MeasureName, bonds: readonly ValuedBond[]): GridColumn[] {
  const { of, text }: Measure = MEASURES[name];
  const measured = ({ rows, outcome }: ValuedBond, column: number): number | undefined => {
    const figures = outcome === "manual" && name === "Spread bp" ? undefined : figuresOf(rows[column]);
    return figures && of(figures, rows[column].subject.nominal);
  };
  const sizes = bonds.flatMap((bond) => days.map((_, column) => Math.abs(measured(bond, column) ?? 0)));
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const decimals = (digits: number) => (value: number) => fixed(value, digits);
  const ownColumn = days.indexOf("own");
  const columns: (Unsized | false)[] = [
    worded("ID", ({ id }) => id),
    ...days.map((own, column) =>
      numeric(
        headingOf(own),
        (bond) => measured(bond, column),
        (value) => text(value, largest),
      ),
    ),
    bonds.some(({ name }) => name) && worded("Name", ({ name }) => name),
    bonds.some(({ row }) => row.currency) && worded("Currency", ({ row }) => row.currency ?? ""),
    numeric("Nominal", ({ row }) => row.nominal, amount),
    ownColumn >= 0 && numeric("Own days", ({ rows }) => rows[ownColumn].subject.probingDays, significant),
    numeric("Liquid price", (bond) => anyFigures(bond)?.liquidCleanPrice, decimals(3)),
    numeric("Years", ({ years }) => years, decimals(1)),
    {
      heading: "Status",
      valueOf: ({ outcome }) => WORST_FIRST.indexOf(outcome),
      textOf: ({ outcome }) => OUTCOME_NAMES[outcome],
    },
  ];
  return columns.flatMap((column, i) => {
    if (!column) return [];
    const longest = bonds.reduce((most, bond) => Math.max(most, column.textOf(bond).length), column.heading.length);
    const width = Math.ceil(CHARACTER_WIDTH * longest) + CELL_PADDING + (i === 0 ? ICON_WIDTH : 0);
    return { ...column, width: column.isText ? Math.min(width + CELL_PADDING, MOST_TEXT_WIDTH) : width };
  });
}

/** The columns that fit share out the room, so that its edge cuts no number in two. The others are scrolled to. */
export function widthsWithin(room: number, columns: readonly GridColumn[]): number[] {
  let [count, used] = [0, 0];
  while (count < columns.length && used + columns[count].width <= room) used += columns[count++].width;
  return columns.map(({ width }, i) => (i < count ? (width * room) / used : width));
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

/**
 * The bonds whose ID, name, issuer, rating or currency holds the text, among those of that outcome or problem. The
 * picked bond stays among them when a manual price or an acceptance has just changed its outcome.
 */
export function filtered(
  bonds: readonly ValuedBond[],
  text: string,
  only?: Outcome | Problem,
  picked?: number,
): ValuedBond[] {
  const wanted = text.trim().toLowerCase();
  const ofProblem = typeof only === "object" ? new Set(only.bonds.map(({ index }) => index)) : undefined;
  return bonds.filter(({ id, name, index, outcome, row }) => {
    if (only && index !== picked && !(ofProblem?.has(index) ?? outcome === only)) return false;
    const labels = [id, name, row.currency, ...(row.kind === "bond" ? [row.issuer, row.rating] : [])];
    return labels.some((label) => label?.toLowerCase().includes(wanted));
  });
}
