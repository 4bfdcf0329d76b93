import type { AnchoredBond } from "../../engine/anchoring/anchor";
import type { Shiftable } from "../../engine/anchoring/creditShift";
import { liquidFigures, type LiquidFigures } from "../../engine/anchoring/liquidFigures";
import type { LookbackModel, RegularProbing } from "../../engine/lookback/problem";
import type { LiquiditySpread } from "../../engine/lookback/result";
import { logCreditDiscountFactor, type PricingCurves } from "../../engine/models/market";
import { DAYS_PER_YEAR } from "../../engine/units";
import { discountedPayments, type DiscountedPayment } from "../../engine/valuation/prices";
import { valueSensitivities, type ScenarioValuation } from "../../engine/valuation/sensitivities";
import { spreadOf, spreadsByCase, valueBond, type Valuation } from "../../engine/valuation/valuation";
import { bondInModel } from "./bondInModel";

/** Terms travel, not payments: they are smaller, and the schedule is then built off the page's thread. */
export interface BondInput extends AnchoredBond {
  /** Days from the valuation date to the First sale date, unless that has passed. */
  readonly firstSaleDay?: number;
}

export type SectionModel = Shiftable<LookbackModel>;

export interface ProbedBondInput extends BondInput {
  readonly probingDays: number;
}

export interface JobValuation extends Valuation {
  /** Of the bond's own credit curve, to maturity. It costs nothing, and shows which rows need a closer look. */
  readonly zeroCreditSpread?: number;
}

export interface ModelWithSaleDays {
  readonly model: SectionModel;
  readonly saleDays: readonly number[];
}

/** The row's selling dates, at its own days between sales or at others. */
export function probingOf(input: ProbedBondInput, everyDays = input.probingDays): RegularProbing {
  return { everyDays, ...(input.firstSaleDay !== undefined && { firstDay: input.firstSaleDay }) };
}

export function valuation(input: ProbedBondInput, section: SectionModel): JobValuation {
  const { resolved, model } = bondInModel(input, section);
  const years = resolved.payments[resolved.payments.length - 1].day / DAYS_PER_YEAR;
  const zeroCreditSpread = -logCreditDiscountFactor(model.credit, years) / years;
  return { ...valueBond(resolved, probingOf(input), model), zeroCreditSpread };
}

export function spreadWithSaleToday(input: ProbedBondInput, section: SectionModel): LiquiditySpread {
  const { resolved, model } = bondInModel(input, section);
  return spreadOf(resolved, probingOf(input), { ...model, saleToday: true });
}

export function valuationOnDates(input: BondInput, { model: section, saleDays }: ModelWithSaleDays): Valuation {
  const { resolved, model } = bondInModel(input, section);
  return valueBond(resolved, { onDays: saleDays.filter((day) => day >= (input.firstSaleDay ?? 0)) }, model);
}

export function cases(input: ProbedBondInput, section: SectionModel): LiquiditySpread[] {
  const { resolved, model } = bondInModel(input, section);
  return spreadsByCase(resolved, probingOf(input), model);
}

export function sensitivities(input: ProbedBondInput, section: SectionModel): ScenarioValuation[] {
  const { resolved, model } = bondInModel(input, section);
  return valueSensitivities(resolved, probingOf(input), model);
}

export function figuresAtLiquidPrice(input: BondInput, section: SectionModel): LiquidFigures {
  return liquidFigures(input, bondInModel(input, section));
}

export function cashFlows(input: BondInput, section: Shiftable<PricingCurves>): DiscountedPayment[] {
  const { resolved, model } = bondInModel(input, section);
  return discountedPayments(resolved, model);
}
