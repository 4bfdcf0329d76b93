import { toThreeFigures, type FitWarning } from "../../../engine/calibration/fit";
import type { SwaptionMarket, VolatilityType } from "../../../engine/calibration/fitG2";
import { MAX_SWAPTION_YEARS, type SwaptionTerms } from "../../../engine/calibration/swaption";
import { InputError } from "../../../engine/errors";
import { BP } from "../../../engine/units";
import type { Cell, Grid } from "../cells";
import { readAt, once } from "../faults";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { dateOrderShown } from "../parse/dates";
import { fractionFrom, parseQuantity, type Quantity, type Unit } from "../parse/numbers";
import { parseTerm, yearsFromTerm, type Term } from "../parse/tenors";
import { isBlank, unreadableAs, show, lettersAndDigits, type MaybeCell } from "../parse/text";
import { filledRows, isFigure, isGap, typicalSize, unitInHeadings, type FilledRow } from "../curves/marketCells";

interface Layout {
  /** The corner cell, then whatever stands above the matrix. */
  readonly headings: readonly MaybeCell[];
  readonly tenorRow: FilledRow;
  readonly expiryColumn: number;
  readonly body: readonly FilledRow[];
}

interface QuotedCell extends SwaptionTerms, Quantity {
  readonly cell: Cell;
  readonly place: string;
}

interface Sizes {
  /** Where the median of bare numbers can be in one unit only. */
  readonly units: readonly (readonly [Unit, number, number])[];
  /** As fractions: the least likely median, and the most that any one can be. */
  readonly least: number;
  readonly most: number;
}

const SIZES: Record<VolatilityType, Sizes> = {
  normal: {
    units: [
      ["fraction", 0, 0.04],
      ["percent", 0.1, 4],
      ["bp", 10, Infinity],
    ],
    least: 2 * BP,
    most: 0.1,
  },
  Black: {
    units: [
      ["fraction", 0, 2],
      ["percent", 5, Infinity],
    ],
    least: 0.02,
    most: 10,
  },
};
/** A bare 30 or 0.3 is a low normal volatility, but a usual Black one. */
const LIKE_BLACK_BELOW = 50 * BP;
const MAX_QUOTES = 1000;
const MIN_YEARS = 1e-3;
const SHAPE_FIX = "Give a matrix with tenors such as 5Y in its first row, and expiries such as 6M in its first column.";

/** A matrix with expiries down and tenors across, with the type and the curve from params. Gaps are left out. */
export function readVolatilities(grid: Grid, params: Params): SwaptionMarket & { doubt?: FitWarning } {
  const layout = findLayout(filledRows(grid, "Vols"));
  const volatilityType = params.value(KEYS.volatilityType);
  checkHeadings(layout.headings, params);
  const cells = readCells(layout, params);
  const bare = cells.filter(({ unit }) => !unit).map(({ value }) => value);
  const statedUnit = unitInHeadings(layout.headings) ?? params.optional(KEYS.volatilityUnit);
  const bareUnit = once(() => statedUnit ?? unitShown(bare, volatilityType));
  const quotes = cells.map(({ expiryYears, tenorYears, value, unit }) => ({
    expiryYears,
    tenorYears,
    volatility: fractionFrom(value, unit ?? bareUnit()),
  }));
  const volatilities = quotes.map(({ volatility }) => volatility);
  const size = typicalSize(volatilities);
  checkTypicalSize(size, volatilityType);
  checkEach(cells, volatilities, volatilityType);
  const isGuess = !statedUnit && !params.entry(KEYS.volatilityType) && bare.length > 0 && bareUnit() !== "fraction";
  const doubt = isGuess && size < LIKE_BLACK_BELOW ? blackDoubt(size) : undefined;
  return { quotes, volatilityType, curve: params.curve(), doubt };
}

function blackDoubt(size: number): FitWarning {
  const message =
    `The volatilities were read as normal ones near ${toThreeFigures(size / BP)} bp, but could be Black ones. ` +
    "Add Volatility type (normal or Black) to params.";
  return { kind: "suspectData", message };
}

function findLayout(rows: readonly FilledRow[]): Layout {
  const labelColumns = rows.map(({ cells }) => {
    const first = cells.findIndex(isFigure);
    return first >= 0 && cells.slice(first + 1).some(isFigure) ? first : Infinity;
  });
  const expiryColumn = labelColumns.reduce((left, column) => Math.min(left, column), Infinity);
  const above = rows.slice(0, Math.max(0, labelColumns.indexOf(expiryColumn)));
  // A row whose expiry is mistyped has figures too, so the tenors are the first row that has as many as any.
  const counts = above.map(({ cells }) => cells.slice(expiryColumn + 1).filter(isFigure).length);
  const most = counts.reduce((largest, count) => Math.max(largest, count), 0);
  const top = counts.indexOf(most);
  if (most === 0) throw new InputError(`Vols: the range has no row of tenors above its volatilities. ${SHAPE_FIX}`);
  const headings = [rows[top].cells[expiryColumn], ...rows.slice(0, top).flatMap(({ cells }) => cells)];
  return { headings, tenorRow: rows[top], expiryColumn, body: rows.slice(top + 1) };
}

