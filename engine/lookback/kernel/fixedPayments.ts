// Values fixed payments at the end of a step, from the records that ../fixedPayments.ts writes.
import { Exposure, Holding, PaymentsHeader, PaymentsStep } from "../kernelLayout";
import { expm1 } from "./elementary";
import { liveGroups, Paths, pathsAt } from "./paths";
import { add, field, integerField, mul, mulAdd, one, sub, zero } from "./vector";

const HOLDING_BYTES = 4 * Holding.Size;

/** What one discounted zero-coupon bond has gained on its value today, before any default. */
export function gain(paths: Paths, exposure: usize): v128 {
  const rates = mulAdd(paths.x, field(exposure, Exposure.OnX), mul(paths.y, field(exposure, Exposure.OnY)));
  const credit = mulAdd(paths.creditSpread, field(exposure, Exposure.OnCreditSpread), paths.integral);
  return expm1(sub(field(exposure, Exposure.Constant), add(rates, credit)));
}

export function revalueFixedPayments(records: usize, index: i32): void {
  const step = records + 4 * (PaymentsHeader.Size + index * PaymentsStep.Size);
  const received = records + 4 * integerField(step, PaymentsStep.Received);
  const owed = records + 4 * integerField(step, PaymentsStep.Owed);
  const end = records + 4 * integerField(step, PaymentsStep.End);
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    let cash = paths.cash;
    paths.cashAtDefault = add(cash, field(step, PaymentsStep.CashAtDefault));
    if (received < owed) paths.cash = cash = mulAdd(gain(paths, received), field(received, Holding.Liquid), cash);
    let liquid = cash;
    let illiquid = mulAdd(cash, field(records, PaymentsHeader.PriceRatio), field(step, PaymentsStep.IlliquidOffset));
    let owedYears = field(step, PaymentsStep.OwedYears);
    let onX = zero();
    let onY = zero();
    let onCreditSpread = zero();
    for (let holding = owed; holding < end; holding += HOLDING_BYTES) {
      const gained = gain(paths, holding);
      const weight = field(holding, Holding.Liquid);
      const weighted = mul(gained, weight);
      const value = add(weighted, weight);
      liquid = add(liquid, weighted);
      illiquid = mulAdd(gained, field(holding, Holding.Illiquid), illiquid);
      owedYears = mulAdd(gained, field(holding, Holding.IlliquidTimesYearsLeft), owedYears);
      onX = mulAdd(value, field(holding, Exposure.OnX), onX);
      onY = mulAdd(value, field(holding, Exposure.OnY), onY);
      onCreditSpread = mulAdd(value, field(holding, Exposure.OnCreditSpread), onCreditSpread);
    }
    paths.onX = onX;
    paths.onY = onY;
    paths.onCreditSpread = onCreditSpread;
    paths.liquidValue = liquid;
    paths.illiquidValue = illiquid;
    paths.illiquidSlope = sub(mul(add(illiquid, one()), field(records, PaymentsHeader.Duration)), owedYears);
  }
}
