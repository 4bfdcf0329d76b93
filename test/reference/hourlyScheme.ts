// The paper's scheme, word for word: hourly Euler steps, every payment revalued at every step, defaults drawn at random.
// It shares no mathematics with the engine, so it is both an independent reference and the benchmark's baseline.
import type { PointCurve } from "../../engine/curves/discountCurve";
import type { LookbackProblem } from "../../engine/lookback/problem";
import { normalStream, uniformStream } from "./random";
import { cirPrice, integralVariance, loading, logLinearDiscount } from "./textbook";

const HOUR = 1 / (365 * 24);

export interface HourlyResult {
  readonly spread: number;
  readonly standardError: number;
  readonly paths: number;
}

/** Newton's method on a pilot of a tenth of the paths, then one step on all of them. Dates must be whole hours. */
export function hourlySpread(problem: LookbackProblem, paths: number): HourlyResult {
  const scheme = new HourlyScheme(problem);
  let spread = 0;
  for (let pilot = 0; pilot < 2; pilot++) spread = scheme.newtonStep(spread, Math.ceil(paths / 20)).spread;
  return scheme.newtonStep(spread, paths);
}

export class HourlyScheme {
  private readonly hours: number;
  private readonly paymentHours: number[];
  private readonly presentValues: number[];
  /** Functions of time alone, by whole hours. */
  private readonly table: Record<"V" | "onX" | "onY" | "logA" | "onSpread" | "logSurvival" | "logShift", Float64Array>;
  private readonly canSell: Uint8Array;
  private readonly liquidCanSell: Uint8Array;

  constructor(private readonly problem: LookbackProblem) {
    const { payments, probing, model } = problem;
    this.paymentHours = payments.map(({ day }) => Math.round(24 * day));
    this.hours = this.paymentHours[payments.length - 1];
    const curve = model.curve as PointCurve;
    this.presentValues = payments.map(({ day, amount }) => amount * logLinearDiscount(curve, day / 365));
    const byHour = (value: (years: number) => number) =>
      Float64Array.from({ length: this.hours + 1 }, (_, h) => value(h * HOUR));
    const { cir, spreadCurve } = model.credit;
    const logCir = (u: number) => Math.log(cirPrice(cir, u).A) - cirPrice(cir, u).B * cir.s0;
    const logSurvival = (u: number) =>
      spreadCurve ? Math.log(logLinearDiscount(spreadCurve as PointCurve, u)) : logCir(u);
    this.table = {
      V: byHour((u) => integralVariance(model.g2, u)),
      onX: byHour((u) => loading(model.g2.a, u)),
      onY: byHour((u) => loading(model.g2.b, u)),
      logA: byHour((u) => Math.log(cirPrice(cir, u).A)),
      onSpread: byHour((u) => cirPrice(cir, u).B),
      logSurvival: byHour(logSurvival),
      logShift: byHour((u) => logSurvival(u) - logCir(u)),
    };
    this.canSell = new Uint8Array(this.hours + 1);
    if ("onDays" in probing) for (const day of probing.onDays) this.canSell[Math.round(24 * day)] = 1;
    else for (let h = 1; h <= this.hours; h++) this.canSell[h] = Number(h % Math.round(24 * probing.everyDays) === 0);
    this.canSell[0] = Number(model.saleToday);
    this.liquidCanSell = this.canSell.map((_, h) => Number(h % model.liquidIntervalHours === 0));
    this.canSell[this.hours] = this.liquidCanSell[this.hours] = 1;
  }

  newtonStep(spread: number, paths: number): HourlyResult {
    const { logSurvival } = this.table;
    const today = this.paymentHours.map((hour, i) => this.presentValues[i] * Math.exp(logSurvival[hour]));
    const total = (term: (years: number) => number) =>
      today.reduce((sum, value, i) => sum + value * term(this.paymentHours[i] * HOUR), 0);
    const liquidPrice = total(() => 1);
    const illiquidPrice = total((years) => Math.exp(-spread * years));
    const duration = total((years) => years * Math.exp(-spread * years)) / illiquidPrice;
    let [sum, squares, slope] = [0, 0, 0];
    for (let path = 0; path < paths; path++) {
      const best = this.simulate(spread, path);
      const gap = best.liquid / liquidPrice - best.illiquid / illiquidPrice;
      sum += gap;
      squares += gap * gap;
      slope += (best.illiquid * duration + best.slope) / illiquidPrice;
    }
    const deviation = Math.sqrt((squares - (sum * sum) / paths) / (paths - 1));
    return { spread: spread + sum / slope, standardError: (deviation * Math.sqrt(paths)) / slope, paths };
  }

  /** Both holders' maxima on one path, and the derivative of the illiquid one by γ. */
  private simulate(spread: number, path: number): { liquid: number; illiquid: number; slope: number } {
    const { g2, credit, modelCase, seed } = this.problem.model;
    const { V, onX, onY, logA, onSpread, logSurvival, logShift } = this.table;
    const { kappa, theta, sigma, s0 } = credit.cir;
    const spreadMoves = modelCase % 2 === 0;
    const uniform = uniformStream(seed, path);
    const normal = normalStream(uniform);
    const hazardAtDefault = modelCase >= 3 ? -Math.log(uniform()) : Infinity;
    const best = { liquid: 0, illiquid: 0, slope: 0 };
    let x = 0;
    let y = 0;
    let integral = 0;
    let s = s0;
    let hazard = 0;
    let cash = 0;
    let next = 0;
    for (let hour = 0; hour <= this.hours; hour++) {
      const defaulted = hazard > hazardAtDefault;
      const kept = defaulted ? credit.recovery : 1;
      const sells = defaulted || this.canSell[hour] === 1;
      let liquid = 0;
      let illiquid = 0;
      let slope = 0;
      for (let i = next; i < this.paymentHours.length; i++) {
        const due = this.paymentHours[i];
        const left = due - hour;
        const rates = (V[left] - V[due]) / 2 - integral - onX[left] * x - onY[left] * y;
        const survival = spreadMoves
          ? logA[left] - onSpread[left] * Math.max(s, 0) + logShift[due] - logShift[hour]
          : logSurvival[due] - logSurvival[hour];
        const value = kept * this.presentValues[i] * Math.exp(rates + survival);
        if (left === 0) {
          cash += value;
          next++;
          continue;
        }
        liquid += value;
        if (!sells) continue;
        const discounted = value * Math.exp(-spread * left * HOUR);
        illiquid += discounted;
        slope -= discounted * left * HOUR;
      }
      if (defaulted || this.liquidCanSell[hour] === 1) best.liquid = Math.max(best.liquid, cash + liquid);
      if (sells && cash + illiquid > best.illiquid) Object.assign(best, { illiquid: cash + illiquid, slope });
      if (defaulted || hour === this.hours) break;

      const z1 = normal();
      const z2 = g2.rho * z1 + Math.sqrt(1 - g2.rho * g2.rho) * normal();
      const before = x + y;
      x += -g2.a * x * HOUR + g2.sigma * Math.sqrt(HOUR) * z1;
      y += -g2.b * y * HOUR + g2.eta * Math.sqrt(HOUR) * z2;
      integral += ((before + x + y) / 2) * HOUR;
      const level = Math.max(s, 0);
      const known = spreadMoves ? logShift : logSurvival;
      hazard += Math.max(0, (spreadMoves ? level * HOUR : 0) + known[hour] - known[hour + 1]) / (1 - credit.recovery);
      if (spreadMoves) s += kappa * (theta - level) * HOUR + sigma * Math.sqrt(level * HOUR) * normal();
    }
    return best;
  }
}
