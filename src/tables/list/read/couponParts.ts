// What is paid in kind, and the running coupon of a floater that gives none.
import { inPercent } from "../../../../engine/units";
import { withCouponFromCurve } from "../../../../engine/bonds/runningCoupon";
import type { CouponBond } from "../../../../engine/bonds/terms";
import { InputError } from "../../../../engine/errors";
import type { Doubt } from "../../doubts";
import { attempt, Fault } from "../../faults";
import { FIELDS } from "../../fields";
import { KEYS } from "../../params/keys";
import { parseRate } from "../../parse/termFigures";
import { isBlank, show } from "../../parse/text";
import { tryWrittenRate } from "../../parse/writtenRates";
import { isGiven, isWrittenZero } from "../content";
import { WRITTEN_PARTS } from "../table";
import type { TermColumns, TermsRow } from "./termColumns";

/** An index at this level was not negative one period ago. */
const CLEARLY_POSITIVE = 0.02;
const UNDER_MARGIN: Doubt = {
  cause: "The Coupon is under the Margin, though the curve is well above 0.",
  advice: "Give the whole rate of the running period, and not the index alone.",
};
const SAME_RATE = 1e-9;
/** A toggle's rate in kind is at most this much above its rate in cash. */
const TOGGLE_STEP = 0.015;
const EITHER_OR: Doubt = {
  cause: "The PIK rate is about the Coupon, as where one stands in for the other, and both are taken to be paid.",
  advice: "Give only the rate that is paid, or add Coupon includes PIK to params, as TRUE or FALSE.",
};

function mayIncludePik(isIncluded: boolean): Doubt {
  return {
    cause: `The list does not say whether its rate includes the PIK rate, which is taken ${isIncluded ? "as part of it" : "to come on top"}.`,
    advice: "Add Coupon includes PIK to params, as TRUE or FALSE.",
  };
}

const OVER_PRIME: Doubt = {
  cause: "The margin is over a bank's lending rate, and is valued over the risk-free curve, which lies lower.",
  advice: "Give the margin over the risk-free index.",
};

/** Adds the PIK terms to a bond that has its other terms, and leaves its coupon and margin as the cash part. */
export function couponPartsReader(
  columns: TermColumns,
): (row: TermsRow, bond: CouponBond, currency?: string) => CouponBond {
  const { table, params } = columns;
  const readRate = columns.optional("pikRate", (cell, row) => parseRate(cell, "pik", columns.unitsOf("pikRate", row)));
  const readUntil = columns.optional("pikUntil");
  const includesPik = params.value(KEYS.couponIncludesPik);

  const isKeyed = params.entry(KEYS.couponIncludesPik) !== undefined;
  const mayBeTotal = table.fields.coupon?.variant === "mayBeTotal" || table.fields.pikRate?.variant === "mayBeTotal";

  function withPik(row: TermsRow, bond: CouponBond, isIncluded: boolean, hasCoupon: boolean): CouponBond {
    const rate = readRate(row);
    if (!rate) {
      if (rate === 0 || !columns.isGiven(row, "pikUntil")) return bond;
      throw new Fault("it is missing beside PIK until.", [], {
        place: { field: FIELDS.pikRate.name },
        advice: "Give both, or neither.",
      });
    }
    const until = readUntil(row);
    const pik = { rate, ...(until !== undefined && { until }) };
    if (!isIncluded) return { ...bond, pik };
    const less = (whole: number): number => Number((whole - rate).toFixed(14));
    if (hasCoupon && less(bond.coupon) < 0) {
      throw new Fault(`${inPercent(rate)} is more than the Coupon of ${inPercent(bond.coupon)} that includes it.`, [], {
        place: { field: FIELDS.pikRate.name },
        advice: "Check both, and the key Coupon includes PIK.",
        kind: "over the coupon",
      });
    }
    const floating = bond.floating && { floating: { ...bond.floating, margin: less(bond.floating.margin) } };
    return { ...bond, pik, coupon: Math.max(0, less(bond.coupon)), ...floating };
  }

  return (row, read, currency) => {
    const written = table.writtenRate(row.cells);
    if (written) checkAgreement(columns, row, read);
    if (written?.isOverPrime) row.doubts.push(OVER_PRIME);
    const hasCoupon = columns.isGiven(row, "coupon") || params.entry(KEYS.coupon) !== undefined;
    // A rate that is written out mostly says for itself whether the PIK rate is in it.
    const said = written?.pikRate ? written.includesPik : undefined;
    const isIncluded = said === undefined || (said === "likely" && isKeyed) ? includesPik : Boolean(said);
    const bond = withPik(row, read, isIncluded, hasCoupon);
    if (bond.pik && (read.coupon > 0 || read.floating)) {
      const excess = bond.pik.rate - read.coupon;
      // A rate that is written under Margin says nothing of the Coupon beside it.
      const isOpen = said === undefined || (!said && hasCoupon && !written?.coupon);
      if (!isKeyed && (said === "likely" || (isOpen && mayBeTotal))) row.doubts.push(mayIncludePik(isIncluded));
      else if (!isKeyed && !isIncluded && excess > -SAME_RATE && excess < TOGGLE_STEP) row.doubts.push(EITHER_OR);
    }
    if (!bond.floating || (hasCoupon && bond.coupon >= bond.floating.margin)) return bond;
    const curve = attempt(() => params.curve(currency));
    const floater = curve instanceof InputError ? undefined : withCouponFromCurve(bond, params.valuationTerms(), curve);
    if (hasCoupon) {
      if (floater && floater.coupon > bond.floating.margin + CLEARLY_POSITIVE) row.doubts.push(UNDER_MARGIN);
      return bond;
    }
    const advice = "Give the whole rate of the running period under Coupon, as 0 bp if it is nil.";
    if (!floater)
      throw new Fault("it is missing, and the bond has a Margin.", [], {
        place: { field: FIELDS.coupon.name },
        advice,
      });
    row.doubts.push({
      cause: "The running coupon is not given, and is taken from today's curve and the margin.",
      advice,
      detail: `It comes to ${inPercent(Number(floater.coupon.toFixed(5)))}.`,
    });
    return floater;
  };
}

/** A part of a written rate may have a column of its own as well. */
function checkAgreement(columns: TermColumns, row: TermsRow, { coupon }: CouponBond): void {
  const { table } = columns;
  for (const field of ["coupon", ...WRITTEN_PARTS] as const) {
    const [held, part] = [table.heldCell(row.cells, field), table.writtenRate(row.cells)?.[field]];
    if (!part || isBlank(held) || !isGiven(held) || isWrittenZero(held) || tryWrittenRate(held)) continue;
    const term = field === "margin" ? field : "floor";
    const own = field === "coupon" ? coupon : attempt(() => parseRate(held, term, columns.unitsOf(field, row)));
    if (own === parseRate(part, term, {}) || (field === "coupon" && part === "0 bp")) continue;
    throw new Fault(`${show(held)} is not the ${part} that the row's rate states.`, [], {
      place: { field: FIELDS[field].name },
      advice: "Keep one of the two.",
      kind: "differs from the rate",
    });
  }
}
