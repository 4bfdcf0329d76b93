import { MAX_PAYMENTS, type Payment } from "../bonds/periods";
import { InputError } from "../errors";
import { checkMarket, demand, demandNotNegative, isObject } from "../models/checkMarket";
import { DAYS_PER_YEAR, HOURS_PER_DAY } from "../units";
import type { InstrumentProblem } from "./instrument";
import { SAME_DAY, type LookbackModel, type LookbackProblem, type Probing } from "./problem";
import { distinctDays } from "./sellingDates";

/** A hundred years, with room for leap days and a moved payment. */
const MAX_DAYS = 101 * DAYS_PER_YEAR;
const SHORTEST_INTERVAL_DAYS = 1 / (HOURS_PER_DAY * 60);
const MAX_GIVEN_DATES = 12_000;

/** The engine's own guard, for programs that call it without the table reader. */
export function checkProblem(problem: LookbackProblem | InstrumentProblem): void {
  demand(isObject(problem), "A problem is needed, with payments, probing and a model.");
  const maturityDay = "instrument" in problem ? problem.instrument.maturityDay : checkPayments(problem.payments);
  checkModel(problem.model);
  checkProbing(problem.probing, problem.model.liquidIntervalHours, maturityDay);
}

/** Returns the day of the last. */
function checkPayments(payments: readonly Payment[]): number {
  demand(Array.isArray(payments) && payments.length > 0, "The bond has no payment after the valuation date.");
  demand(payments.length <= MAX_PAYMENTS, `The bond has more than ${MAX_PAYMENTS} payments. Merge the nearest ones.`);
  for (let i = 0; i < payments.length; i++) {
    const fault = paymentFault(payments[i], i > 0 ? payments[i - 1].day : 0);
    if (fault) throw new InputError(`Payment ${i + 1} ${fault}`);
  }
  return payments[payments.length - 1].day;
}

function paymentFault(payment: Payment, previousDay: number): string | undefined {
  if (!isObject(payment)) return "needs a day and an amount.";
  const { day, amount } = payment;
  if (!(Number.isFinite(day) && day >= 1e-3 && day <= MAX_DAYS))
    return "must fall after the valuation date, and within 100 years.";
  if (day < previousDay) return "is before the one above it. Sort them by date.";
  return Number.isFinite(amount) && amount > 0 ? undefined : "must be a positive amount.";
}

export function checkModel(model: LookbackModel): void {
  checkMarket(model);
  const { modelCase, saleToday, liquidIntervalHours, timingFactor, seed, targetError } = model;
  demandNotNegative("Liquid interval hours", liquidIntervalHours);
  demandNotNegative("Timing factor", timingFactor);
  demand([1, 2, 3, 4].includes(modelCase), "Case must be 1, 2, 3 or 4.");
  demand(typeof saleToday !== "string", "Sale today must be true or false, not text.");
  demand(seed >>> 0 === seed, "Seed must be a whole number from 0 to 4294967295.");
  demand(targetError === undefined || targetError > 0, "The target error must be above 0.");
}

function checkProbing(probing: Probing, liquidHours: number, maturityDay: number): void {
  demand(isObject(probing), "Probing needs everyDays or onDays.");
  const isDenser = (days: number): boolean => days * (1 + 1e-9) < Math.min(liquidHours / HOURS_PER_DAY, maturityDay);
  const tooOften = (subject: string, remedy: string): InputError =>
    new InputError(
      `${subject} than the liquid interval of ${liquidHours} hours, so this holder sells more often than ` +
        `a liquid one. Give ${remedy}, or lower Liquid interval hours.`,
    );
  if ("onDays" in probing) {
    const { onDays } = probing;
    demand(isObject(onDays) && onDays.every(Number.isFinite), "Each selling date must be a number of days.");
    const days = distinctDays(onDays, maturityDay);
    const gaps = days.length - 2;
    if (days.length > MAX_GIVEN_DATES)
      throw new InputError(
        `More than ${MAX_GIVEN_DATES} selling dates fall before maturity. Give an interval instead.`,
      );
    if (gaps > 0 && isDenser((days[gaps] - days[0]) / gaps + SAME_DAY))
      throw tooOften("The selling dates are on average closer together", "fewer dates");
    return;
  }
  demand(
    typeof probing.everyDays === "number" && probing.everyDays >= SHORTEST_INTERVAL_DAYS,
    "The probing interval must be a minute or more. Give days, such as 14.",
  );
  const { firstDay = 0 } = probing;
  demand(Number.isFinite(firstDay) && firstDay >= 0, "The first selling day must be a number of days, from 0.");
  if (isDenser(probing.everyDays)) throw tooOften("The probing interval is shorter", "a longer interval");
}
