import { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import type { Params } from "../params/params";
import { isBlank } from "../parse/text";
import { cashFlowList } from "./cashFlows";
import { BOND_FIELDS, CASH_FLOW_FIELDS } from "./fields";
import { headerlessTable } from "./headerless";
import { chooseColumns, findHeader } from "./headings";
import { bondList } from "./list";
import type { BondRow, RowList } from "./rows";
import { headedTable } from "./table";

/**
 * A list of bonds, with or without a header, or a cash-flow table. A fault of the whole range throws; a fault of one
 * row is that row's. There is always at least one row, though it may be blank.
 */
export function readBonds(grid: Grid, params: Params, range: "Bonds" | "Quotes" = "Bonds"): RowList<BondRow> {
  const header = findHeader(grid, range);
  if (!header) return bondList(headerlessTable(grid.length > 0 ? grid : [[]]), [], params);
  const columns = chooseColumns(header, header.isCashFlows ? CASH_FLOW_FIELDS : BOND_FIELDS, range);
  const table = headedTable(grid, header.row, columns);
  const list = header.isCashFlows ? cashFlowList(table, params) : bondList(table, header.all, params);
  if (list.length > 0) return list;
  const hasRows = grid.slice(table.start).some((cells) => !cells.every(isBlank));
  throw new InputError(
    `${range}: there is no ${hasRows ? "payment" : "row"} under the header. Extend the range downward.`,
  );
}
