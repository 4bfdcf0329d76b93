import { structuredInstrument } from "../instruments/structuredInstrument";
import { checkModel } from "../lookback/checkProblem";
import { liquiditySpread, spreadsOnCommonPaths, type AnyProblem } from "../lookback/liquiditySpread";
import type { LookbackModel, ModelCase, Probing } from "../lookback/problem";
import type { LiquiditySpread } from "../lookback/result";
import { discountFactorOn, structureOf, valueTodayBySpread, type SettledPayments } from "./prices";

export interface SettledBond extends SettledPayments {
  readonly accrued: number;
}

/** A liquidity spread with its prices, which are in the unit of the bond's payments. */
export interface Valuation extends LiquiditySpread {
  readonly liquidCleanPrice: number;
  /** After the share of the spread that the timing factor lets through. */
  readonly illiquidCleanPrice: number;
  readonly accrued: number;
  /** H₀(0), of which the two options are shares. */
  readonly liquidValueToday: number;
}

/** One of several valuations that share their random numbers. */
export interface BondProblem {
  readonly bond: SettledBond;
  readonly probing: Probing;
  readonly model: LookbackModel;
}

export const MODEL_CASES: readonly ModelCase[] = [1, 2, 3, 4];

export function valueBond(bond: SettledBond, probing: Probing, model: LookbackModel): Valuation {
  return valuationFromSpread(bond, model, spreadOf(bond, probing, model));
}

/** γ without the prices. */
export function spreadOf(bond: SettledPayments, probing: Probing, model: LookbackModel): LiquiditySpread {
  return liquiditySpread(problemOf(bond, probing, model));
}

/** The spread in each of the four cases. They share the seed, and so their random numbers. */
export function spreadsByCase(bond: SettledPayments, probing: Probing, model: LookbackModel): LiquiditySpread[] {
  return MODEL_CASES.map((modelCase) => spreadOf(bond, probing, { ...model, modelCase }));
}

/** Values each on the draws and the number of paths of the first, so that their differences are not noise. */
export function valueOnCommonPaths(problems: readonly BondProblem[]): Valuation[] {
  const [base, ...variants] = problems.map(({ bond, probing, model }) => problemOf(bond, probing, model));
  if (!base) return [];
  return spreadsOnCommonPaths(base, variants).map((result, i) =>
    valuationFromSpread(problems[i].bond, problems[i].model, result),
  );
}

export function valuationFromSpread(bond: SettledBond, model: LookbackModel, result: LiquiditySpread): Valuation {
  const valueAt = valueTodayBySpread(bond, model);
  const liquidValueToday = valueAt(0);
  const toSettlement = discountFactorOn(model, bond.settlementDay);
  return {
    ...result,
    liquidCleanPrice: liquidValueToday / toSettlement - bond.accrued,
    illiquidCleanPrice: valueAt(model.timingFactor * result.spread) / toSettlement - bond.accrued,
    accrued: bond.accrued,
    liquidValueToday,
  };
}

/** The bond as the simulation takes it. */
export function problemOf(bond: SettledPayments, probing: Probing, model: LookbackModel): AnyProblem {
  const structure = structureOf(bond);
  if (!structure) return { payments: bond.payments, probing, model };
  checkModel(model);
  return { instrument: structuredInstrument(structure), probing, model };
}
