import { anchorBond } from "../../engine/anchoring/anchor";
import { withCreditShift } from "../../engine/anchoring/creditShift";
import { impliedFrequency, type ImpliedFrequency } from "../../engine/calibration/impliedFrequency";
import { InputError } from "../../engine/errors";
import { logCreditDiscountFactor } from "../../engine/models/market";
import { ALTERNATIVES, creditShiftUnder, daysUnder, modelUnder } from "../../engine/monthEnd/alternatives";
import { challengerSpreads, type ChallengerSpreads } from "../../engine/monthEnd/challengers";
import { extraSpreadToReach } from "../../engine/monthEnd/extraSpread";
import type { PriceChange } from "../../engine/monthEnd/changeSteps";
import { priceChange, type ValuedBond } from "../../engine/monthEnd/priceChange";
import { liquiditySpreadInPrice } from "../../engine/monthEnd/spreadInPrice";
import { spreadOf, valueBond, type Valuation } from "../../engine/valuation/valuation";
import { bondInModel, probingOf } from "./bondInModel";
import type { BondInput, ProbedBondInput, SectionModel } from "./bondJobs";

export interface FrequencyOrExtraSpread extends ImpliedFrequency {
  /** Where the spread is beyond the model's range: the row's whole Extra spread at which its price is within it. */
  readonly extraSpread?: number;
}

export interface ValuedBondInput extends ProbedBondInput {
  readonly liquiditySpread: number;
}

export interface TwoDates<Each> {
  readonly before: Each;
  readonly after: Each;
}

export interface TwoSections extends TwoDates<SectionModel> {
  /** Whether a curve's quotes are the same on both dates. What the date alone does to it is then an effect of time. */
  readonly keepsCurve: boolean;
  readonly keepsCredit: boolean;
}

export function marketSpread(input: BondInput & { readonly cleanPrice: number }, section: SectionModel): number {
  const { resolved, model } = bondInModel(input, section);
  return liquiditySpreadInPrice(resolved, model, input.cleanPrice);
}

export function frequencyOrExtraSpread(
  input: BondInput & { readonly marketSpread: number },
  section: SectionModel,
): FrequencyOrExtraSpread {
  const { resolved, model } = bondInModel(input, section);
  const implied = impliedFrequency(resolved, model, input.marketSpread, input.firstSaleDay);
  if (implied.position === "within" || model.timingFactor === 0) return implied;
  try {
    const more = extraSpreadToReach(resolved, model, input.marketSpread, implied.days, input.firstSaleDay);
    return more === undefined ? implied : { ...implied, extraSpread: (input.extraSpread ?? 0) + more };
  } catch (error) {
    // That the spread is out of range is still the answer.
    if (error instanceof InputError) return implied;
    throw error;
  }
}

export function challengers(input: ProbedBondInput, section: SectionModel): ChallengerSpreads {
  const { resolved, model } = bondInModel(input, section);
  return challengerSpreads(resolved, input.firstSaleDay || input.probingDays, model);
}

/**
 * The bond under each of ALTERNATIVES, on the same seed, or undefined where it has no value under one. Its own price, if
 * it has one, stays its liquid price under all but a move of its credit spread.
 */
export function alternatives(
  input: ProbedBondInput & { readonly creditSpread: number },
  section: SectionModel,
): (Valuation | "unchanged" | undefined)[] {
  const reported = bondInModel(input, section);
  return ALTERNATIVES.map((alternative) => {
    try {
      if (alternative.input === "calibration") {
        const uncalibrated = { ...reported.resolved, calibrationSpread: 0 };
        return input.calibrationSpread ? valueBond(uncalibrated, probingOf(input), reported.model) : "unchanged";
      }
      // Only a volatility can move a liquid price, and so the credit curve that an own price implies.
      const isVolatility = alternative.input === "rateVolatility" || alternative.input === "spreadVolatility";
      const { resolved, model } = isVolatility
        ? anchorBond(input, modelUnder(alternative, section))
        : { ...reported, model: modelUnder(alternative, reported.model) };
      const shifted = withCreditShift(model, creditShiftUnder(alternative, input.creditSpread));
      return valueBond(resolved, probingOf(input, daysUnder(alternative, input.probingDays, model)), shifted);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  });
}

export function changeOfPrice({ before, after }: TwoDates<ValuedBondInput>, sections: TwoSections): PriceChange {
  const [earlier, later] = [anchorBond(before, sections.before), anchorBond(after, sections.after)];
  const valued = (input: ValuedBondInput, model: SectionModel): ValuedBond => ({ ...input, model });
  // A lock-up that ends on the same date is no change of days. Its running off is an effect of time.
  const elapsed = after.terms.valuationDate - before.terms.valuationDate;
  const fromEarlier = after.firstSaleDay === undefined ? undefined : after.firstSaleDay + elapsed;
  const hasLapsed = fromEarlier === undefined && (before.firstSaleDay ?? 0) <= elapsed;
  const firstSaleDay = hasLapsed ? before.firstSaleDay : fromEarlier;
  const spreadAtNewDays =
    after.probingDays === before.probingDays && firstSaleDay === before.firstSaleDay
      ? before.liquiditySpread
      : spreadOf(earlier.resolved, probingOf({ ...after, firstSaleDay }), earlier.model).spread;
  // The shift that the row's own figure and Extra spread gave its credit curve on the earlier date
  const shift = logCreditDiscountFactor(sections.before.credit, 1) - logCreditDiscountFactor(earlier.model.credit, 1);
  const carriedModel = {
    ...earlier.model,
    ...(sections.keepsCurve && { curve: sections.after.curve }),
    ...(sections.keepsCredit && { credit: withCreditShift(sections.after, shift).credit }),
  };
  return priceChange(valued(before, earlier.model), valued(after, later.model), { spreadAtNewDays, carriedModel });
}
