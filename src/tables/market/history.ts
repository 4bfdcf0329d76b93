import type { SpreadObservation } from "../../../engine/calibration/fitCirHistory";
import { isoFromSerial } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import type { Cell, Grid } from "../cells";
import { seriesByDate } from "../curves/curveOfDay";
import { chooseHeadings, placeOfPoint, quotedCurve } from "../curves/quotedCurve";
import { findCurveTable, type CurveTable } from "../curves/tableLayout";
import { readAt, Fault } from "../faults";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { parseDate } from "../parse/dates";
import { tryTenor, yearsFromTenor } from "../parse/tenors";
import { isBlank, show } from "../parse/text";
import { tenorInHeading, isFigure, unitInHeadings, type TakeNote } from "../curves/marketCells";
import { readSpreadRows, spreadsAsFractions, type QuotedSpread } from "./spreadColumns";

interface DatedSpread extends SpreadObservation {
  readonly place: string;
}

/** The tenor at which CDS trade most, and at which Spread volatility is defined. */
const USUAL_YEARS = 5;
const RANGE = { name: "History", times: "dates", columnKey: KEYS.historyColumn };

/** Dated spreads; or σ itself, as a single value with or without a label, or from params where the range is empty. */
export function readHistory(grid: Grid, params: Params, note?: TakeNote): SpreadObservation[] | number {
  const filled = grid.flat().filter((cell) => !isBlank(cell));
  if (filled.length === 0) {
    const sigma = params.optional(KEYS.cirSigma);
    if (sigma !== undefined) return sigma;
    throw new InputError("History: the range is empty. Give dates and spreads, or sigma, or add CIR sigma to params.");
  }
  if (filled.length === 1 || (filled.length === 2 && !isFigure(filled[0]) && isFigure(filled[1]))) {
    const context = {
      unit: unitInHeadings(filled.slice(0, -1)),
      dates: params.statedDateReading,
      mark: () => undefined,
    };
    return readAt("History, read as CIR sigma", () => KEYS.cirSigma.parse(filled[filled.length - 1], context));
  }
  const table = findCurveTable(grid, RANGE.name);
  const hasTenors = table && new Set(table.series.map(({ date }) => date)).size > 1;
  const spreads = hasTenors ? spreadsAtOneTenor(table, params, note) : spreadsOfColumn(grid, params);
  return withSign(withoutRepeats(spreads, note), params);
}

function spreadsOfColumn(grid: Grid, params: Params): DatedSpread[] {
  const { rows, dates } = readSpreadRows(grid, RANGE, params);
  return rows.map(({ place, time, spread }) => ({
    place,
    date: readAt(`${place}, date`, () => parseDate(time, dates)),
    spread,
  }));
}

function yearsOf(term: Cell): number {
  const tenor = tryTenor(term);
  return tenor ? yearsFromTenor(tenor) : typeof term === "number" ? term : NaN;
}

/** From a curve for each day. History column may name a tenor, a heading, or both, as `par_spread_3y` does. */
function spreadsAtOneTenor(table: CurveTable, params: Params, note?: TakeNote): DatedSpread[] {
  const { name, columnKey } = RANGE;
  const wanted = params.optional(columnKey);
  const asked = tenorInHeading(wanted);
  const terms = [...new Set(table.series.flatMap(({ points }) => points.map(({ term }) => term)))];
  const distance = (term: Cell): number => Math.abs(yearsOf(term) - (asked ? yearsOf(asked.tenor) : USUAL_YEARS));
  const term = terms.reduce((best, other) => (distance(other) < distance(best) ? other : best));
  if (asked ? distance(term) !== 0 : Number.isNaN(distance(term))) {
    throw new InputError(
      `${name}: the table has no tenor ${asked?.tenor ?? "such as 5Y"}. Give one of ${terms.slice(0, 12).map(show).join(", ")}.`,
    );
  }
  const choice = { key: columnKey.name, wanted: asked ? asked.rest : wanted, family: "spread" } as const;
  const headings = readAt(name, () => chooseHeadings([...new Set(table.series.map(({ heading }) => heading))], choice));
  const atTerm = table.series.flatMap((series) => {
    const points = series.points.filter((point) => yearsOf(point.term) === yearsOf(term) && point.value !== 0);
    return headings.includes(series.heading) && points.length > 0 ? [{ ...series, points }] : [];
  });
  const days = seriesByDate({ ...table, series: atTerm }, params.statedDateReading(), name);
  const quoted = [...days].flatMap(([date, series]): QuotedSpread[] => {
    if (!headings.every((heading) => series.some((own) => own.heading === heading))) return [];
    const { points } = quotedCurve(series, { key: columnKey.name }, name);
    return points.map((point) => ({ ...point, place: placeOfPoint(name, point), time: date }));
  });
  note?.(
    `The history is read at the tenor ${show(term)}, on ${quoted.length} days. To read another tenor, set History column.`,
  );
  const rows = spreadsAsFractions(quoted, unitInHeadings([...headings, ...table.texts]), RANGE, params);
  return rows.map(({ place, time, spread }) => ({ place, date: Number(time), spread }));
}

function withoutRepeats(spreads: readonly DatedSpread[], note?: TakeNote): DatedSpread[] {
  const byDate = new Map<number, DatedSpread>();
  for (const own of spreads) {
    const earlier = byDate.get(own.date);
    if (!earlier) byDate.set(own.date, own);
    else if (earlier.spread !== own.spread) {
      throw new InputError(
        `${own.place}: ${isoFromSerial(own.date)} is repeated from ${earlier.place} with another spread. Keep one spread for each date.`,
      );
    }
  }
  const repeats = spreads.length - byDate.size;
  if (repeats > 0) note?.(`The history repeats ${repeats} of its rows exactly. Each date counts once.`);
  return [...byDate.values()];
}

function withSign(spreads: readonly DatedSpread[], params: Params): SpreadObservation[] {
  const isReversed = params.value(KEYS.historySign) === "reversed";
  const signed = spreads.map(({ date, spread }) => ({ date, spread: isReversed ? -spread : spread }));
  const negative = signed.filter(({ spread }) => spread < 0).length;
  if (negative <= signed.length / 2) return signed;
  const [cause, value] = isReversed
    ? ["once their sign is reversed", "as given"]
    : ["so their sign is probably reversed: the risk-free yield less the issuer's", "reversed"];
  throw new Fault(
    `${negative} of the ${signed.length} spreads are negative, ${cause}.`,
    [{ key: KEYS.historySign.name, value }],
    { place: { range: RANGE.name }, advice: `Set History sign | ${value} in params.` },
  );
}
