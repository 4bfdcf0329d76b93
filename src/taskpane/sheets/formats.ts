// How values stand in a workbook: their number formats, and dates as date cells.
import { DATE_OFFSET_1904, serialFromIso } from "../../../engine/dates/serial";
import { KEYS, TERMS_COLUMNS } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { ifReadable } from "../../tables/faults";
import { FORMATS, type Column } from "../../tables/output/columns";
import { looksLikeDate } from "../../tables/parse/dates";
import type { DateSystem } from "../workbook/workbook";
import type { Formats } from "./plan";

export type Declared = Pick<Column<never>, "heading" | "format">;

export const GENERAL = "General";

/** Of a list of bonds, as LIQCHECK shows it, or of a table by dates. */
export const LIST_COLUMNS: readonly Declared[] = [...TERMS_COLUMNS.values(), { heading: "Date", format: FORMATS.date }];

const DATE_KEYS = Object.values(KEYS).flatMap(({ kind, name }) => (kind === "date" ? [name] : []));
const PERCENT_KEYS = [KEYS.rateVolatility, KEYS.spreadVolatility, KEYS.creditSpread].map(({ name }) => name);

/** A maturity or a curve's time may be a number of years, which must not show as a day in 1900. */
const isYears = (cell: Cell): boolean => typeof cell === "number" && !looksLikeDate(cell);

/** For a block of names and values, in which only dates and a few rates need a format. */
export function blockFormats(block: Grid): Formats {
  return (row, column) => {
    const [name] = block[row];
    const isDate = column === 0 ? typeof name === "number" && !isYears(name) : DATE_KEYS.includes(String(name));
    return isDate ? FORMATS.date : column === 1 && PERCENT_KEYS.includes(String(name)) ? FORMATS.percent : GENERAL;
  };
}

/** A table under headings, with the formats that its columns declare. */
export function headed(grid: Grid, columns = LIST_COLUMNS): { grid: Grid; hasHeadings: true; formats: Formats } {
  const declared = grid[0].map((own) => columns.find(({ heading }) => heading === own)?.format ?? GENERAL);
  const formats: Formats = (row, column) =>
    row === 0 || (declared[column] === FORMATS.date && isYears(grid[row][column])) ? GENERAL : declared[column];
  return { grid, hasHeadings: true, formats };
}

const ISO_DATE = /^\d{4}-\d{2}-\d{2}$/;

export const dateOffsetOf = (system: DateSystem | undefined): number => (system === 1904 ? DATE_OFFSET_1904 : 0);

/** ISO text as a date cell of the workbook. Without a workbook it stays text, which any file can hold. */
export function dateCell(cell: Cell, system: DateSystem | undefined): Cell {
  if (!system || typeof cell !== "string" || !ISO_DATE.test(cell)) return cell;
  const serial = ifReadable(() => serialFromIso(cell));
  // A date that does not exist stays text, for the reader to refuse by its place.
  return serial === undefined ? cell : serial - dateOffsetOf(system);
}

/** A params block whose dates are ISO text, with date cells and the key that says how the workbook counts them. */
export function blockForWorkbook(block: Grid, system: DateSystem | undefined): Grid {
  if (!system) return block;
  const holdsText = (name: Cell): boolean => name === "Issuer" || name === KEYS.exclude.name;
  const rows = block
    .filter(([name]) => name !== KEYS.dateSystem.name)
    .map((cells) => (holdsText(cells[0]) ? cells : cells.map((cell) => dateCell(cell, system))));
  return system === 1904 ? [[KEYS.dateSystem.name, system], ...rows] : rows;
}
