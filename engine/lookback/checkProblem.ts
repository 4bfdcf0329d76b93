import { MAX_PAYMENTS } from "../bonds/periods";
import { InputError } from "../errors";
import { DAYS_PER_YEAR, HOURS_PER_DAY } from "../units";
import type { InstrumentProblem } from "./instrument";
import { type LookbackModel, type LookbackProblem, type Payment } from "./problem";

/** A hundred years, with room for leap days and a moved payment. */
const MAX_DAYS = 101 * DAYS_PER_YEAR;
const SHORTEST_INTERVAL_DAYS = 1 / (HOURS_PER_DAY * 60);

/** The engine's own guard, for programs that call it without the table reader. */
export function checkProblem(problem: LookbackProblem | InstrumentProblem): void {
  const { probing, model } = problem;
  if (!("instrument" in problem)) checkPayments(problem.payments);
  const maturityDay = "instrument" in problem ? problem.instrument.maturityDay : problem.payments.at(-1)!.day;
  checkModel(model);
  if ("onDays" in probing)
    return demand(probing.onDays.every(Number.isFinite), "Each selling date must be a number of days.");
  demand(
    probing.everyDays >= SHORTEST_INTERVAL_DAYS,
    "The probing interval must be a minute or more. Give days, such as 14.",
  );
  const hours = model.liquidIntervalHours;
  demand(
    Math.min(hours / HOURS_PER_DAY, maturityDay) <= probing.everyDays * (1 + 1e-9),
    `The probing interval is shorter than the liquid interval of ${hours} hours, so this holder sells more often than ` +
      "a liquid one. Give a longer interval, or lower Liquid interval hours.",
  );
}

function checkPayments(payments: readonly Payment[]): void {
  demand(payments.length > 0, "The bond has no payment after the valuation date.");
  demand(payments.length <= MAX_PAYMENTS, `The bond has more than ${MAX_PAYMENTS} payments. Merge the nearest ones.`);
  payments.forEach(({ day, amount }, i) => {
    demand(
      day >= 1e-3 && day <= MAX_DAYS,
      `Payment ${i + 1} must fall after the valuation date, and within 100 years.`,
    );
    demand(i === 0 || day >= payments[i - 1].day, `Payment ${i + 1} is before the one above it. Sort them by date.`);
    demand(amount > 0 && amount < Infinity, `Payment ${i + 1} must be a positive amount.`);
  });
}

function checkModel({ g2, credit, modelCase, liquidIntervalHours, seed, targetError }: LookbackModel): void {
  const notNegative = {
    "G2 a": g2.a,
    "G2 sigma": g2.sigma,
    "G2 b": g2.b,
    "G2 eta": g2.eta,
    "CIR kappa": credit.cir.kappa,
    "CIR theta": credit.cir.theta,
    "CIR sigma": credit.cir.sigma,
    "CIR s0": credit.cir.s0,
    "Liquid interval hours": liquidIntervalHours,
  };
  for (const [name, value] of Object.entries(notNegative)) {
    demand(value >= 0 && value < Infinity, `${name} must be a number, 0 or above.`);
  }
  demand(Math.abs(g2.rho) <= 1, "G2 rho must be from -1 to 1.");
  demand(credit.recovery >= 0 && credit.recovery < 1, "Recovery must be from 0 to below 1, such as 0.4.");
  demand(Math.abs(credit.correlation ?? 0) <= 1, "Correlation must be from -1 to 1.");
  demand([1, 2, 3, 4].includes(modelCase), "Case must be 1, 2, 3 or 4.");
  demand(seed >>> 0 === seed, "Seed must be a whole number from 0 to 4294967295.");
  demand(targetError === undefined || targetError > 0, "The target error must be above 0.");
}

function demand(condition: boolean, message: string): void {
  if (!condition) throw new InputError(message);
}
