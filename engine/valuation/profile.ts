// Figures that describe a bond beside its price.
import { callPrices } from "../instruments/calls/callPrices";
import { DAYS_PER_YEAR } from "../units";
import { discountFactorOn, optionModel, structureOf, type PricingModel, type SettledPayments } from "./prices";

export interface BondProfile {
  /**
   * The mean time from settlement until the principal is repaid or called, in years, if the issuer does not default.
   * Where interest and principal are not told apart, as in a cash-flow table, every payment counts.
   */
  readonly expectedLife: number;
  /** The liquid price of the same bond without calls, less its own. */
  readonly callValue: number;
}

export function bondProfile(bond: SettledPayments, model: PricingModel): BondProfile {
  const repayments = bond.periods?.filter((period) => period.kind === "principal") ?? bond.payments;
  const principal = repayments.reduce((sum, { amount }) => sum + amount, 0);
  const life = (principalYears: number): number => principalYears / principal - bond.settlementDay / DAYS_PER_YEAR;
  const structure = structureOf(bond);
  if (!structure?.calls.length) {
    const principalDays = repayments.reduce((sum, { day, amount }) => sum + day * amount, 0);
    return { expectedLife: life(principalDays / DAYS_PER_YEAR), callValue: 0 };
  }
  const calls = callPrices(structure, optionModel(structure, model));
  return {
    expectedLife: life(calls.principalYears()),
    callValue: calls.callValue() / discountFactorOn(model, bond.settlementDay),
  };
}
