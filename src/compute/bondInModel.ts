import { anchorBond, type AnchoredBond, type BondInModel } from "../../engine/anchoring/anchor";
import type { Shiftable } from "../../engine/anchoring/creditShift";
import type { RegularProbing } from "../../engine/lookback/problem";
import type { PricingCurves } from "../../engine/models/market";

const latest = new WeakMap<PricingCurves, { readonly key: string; readonly result: BondInModel<PricingCurves> }>();

/** A job's bond in its own model. A bond's frequencies follow one another in a batch, and share one anchoring. */
export function bondInModel<Model extends PricingCurves>(
  { bond, terms, anchor, extraSpread, calibrationSpread }: AnchoredBond,
  section: Shiftable<Model>,
): BondInModel<Model> {
  const anchored = { bond, terms, anchor, extraSpread, calibrationSpread };
  const key = JSON.stringify(anchored);
  const known = latest.get(section);
  if (known?.key === key) return known.result as BondInModel<Model>;
  const result = anchorBond(anchored, section);
  latest.set(section, { key, result });
  return result;
}

/** A job's selling dates, at its own days between sales or at others. */
export function probingOf(
  { probingDays, firstSaleDay }: { readonly probingDays: number; readonly firstSaleDay?: number },
  everyDays = probingDays,
): RegularProbing {
  return { everyDays, ...(firstSaleDay !== undefined && { firstDay: firstSaleDay }) };
}
