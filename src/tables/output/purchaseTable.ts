import { BP } from "../../../engine/units";
import type { CalibratedPurchase } from "../../../engine/valuation/purchase";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { Grid } from "../cells";
import type { ValidRow } from "../list";
import type { Params } from "../params/params";
import { column, FORMATS, tableOf, type Column } from "./columns";
import { outcomeOf, statusOfRow } from "./reportTable";
import type { Result } from "./results";

/** A row with a Manual price has a valuation, and nothing to calibrate. */
export type PurchaseRow = Result<Valuation & Partial<CalibratedPurchase>>;
type Shown = PurchaseRow & { readonly params: Params };

const purchaseOf = ({ subject: { row } }: Shown): ValidRow["purchase"] =>
  row.kind === "bond" ? row.purchase : undefined;

function figure(
  heading: string,
  of: (value: Partial<CalibratedPurchase>) => number | undefined,
  unit: number,
  format?: string,
): Column<Shown> {
  const valueOf = (row: Shown): number | undefined => {
    const found = "value" in row && outcomeOf(row) !== "manual" ? of(row.value) : undefined;
    return found && found / unit;
  };
  return column(heading, valueOf, format);
}

function dateCell(row: Shown): number | undefined {
  const { params } = row;
  const date =
    purchaseOf(row)?.date ??
    ("value" in row && outcomeOf(row) !== "manual" ? params.valuationTerms().valuationDate : undefined);
  return date && date - params.dateOffset;
}

export const PURCHASE_COLUMNS: readonly Column<Shown>[] = [
  column("ID", ({ subject }) => subject.id),
  column("Purchase date", dateCell, FORMATS.date),
  column("Purchase price", (row) => purchaseOf(row)?.price, FORMATS.price),
  figure("Liquid price", (value) => value.liquidCleanPrice, 1, FORMATS.price),
  figure("Spread in price bp", (value) => value.spreadInPrice, BP, FORMATS.bp),
  figure("Implied days", (value) => value.impliedDays, 1),
  figure("Spread bp", (value) => value.spread, BP, FORMATS.bp),
  figure("Calibration spread bp", (value) => value.calibrationSpread, BP, FORMATS.fine),
  column("Status", statusOfRow),
];

export function purchaseTable(rows: readonly PurchaseRow[], params: Params): Grid {
  return tableOf(
    PURCHASE_COLUMNS,
    rows.map((row) => ({ ...row, params })),
  );
}
