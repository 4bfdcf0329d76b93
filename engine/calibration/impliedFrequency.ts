import type { Payment } from "../bonds/periods";
import { InputError } from "../errors";
import type { LookbackModel } from "../lookback/problem";
import type { LiquiditySpread } from "../lookback/result";
import { HOURS_PER_DAY } from "../units";
import type { SettledPayments } from "../valuation/prices";
import { spreadOf } from "../valuation/valuation";
import { nearestDays, type DaySearch } from "./nearestDays";

export type ImpliedFrequency = DaySearch<LiquiditySpread>;

/**
 * The whole days between sales whose liquidity spread is nearest `marketSpread`, up to one sale at maturity. A bond that
 * floats or can be called must be given whole, and not as its payments. `firstDay` is the end of a lock-up.
 */
export function impliedFrequency(
  bond: SettledPayments | readonly Payment[],
  model: LookbackModel,
  marketSpread: number,
  firstDay?: number,
): ImpliedFrequency {
  const whole = "payments" in bond ? bond : { payments: bond, settlementDay: 0 };
  if (whole.payments.length === 0) throw new InputError("The bond has no payment. Give at least one.");
  if (!Number.isFinite(marketSpread)) throw new InputError("The market spread must be a number, as a fraction.");
  const longest = Math.ceil(whole.payments[whole.payments.length - 1].day);
  const shortest = Math.min(longest, Math.max(1, Math.ceil(model.liquidIntervalHours / HOURS_PER_DAY)));
  return nearestDays((everyDays) => spreadOf(whole, { everyDays, firstDay }, model), marketSpread, shortest, longest);
}
