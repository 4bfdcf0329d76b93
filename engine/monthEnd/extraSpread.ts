import { creditShiftForPrice } from "../anchoring/anchor";
import { withCreditShift, type Shiftable } from "../anchoring/creditShift";
import type { ResolvedBond } from "../bonds/terms";
import type { LookbackModel } from "../lookback/problem";
import { ln } from "../numerics/elementary";
import { BP } from "../units";
import { dirtyPrice } from "../valuation/prices";
import { illiquidSpread, spreadOf, type SettledBond } from "../valuation/valuation";

const MAX_WIDENINGS = 8;

/**
 * For a `marketSpread` beyond the γ of `days`, which is an end of the model's range: the smallest whole number of basis
 * points, as a fraction, by which the credit spread must move so that a frequency gives the same price. A wider credit
 * spread changes γ as well, so each trial is simulated. Undefined where no move does it.
 */
export function extraSpreadToReach(
  bond: ResolvedBond & SettledBond,
  model: Shiftable<LookbackModel>,
  marketSpread: number,
  days: number,
  firstDay?: number,
): number | undefined {
  const price = dirtyPrice(bond, model, illiquidSpread(bond, model, marketSpread));
  const logGapAt = (bp: number): number => {
    const shifted = withCreditShift(model, bp * BP);
    const { spread } = spreadOf(bond, { everyDays: days, firstDay }, shifted);
    return ln(dirtyPrice(bond, shifted, illiquidSpread(bond, model, spread)) / price);
  };
  let short = { bp: 0, gap: logGapAt(0) };
  const direction = Math.sign(short.gap);
  // Credit alone gives the price at this shift, so the answer is seldom beyond it.
  const firstBp = direction * Math.max(1, Math.ceil(Math.abs(creditShiftForPrice(bond, model, price)) / BP));
  let enough = { bp: firstBp, gap: logGapAt(firstBp) };
  for (let widenings = 0; direction * enough.gap > 0; widenings++) {
    if (widenings === MAX_WIDENINGS) return undefined;
    [short, enough] = [enough, { bp: 2 * enough.bp, gap: logGapAt(2 * enough.bp) }];
  }
  // The rule of false position, on whole basis points strictly inside the bracket
  while (Math.abs(enough.bp - short.bp) > 1) {
    const width = Math.abs(enough.bp - short.bp);
    const step = Math.min(width - 1, Math.max(1, Math.round((width * short.gap) / (short.gap - enough.gap))));
    const trial = { bp: short.bp + direction * step, gap: logGapAt(short.bp + direction * step) };
    if (direction * trial.gap > 0) short = trial;
    else enough = trial;
  }
  return enough.bp * BP;
}