function checkHeadings(headings: readonly MaybeCell[], params: Params): void {
  const texts = headings.map((cell) => (typeof cell === "string" ? lettersAndDigits(cell) : ""));
  if (/^(swap)?tenors?(option)?expir/.test(texts[0])) {
    throw new InputError(
      `Vols: the corner ${show(headings[0])} says that tenors run down. Transpose the matrix, or mend the corner.`,
    );
  }
  if (texts.some((text) => /shifted|displaced/.test(text))) {
    throw new InputError("Vols: the heading says that these are shifted. Give normal or unshifted Black volatilities.");
  }
  if (texts.some((text) => /black(?!rock)|lognormal/.test(text)) && !params.entry(KEYS.volatilityType)) {
    throw new InputError("Vols: the heading says that these are not normal. Add Volatility type | Black to params.");
  }
}

function readCells({ tenorRow, expiryColumn, body }: Layout, params: Params): QuotedCell[] {
  const orderShown = once(() => dateOrderShown(body.map(({ cells }) => cells[expiryColumn])));
  const termOf = (cell: MaybeCell): Term => parseTerm(cell, { ...params.statedDateReading(), orderShown });
  const yearsOf = (cell: MaybeCell, isExpiry: boolean): number => {
    const term = termOf(cell);
    const years = isExpiry || !("date" in term) ? yearsFromTerm(term, () => params.value(KEYS.valuationDate)) : NaN;
    if (years >= MIN_YEARS && years <= MAX_SWAPTION_YEARS) return years;
    throw unreadableAs(cell, `a time from a day to ${MAX_SWAPTION_YEARS} years`, "Use a label such as 6M or 10Y.");
  };
  const quoted = new Map<string, QuotedCell>();
  for (const { row, cells } of body) {
    cells.forEach((cell, column) => {
      if (column <= expiryColumn || isBlank(cell) || isGap(cell)) return;
      const [expiry, tenor] = [cells[expiryColumn], tenorRow.cells[column]];
      if (isBlank(tenor) && !isFigure(cell)) return;
      const expiryYears = readAt(`Vols row ${row}, expiry`, () => yearsOf(expiry, true));
      const tenorYears = readAt(`Vols row ${tenorRow.row}, column ${column + 1}`, () => yearsOf(tenor, false));
      const place = `Vols row ${row}, tenor ${show(tenor)}`;
      const quantity = readAt(place, () => parseQuantity(cell));
      // A file has the text "0" where a sheet has the number, which is how desktop Excel passes an empty cell.
      if (quantity.value === 0) return;
      const key = `${expiryYears} ${tenorYears}`;
      const earlier = quoted.get(key);
      if (earlier) throw new InputError(`${place}: this swaption is repeated from ${earlier.place}. Remove one.`);
      quoted.set(key, { ...quantity, expiryYears, tenorYears, cell, place });
    });
    if (quoted.size > MAX_QUOTES) throw new InputError(`Vols: there are over ${MAX_QUOTES}. Use fewer expiries.`);
  }
  if (quoted.size === 0) throw new InputError(`Vols: the range holds no volatility. ${SHAPE_FIX}`);
  return [...quoted.values()];
}

function unitShown(values: readonly number[], type: VolatilityType): Unit {
  const size = typicalSize(values);
  const match = SIZES[type].units.find(([, from, to]) => size >= from && size <= to);
  if (match) return match[0];
  throw new InputError(
    `Vols: ${type} volatilities near ${toThreeFigures(size)} do not show their unit. ` +
      "Add Volatility unit (bp, percent or fraction) to params.",
  );
}

function checkTypicalSize(size: number, type: VolatilityType): void {
  const { least, most } = SIZES[type];
  if (size < least || size > most) {
    throw new InputError(
      `Vols: these read as ${type} volatilities near ${toThreeFigures(size * 100)}%, which is not likely. Check Volatility ` +
        "type (normal or Black), and the unit in the heading or in Volatility unit. Cells formatted as % hold fractions.",
    );
  }
}

function checkEach(cells: readonly QuotedCell[], volatilities: readonly number[], type: VolatilityType): void {
  const { most } = SIZES[type];
  const odd = cells.find((_, i) => !(volatilities[i] > 0 && volatilities[i] <= most));
  if (odd) throw new InputError(`${odd.place}: ${show(odd.cell)} is not a likely volatility. Mend it, or clear it.`);
}
