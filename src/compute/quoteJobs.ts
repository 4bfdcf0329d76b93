import { liquidFigures, type LiquidFigures } from "../../engine/anchoring/liquidFigures";
import {
  classifyMarket,
  standaloneFit,
  type MarketClasses,
  type QuotedMarket,
} from "../../engine/calibration/classify";
import type { ReportProgress } from "../../engine/calibration/fit";
import type { SvenssonFit } from "../../engine/calibration/fitSvensson";
import { impliedFrequency, type ImpliedFrequency } from "../../engine/calibration/impliedFrequency";
import { cirOnLiquidCurve, type LiquidCir } from "../../engine/calibration/liquidCir";
import type { LiquidCurve } from "../../engine/calibration/liquidCurve";
import { dirtyPrice } from "../../engine/valuation/prices";
import { bondInModel } from "./bondInModel";
import type { BondInput, SectionModel } from "./bondJobs";

export interface LiquidCreditInput {
  readonly liquidCurve: LiquidCurve;
  readonly sigma: number;
}

export function classification(market: QuotedMarket, _shared: undefined, report: ReportProgress): MarketClasses {
  return classifyMarket(market, report);
}

/** The curve through all bonds, or else the given one, as it may stand in params. */
export function svenssonCurve(
  { market, fit }: { readonly market: QuotedMarket; readonly fit?: SvenssonFit },
  _shared: undefined,
  report: ReportProgress,
): SvenssonFit {
  return standaloneFit(market, fit, report);
}

export function liquidCredit(
  { liquidCurve, sigma }: LiquidCreditInput,
  _shared: undefined,
  report: ReportProgress,
): LiquidCir {
  return cirOnLiquidCurve(liquidCurve, sigma, report);
}

export function liquidPrice(input: BondInput, section: SectionModel): LiquidFigures & { readonly cleanPrice: number } {
  const priced = bondInModel(input, section);
  const { resolved, model } = priced;
  return { ...liquidFigures(input, priced), cleanPrice: dirtyPrice(resolved, model) - resolved.accrued };
}

export function frequency(
  input: BondInput & { readonly marketSpread: number },
  section: SectionModel,
): ImpliedFrequency {
  const { resolved, model } = bondInModel(input, section);
  return impliedFrequency(resolved, model, input.marketSpread);
}
