import { curveFromZeroRates, type DiscountCurve, type PointCurve } from "../../../engine/curves/discountCurve";
import { svenssonZeroRate, type SvenssonParameters } from "../../../engine/curves/svensson";
import type { SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { at } from "../faults";
import { dateOrderShown, type DateReading } from "../parse/dates";
import { fractionFrom, parseLabel, parseQuantity, type Quantity, type Unit } from "../parse/numbers";
import { guessRateUnit } from "../parse/rates";
import { parseTerm, yearsFromTerm } from "../parse/tenors";
import { isBlank, notA, parseText, show } from "../parse/text";
import { placeOf, type CurveRows } from "./sections";
import {
  checkBesideNeighbours,
  checkEnd,
  checkForwards,
  checkRate,
  isLikelyRate,
  UNIT_FIX,
  type Point,
} from "./curveChecks";

export interface CurveContext {
  readonly dates: DateReading;
  readonly today: () => SerialDate;
  /** For CDS spreads. */
  readonly riskFree?: () => DiscountCurve;
  readonly recovery?: () => number;
  /** The `Curve unit` key. */
  readonly unit?: Unit;
}

const DISCOUNT_FACTORS = /^(discount(factors?)?|df)$/;
const ZERO_RATES = /^(zero|spot)(rates?)?(continuous)?$/;
/** Spreads that all lie under a tenth of a basis point are fractions under the wrong heading. */
const MIN_LARGEST_SPREAD = 1e-5;
const SMALLEST_USUAL_PERCENT = 0.1;
/** Times closer than this, which is under an hour, are the same. */
const SAME_TIME_YEARS = 1e-4;
const SVENSSON_SAMPLE_YEARS = [1, 2, 3, 5, 7, 10];

export function readRiskFreePoints(rows: CurveRows, context: CurveContext): PointCurve {
  const place = placeOf(rows.start, "Curve");
  const label = parseLabel(at(place, () => parseText(rows.start.value)));
  if (DISCOUNT_FACTORS.test(label.name)) return curveFromFactors(readPoints(rows, "Curve", context));
  if (!ZERO_RATES.test(label.name)) {
    const fix = "Use Discount factor, or Zero rate for continuously compounded rates.";
    throw new InputError(`${place}: ${notA(rows.start.value, "a kind of curve", fix).message}`);
  }
  const points = readPoints(rows, "Curve", context).filter(({ years }) => years > 0);
  const bare = points.filter((point) => !point.unit).map(({ value }) => value);
  const statedUnit = label.unit ?? rows.start.unit ?? context.unit;
  const unit = statedUnit ?? at(place, () => guessRateUnit(bare, UNIT_FIX));
  // Excel shows 0.03 as 3%, and people head such a column with %.
  const small = points.every(
    ({ value, entry }) => typeof entry.value === "number" && Math.abs(value) < SMALLEST_USUAL_PERCENT,
  );
  if (unit === "percent" && context.unit !== "percent" && small && bare.some((value) => value !== 0)) {
    throw new InputError(
      `${place}: the heading says %, but the rates look like fractions. Take % out, or add Curve unit | percent to params.`,
    );
  }
  points.forEach((_, i) => checkBesideNeighbours(points, i, unit, !statedUnit));
  return checkForwards(curveFromRates(points, unit, "Curve"), points);
}

export function readSpreadPoints(rows: CurveRows, context: CurveContext): PointCurve {
  const place = placeOf(rows.start, "Spread curve");
  const { value } = rows.start;
  const label = parseLabel(isBlank(value) ? "" : at(place, () => parseText(value)));
  const points = readPoints(rows, "Spread curve", context).filter(({ years }) => years > 0);
  const unit = label.unit ?? rows.start.unit;
  if (!/^((zero)?spreads?)?$/.test(label.name) || (!unit && points.some((point) => !point.unit))) {
    throw new InputError(`${place}: ${notA(value, "a unit", "Write bp, % or fraction beside Spread curve.").message}`);
  }
  const largest = points.reduce((most, point) => Math.max(most, Math.abs(point.value) * (point.unit ? 1e4 : 1)), 0);
  if (unit === "bp" && largest > 0 && fractionFrom(largest, unit) < MIN_LARGEST_SPREAD) {
    throw new InputError(
      `${place}: no spread is above ${largest} bp, so these look like fractions. Write fraction for bp.`,
    );
  }
  return curveFromRates(points, unit ?? "bp", "Spread curve");
}

/** Published betas are mostly in percent, and can be huge where two of them cancel, so the rates tell the unit. */
export function svenssonFromBetas(
  betas: readonly Quantity[],
  tau1: number,
  tau2: number,
  unit?: Unit,
): SvenssonParameters {
  const curveOf = ([beta0, beta1, beta2, beta3]: number[]): SvenssonParameters => ({
    beta0,
    beta1,
    beta2,
    beta3,
    tau1,
    tau2,
  });
  const ratesOf = (curve: SvenssonParameters): number[] =>
    SVENSSON_SAMPLE_YEARS.map((years) => svenssonZeroRate(curve, years));
  return at("Params, Svensson betas", () => {
    const bare = betas.map((beta) => (beta.unit ? 0 : beta.value));
    if (!unit && betas.some((beta) => beta.unit) && bare.some((value) => value !== 0)) {
      throw new InputError(`some state a unit and some do not. ${UNIT_FIX}`);
    }
    const bareUnit = unit ?? guessRateUnit(ratesOf(curveOf(bare)), UNIT_FIX);
    const curve = curveOf(betas.map((beta) => fractionFrom(beta.value, beta.unit ?? bareUnit)));
    ratesOf(curve).forEach(checkRate);
    return curve;
  });
}

function readPoints({ start, points }: CurveRows, name: string, { dates, today }: CurveContext): Point[] {
  const order = dateOrderShown(points.map((entry) => entry.name)) ?? dates.orderShown?.();
  const reading = { ...dates, orderShown: () => order, centuryFrom: 2000 };
  const read = points.map((entry): Point => {
    const place = placeOf(entry, name);
    const years = yearsFromTerm(
      at(place, () => parseTerm(entry.name, reading)),
      today,
    );
    if (years < 0)
      throw new InputError(`${place}: ${show(entry.name)} is before the Valuation date. Use that day's curve.`);
    const { value, unit } = at(place, () => parseQuantity(entry.value));
    return { years: years < SAME_TIME_YEARS ? 0 : years, value, unit: unit ?? entry.unit, entry };
  });
  read.sort((a, b) => a.years - b.years);
  read.forEach(({ years, entry }, i) => {
    if (i === 0 || years - read[i - 1].years > SAME_TIME_YEARS) return;
    throw new InputError(
      `${placeOf(entry, name)}: this time is repeated from row ${read[i - 1].entry.row}. Remove one.`,
    );
  });
  if (!read.some(({ years }) => years > 0)) {
    throw new InputError(
      `${placeOf(start, name)}: the curve has no point after today. List times and values under it.`,
    );
  }
  return read;
}

function curveFromFactors(points: readonly Point[]): PointCurve {
  const discountFactors = points.map(({ years, value, unit, entry }) => {
    const factor = fractionFrom(value, unit ?? "fraction");
    const rate = years === 0 ? (factor === 1 ? 0 : NaN) : -Math.log(factor) / years;
    if (isLikelyRate(rate)) return factor;
    throw new InputError(
      `${placeOf(entry, "Curve")}: ${show(entry.value)} is not a likely discount factor at ${show(entry.name)}. ` +
        "Factors start from 1 today. For rates, start the curve with Curve | Zero rate.",
    );
  });
  const curve = { years: points.map(({ years }) => years), discountFactors };
  return checkForwards(checkEnd(curve, points, "Curve"), points);
}

function curveFromRates(points: readonly Point[], unit: Unit, name: string): PointCurve {
  const curve = curveFromZeroRates(
    points.map(({ years }) => years),
    points.map((point) =>
      at(placeOf(point.entry, name), () => checkRate(fractionFrom(point.value, point.unit ?? unit))),
    ),
  );
  return checkEnd(curve, points, name);
}
