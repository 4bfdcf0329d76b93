import { shiftedCurve } from "../anchoring/creditShift";
import type { LookbackModel, RegularProbing } from "../lookback/problem";
import type { Credit } from "../models/market";
import { BP } from "../units";
import { valueOnCommonPaths, type SettledBond, type Valuation } from "./valuation";

export interface Scenario {
  /** The move in words, such as "Credit spread +10 bp". */
  readonly move: string;
  readonly probingDays: number;
  readonly model: LookbackModel;
}

export interface ScenarioValuation extends Valuation {
  readonly move: string;
}

/** How many scenarios `sensitivityScenarios` gives. */
export const SCENARIO_COUNT = 6;

/** The unmoved scenario, then one for each input moved alone. */
export function sensitivityScenarios(probingDays: number, model: LookbackModel): Scenario[] {
  const { g2, credit } = model;
  const withCredit = (move: string, change: Partial<Credit>): Scenario => ({
    move,
    probingDays,
    model: { ...model, credit: { ...credit, ...change } },
  });
  return [
    { move: "Base", probingDays, model },
    {
      move: "Rate volatility +10 %",
      probingDays,
      model: { ...model, g2: { ...g2, sigma: 1.1 * g2.sigma, eta: 1.1 * g2.eta } },
    },
    withCredit("Credit spread +10 bp", widened(credit, 10 * BP)),
    withCredit("Credit volatility +10 %", { cir: { ...credit.cir, sigma: 1.1 * credit.cir.sigma } }),
    // The default intensity is spread / (1 − recovery), which has no bound as recovery nears 1.
    credit.recovery <= 0.8
      ? withCredit("Recovery +10 points", { recovery: credit.recovery + 0.1 })
      : withCredit("Recovery -10 points", { recovery: credit.recovery - 0.1 }),
    { move: "Probing days +50 %", probingDays: 1.5 * probingDays, model },
  ];
}

/** Values the scenarios on the same random numbers, so that their differences are not noise. */
export function valueSensitivities(
  bond: SettledBond,
  probing: RegularProbing,
  model: LookbackModel,
): ScenarioValuation[] {
  const scenarios = sensitivityScenarios(probing.everyDays, model);
  const problems = scenarios.map(({ probingDays, model }) => ({
    bond,
    probing: { ...probing, everyDays: probingDays },
    model,
  }));
  return valueOnCommonPaths(problems).map((valuation, index) => ({ move: scenarios[index].move, ...valuation }));
}

/** Moving today's spread and its long-run level alike moves the expected spread at every date. */
function widened({ cir, spreadCurve }: Credit, shift: number): Partial<Credit> {
  return {
    cir: { ...cir, s0: cir.s0 + shift, theta: cir.theta + shift },
    spreadCurve: spreadCurve && shiftedCurve(spreadCurve, shift),
  };
}
