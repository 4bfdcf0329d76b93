// Own figures that speak of calls: a yield to worst, and a spread or a yield that already pays for the call.
import { PAR, type CouponBond } from "../../../../engine/bonds/terms";
import { cleanPriceFromYieldToWorst, yieldToWorstFromCleanPrice } from "../../../../engine/bonds/yield";
import type { InputError } from "../../../../engine/errors";
import { square } from "../../../../engine/numerics/elementary";
import { BP, inPercent } from "../../../../engine/units";
import type { Doubt } from "../../doubts";
import { attempt } from "../../faults";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { showFix } from "../columnKeys";
import { givesTerm } from "../read/termColumns";
import type { Table } from "../table";
import type { CheckedRow } from "./checkedRow";

/** Vendors differ on which call dates count, and on the price behind the yield. */
const [YIELD_SLACK, PRICE_SLACK] = [15 * BP, 0.25];
/** A par call in the last months is worth next to nothing. */
const DAYS_OF_A_LATE_CALL = 200;

export function ownFigureDoubter(table: Table, params: Params): (row: CheckedRow) => Doubt | undefined {
  const from = params.value(KEYS.liquidPriceFrom);
  const isNetOfCalls =
    (from === "Spread" && table.fields.creditSpread?.variant === "zSpread") ||
    (from === "Yield" && table.fields.yield?.variant === "toWorst");

  return (row) => {
    const { bond, own } = row;
    const hasEarlyCall = bond.calls !== undefined && bond.calls[0].date < bond.maturity - DAYS_OF_A_LATE_CALL;
    if (isNetOfCalls && hasEarlyCall && (from === "Spread" ? own.creditSpread : own.yield) !== undefined) {
      const cause =
        from === "Spread"
          ? "A Z-spread, like any spread to maturity, already pays for the bond's calls. It is taken as adjusted for them, so they are charged twice."
          : "A yield to worst or to a call is taken as a yield to maturity.";
      const better = from === "Spread" && bond.floating ? "Discount margin" : "Yield to worst";
      return { cause, advice: `Give the bond's ${better} or its Price, and name that under Liquid price from.` };
    }
    const isCallPriceAssumed = (): boolean =>
      !givesTerm(table, row.cells, "calls") &&
      !givesTerm(table, row.cells, "callPrice") &&
      !params.entry(KEYS.callPrice);
    return yieldToWorstDoubt(row, table.fields.coupon?.unit === "fraction", isCallPriceAssumed);
  };
}

/** Beside a Yield, a bond without calls has been held against that. */
function yieldToWorstDoubt(row: CheckedRow, isFraction: boolean, isCallPriceAssumed: () => boolean): Doubt | undefined {
  const { bond, terms, own } = row;
  const { yieldToWorst = 0, price } = own;
  if (!yieldToWorst || !price || bond.floating || (!bond.calls && (row.mayBeCalled || own.yield))) return undefined;
  const prices = [price, own.bid, own.ask, own.statedPrice].filter((known) => known !== undefined);
  // A yield may compound once a year, whatever the coupon's frequency.
  const slack = YIELD_SLACK + square(yieldToWorst) / 4;
  function sideOf(read: CouponBond): "low" | "high" | "fits" | InputError {
    const priceAt = (rate: number): number => cleanPriceFromYieldToWorst(read, terms, rate);
    return attempt(() => {
      if (priceAt(yieldToWorst + slack) > Math.max(...prices) + PRICE_SLACK) return "low";
      return priceAt(yieldToWorst - slack) < Math.min(...prices) - PRICE_SLACK ? "high" : "fits";
    });
  }
  const side = sideOf(bond);
  const fitting =
    side === "low" || side === "high" ? attempt(() => yieldToWorstFromCleanPrice(bond, terms, price)) : undefined;
  if (typeof fitting !== "number") return undefined;
  const [theirs, ours] = [yieldToWorst, fitting].map((rate) => inPercent(Number(rate.toFixed(5))));
  const detail = `It is ${theirs}, and at the price of ${Number(price.toFixed(4))} the terms give ${ours}.`;
  const cause = "The list's Yield to worst does not agree with the terms as read";
  if (isFraction && sideOf({ ...bond, coupon: bond.coupon / 100 }) === "fits") {
    const fix = { key: KEYS.couponUnit.name, value: "percent" };
    return { cause: `${cause}, and would with ${showFix(fix)}.`, detail, fixes: [fix] };
  }
  if (bond.calls && side === "high" && isCallPriceAssumed()) {
    return { cause: `${cause}, in which the Call price is assumed to be 100.`, advice: "Give the Call price.", detail };
  }
  const advice =
    side === "low" && price > PAR && !bond.calls
      ? "If the bond is callable, give its Calls or First call date."
      : undefined;
  return { cause: `${cause}.`, advice, detail };
}
