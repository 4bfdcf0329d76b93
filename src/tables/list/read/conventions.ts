import type { CouponBond } from "../../../../engine/bonds/terms";
import type { DayCount } from "../../../../engine/dates/dayCount";
import type { Doubt } from "../../doubts";
import { once } from "../../faults";
import { KEYS } from "../../params/keys";
import { tryQuantity } from "../../parse/numbers";
import { isEmpty, unreadableAs, type MaybeCell } from "../../parse/text";
import { DAY_COUNTS, EXCEL_BASES, parseExCouponPeriod, parseSettlementDays, saysNonEom } from "../../parse/conventions";
import { isZero } from "../content";
import { type TermColumns, type TermReader } from "./termColumns";

const BASIS_ALL_ZERO: Doubt = {
  cause:
    "Basis holds nothing but 0, which is both Excel's code for 30/360 US and how Excel passes an empty cell. ACT/ACT is assumed: add Day count to params to say which is meant.",
  fixes: [EXCEL_BASES[0], EXCEL_BASES[1]].map((value) => ({ key: KEYS.dayCount.name, value })),
};
const SETTLEMENT_ZERO: Doubt = {
  cause:
    "Settlement days is 0, which is also how Excel passes an empty cell, so the Settlement days of params are used.",
  advice: "Write T+0 for settlement on the day, or fill in the days.",
};

export function dayCountReader(columns: TermColumns): TermReader<Pick<CouponBond, "dayCount" | "noMonthEndRule">> {
  const read = namesAndCodesReader(columns);
  const readNonEom = columns.withFallback(
    "dayCount",
    saysNonEom,
    saysNonEom(columns.params.entry(KEYS.dayCount)?.value),
  );
  return (row) => ({ dayCount: read(row), ...(readNonEom(row) && { noMonthEndRule: true }) });
}

/** A day count by its name, or under the heading Basis by Excel's code. */
function namesAndCodesReader(columns: TermColumns): TermReader<DayCount> {
  const { table, params } = columns;
  const takesCodes = table.fields.dayCount?.variant === "excelBasis";
  const read = columns.required("dayCount", (cell) => parseDayCount(cell, takesCodes));
  if (!takesCodes) return read;

  const others = once(() => {
    const cells = table.cellsOf(["dayCount"]).filter((cell) => !isEmpty(cell) && !isZero(cell));
    return cells.some((cell) => basisOf(cell)) ? "codes" : cells.length > 0 ? "names" : "none";
  });
  return (row) => {
    if (!isZero(columns.cell(row, "dayCount"))) return read(row);
    if (others() === "codes") return EXCEL_BASES[0];
    if (others() === "none" && !params.entry(KEYS.dayCount)) row.doubts.push(BASIS_ALL_ZERO);
    return read(row);
  };
}

function parseDayCount(cell: MaybeCell, takesCodes: boolean): DayCount {
  if (!tryQuantity(cell)) return DAY_COUNTS.parse(cell);
  const basis = takesCodes && basisOf(cell);
  if (basis) return basis;
  const codes = takesCodes ? "one of Excel's codes 0 to 4" : "head the column Basis if it holds Excel's codes 0 to 4";
  throw unreadableAs(cell, "a supported day count", `Use a name such as ACT/ACT, or ${codes}.`);
}

function basisOf(cell: MaybeCell): DayCount | undefined {
  const quantity = tryQuantity(cell);
  return quantity && !quantity.unit ? EXCEL_BASES[quantity.value] : undefined;
}

export function exCouponReader(
  columns: TermColumns,
): TermReader<Pick<CouponBond, "exCouponDays" | "exCouponInCalendarDays">> {
  const inCalendarDays = columns.table.fields.exCouponDays?.variant === "calendarDays";
  const read = columns.required("exCouponDays", (cell) => parseExCouponPeriod(cell, inCalendarDays));
  return (row) => {
    const period = read(row);
    return typeof period === "number"
      ? { exCouponDays: period }
      : { exCouponDays: parseInt(period), exCouponInCalendarDays: true };
  };
}

/** The row's own settlement days, where they differ from those of params. */
export function settlementDaysReader(columns: TermColumns): TermReader<number | undefined> {
  const usual = columns.params.valuationTerms().settlementDays;
  const read = columns.withFallback("settlementDays", parseSettlementDays, usual);
  return (row) => {
    let days = read(row);
    if (usual !== 0 && columns.cell(row, "settlementDays") === 0) {
      if (columns.table.schema.keepsEmptyCells) days = 0;
      else row.doubts.push(SETTLEMENT_ZERO);
    }
    return days === usual ? undefined : days;
  };
}
