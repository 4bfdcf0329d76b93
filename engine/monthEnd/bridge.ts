import { PAR } from "../bonds/terms";
import { CHANGE_STEPS, type PriceChange, type PricePair } from "./changeSteps";
import { valueOfNominal } from "./totals";

/** What leads from one month's total to the next, in order. */
export const BRIDGE_MOVES = [
  "restated",
  "departed",
  ...CHANGE_STEPS,
  "exchangeRates",
  "nominal",
  "added",
  "manual",
  "unexplained",
] as const;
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
  readonly change: PriceChange | "departed" | "added" | "manual" | "unexplained";
}

/** The bonds of one currency. */
export interface BridgedBook {
  readonly bonds: readonly BridgedBond[];
  /** Their earlier total as it was booked, which another version may not give again. */
  readonly reported?: ValuePair;
  /** Units of the bridge's currency for one of theirs. Left out, the two are the same. */
  readonly rates?: { readonly before: number; readonly after: number };
}

const MEASURES = ["illiquidValue", "adjustment"] as const;
/** Less than half a cent is the rounding of a stored figure. */
const NEGLIGIBLE_MONEY = 0.005;

/**
 * The steps of a price apply to the earlier nominal at the earlier exchange rate. The later rate then applies to that
 * nominal at the later price, and a change of nominal is valued at both the later price and the later rate.
 */
export function bridgeOf(books: readonly BridgedBook[]): Bridge {
  const lines = ["before", ...BRIDGE_MOVES, "after"] as const;
  const bridge = Object.fromEntries(lines.map((line) => [line, { illiquidValue: 0, adjustment: 0 }]));
  function add(line: (typeof lines)[number], { liquid, illiquid }: PricePair, nominal: number): void {
    bridge[line].illiquidValue += valueOfNominal(illiquid, nominal);
    bridge[line].adjustment += valueOfNominal(liquid - illiquid, nominal);
  }
  for (const { bonds, reported, rates = { before: 1, after: 1 } } of books) {
    const start = { ...bridge.before };
    for (const { before, after, change } of bonds) {
      if (before) add("before", before.prices, before.nominal * rates.before);
      if (after) add("after", after.prices, after.nominal * rates.after);
      if (!before || !after) {
        const line = typeof change === "string" ? change : "unexplained";
        if (before) add(line, before.prices, -before.nominal * rates.before);
        if (after) add(line, after.prices, after.nominal * rates.after);
        continue;
      }
      const held = before.nominal * rates.before;
      if (typeof change === "string") {
        add(change, before.prices, -held);
        add(change, after.prices, held);
      } else for (const step of CHANGE_STEPS) add(step, change.steps[step], held);
      add("exchangeRates", after.prices, before.nominal * (rates.after - rates.before));
      add("nominal", after.prices, (after.nominal - before.nominal) * rates.after);
    }
    if (!reported) continue;
    for (const measure of MEASURES) {
      const booked = start[measure] + reported[measure] * rates.before;
      const difference = bridge.before[measure] - booked;
      if (Math.abs(difference) >= NEGLIGIBLE_MONEY * rates.before) bridge.restated[measure] += difference;
      bridge.before[measure] = booked;
    }
  }
  return bridge as Bridge;
}

/** Whether a holding has its earlier nominal, although interest in kind has joined it. Figures per 100 have none. */
export function hasStaleNominal({ before, after, change }: BridgedBond): boolean {
  return typeof change !== "string" && change.hasGrown && before?.nominal === after?.nominal && after?.nominal !== PAR;
}
