import type { PointCurve } from "../../engine/curves/discountCurve";
import {
  DEFAULT_SETTINGS,
  type LookbackModel,
  type LookbackProblem,
  type ModelCase,
  type Payment,
} from "../../engine/lookback/problem";
import fixture from "../fixtures/spreads.json";

export interface ReferenceSpread {
  readonly name: string;
  readonly probingDays: number;
  readonly problem: LookbackProblem;
  readonly spreadBp: number;
  readonly standardErrorBp: number;
}

/** The 43 brute-force values of fixtures/spreads.json. */
export const REFERENCE_SPREADS: readonly ReferenceSpread[] = fixture.cases.flatMap((bond) => {
  const { name, curve, g2, cir, recovery, saleToday } = bond;
  const model = {
    ...DEFAULT_SETTINGS,
    curve,
    g2,
    credit: { cir, recovery },
    modelCase: bond.case as ModelCase,
    saleToday,
  };
  return bond.results.map((result) => ({
    ...result,
    name,
    problem: { payments: bond.cashFlows, probing: { everyDays: result.probingDays }, model },
  }));
});

function reference(name: string): LookbackProblem {
  return REFERENCE_SPREADS.find((candidate) => candidate.name === name)!.problem;
}

/** The paper's Italian bond at 14 days. */
export const PAPER_BOND: LookbackProblem = { ...reference("italy 4.5% 2027"), probing: { everyDays: 14 } };

/** The paper's three sets of parameters, and a distressed issuer who breaks the Feller condition. */
export const MODELS = {
  Italy: PAPER_BOND.model,
  BBB: reference("BBB zero 1y").model,
  BB: reference("BB 6% 5y").model,
  B: reference("B 9% 4y, Feller fails").model,
};

export const NO_CREDIT = { cir: { kappa: 0, theta: 0, sigma: 0, s0: 0 }, recovery: 0.4 };

/** A bullet bond with half-yearly coupons, on whole days. */
export function bullet(years: number, couponPercent: number): Payment[] {
  const count = couponPercent > 0 ? Math.ceil(2 * years - 0.01) : 1;
  return Array.from({ length: count }, (_, i) => ({
    day: Math.round(365 * (years - (count - 1 - i) / 2)),
    amount: couponPercent / 2 + (i === count - 1 ? 100 : 0),
  }));
}

export function problemOf(
  payments: readonly Payment[],
  everyDays: number,
  model: LookbackModel,
  changes: Partial<LookbackModel> = {},
): LookbackProblem {
  return { payments, probing: { everyDays }, model: { ...model, ...changes } };
}

export function withModel(problem: LookbackProblem, changes: Partial<LookbackModel>): LookbackProblem {
  return { ...problem, model: { ...problem.model, ...changes } };
}

/** The spread curve with these forward spreads, each up to its day. */
export function curveOfForwards(forwards: readonly (readonly [day: number, spread: number])[]): PointCurve {
  let logFactor = 0;
  const discountFactors = forwards.map(([day, spread], i) => {
    logFactor -= (spread * (day - (i > 0 ? forwards[i - 1][0] : 0))) / 365;
    return Math.exp(logFactor);
  });
  return { years: forwards.map(([day]) => day / 365), discountFactors };
}
