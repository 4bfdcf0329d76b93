// A slow reference for one rate factor: explicit finite differences in (x, s), looked up along daily Euler paths. It has
// no bridge, control variate, closed-form coupon or thinning of calls. Of the engine it uses only the curves and shift.
import type { FloatingPeriod } from "../../engine/bonds/periods";
import type { ResolvedBond } from "../../engine/bonds/terms";
import { logDiscountFactor } from "../../engine/curves/discountCurve";
import type { LookbackModel } from "../../engine/lookback/problem";
import { logShiftFactor } from "../../engine/models/correlation";
import { normalStream, uniformStream } from "../reference/random";
import { integralVariance } from "../reference/textbook";

const DAY = 1 / 365;
const [X_NODES, S_NODES] = [61, 49];
const NODES = X_NODES * S_NODES;

/** H₀ and H_γ without the running floating coupon, and the price of one unit paid with that coupon. */
type Tables = [Float64Array, Float64Array, Float64Array];

/** Days must be whole, the rate model must have η = 0, and a floater may be called only on its coupon dates. */
export class BruteForce {
  readonly liquidValue: number;
  readonly illiquidValue: number;
  private readonly maturity: number;
  private readonly dx: number;
  private readonly ds: number;
  /** For each day, after its events and where the issuer has not called. */
  private readonly tables: Float32Array[][] = [];
  private readonly floating: FloatingPeriod[];

  constructor(
    private readonly bond: ResolvedBond,
    private readonly model: LookbackModel,
    private readonly liquiditySpread: number,
  ) {
    const { kappa, theta, sigma, s0 } = model.credit.cir;
    this.maturity = bond.periods.at(-1)!.day;
    this.floating = bond.periods.filter((period) => period.kind === "floating");
    const years = this.maturity * DAY;
    const scale = (sigma ** 2 * -Math.expm1(-kappa * years)) / (2 * kappa);
    this.dx = (9 * model.g2.sigma * Math.sqrt(years)) / (X_NODES - 1);
    this.ds = (Math.sqrt(Math.max(theta, s0)) + 2.3 * Math.sqrt(scale)) ** 2 / (S_NODES - 1);
    let values = [0, 1, 2].map(() => new Float64Array(NODES)) as Tables;
    for (let day = this.maturity; day > 0; day--) {
      this.tables[day] = values.map((table) => Float32Array.from(table));
      this.applyEvents(values, day);
      values = values.map((table, i) =>
        i === 2 && this.floating.length === 0 ? table : this.dayEarlier(table, day, i === 1 ? liquiditySpread : 0),
      ) as Tables;
    }
    [this.liquidValue, this.illiquidValue] = [0, 1].map((i) => this.lookUp(values[i], 0, s0));
  }

  /** ∫ of the rate's deterministic part (Brigo and Mercurio 2006, section 3.3). */
  private knownRate(day: number): number {
    return integralVariance(this.model.g2, day * DAY) / 2 - logDiscountFactor(this.model.curve, day * DAY);
  }

  private knownSpreadOn(day: number): number {
    return logShiftFactor(this.model, (day - 1) * DAY) - logShiftFactor(this.model, day * DAY);
  }

  private coupon({ startDay, endDay, nominal, accrual, margin, floor, cap }: FloatingPeriod, x: number): number {
    const { a } = this.model.g2;
    const term = (endDay - startDay) * DAY;
    const known = this.knownRate(endDay) - this.knownRate(startDay) - integralVariance(this.model.g2, term) / 2;
    const index = Math.expm1(known - (x * Math.expm1(-a * term)) / a) / accrual;
    return nominal * accrual * Math.min(Math.max(index + margin, floor ?? -Infinity), cap ?? Infinity);
  }

  private paidOn(day: number): number {
    return this.bond.periods.reduce((sum, p) => sum + (p.day === day && p.kind !== "floating" ? p.amount : 0), 0);
  }

  private applyEvents([liquid, illiquid, unit]: Tables, day: number): void {
    const fixed = this.floating.find(({ startDay }) => startDay === day);
    const call = this.bond.calls.find((right) => right.day === day)?.amount ?? Infinity;
    const paid = this.paidOn(day);
    for (let node = 0; node < NODES; node++) {
      if (fixed) {
        const worth = unit[node] * this.coupon(fixed, (Math.floor(node / S_NODES) - (X_NODES - 1) / 2) * this.dx);
        liquid[node] += worth;
        illiquid[node] += worth * Math.exp(-this.liquiditySpread * (fixed.day - day) * DAY);
      }
      if (liquid[node] > call) liquid[node] = illiquid[node] = call;
      liquid[node] += paid;
      illiquid[node] += paid;
    }
    if (this.floating.some((period) => period.day === day)) unit.fill(1);
  }

