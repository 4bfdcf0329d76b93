import { CHANGE_STEPS, type ChangeStep, type PriceChange, type PricePair } from "./changeSteps";
import { valueOfNominal } from "./totals";

/** What leads from one month's total to the next, in order. */
export const BRIDGE_MOVES = ["departed", ...CHANGE_STEPS, "nominal", "added", "unexplained"] as const;
export type BridgeMove = (typeof BRIDGE_MOVES)[number];

/** Money in one currency. */
export interface ValuePair {
  readonly illiquidValue: number;
  /** The liquid value less the illiquid value. */
  readonly adjustment: number;
}

/** `before` and the moves add up to `after`. */
export type Bridge = Readonly<Record<"before" | BridgeMove | "after", ValuePair>>;

export interface PricedHolding {
  readonly nominal: number;
  readonly prices: PricePair;
}

/** A bond on two dates. A side is left out where the bond is not held, or has no price. */
export interface BridgedBond {
  readonly before?: PricedHolding;
  readonly after?: PricedHolding;
  /** Its steps, or why it has none. */
  readonly change: PriceChange | Exclude<BridgeMove, ChangeStep | "nominal">;
}

/** The steps of a price apply to the earlier nominal, and a change of nominal is valued at the later price. */
export function bridgeOf(bonds: readonly BridgedBond[]): Bridge {
  const lines = ["before", ...BRIDGE_MOVES, "after"] as const;
  const bridge = Object.fromEntries(lines.map((line) => [line, { illiquidValue: 0, adjustment: 0 }]));
  function add(line: (typeof lines)[number], { liquid, illiquid }: PricePair, nominal: number): void {
    bridge[line].illiquidValue += valueOfNominal(illiquid, nominal);
    bridge[line].adjustment += valueOfNominal(liquid - illiquid, nominal);
  }
  for (const { before, after, change } of bonds) {
    if (before) add("before", before.prices, before.nominal);
    if (after) add("after", after.prices, after.nominal);
    if (typeof change === "string") {
      if (before) add(change, before.prices, -before.nominal);
      if (after) add(change, after.prices, after.nominal);
    } else if (before && after) {
      for (const step of CHANGE_STEPS) add(step, change.steps[step], before.nominal);
      add("nominal", after.prices, after.nominal - before.nominal);
    }
  }
  return bridge as Bridge;
}
