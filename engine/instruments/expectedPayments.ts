import type { Payment } from "../bonds/periods";
import type { LookbackModel } from "../lookback/problem";
import { g2Covariance } from "../models/g2";
import { expectedCoupon, indexForecaster } from "./floatingCoupon";
import type { PaymentDate } from "./structure";

/** The amounts whose value on the issuer's curve is that of the bond without its calls. */
export function expectedPayments(dates: readonly PaymentDate[], model: LookbackModel): Payment[] {
  const today = { years: 0, covariance: g2Covariance(model.g2, 0) };
  return dates.map(({ day, known, coupon }) => {
    if (!coupon) return { day, amount: known };
    const { logMean, deviation } = indexForecaster(coupon, model)(today);
    return { day, amount: known + expectedCoupon(coupon, logMean, deviation).amount };
  });
}