  private dayEarlier(later: Float64Array, day: number, liquiditySpread: number): Float64Array {
    const { a, sigma } = this.model.g2;
    const { cir, correlation = 0 } = this.model.credit;
    const { dx, ds } = this;
    const parts = Math.ceil(1.5 * DAY * ((cir.sigma ** 2 * S_NODES) / ds + (sigma / dx) ** 2));
    const known = this.knownRate(day) - this.knownRate(day - 1) + this.knownSpreadOn(day) + liquiditySpread * DAY;
    let v = later;
    for (let part = 0; part < parts; part++) {
      const next = new Float64Array(NODES);
      for (let i = 0; i < X_NODES; i++) {
        const x = (i - (X_NODES - 1) / 2) * dx;
        const up = i < X_NODES - 1 ? S_NODES : 0;
        const down = i > 0 ? S_NODES : 0;
        for (let j = 0, n = i * S_NODES; j < S_NODES; j++, n++) {
          const s = j * ds;
          const inside = j > 0 && j < S_NODES - 1;
          const byX = ((v[n + up] - v[n - down]) * S_NODES) / ((up + down) * dx);
          const byS = inside
            ? v[n + 1] - v[n - 1]
            : j === 0
              ? 4 * v[n + 1] - 3 * v[n] - v[n + 2]
              : 2 * (v[n] - v[n - 1]);
          let drift = -a * x * byX + (cir.kappa * (cir.theta - s) * byS) / (2 * ds) - (x + s) * v[n];
          if (up && down) drift += (sigma * sigma * (v[n + up] - 2 * v[n] + v[n - down])) / (2 * dx * dx);
          if (inside) drift += (cir.sigma * cir.sigma * s * (v[n + 1] - 2 * v[n] + v[n - 1])) / (2 * ds * ds);
          if (inside && up && down && correlation) {
            const mixed = v[n + up + 1] - v[n + up - 1] - v[n - down + 1] + v[n - down - 1];
            drift += (correlation * sigma * cir.sigma * Math.sqrt(s) * mixed) / (4 * dx * ds);
          }
          next[n] = v[n] + (drift * DAY) / parts;
        }
      }
      v = next;
    }
    const discount = Math.exp(-known);
    for (let node = 0; node < NODES; node++) v[node] *= discount;
    return v;
  }

  private lookUp(table: ArrayLike<number>, x: number, s: number): number {
    const atX = x / this.dx + (X_NODES - 1) / 2;
    const i = Math.min(X_NODES - 2, Math.max(0, Math.floor(atX)));
    const j = Math.min(S_NODES - 2, Math.floor(s / this.ds));
    const n = i * S_NODES + j;
    const share = s / this.ds - j;
    const low = table[n] + share * (table[n + 1] - table[n]);
    return low + (atX - i) * (table[n + S_NODES] + share * (table[n + S_NODES + 1] - table[n + S_NODES]) - low);
  }

  /** γ in case 4 against daily trading, by one secant step between 0 and the γ of the tables. */
  spread(probingDays: number, paths: number): { spread: number; standardError: number } {
    const { g2, credit } = this.model;
    const { cir, recovery, correlation = 0 } = credit;
    const days = this.tables.map((_, day) => ({
      rate: this.knownRate(day) - this.knownRate(day - 1),
      spread: this.knownSpreadOn(day),
      paid: this.paidOn(day),
      call: this.bond.calls.find((right) => right.day === day)?.amount ?? Infinity,
      fixed: this.floating.find(({ startDay }) => startDay === day),
    }));
    const normal = normalStream(uniformStream(7, 0));
    const prices = [this.liquidValue, this.liquidValue, this.illiquidValue];
    const sums = { atZero: 0, atSpread: 0, squares: 0 };
    for (let path = 0; path < paths; path++) {
      let [x, free, logDiscount, survival, cash, coupon, couponDay, isCalled] = [0, cir.s0, 0, 1, 0, 0, 0, false];
      // The liquid holder, and the illiquid one at 0 and at γ
      const [best, payoff, owed] = [[prices[0], 0, 0], [0, 0, 0], [...prices]];
      for (let day = 1; day <= this.maturity && !isCalled; day++) {
        const { rate, spread, paid, call, fixed } = days[day];
        const [lastX, lastS, z] = [x, Math.max(free, 0), normal()];
        const zCredit = correlation * z + Math.sqrt(1 - correlation * correlation) * normal();
        x += -g2.a * x * DAY + g2.sigma * Math.sqrt(DAY) * z;
        free += cir.kappa * (cir.theta - lastS) * DAY + cir.sigma * Math.sqrt(lastS * DAY) * zCredit;
        const s = Math.max(free, 0);
        const defaulting = -survival * Math.expm1(-Math.max(0, ((lastS + s) * DAY) / 2 + spread) / (1 - recovery));
        for (let h = 0; h < 3; h++) payoff[h] += defaulting * Math.max(best[h], cash + recovery * owed[h]);
        survival -= defaulting;
        logDiscount -= rate + ((lastX + x) * DAY) / 2;
        const discount = Math.exp(logDiscount);
        cash += discount * (paid + (day === couponDay ? coupon : 0));
        if (fixed) [coupon, couponDay] = [this.coupon(fixed, x), fixed.day];
        const [liquid, illiquid, unit] = this.tables[day];
        const running = couponDay > day ? coupon * this.lookUp(unit, x, s) : 0;
        const value = this.lookUp(liquid, x, s) + running;
        isCalled = value > call;
        owed[0] = owed[1] = discount * Math.min(value, call);
        const runningAtSpread = running && running * Math.exp(-this.liquiditySpread * (couponDay - day) * DAY);
        owed[2] = isCalled ? owed[0] : discount * (this.lookUp(illiquid, x, s) + runningAtSpread);
        const holders = isCalled || day % probingDays === 0 || day === this.maturity ? 3 : 1;
        for (let h = 0; h < holders; h++) best[h] = Math.max(best[h], cash + owed[h]);
      }
      const [liquid, atZero, atSpread] = payoff.map((paid, h) => (paid + survival * best[h]) / prices[h]);
      sums.atZero += (liquid - atZero) / paths;
      sums.atSpread += (liquid - atSpread) / paths;
      sums.squares += (liquid - atSpread) ** 2 / paths;
    }
    const slope = (sums.atZero - sums.atSpread) / this.liquiditySpread;
    return {
      spread: sums.atZero / slope,
      standardError: Math.sqrt((sums.squares - sums.atSpread ** 2) / paths) / slope,
    };
  }
}
