import { type Bridge, type BridgedBond, type BridgeMove } from "../../../engine/monthEnd/bridge";
import { CHANGE_STEPS } from "../../../engine/monthEnd/changeSteps";
import type { Grid } from "../cells";
import type { Scenario } from "../freq";
import { column, FORMATS, tableOf, type Column } from "./columns";
import type { ValuedRow } from "./reportTable";

/** A bond's rows on the two dates. At least one is given. */
export interface MatchedBond {
  readonly before?: ValuedRow;
  readonly after?: ValuedRow;
  /** Why the row could not be matched. */
  readonly fault?: string;
}

export interface ExplainedBond extends BridgedBond {
  readonly id: string | number;
  readonly currency: string;
  /** The later days, or the earlier ones of a bond that has left. */
  readonly probingDays?: number;
  readonly status: string;
}

/** One currency's way from the earlier total to the later one. */
export interface CurrencyBridge {
  readonly currency: string;
  readonly isBase?: boolean;
  /** Left out where the bonds do not share one. */
  readonly scenarioBefore?: Scenario;
  readonly scenario?: Scenario;
  readonly bridge: Bridge;
}

export const MOVE_NAMES: Readonly<Record<BridgeMove, string>> = {
  restated: "New version of liqspread",
  departed: "Departed bonds",
  time: "Time",
  rates: "Rates",
  credit: "Credit",
  liquidityDays: "Liquidity days",
  liquidityMarket: "Liquidity market",
  exchangeRates: "Exchange rates",
  nominal: "Change of nominal",
  added: "New bonds",
  manual: "Manual prices",
  unexplained: "Not explained",
};

export const EXPLAIN_COLUMNS: readonly Column<ExplainedBond>[] = [
  column("ID", ({ id }) => id),
  column("Price before", ({ before }) => before?.prices.illiquid, FORMATS.price),
  ...CHANGE_STEPS.map((step) =>
    column<ExplainedBond>(
      MOVE_NAMES[step],
      ({ change }) => (typeof change === "string" ? undefined : change.steps[step].illiquid),
      FORMATS.price,
    ),
  ),
  column("Price after", ({ after }) => after?.prices.illiquid, FORMATS.price),
  column("Status", ({ status }) => status),
];

export function explainTable(bonds: readonly ExplainedBond[]): Grid {
  return tableOf(EXPLAIN_COLUMNS, bonds);
}
