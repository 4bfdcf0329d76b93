import {
  BootstrapError,
  cdsMaturity,
  curveFromParRates,
  spreadCurveFromCds,
  type ParQuote,
} from "../../../engine/curves/bootstrap";
import {
  continuousRate,
  curveFromForwardRates,
  curveFromZeroRates,
  type DiscountCurve,
  type PointCurve,
} from "../../../engine/curves/discountCurve";
import { svenssonZeroRate, type SvenssonParameters } from "../../../engine/curves/svensson";
import { addMonths, type SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { ln } from "../../../engine/numerics/elementary";
import { DAYS_PER_YEAR } from "../../../engine/units";
import { parseCurveKind } from "../curves/curveKinds";
import { askForCurveUnit, mayBeFormattedAsPercent, rateUnitShown } from "../curves/units";
import { readAt } from "../faults";
import { dateOrderShown, type DateReading } from "../parse/dates";
import { fractionFrom, parseLabel, parseQuantity, type Quantity, type Unit } from "../parse/numbers";
import { dateFromTerm, parseTerm, yearsFromTerm } from "../parse/tenors";
import { isBlank, unreadableAs, parseText, show } from "../parse/text";
import {
  checkAmongStated,
  checkBesideNeighbours,
  checkEnd,
  checkForwards,
  checkRate,
  isLikelyRate,
  type Point,
} from "./curveChecks";
import { placeOf, type CurveRows } from "./sections";

export interface CurveContext {
  readonly dates: DateReading;
  readonly today: () => SerialDate;
  /** The `Curve unit` key. */
  readonly unit?: Unit;
}

/** What CDS spreads are bootstrapped with. Zero spreads ask for neither. */
export interface CdsContext {
  readonly riskFree: () => DiscountCurve;
  readonly recovery: () => number;
}

const ZERO_SPREADS = /^((zero)?spreads?)?$/;
const CDS_SPREADS = /^(par)?cds(par)?(spreads?)?$/;
/** Spreads that all lie under a tenth of a basis point are fractions under the wrong heading. */
const MIN_LARGEST_SPREAD = 1e-5;
/** No CDS trades under 2 bp at every maturity, so such spreads are percent under bp, or fractions under percent. */
const MIN_LARGEST_CDS_SPREAD = 2e-4;
/** Times closer than this, which is under an hour, are the same. */
const SAME_TIME_YEARS = 1e-4;
/** A bootstrap's work grows with the square of its points. */
const MAX_PAR_POINTS = 500;
/** A number of years that is this near to whole months, as 0.083 is to one, means them. */
const NEAR_MONTHS = 0.05;
const SVENSSON_SAMPLE_YEARS = [1, 2, 3, 5, 7, 10];

export function readRiskFreePoints(rows: CurveRows, context: CurveContext): PointCurve {
  if (rows.fault) throw rows.fault;
  const place = placeOf(rows.start, "Curve");
  const text = readAt(place, () => parseText(rows.start.value));
  const kind = readAt(place, () => parseCurveKind(text));
  if (kind.family === "discount") return curveFromFactors(readPoints(rows, "Curve", context));

  const points = readPoints(rows, "Curve", context).filter(({ years }) => years > 0 || kind.family === "forward");
  const bare = points.filter((point) => !point.unit);
  const headed = parseLabel(text).unit ?? rows.start.unit;
  // Cells that Excel shows as percentages hold fractions, whatever their heading says.
  const statedUnit =
    headed === "percent" && context.unit === "fraction" && bare.every(({ value }) => value < 0.2)
      ? "fraction"
      : (headed ?? context.unit);
  const unit = statedUnit ?? readAt(place, () => rateUnitShown(bare.map(({ value }) => value)));
  if (unit === "percent" && context.unit !== "percent" && mayBeFormattedAsPercent(points) && bare.length > 0) {
    throw askForCurveUnit(`${place}: the heading says percent, but the rates look like fractions.`, [
      "fraction",
      "percent",
    ]);
  }
  checkAmongStated(points, unit, "Curve");
  points.forEach((_, i) => checkBesideNeighbours(points, i, unit, !statedUnit));
  const rates = ratesOf(points, unit, "Curve");
  if (kind.family === "par") {
    const curve = bootstrapped(points, rates, "Curve", context, addMonths, (today, quotes) =>
      curveFromParRates(today, quotes, kind),
    );
    return checkForwards(checkEnd(curve, points, "Curve"), points);
  }
  // Under ACT/360 a year of 365 days counts as a little more than one.
  const scale = kind.isAct360 ? DAYS_PER_YEAR / 360 : 1;
  if (kind.family === "forward") {
    return curveFromForwardRates(
      points.map(({ years }) => years),
      rates.map((rate) => scale * rate),
    );
  }
  const continuous = points.map(({ years }, i) => scale * continuousRate(rates[i], kind.compounding, scale * years));
  return checkForwards(curveFromContinuous(points, continuous, "Curve"), points);
}

export function readSpreadPoints(rows: CurveRows, context: CurveContext, cds: CdsContext): PointCurve {
  if (rows.fault) throw rows.fault;
  const name = "Spread curve";
  const place = placeOf(rows.start, name);
  const { value } = rows.start;
  const label = parseLabel(isBlank(value) ? "" : readAt(place, () => parseText(value)));
  const points = readPoints(rows, name, context).filter(({ years }) => years > 0);
  const unit = label.unit ?? rows.start.unit;
  const isCds = CDS_SPREADS.test(label.name);
  if (!(isCds || ZERO_SPREADS.test(label.name)) || (!unit && points.some((point) => !point.unit))) {
    const fix = "Write bp, % or fraction beside Spread curve, or CDS bp for par CDS spreads.";
    throw new InputError(`${place}: ${unreadableAs(value, "a unit", fix).message}`);
  }
  const largest = points.reduce((most, point) => Math.max(most, Math.abs(point.value) * (point.unit ? 1e4 : 1)), 0);
  if (unit === "bp" && largest > 0 && fractionFrom(largest, unit) < MIN_LARGEST_SPREAD) {
    throw new InputError(
      `${place}: no spread is above ${largest} bp, so these look like fractions. Write fraction for bp.`,
    );
  }
  checkAmongStated(points, unit ?? "bp", name);
  const spreads = ratesOf(points, unit ?? "bp", name);
  if (!isCds) return curveFromContinuous(points, spreads, name);
  if (
    spreads.every((spread) => spread < MIN_LARGEST_CDS_SPREAD) &&
    points.some((point) => !point.unit && point.value > 0)
  ) {
    throw new InputError(`${place}: no CDS spread reaches 2 bp, so the unit is almost surely wrong. Check it.`);
  }
  return bootstrapped(points, spreads, name, context, cdsMaturity, (today, quotes) =>
    spreadCurveFromCds(today, quotes, cds.riskFree(), cds.recovery()),
  );
}

/** `maturityAfter` gives the end of a tenor of whole months. */
function bootstrapped(
  points: readonly Point[],
  rates: readonly number[],
  name: string,
  context: CurveContext,
  maturityAfter: (today: SerialDate, months: number) => SerialDate,
  solve: (today: SerialDate, quotes: ParQuote[]) => PointCurve,
): PointCurve {
  if (points.length > MAX_PAR_POINTS) {
    throw new InputError(
      `${placeOf(points[0].entry, name)}: the curve has over ${MAX_PAR_POINTS} par quotes. Use fewer.`,
    );
  }
  const today = context.today();
  const quotes = points.map(({ term, years }, i) => {
    const months = Math.round(12 * years);
    const isMonths =
      "tenor" in term
        ? term.tenor.months === months && term.tenor.days === 0
        : "years" in term && Math.abs(12 * years - months) < NEAR_MONTHS && months > 0;
    return { maturity: isMonths ? maturityAfter(today, months) : dateFromTerm(term, today), rate: rates[i] };
  });
  try {
    return solve(today, quotes);
  } catch (error) {
    if (!(error instanceof BootstrapError)) throw error;
    throw new InputError(
      `${placeOf(points[error.index].entry, name)}: ${error.message} Check it and the point before.`,
    );
  }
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
  const sampleRates = (curve: SvenssonParameters): number[] =>
    SVENSSON_SAMPLE_YEARS.map((years) => svenssonZeroRate(curve, years));
  return readAt("Params, Svensson betas", () => {
    const bare = betas.map((beta) => (beta.unit ? 0 : beta.value));
    if (!unit && betas.some((beta) => beta.unit) && bare.some((value) => value !== 0)) {
      throw askForCurveUnit("some state a unit and some do not.");
    }
    const bareUnit = unit ?? rateUnitShown(sampleRates(curveOf(bare)));
    const curve = curveOf(betas.map((beta) => fractionFrom(beta.value, beta.unit ?? bareUnit)));
    sampleRates(curve).forEach(checkRate);
    return curve;
  });
}

function readPoints({ start, points }: CurveRows, name: string, { dates, today }: CurveContext): Point[] {
  const order = dateOrderShown(points.map((entry) => entry.name)) ?? dates.orderShown?.();
  const reading = { ...dates, orderShown: () => order, centuryFrom: 2000 };
  const read = points.map((entry): Point => {
    const place = placeOf(entry, name);
    const term = readAt(place, () => parseTerm(entry.name, reading));
    const years = yearsFromTerm(term, today);
    if (years < 0)
      throw new InputError(`${place}: ${show(entry.name)} is before the Valuation date. Use that day's curve.`);
    const { value, unit } = readAt(place, () => parseQuantity(entry.value));
    return {
      years: years < SAME_TIME_YEARS ? 0 : years,
      term,
      value,
      unit: unit ?? entry.unit,
      isNumberCell: typeof entry.value === "number",
      entry,
    };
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
    const rate = years === 0 ? (factor === 1 ? 0 : NaN) : -ln(factor) / years;
    if (isLikelyRate(rate)) return factor;
    throw new InputError(
      `${placeOf(entry, "Curve")}: ${show(entry.value)} is not a likely discount factor at ${show(entry.name)}. ` +
        "Factors start from 1 today. For rates, start the curve with Curve | Zero rate.",
    );
  });
  const curve = { years: points.map(({ years }) => years), discountFactors };
  return checkForwards(checkEnd(curve, points, "Curve"), points);
}

function ratesOf(points: readonly Point[], unit: Unit, name: string): number[] {
  return points.map((point) =>
    readAt(placeOf(point.entry, name), () => checkRate(fractionFrom(point.value, point.unit ?? unit))),
  );
}

function curveFromContinuous(points: readonly Point[], rates: readonly number[], name: string): PointCurve {
  const lost = rates.findIndex((rate) => !Number.isFinite(rate));
  if (lost >= 0)
    throw new InputError(`${placeOf(points[lost].entry, name)}: this rate gives no discount factor. Check it.`);
  return checkEnd(
    curveFromZeroRates(
      points.map(({ years }) => years),
      rates,
    ),
    points,
    name,
  );
}
