import type { ImpliedFrequency } from "../../../../engine/calibration/impliedFrequency";
import { InputError } from "../../../../engine/errors";
import { BP } from "../../../../engine/units";
import { checkedPrice } from "../../list";
import { widthOf, type Cell, type Grid } from "../../cells";
import { readAt, attempt } from "../../faults";
import { checkResultSize } from "../../limits";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { isBlank } from "../../parse/text";
import { ifOnTarget, type Subject } from "../results";

/** Each cell's clean price, or why it gives none. The same shape as `grid`, and at least one cell. */
export function readPrices(grid: Grid, params: Params): (number | InputError)[][] {
  const width = Math.max(widthOf(grid), 1);
  checkResultSize(grid.length, width);
  const format = params.optional(KEYS.priceFormat) ?? "decimal";
  // Making an error is slow, so a whole empty column shares one.
  const empty = new InputError("Price: the cell is empty. Give the clean price that was paid, per 100 nominal.");
  return (grid.length > 0 ? grid : [[]]).map((cells: readonly Cell[], row) =>
    Array.from({ length: width }, (_, column) => {
      if (isBlank(cells[column])) return empty;
      const place = `Price${grid.length > 1 ? `, row ${row + 1}` : ""}${width > 1 ? `, column ${column + 1}` : ""}`;
      return attempt(() => readAt(place, () => checkedPrice(cells[column], format, () => cells)));
    }),
  );
}

/** LIQFREQ's cell: the days, or #N/A with what would bring the price within the model's range. */
export function daysOrExtraSpreadCell(
  subject: Subject,
  { position, days, value, extraSpread }: ImpliedFrequency & { readonly extraSpread?: number },
): Cell {
  if (position === "within" || !value.reachedTarget) return ifOnTarget(subject, value, days);
  const shortest = days === 1 ? "a sale every day" : `a sale every ${days} days`;
  const end = position === "below" ? `${shortest} costs` : "a single sale at maturity costs only";
  const cost = Number((value.spread / BP).toPrecision(3));
  const extra =
    extraSpread === undefined
      ? ""
      : ` An Extra spread of ${Number((extraSpread / BP).toFixed(2))} bp on the row would too, but outside the Adjustment.`;
  const fix = `No frequency reaches that price. The Calibration spread from LIQPURCHASE would.${extra}`;
  return {
    error: "#N/A",
    message: `${subject.place}: the spread is ${position} the model's range, since ${end} ${cost} bp. ${fix}`,
  };
}
