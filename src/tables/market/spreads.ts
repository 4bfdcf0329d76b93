import type { ZeroSpreads } from "../../../engine/calibration/fitCir";
import { zeroRate } from "../../../engine/curves/discountCurve";
import { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import { familiesIn } from "../curves/curveKinds";
import { findCurveTable, type CurveTable } from "../curves/tableLayout";
import { readAt } from "../faults";
import { MAX_YEARS_TO_MATURITY } from "../limits";
import { readSpreadPoints } from "../params/curves";
import { KEYS } from "../params/keys";
import type { Labels, Params } from "../params/params";
import { emptySection, type CurveRows } from "../params/sections";
import { putSpreadCurve } from "../params/tableBlock";
import { parseTerm, yearsFromTerm } from "../parse/tenors";
import { unreadableAs, show } from "../parse/text";
import type { TakeNote } from "../curves/marketCells";
import { readSpreadRows } from "./spreadColumns";

const MAX_POINTS = 2000;
/** Under an hour, which is today. */
const MIN_YEARS = 1e-4;

const RANGE = { name: "Spreads", times: "maturities", columnKey: KEYS.spreadColumn };

/** An issuer's zero spreads: a list by maturity, or the valuation date's curve in a table of zero or CDS spreads. */
export function readSpreads(grid: Grid, params: Params, note?: TakeNote, labels?: Labels): ZeroSpreads {
  const table = findCurveTable(grid, RANGE.name);
  const isPublished =
    table &&
    (table.runsAcross ||
      table.series.some(({ date }) => date !== undefined) ||
      [...table.series.map(({ heading }) => heading), ...table.texts].some((text) => familiesIn(text).includes("cds")));
  return isPublished ? spreadsOfTable(table, params, note, labels) : spreadsOfList(grid, params);
}

function spreadsOfTable(table: CurveTable, params: Params, note?: TakeNote, labels?: Labels): ZeroSpreads {
  const section = emptySection();
  const { summary } = putSpreadCurve(section, table, {
    name: RANGE.name,
    dates: params.statedDateReading(),
    today: params.optional(KEYS.valuationDate),
    column: params.optional(KEYS.spreadColumn),
    unit: params.optional(KEYS.spreadUnit),
  });
  for (const sentence of [summary, ...section.doubts.map(({ text }) => text)]) note?.(sentence);
  const cds = { riskFree: () => params.marketOf(labels).curve(), recovery: () => params.value(KEYS.recovery, labels) };
  const curve = readSpreadPoints(section.spreadCurve as CurveRows, params.curveContext(), cds);
  return { years: curve.years, zeroSpreads: curve.years.map((years) => zeroRate(curve, years)) };
}

/** By years, tenor or date. A maturity may repeat, as it does among bonds. */
function spreadsOfList(grid: Grid, params: Params): ZeroSpreads {
  const { rows, dates } = readSpreadRows(grid, RANGE, params);
  if (rows.length > MAX_POINTS) throw new InputError(`Spreads: there are over ${MAX_POINTS} maturities. Use fewer.`);
  const points = rows
    .map(({ place, time, spread }) => {
      const years = readAt(`${place}, maturity`, () => {
        const term = parseTerm(time, { ...dates, centuryFrom: 2000 });
        const read = yearsFromTerm(term, () => params.value(KEYS.valuationDate));
        if (read > MAX_YEARS_TO_MATURITY)
          throw unreadableAs(time, `within ${MAX_YEARS_TO_MATURITY} years`, "Check it.");
        if (read >= 0) return read;
        throw new InputError(`${show(time)} is before the Valuation date. Give the curve first, then the history.`);
      });
      return { years, spread };
    })
    .filter(({ years }) => years >= MIN_YEARS);
  if (points.length === 0) throw new InputError("Spreads: no maturity lies after today. List maturities and spreads.");
  return { years: points.map(({ years }) => years), zeroSpreads: points.map(({ spread }) => spread) };
}
