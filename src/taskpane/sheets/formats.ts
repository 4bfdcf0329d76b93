import { KEYS } from "../../tables";
import type { Grid } from "../../tables/cells";
import type { Column } from "../../tables/output/columns";
import { looksLikeDate } from "../../tables/parse/dates";

/** The number format of a table's cell. */
export type Formats = (row: number, column: number) => string;

export type Declared = Pick<Column<never>, "heading" | "format">;

export const GENERAL = "General";
export const DATE = "yyyy-mm-dd";
export const SPREAD = "0.0";
export const PRICE = "0.000";

const BY_HEADING: readonly (readonly [RegExp, string])[] = [
  [/^Maturity$|date$/i, DATE],
  [/^(Coupon|Yield|Index floor|Coupon floor|Coupon cap)$/, "0.000%"],
  [/^(Standard error|Deviation|Offset|Spread change) bp$|^Years$/, "0.00"],
  [/\bbp\b|^Case \d/, SPREAD],
  [/price|option$|^(Bid|Ask|Accrued|Amount|Present value)$/i, PRICE],
  [/^Discount factor$/, "0.00000"],
  [/^(Adjustment|Liquid value|Illiquid value)$/, "#,##0.00"],
  [/^(Nominal|Volume|Paths)$/, "#,##0"],
];

const DATE_KEYS = Object.values(KEYS).flatMap(({ kind, name }) => (kind === "date" ? [name] : []));
const PERCENT_KEYS = [KEYS.rateVolatility, KEYS.spreadVolatility, KEYS.creditSpread].map(({ name }) => name);

/** For a table under the headings that the functions use. */
function formatsByHeading([headings]: Grid): Formats {
  const formats = headings.map((heading) => BY_HEADING.find(([pattern]) => pattern.test(String(heading)))?.[1]);
  return (row, column) => (row > 0 && formats[column]) || GENERAL;
}

/** For a block of names and values, in which only dates and a few rates need a format. */
export function blockFormats(block: Grid): Formats {
  return (row, column) => {
    const [name] = block[row];
    const isDate = column === 0 ? typeof name === "number" && looksLikeDate(name) : DATE_KEYS.includes(String(name));
    return isDate ? DATE : column === 1 && PERCENT_KEYS.includes(String(name)) ? "0.00%" : GENERAL;
  };
}

/** A table under headings, with the formats that its columns declare. */
export function headed(grid: Grid, columns?: readonly Declared[]): { grid: Grid; hasHeadings: true; formats: Formats } {
  if (!columns) return { grid, hasHeadings: true, formats: formatsByHeading(grid) };
  const formats = grid[0].map((own) => columns.find(({ heading }) => heading === own)?.format);
  return { grid, hasHeadings: true, formats: (row, column) => (row > 0 && formats[column]) || GENERAL };
}
