// The engine's own guard, for programs that write periods and calls themselves.
import { MAX_YEARS_TO_MATURITY } from "../bonds/terms";
import { demand } from "../models/checkMarket";
import type { PeriodsAndCalls } from "./structure";

/** With room for leap days and a moved payment. */
const MAX_DAYS = 367 * MAX_YEARS_TO_MATURITY;

export function checkInstrument({ periods, calls }: PeriodsAndCalls): void {
  periods.forEach((period, i) => {
    const name = `Period ${i + 1}`;
    demand(period.day >= (periods[i - 1]?.day ?? 1), `${name} must be paid after today, and not before the one above.`);
    demand(period.day <= MAX_DAYS, `${name} must be paid within ${MAX_YEARS_TO_MATURITY} years.`);
    if (period.kind !== "floating") return demand(isPositive(period.amount), `${name} must pay an amount above 0.`);
    const { startDay, endDay, nominal, accrual, margin, floor = -Infinity, cap = Infinity } = period;
    demand(
      [startDay, endDay - startDay, nominal].every(isPositive) && Number.isFinite(accrual + margin) && floor <= cap,
      `${name} floats, so it needs a start after today, a later end, a nominal, an accrual, a margin, and no floor above its cap.`,
    );
  });
  const last = periods.at(-1);
  demand(last?.kind === "principal", "The last period of a floating or callable bond must repay its principal.");
  calls.forEach(({ day, amount }, i) => {
    if (day > (calls[i - 1]?.day ?? 0) && day < last!.day && isPositive(amount)) return;
    demand(false, `Call ${i + 1} needs an amount above 0, and a day after the call above it and before maturity.`);
  });
}

function isPositive(value: number): boolean {
  return value > 0 && value < Infinity;
}
