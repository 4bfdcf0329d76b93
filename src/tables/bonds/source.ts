import type { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import { withPrefix } from "../faults";
import type { Params } from "../params/params";
import { unreadColumns, type UnreadColumns } from "./checks/unreadColumns";
import { descriptionsOf, NO_DESCRIPTIONS, type Descriptions } from "./descriptions";
import { headerlessTable, type HeaderlessTable } from "./headerless";
import { layoutOf, type Layout } from "./layout";
import { withNamedCoupons } from "./namedCoupons";
import { headedTable, type Table } from "./table";

/** What a range is called in messages. */
export type RangeName = "Bonds" | "Quotes";

/** A range whose columns are known. Only a list with a header or `Column` keys has a layout. */
export type Source = { readonly descriptions: Descriptions } & (
  | { readonly table: Table; readonly layout: Layout; readonly unread?: UnreadColumns }
  | { readonly table: HeaderlessTable; readonly layout?: undefined; readonly unread?: undefined }
);

export function sourceOf(grid: Grid, params: Params, range: RangeName): Source {
  const layout = layoutOf(grid, params);
  if (!layout) return { table: headerlessTable(grid.length > 0 ? grid : [[]]), descriptions: NO_DESCRIPTIONS };
  if (layout.faults.length > 0) throw headerFault(layout, range, layout.faults[0]);
  const descriptions = descriptionsOf(layout);
  const headed = headedTable(grid, layout.headerRow, layout.columns);
  if (layout.isCashFlows) return { table: headed, layout, descriptions };
  const table = withNamedCoupons(headed, layout, descriptions, params);
  return { table, layout, descriptions, unread: unreadColumns(table, layout, descriptions, params) };
}

export function headerFault({ headerRow }: Layout, range: RangeName, fault: InputError): InputError {
  return withPrefix(headerRow < 0 ? `${range}: ` : `${range}, row ${headerRow + 1}: `, fault);
}
