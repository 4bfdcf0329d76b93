import type { FloatingTerms } from "../../../../engine/bonds/terms";
import type { Doubt } from "../../doubts";
import { Fault, once } from "../../faults";
import { fieldsWhere } from "../../fields";
import { KEYS } from "../../params/keys";
import { isBlank, isEmpty } from "../../parse/text";
import { parseRate, type RateTerm } from "../../parse/termFigures";
import { isZero } from "../content";
import type { Table } from "../table";
import { isTypedZero, type TermColumns, type TermReader } from "./termColumns";

type Floor = "indexFloor" | "couponFloor";

const NEEDS_MARGIN = ["indexFloor", "couponFloor", "couponCap", "resetDate"] as const;
/** Columns in which a 0 can only be an empty cell. */
const NEVER_ZERO = [
  ...fieldsWhere(({ isRare, takesZero }) => isRare && !takesZero).filter((field) => !field.endsWith("Floor")),
  "issueDate",
  "firstCouponDate",
  "issuer",
] as const;

const MARGIN_ZERO: Doubt = {
  cause: "The Margin is 0, which may be a filler, and the coupon is taken as fixed.",
  advice: "Write 0 bp if it floats, or clear the cell.",
};

/** The terms of a coupon that floats. Defaults for floors, the cap and the reset date reach only rows with a margin. */
export function floatingReader(columns: TermColumns): TermReader<FloatingTerms | undefined> {
  const rate = (field: Floor | "margin" | "couponCap", term: RateTerm): TermReader<number | undefined> =>
    columns.optional(field, (cell, row) => parseRate(cell, term, columns.unitsOf(field, row)));
  const readMargin = rate("margin", "margin");
  const readIndexFloor = withZeroFloor(columns, "indexFloor", rate("indexFloor", "floor"));
  const readCouponFloor = withZeroFloor(columns, "couponFloor", rate("couponFloor", "floor"));
  const readCap = rate("couponCap", "cap");
  const readResetDate = columns.optional("resetDate");
  const hasEmptyMargins = once(() => hasEmptyCell(columns.table, "margin"));

  return (row) => {
    const own = NEEDS_MARGIN.find((field) => columns.isGiven(row, field));
    const cell = columns.cell(row, "margin");
    // A bare 0 is how Excel and most vendors fill the margin of a fixed coupon.
    const isZeroTyped = isTypedZero(columns.table, cell);
    const margin = readMargin(row) ?? (own && isZeroTyped ? 0 : undefined);
    if (margin === undefined) {
      // 0% is a floater's margin, and 0.00% may be the same cell in another format.
      const isInPercent = isZeroTyped && String(cell).includes("%");
      const isFiller = (): boolean =>
        columns.table.isMarkedFixed(row.cells) ||
        NEVER_ZERO.some((field) => field !== "margin" && columns.cell(row, field) === cell);
      if ((isInPercent && !isFiller()) || (isZeroTyped && hasEmptyMargins())) row.doubts.push(MARGIN_ZERO);
      if (!own) return undefined;
      throw new Fault(`it is missing, and the ${KEYS[own].name} applies only to a coupon that floats.`, [], {
        place: { field: "Margin" },
        advice: "Give it, as 0 bp if it is nil.",
      });
    }
    const [indexFloor, couponFloor] = [readIndexFloor(row), readCouponFloor(row)];
    const [couponCap, resetDate] = [readCap(row), readResetDate(row)];
    return {
      margin,
      ...(indexFloor !== undefined && { indexFloor }),
      ...(couponFloor !== undefined && { couponFloor }),
      // A cap at 0 would leave no coupon, so it is a filler however it is written.
      ...(couponCap && { couponCap }),
      ...(resetDate !== undefined && { resetDate }),
    };
  };
}

/**
 * A floor of 0 is the most usual of all, so a floater's 0 is one. Desktop Excel passes an empty cell as 0 too, and
 * the row is in doubt where the list shows that it may have such cells.
 */
function withZeroFloor(
  columns: TermColumns,
  field: Floor,
  read: TermReader<number | undefined>,
): TermReader<number | undefined> {
  const { table } = columns;
  const mayBeEmpty = once(
    () =>
      !columns.table.schema.keepsEmptyCells &&
      !hasEmptyCell(table, field) &&
      (columns.params.entry(KEYS[field]) !== undefined ||
        table.cellsOf([field]).some((cell) => cell !== 0) ||
        table.cellsOf(NEVER_ZERO).includes(0) ||
        (table.fields.indexFloor !== undefined && table.fields.couponFloor !== undefined)),
  );
  const doubt = {
    cause: `The ${KEYS[field].name} is 0, which is also how Excel passes an empty cell, and is taken for a floor at 0%.`,
    advice: "Write 0 bp to confirm it, or none for no floor.",
  };
  return (row) => {
    const cell = columns.cell(row, field);
    if (!isZero(cell)) return read(row);
    if (cell === 0 && mayBeEmpty() && read(row) !== 0) row.doubts.push(doubt);
    return 0;
  };
}

function hasEmptyCell(table: Table, field: Floor | "margin"): boolean {
  // The cell itself, since `table.cell` also empties a placeholder such as N/A.
  const index = table.fields[field]?.index ?? -1;
  return table.grid.some(
    (cells, row) => row >= table.start && isEmpty(cells[index]) && !isBlank(table.cell(cells, "maturity")),
  );
}
