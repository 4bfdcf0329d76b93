import type { FitWarning } from "../../../engine/calibration/fit";
import type { CirFit } from "../../../engine/calibration/fitCir";
import type { SvenssonFit } from "../../../engine/calibration/fitSvensson";
import { liquidSpreads, type ZeroSpread } from "../../../engine/calibration/liquidSpreads";
import { zeroRate, type DiscountCurve } from "../../../engine/curves/discountCurve";
import { InputError } from "../../../engine/errors";
import { BP } from "../../../engine/units";
import { KEYS, mergeParams, readParams, type Params } from "../../tables";
import type { Grid } from "../../tables/cells";
import { spreadCurveRows } from "../../tables/output/quoteTables";
import type { OperationContext } from "../calls/operation";
import type { ClassifiedQuotes } from "./quoteFits";
import { runFit } from "./stages";

export interface CalibratedParams {
  /** The given params, with the liquid curve as the issuer's Spread curve and any CIR keys that were fitted. */
  readonly block: Grid;
  readonly spreads: readonly ZeroSpread[];
  /** Left out where params gives all four CIR keys. */
  readonly cirFit?: CirFit;
  readonly warnings: readonly FitWarning[];
}

const FITTED_KEYS = [KEYS.cirKappa, KEYS.cirTheta, KEYS.cirS0];
/** Two fitted curves of one market differ by a few basis points, above all at their short ends. */
const CLEARLY_NEGATIVE = -10 * BP;
const SAME_SPREAD = 0.01 * BP;

/** Throws for anything that the model needs and that the quotes do not give. */
export function checkCalibrationParams(params: Params, issuer: string): void {
  params.g2();
  params.curve();
  params.settings();
  if (!params.entry(KEYS.cirSigma, issuer)) {
    const place = issuer ? ` under Issuer | ${issuer}` : "";
    throw new InputError(`Params: CIR sigma is missing${place}. Add it, as LIQFITCIR finds it from a spread history.`);
  }
  if (givesCir(params, issuer)) params.credit(issuer);
}

/** The model is read back from this block, so the block repeats every figure of the chain to the last bit. */
export async function calibrateParams(
  given: Grid,
  issuer: string,
  { liquidFit, bonds }: ClassifiedQuotes,
  context: OperationContext,
): Promise<CalibratedParams> {
  const params = readParams(given);
  const [liquid, riskFree] = [liquidFit.curve, params.curve()];
  const lastYears = Math.max(...bonds.map((bond) => (bond.class === "Excluded" ? 0 : bond.years)));
  const spreads = liquidSpreads(liquid, riskFree, lastYears);
  const years = representativeYears(liquidFit);
  const input = { liquid, riskFree, years, sigma: params.value(KEYS.cirSigma, issuer) };
  const cirFit = givesCir(params, issuer) ? undefined : await runFit({ kind: "liquidCredit", input }, context);

  const fitted = cirFit ? [cirFit.cir.kappa, cirFit.cir.theta, cirFit.cir.s0] : [];
  const rows = [
    ...(issuer ? [["Issuer", issuer]] : []),
    ...fitted.map((value, i) => [FITTED_KEYS[i].name, value]),
    ...spreadCurveRows(spreads),
  ];
  const warnings = [
    ...spreadWarnings(spreads, years[0], params.spreadCurve(issuer)),
    ...(cirFit ? doubtsThatMatter(cirFit) : []),
  ];
  return { block: mergeParams([given, rows]), spreads, cirFit, warnings };
}

/** The `spreads` of LIQFITCIR: the liquid curve over the risk-free one, at the representatives' maturities. */
export function liquidSpreadTable({ liquidFit }: ClassifiedQuotes, params: Params): Grid {
  const spreadAt = (years: number): number => zeroRate(liquidFit.curve, years) - zeroRate(params.curve(), years);
  return [["Years", "Spread bp"], ...representativeYears(liquidFit).map((years) => [years, spreadAt(years) / BP])];
}

function representativeYears({ residuals }: SvenssonFit): number[] {
  return [...new Set(residuals.map(({ years }) => years))];
}

/** The spread curve takes up whatever level and shape CIR misses. With no volatility, it takes up all of CIR. */
function doubtsThatMatter({ cir, warnings }: CirFit): FitWarning[] {
  return cir.sigma === 0 ? [] : warnings.filter(({ kind }) => kind !== "poorFit" && kind !== "suspectData");
}

function givesCir(params: Params, issuer: string): boolean {
  return FITTED_KEYS.some((key) => params.entry(key, issuer));
}

function spreadWarnings(spreads: readonly ZeroSpread[], firstYears: number, given?: DiscountCurve): FitWarning[] {
  const messages: string[] = [];
  const lowest = Math.min(...spreads.map(({ years, spread }) => (years >= firstYears ? spread : 0)));
  if (lowest < CLEARLY_NEGATIVE) {
    messages.push(
      `The liquid curve lies up to ${Math.round(-lowest / BP)} bp below the risk-free one. Check that both are of the same day and currency.`,
    );
  }
  if (given && spreads.some(({ years, spread }) => Math.abs(zeroRate(given, years) - spread) > SAME_SPREAD)) {
    messages.push("The quotes' liquid curve takes the place of the Spread curve in params.");
  }
  return messages.map((message) => ({ kind: "suspectData", message }));
}
