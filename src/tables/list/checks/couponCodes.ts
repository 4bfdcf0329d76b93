// A vendor's code for the kind of coupon, such as CD2, means nothing here. One that few rows have is seldom "fixed".
import type { Cell } from "../../cells";
import type { Doubt } from "../../doubts";
import { once } from "../../faults";
import { show } from "../../parse/text";
import { isGiven } from "../content";
import type { Table } from "../table";
import { saysFixedCoupon, structuresInType } from "../structureWords";
import type { CheckedRow } from "./subject";

export function couponCodeDoubter(table: Table): (row: CheckedRow) => Doubt | undefined {
  const column = table.types.find(({ as }) => as === "couponType");
  if (!column) return () => undefined;
  const usual = once(() => commonest(table.sample(column)));
  return ({ cells, bond }) => {
    const code = cells[column.index];
    if (!isGiven(code) || bond.coupon === 0 || bond.floating || bond.couponSteps) return undefined;
    if (saysFixedCoupon(code) || /^\s*f\s*$/i.test(String(code)) || structuresInType(code).length > 0) return undefined;
    if (code === usual() && !/^\s*v\s*$/i.test(String(code))) return undefined;
    return {
      cause: `The column ${show(column.heading)} gives a kind of coupon that is not known, and it is valued as fixed.`,
      detail: `It says ${show(code)}.`,
    };
  };
}

function commonest(sample: readonly Cell[]): Cell | undefined {
  const counts = new Map<Cell, number>();
  for (const cell of sample) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
