// Values fixed payments at the end of a step, from the records that ../fixedPayments.ts writes.
import { Exposure, PaymentWeight, PaymentsHeader, PaymentsStep } from "../kernelLayout";
import { expm1 } from "./elementary";
import { GROUPS, Paths, pathsAt } from "./paths";
import { add, field, integerField, mul, mulAdd, one, sub, zero } from "./vector";

const WEIGHT_BYTES = 4 * PaymentWeight.Size;
const EXPOSURE_BYTES = 4 * Exposure.Size;

/** What one discounted zero-coupon bond has gained on its value today, before any default. */
export function gain(paths: Paths, exposure: usize): v128 {
  const rates = mulAdd(paths.x, field(exposure, Exposure.OnX), mul(paths.y, field(exposure, Exposure.OnY)));
  const credit = mulAdd(paths.creditSpread, field(exposure, Exposure.OnCreditSpread), paths.integral);
  return expm1(sub(field(exposure, Exposure.Constant), add(rates, credit)));
}

export function revalueFixedPayments(records: usize, index: i32): void {
  const step = records + 4 * (PaymentsHeader.Size + index * PaymentsStep.Size);
  const firstWeights = records + 4 * integerField(records, PaymentsHeader.Weights);
  const paid = firstWeights + integerField(step, PaymentsStep.FirstPaid) * WEIGHT_BYTES;
  const owed = firstWeights + integerField(step, PaymentsStep.FirstOwed) * WEIGHT_BYTES;
  const end = firstWeights + integerField(records, PaymentsHeader.PaymentCount) * WEIGHT_BYTES;
  const exposures = records + 4 * integerField(records, PaymentsHeader.Exposures);
  for (let group = 0; group < GROUPS; group++) {
    const paths = pathsAt(group);
    let exposure = exposures + integerField(step, PaymentsStep.FirstExposure) * EXPOSURE_BYTES;
    paths.cashAtDefault = add(paths.cash, field(step, PaymentsStep.CashAtDefault));
    for (let weights = paid; weights < owed; weights += WEIGHT_BYTES) {
      paths.cash = mulAdd(gain(paths, exposure), field(weights, PaymentWeight.Liquid), paths.cash);
      exposure += EXPOSURE_BYTES;
    }
    let liquidGain = zero();
    let illiquidGain = zero();
    let illiquidYears = zero();
    let onX = zero();
    let onY = zero();
    let onCreditSpread = zero();
    for (let weights = owed; weights < end; weights += WEIGHT_BYTES) {
      const gained = gain(paths, exposure);
      const weight = field(weights, PaymentWeight.Liquid);
      const weighted = mul(gained, weight);
      const value = add(weighted, weight);
      liquidGain = add(liquidGain, weighted);
      illiquidGain = mulAdd(gained, field(weights, PaymentWeight.Illiquid), illiquidGain);
      illiquidYears = mulAdd(gained, field(weights, PaymentWeight.IlliquidTimesYears), illiquidYears);
      onX = mulAdd(value, field(exposure, Exposure.OnX), onX);
      onY = mulAdd(value, field(exposure, Exposure.OnY), onY);
      onCreditSpread = mulAdd(value, field(exposure, Exposure.OnCreditSpread), onCreditSpread);
      exposure += EXPOSURE_BYTES;
    }
    paths.onX = onX;
    paths.onY = onY;
    paths.onCreditSpread = onCreditSpread;
    paths.liquidValue = add(paths.cash, liquidGain);

    const growth = field(step, PaymentsStep.Growth);
    const cash = mulAdd(
      paths.cash,
      field(records, PaymentsHeader.PriceRatio),
      field(step, PaymentsStep.IlliquidOffset),
    );
    const illiquidValue = mulAdd(illiquidGain, growth, cash);
    const gainedYears = sub(illiquidYears, mul(illiquidGain, field(step, PaymentsStep.Years)));
    const owedYears = mul(growth, add(gainedYears, field(step, PaymentsStep.OwedDuration)));
    paths.illiquidValue = illiquidValue;
    paths.illiquidSlope = sub(mul(add(illiquidValue, one()), field(records, PaymentsHeader.Duration)), owedYears);
  }
}
