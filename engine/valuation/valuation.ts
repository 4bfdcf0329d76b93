import { checkInstrument } from "../instruments/checkInstrument";
import { structuredInstrument } from "../instruments/structuredInstrument";
import { checkModel } from "../lookback/checkProblem";
import { liquiditySpread, spreadsOnCommonPaths, type AnyProblem } from "../lookback/liquiditySpread";
import type { LookbackModel, ModelCase, Probing } from "../lookback/problem";
import type { LiquiditySpread } from "../lookback/result";
import { demand, isObject } from "../models/checkMarket";
import { discountFactorOn, priceBond, structureOf, type PricedBond, type SettledPayments } from "./prices";

export interface SettledBond extends SettledPayments {
  readonly accrued: number;
  /** What a purchase price showed beyond the model, of either sign. It lowers the illiquid price, and leaves γ alone. */
  readonly calibrationSpread?: number;
}

/** A liquidity spread with its prices, which are in the unit of the bond's payments. */
export interface Valuation extends LiquiditySpread {
  readonly liquidCleanPrice: number;
  /** Discounted at `illiquidSpread`. */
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
  return valueOnCommonPaths([{ bond, probing, model }])[0];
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
  const priced = problems.map(({ bond, model }) => checkedPrices(bond, model));
  const [base, ...variants] = problems.map(({ bond, probing, model }, i) => problemOf(bond, probing, model, priced[i]));
  if (!base) return [];
  return spreadsOnCommonPaths(base, variants).map((result, i) =>
    valuationFromSpread(problems[i].bond, problems[i].model, result, priced[i]),
  );
}

/** The further discounting that gives the illiquid price: Timing factor × γ + Calibration spread. */
export function illiquidSpread(
  { calibrationSpread = 0 }: Pick<SettledBond, "calibrationSpread">,
  { timingFactor }: LookbackModel,
  liquiditySpread: number,
): number {
  return timingFactor * liquiditySpread + calibrationSpread;
}

export function valuationFromSpread(
  bond: SettledBond,
  model: LookbackModel,
  result: LiquiditySpread,
  { valueToday }: PricedBond = priceBond(bond, model),
): Valuation {
  demand(Number.isFinite(bond.accrued), "The bond's accrued interest must be a number.");
  demand(Number.isFinite(bond.calibrationSpread ?? 0), "The bond's calibration spread must be a number.");
  const liquidValueToday = valueToday(0);
  const toSettlement = discountFactorOn(model, bond.settlementDay);
  return {
    ...result,
    liquidCleanPrice: liquidValueToday / toSettlement - bond.accrued,
    illiquidCleanPrice: valueToday(illiquidSpread(bond, model, result.spread)) / toSettlement - bond.accrued,
    accrued: bond.accrued,
    liquidValueToday,
  };
}

/** The bond as the simulation takes it. */
export function problemOf(
  bond: SettledPayments,
  probing: Probing,
  model: LookbackModel,
  { structure, durationWithCalls }: PricedBond = checkedPrices(bond, model),
): AnyProblem {
  return structure
    ? { instrument: structuredInstrument(structure, 1, durationWithCalls?.()), probing, model }
    : { payments: bond.payments, probing, model };
}

/** The engine's own guard, for programs that call it without the table reader. */
function checkedPrices(bond: SettledPayments, model: LookbackModel): PricedBond {
  demand(
    isObject(bond) && Array.isArray(bond.payments) && bond.settlementDay >= 0 && bond.settlementDay < Infinity,
    "The bond needs payments and a settlementDay of 0 or more. Pass what resolveBond returns.",
  );
  checkModel(model);
  const structure = structureOf(bond);
  if (structure) checkInstrument(structure);
  return priceBond(bond, model);
}
