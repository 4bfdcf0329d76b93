// Coupons that a list gives in words: in the name, or as the N/A of a bill.
import type { Cell } from "../cells";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { tryQuantity } from "../parse/numbers";
import { isPlaceholder, type MaybeCell } from "../parse/text";
import { couponInName } from "./checks/names";
import { saysNoCoupon } from "./checks/structures";
import type { Descriptions } from "./descriptions";
import type { Layout } from "./layout";
import type { Table } from "./table";

const ZERO = "0%";

/** Whether a row's type or name says that it pays no coupon. */
export function isMarkedZero({ types, names }: Descriptions, cells: readonly Cell[]): boolean {
  const says = ({ index }: { index: number }): boolean => saysNoCoupon(cells[index]);
  return types.some(says) || names.some(says);
}

/** Names give the coupons only where neither a column nor params does. */
function takesCouponsFromNames({ columns, keys }: Layout, params: Params): boolean {
  return !columns.coupon && !keys.has("coupon") && !params.entry(KEYS.coupon);
}

/** The table, with a Coupon that holds what the row says in words. */
export function withNamedCoupons(table: Table, layout: Layout, descriptions: Descriptions, params: Params): Table {
  const names = takesCouponsFromNames(layout, params) ? descriptions.names : [];

  function coupon(cells: readonly Cell[]): MaybeCell {
    const cell = table.cell(cells, "coupon");
    if (typeof cell === "string") {
      const isZero = isPlaceholder(cell)
        ? isMarkedZero(descriptions, cells)
        : /^\s*z/i.test(cell) && saysNoCoupon(cell);
      // `Column Coupon` may name the column of names.
      const named = layout.keys.has("coupon") && !tryQuantity(cell) ? couponInName(cell) : undefined;
      return isZero ? ZERO : named ? `${named.percent}%` : cell;
    }
    for (const { index } of names) {
      const named = couponInName(cells[index]);
      if (named?.isSure) return `${named.percent}%`;
    }
    return cell;
  }

  return { ...table, cell: (cells, field) => (field === "coupon" ? coupon(cells) : table.cell(cells, field)) };
}
