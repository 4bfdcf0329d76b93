import type { Cell, Grid } from "../cells";
import { looksLikeDate } from "../parse/dates";
import { tryQuantity } from "../parse/numbers";
import { tryTenor } from "../parse/tenors";
import { isBlank, isErrorLike, type MaybeCell } from "../parse/text";
import { standsForMaturity } from "./content";
import type { Field } from "./fields";
import type { Columns } from "./headings";
import { holdsNoBond } from "./setAside";
import type { Table } from "./table";

/** The columns after the optional ID. */
const ORDER: readonly Field[] = ["maturity", "coupon", "couponsPerYear", "dayCount", "issueDate"];
const COLUMNS: Columns = Object.fromEntries(
  ORDER.map((field, index) => [field, { index, heading: "", name: "", stem: "", note: "" }]),
);
const ROWS_SAMPLED = 200;

export interface HeaderlessTable extends Table {
  /** The first filled cell beyond the last column. */
  surplus(cells: readonly Cell[]): MaybeCell;
}

/** Each row shows by itself whether it starts with an ID, so that it reads the same when a formula is filled down. */
export function headerlessTable(grid: Grid): HeaderlessTable {
  let votesForIds = 0;
  let votesAgainst = 0;
  for (let row = 0; row < grid.length && votesForIds + votesAgainst < ROWS_SAMPLED; row++) {
    const start = holdsNoBond(grid[row], grid[row][1]) ? "empty" : startOf(grid[row]);
    if (start === "maturity") votesAgainst++;
    else if (start !== "empty") votesForIds++;
  }

  let lastRow: readonly Cell[] | undefined;
  let lastWidth = 0;
  function idWidth(cells: readonly Cell[]): number {
    if (cells !== lastRow) {
      const start = startOf(cells);
      // Among rows that start with their maturity, a word or a gap in that place is a bad maturity.
      lastWidth = start === "id" || (start !== "maturity" && votesForIds > votesAgainst) ? 1 : 0;
      lastRow = cells;
    }
    return lastWidth;
  }

  return {
    grid,
    start: 0,
    columns: COLUMNS,
    cell(cells, field) {
      if (field === "id") return idWidth(cells) ? cells[0] : undefined;
      const column = COLUMNS[field];
      return column && cells[idWidth(cells) + column.index];
    },
    surplus: (cells) => cells.slice(idWidth(cells) + ORDER.length).find((cell) => !isBlank(cell)),
  };
}

function startOf([first, second]: readonly Cell[]): "id" | "maturity" | "word" | "empty" {
  if (isBlank(first)) return looksLikeDate(second) ? "id" : "empty";
  if (isErrorLike(first)) return "empty";
  if (typeof first !== "string") return "maturity";
  if (/^[a-z]/i.test(first) && looksLikeDate(second)) return looksLikeDate(first) ? "maturity" : "id";
  // Nine digits or more make a CUSIP, not a number of years or a date.
  if (looksLikeDate(first) || (tryQuantity(first) && !/^\w{9,}$/.test(first))) return "maturity";
  if (looksLikeDate(second)) return "id";
  return tryTenor(first) || standsForMaturity(first) || looksLikeCoupon(second) ? "maturity" : "word";
}

/** 0.045 is 4.5% far more often than 16.4 days. A few days in years, such as 15/365, are never so round. */
function looksLikeCoupon(cell: MaybeCell): boolean {
  if (typeof cell === "number") return cell > 0 && cell < 0.1 && cell === Number(cell.toFixed(5));
  return tryQuantity(cell)?.unit !== undefined;
}
