// Gathers a row's own figures as evidence, each with the tolerance that its column's rounding calls for.
import { PAR } from "../../../../engine/bonds/terms";
import { pow } from "../../../../engine/numerics/elementary";
import { BP } from "../../../../engine/units";
import type { Cell } from "../../cells";
import { attempt, once } from "../../faults";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { tryQuantity, withoutMoneyFormat } from "../../parse/numbers";
import type { MaybeCell } from "../../parse/text";
import { isGiven } from "../content";
import { yieldFieldOf } from "../read/figures";
import { checkedPrice, priceFormatOf } from "../read/units";
import type { ListColumn as Column } from "../schema";
import type { Table } from "../table";
import type { AccruedEvidence, Evidence, YieldEvidence } from "./evidence";
import type { CheckedRow } from "./checkedRow";

// Beyond rounding, vendors differ by this much among themselves. A day's interest at 1 % is 0.0027.
const ACCRUED_SLACK = 0.0012;
const PRICE_SLACK = 0.005;
const [YIELD_SLACK, COARSE_YIELD_SLACK] = [BP, 2.5 * BP];
/** Accrued interest per 100 is never larger, so such a column holds money. */
const MAX_ACCRUED = 30;
/** A short column may lack decimals by chance. */
const CELLS_THAT_SHOW_ROUNDING = 10;

/** Undefined for a list that has nothing to hold its terms against. */
export function evidenceReader(table: Table, params: Params): ((row: CheckedRow) => Evidence) | undefined {
  const columns = table.fields;
  const priceColumn = columns.price ?? columns.ask ?? columns.bid;
  const yieldColumn = priceColumn && columns[yieldFieldOf(table)];
  const dirtyColumn = columns.price && !columns.bid ? columns.dirtyPrice : undefined;
  if (!columns.accrued && !yieldColumn && !dirtyColumn) return undefined;

  const sample = (column?: Column): Cell[] => table.sample(column);
  const rounding = (column?: Column): (() => number) => once(() => halfUnit(sample(column)));
  const [accruedRounding, couponRounding] = [columns.accrued, columns.coupon].map(rounding);
  const priceIn = (cell: MaybeCell): number | undefined => {
    const price = isGiven(cell) ? attempt(() => checkedPrice(cell, priceFormatOf(table.schema))) : undefined;
    return typeof price === "number" ? price : undefined;
  };
  const rounded = (column?: Column): (() => number) =>
    once(() => halfUnit(sample(column).flatMap((cell) => priceIn(cell) ?? [])));
  const [priceRounding, dirtyRounding] = [priceColumn, dirtyColumn].map(rounded);
  const yieldRounding = once(() => {
    const unit = yieldColumn?.unit;
    const scale = unit === "fraction" ? 100 : unit === "bp" ? 0.01 : 1;
    return halfUnit(sample(yieldColumn), scale) / 100;
  });
  const accruedIsMoney = once(() =>
    sample(columns.accrued).some((cell) => Math.abs(tryQuantity(withoutMoneyFormat(cell))?.value ?? 0) > MAX_ACCRUED),
  );
  const yieldIsUsed = params.value(KEYS.liquidPriceFrom) === "Yield";

  /** A fund's list shows 3.875 as 3.88. */
  function couponError({ bond }: CheckedRow): number {
    const isRound = Math.abs(2000 * bond.coupon - Math.round(2000 * bond.coupon)) < 1e-9 || bond.coupon < 0.002;
    return isRound || bond.coupon * 1e4 - Math.floor(bond.coupon * 1e4 + 1e-9) > 1e-9 || couponRounding() < 0.005
      ? 0
      : 0.005;
  }

  function accruedOf(row: CheckedRow): AccruedEvidence[] {
    const { own, nominal, bond } = row;
    const slack = ACCRUED_SLACK + couponError(row) / bond.couponsPerYear;
    const found: AccruedEvidence[] = [];
    if (own.accrued !== undefined && (columns.nominal || !accruedIsMoney())) {
      const scale = accruedIsMoney() ? PAR / nominal : 1;
      found.push({ name: "Accrued", value: scale * own.accrued, tolerance: scale * accruedRounding() + slack });
    }
    const dirty = dirtyColumn && own.dirtyPrice;
    if (dirty && own.price !== undefined) {
      found.push({
        name: "dirty price",
        value: dirty - own.price,
        tolerance: dirtyRounding() + priceRounding() + slack,
      });
    }
    return found;
  }

  function yieldOf(row: CheckedRow): YieldEvidence | undefined {
    const { own, cells } = row;
    const isSided = table.cell(cells, "yield") === undefined;
    const sides = [
      [own.askYield, own.ask],
      [own.bidYield, own.bid],
    ];
    const [rate = own.yield, side] = (isSided && sides.find((pair) => !pair.includes(undefined))) || [];
    const last = own.bid === undefined ? undefined : priceIn(table.cell(cells, "price"));
    const prices =
      side === undefined
        ? [own.price, own.bid, own.ask, last].filter((price): price is number => Boolean(price))
        : [side];
    // Exports write a yield of 0 where they have none.
    if (!rate || prices.length === 0 || own.faults?.price) return undefined;
    const isCoarse = yieldRounding() > 0.1 * BP;
    return {
      rate,
      isCoarse,
      tolerance: yieldRounding() + (isCoarse ? COARSE_YIELD_SLACK : YIELD_SLACK) + couponError(row) / prices[0],
      lowPrice: Math.min(...prices),
      highPrice: Math.max(...prices),
      priceTolerance: priceRounding() + PRICE_SLACK,
    };
  }

  return (row) => ({ row, accrued: accruedOf(row), yield: yieldOf(row), yieldIsUsed });
}

/** Half a unit in the last decimal that a column shows, once `scale` has turned its plain numbers into percent. */
function halfUnit(sample: readonly Cell[], scale = 1): number {
  let decimals = 0;
  for (const cell of sample) {
    const { value = 0, unit } = tryQuantity(withoutMoneyFormat(cell)) ?? {};
    const shown = Number((unit === "percent" ? value : unit === "bp" ? value / 100 : value * scale).toFixed(8));
    decimals = Math.max(decimals, shown.toFixed(8).replace(/0+$/, "").split(".")[1].length);
  }
  const showsOneDecimal = decimals === 1 && new Set(sample).size >= CELLS_THAT_SHOW_ROUNDING;
  return 0.5 * pow(10, -(showsOneDecimal ? 1 : Math.max(2, decimals)));
}
