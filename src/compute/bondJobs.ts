import { anchorBond, creditShiftForPrice, type AnchoredBond, type BondInModel } from "../../engine/anchoring/anchor";
import { withoutCreditSpread, type Shiftable } from "../../engine/anchoring/creditShift";
import { liquidFigures, type LiquidFigures } from "../../engine/anchoring/liquidFigures";
import type { LookbackModel } from "../../engine/lookback/problem";
import type { LiquiditySpread } from "../../engine/lookback/result";
import { logCreditDiscountFactor, type PricingCurves } from "../../engine/models/market";
import { DAYS_PER_YEAR } from "../../engine/units";
import { dirtyPrice, discountedPayments, type DiscountedPayment } from "../../engine/valuation/prices";
import { calibratePurchase, type CalibratedPurchase } from "../../engine/valuation/purchase";
import { valueSensitivities, type ScenarioValuation } from "../../engine/valuation/sensitivities";
import { spreadOf, spreadsByCase, valueBond, type Valuation } from "../../engine/valuation/valuation";
import { bondInModel, probingOf } from "./bondInModel";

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

export interface PurchaseInput extends ProbedBondInput {
  readonly cleanPrice: number;
  /** Where the row's own price or yield is today's: today's bond and market, whose credit spread is carried back. */
  readonly today?: { readonly input: BondInput; readonly shared: SectionModel };
}

export interface ModelWithSaleDays {
  readonly model: SectionModel;
  readonly saleDays: readonly number[];
}

export function valuation(input: ProbedBondInput, section: SectionModel): JobValuation {
  const { resolved, model } = bondInModel(input, section);
  return { ...valueBond(resolved, probingOf(input), model), zeroCreditSpread: zeroSpreadOf({ resolved, model }) };
}

export function spreadWithSaleToday(input: ProbedBondInput, section: SectionModel): LiquiditySpread {
  const { resolved, model } = bondInModel(input, section);
  return spreadOf(resolved, probingOf(input), { ...model, saleToday: true });
}

export function purchase({ today, ...input }: PurchaseInput, section: SectionModel): CalibratedPurchase & JobValuation {
  const anchor = today ? { creditSpread: flatSpreadOf(today.input, today.shared) } : input.anchor;
  const { resolved, model } = anchorBond({ ...input, anchor }, section);
  const calibrated = calibratePurchase(resolved, probingOf(input), model, input.cleanPrice);
  return { ...calibrated, zeroCreditSpread: zeroSpreadOf({ resolved, model }) };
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

function zeroSpreadOf({ resolved: { payments }, model }: BondInModel<LookbackModel>): number {
  const years = payments[payments.length - 1].day / DAYS_PER_YEAR;
  return -logCreditDiscountFactor(model.credit, years) / years;
}

/** Without the Extra spread, which is added again to any anchor. */
function flatSpreadOf(input: BondInput, section: SectionModel): number {
  const { resolved, model } = anchorBond({ ...input, extraSpread: 0 }, section);
  return creditShiftForPrice(resolved, withoutCreditSpread(model), dirtyPrice(resolved, model));
}
