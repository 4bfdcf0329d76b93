// The unit of rates and spreads that state none.
import { toThreeFigures } from "../../../engine/calibration/fit";
import { InputError } from "../../../engine/errors";
import { BP } from "../../../engine/units";
import { attempt, Fault } from "../faults";
import { fractionFrom, type Unit } from "../parse/numbers";
import { guessRateUnit } from "../parse/rates";

export interface BareValue {
  readonly value: number;
  readonly isNumberCell: boolean;
}

export const SPREAD_UNIT_FIX = "Put bp or % in the heading, or add Spread unit (bp, percent or fraction) to params.";
const SMALLEST_USUAL_PERCENT = 0.1;
/** No rate is below −20 %, so a lower number is no fraction. */
const LOWEST_FRACTION = -0.2;
/** In percent, spreads that all lie below this would be under 1 bp. */
const SPREAD_FRACTIONS_BELOW = 0.01;
/** In percent, a spread above this would be an issuer in default. */
const SPREAD_BP_ABOVE = 30;

const ALL_UNITS: readonly Unit[] = ["percent", "fraction", "bp"];

function askForUnit(problem: string, advice: string, key: string, units: readonly Unit[]): Fault {
  const fixes = units.map((value) => ({ key, value }));
  return new Fault(problem, fixes, { advice });
}

export function askForCurveUnit(problem: string, units = ALL_UNITS): Fault {
  return askForUnit(problem, "Add Curve unit (percent, fraction or bp) to params.", "Curve unit", units);
}

/** Excel shows 0.03 as 3%, and people head such a column with %. */
export function mayBeFormattedAsPercent(bare: readonly BareValue[]): boolean {
  const areSmall = bare.every(({ value, isNumberCell }) => isNumberCell && Math.abs(value) < SMALLEST_USUAL_PERCENT);
  return areSmall && bare.some(({ value }) => value !== 0);
}

export function rateUnitShown(rates: readonly number[]): Unit {
  const unit = attempt(() => guessRateUnit(rates));
  if (!(unit instanceof InputError)) return unit;
  if (rates.some((rate) => rate < LOWEST_FRACTION) && rates.every((rate) => Math.abs(rate) < 1)) return "percent";
  throw askForCurveUnit(unit.message, likelyUnits(largestOf(rates)));
}

function largestOf(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

/** Those in which a curve's largest value is from 1 bp to 100 %. */
function likelyUnits(largest: number): Unit[] {
  return ALL_UNITS.filter((unit) => fractionFrom(largest, unit) >= BP && fractionFrom(largest, unit) <= 1);
}

/** From 10 bp to 20 %. */
function isUsualSpread(largest: number, unit: Unit): boolean {
  return fractionFrom(largest, unit) >= 10 * BP && fractionFrom(largest, unit) <= 0.2;
}

export function spreadUnitOf(bare: readonly BareValue[], inHeading?: Unit, inParams?: Unit): Unit {
  const largest = largestOf(bare.map(({ value }) => value));
  if (
    inParams &&
    inHeading &&
    inParams !== inHeading &&
    !isUsualSpread(largest, inParams) &&
    isUsualSpread(largest, inHeading)
  ) {
    // The same key also gives the unit of a list's spreads, for which it may have been meant.
    throw new Fault(
      `Spread unit says ${inParams}, but the heading says ${inHeading}, which suits spreads up to ${toThreeFigures(largest)}. ` +
        "The key holds for every input, so remove it and state each input's unit in its heading.",
    );
  }
  if (inParams) return inParams;
  if (inHeading === "percent" && mayBeFormattedAsPercent(bare)) {
    throw askForUnit(
      "the heading says percent, but the spreads look like fractions.",
      "Add Spread unit (fraction or percent) to params.",
      "Spread unit",
      ["fraction", "percent"],
    );
  }
  const shown = largest < SPREAD_FRACTIONS_BELOW ? "fraction" : largest > SPREAD_BP_ABOVE ? "bp" : undefined;
  const unit = inHeading ?? shown;
  if (unit) return unit;
  throw askForUnit(
    `spreads as large as ${toThreeFigures(largest)} do not show their unit.`,
    `${SPREAD_UNIT_FIX} Cells formatted as % hold fractions.`,
    "Spread unit",
    likelyUnits(largest),
  );
}
