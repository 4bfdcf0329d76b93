import { KEYS, TERMS_COLUMNS } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { FORMATS, type Column } from "../../tables/output/columns";
import { looksLikeDate } from "../../tables/parse/dates";

/** The number format of a table's cell. */
export type Formats = (row: number, column: number) => string;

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
