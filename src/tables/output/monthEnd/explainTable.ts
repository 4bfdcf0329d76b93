import {
  BRIDGE_MOVES,
  type Bridge,
  type BridgedBond,
  type BridgeMove,
  type ValuePair,
} from "../../../../engine/monthEnd/bridge";
import { CHANGE_STEPS } from "../../../../engine/monthEnd/changeSteps";
import type { Cell, Grid } from "../../cells";
import type { ValuedRow } from "../reportTable";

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
  /** Left out where the bonds do not share their days. */
  readonly daysBefore?: number;
  readonly probingDays?: number;
  /** The earlier frequency's place among the earlier ones, from 0. */
  readonly scenarioBefore: number;
  readonly bridge: Bridge;
}

export const MOVE_NAMES: Readonly<Record<BridgeMove, string>> = {
  departed: "Departed bonds",
  time: "Time",
  rates: "Rates",
  credit: "Credit",
  liquidityDays: "Liquidity days",
  liquidityMarket: "Liquidity market",
  nominal: "Change of nominal",
  added: "New bonds",
  unexplained: "Not explained",
};

export const EXPLAIN_HEADINGS = [
  "ID",
  "Price before",
  ...CHANGE_STEPS.map((step) => MOVE_NAMES[step]),
  "Price after",
  "Status",
];

export function explainTable(bonds: readonly ExplainedBond[]): Grid {
  return [EXPLAIN_HEADINGS, ...bonds.map(explainRow)];
}

export function explainRow({ id, before, change, after, status }: ExplainedBond): Cell[] {
  const steps = CHANGE_STEPS.map((step) => (typeof change === "string" ? "" : change.steps[step].illiquid));
  return [id, before?.prices.illiquid ?? "", ...steps, after?.prices.illiquid ?? "", status];
}

/** A row for each currency and frequency, from the earlier total of `measure` to the later one. */
export function bridgeTable(bridges: readonly CurrencyBridge[], measure: keyof ValuePair = "adjustment"): Grid {
  return [
    ["Currency", "Days before", "Probing days", "Before", ...BRIDGE_MOVES.map((move) => MOVE_NAMES[move]), "After"],
    ...bridges.map(({ currency, daysBefore, probingDays, bridge }) => [
      ...[currency, daysBefore ?? "", probingDays ?? ""],
      ...(["before", ...BRIDGE_MOVES, "after"] as const).map((line) => bridge[line][measure]),
    ]),
  ];
}
