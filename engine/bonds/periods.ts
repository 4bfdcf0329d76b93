// A bond as the models see it. Days count from the valuation date, and amounts are per 100 now outstanding.

export interface Payment {
  /** Calendar days from the valuation date. */
  readonly day: number;
  readonly amount: number;
}

/** A coupon whose amount is known today, and positive. A floater's running coupon is one. */
export interface FixedPeriod extends Payment {
  readonly kind: "fixed";
}

/**
 * Pays nominal × accrual × min(max(index + margin, floor), cap) on `day`. The index is the simple risk-free rate
 * (1 / P(startDay, endDay) − 1) / accrual, and is fixed on `startDay`.
 */
export interface FloatingPeriod {
  readonly kind: "floating";
  /** The day of payment, which a holiday can move away from `endDay`. */
  readonly day: number;
  /** After settlement. */
  readonly startDay: number;
  readonly endDay: number;
  readonly nominal: number;
  /** The day count's fraction of a year. */
  readonly accrual: number;
  readonly margin: number;
  /** On the whole rate: the higher of the coupon floor, and the index floor with the margin. Never above the cap. */
  readonly floor?: number;
  /** On the whole rate. */
  readonly cap?: number;
}

/** A repayment of nominal, at its redemption price. */
export interface PrincipalPeriod extends Payment {
  readonly kind: "principal";
}

export type Period = FixedPeriod | FloatingPeriod | PrincipalPeriod;

/** The issuer may pay this on `day` in place of every period that is paid later. That day's own periods are still paid. */
export interface Call {
  readonly day: number;
  /** The call price of the nominal then outstanding, with the interest accrued on a fixed coupon. */
  readonly amount: number;
  /** A call inside a floating period also pays `share` of the coupon of `periods[period]`. */
  readonly floatingAccrued?: { readonly period: number; readonly share: number };
}

/** The most payments that one bond may have: monthly for 100 years, with room to spare. */
export const MAX_PAYMENTS = 1500;

/** Whether the bond's `payments` are all that there is to value: no coupon floats, and no call is left. */
export function hasKnownPayments(bond: { periods: readonly Period[]; calls: readonly Call[] }): boolean {
  return bond.calls.length === 0 && bond.periods.every(({ kind }) => kind !== "floating");
}
