import type { Scenario } from "../../tables";
import type { ValuedRow } from "../../tables/output/reportTable";

/** The items that share a key, in the order in which each key first occurs. */
export function partition<Item>(items: readonly Item[], keyOf: (item: Item, index: number) => unknown): Item[][] {
  const parts = new Map<unknown, Item[]>();
  items.forEach((item, index) => {
    const key = keyOf(item, index);
    if (!parts.has(key)) parts.set(key, []);
    parts.get(key)?.push(item);
  });
  return [...parts.values()];
}

/** In alphabetical order of their currencies. */
export function byCurrency<Item>(items: readonly Item[], currency: (item: Item) => string): Item[][] {
  return partition(items, currency).sort(([a], [b]) => (currency(a) < currency(b) ? -1 : 1));
}

export function currencyOf({ subject }: ValuedRow): string {
  return subject.row.currency ?? "";
}

/** The rows of each scenario. A column of `freq` is one scenario, in which each bond has its own days. */
export function scenariosOf(rows: readonly ValuedRow[]): ValuedRow[][] {
  let scenario = 0;
  return partition(rows, (_, index) => (scenario = repeatsBond(rows, index) ? scenario + 1 : 0));
}

/** Whether a row is of the same bond as the row before it. */
export function repeatsBond(rows: readonly ValuedRow[], index: number): boolean {
  return rows[index - 1]?.subject.index === rows[index].subject.index;
}

/** The scenario of days, if all the rows that have one have the same. */
export function sharedScenario(rows: readonly ValuedRow[]): Scenario | undefined {
  const scenarios = new Set(rows.flatMap(({ subject }) => subject.scenario ?? []));
  return scenarios.size === 1 ? [...scenarios][0] : undefined;
}

/** A scenario's days, or those of its first bond where each has its own. */
export function daysOfScenario(scenario: readonly ValuedRow[]): number {
  return scenario.find(({ subject }) => subject.probingDays)?.subject.probingDays ?? 1;
}

/** From the fewest days to the most. */
export function byDays(scenarios: readonly ValuedRow[][]): ValuedRow[][] {
  return [...scenarios].sort((a, b) => daysOfScenario(a) - daysOfScenario(b));
}
