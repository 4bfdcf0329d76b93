import { anchorBond, type AnchoredBond, type BondInModel } from "../../engine/anchoring/anchor";
import type { Shiftable } from "../../engine/anchoring/creditShift";
import type { RegularProbing } from "../../engine/lookback/problem";
import type { PricingCurves } from "../../engine/models/market";

let latest: { readonly key: string; readonly result: BondInModel<PricingCurves> } | undefined;
const contents = new WeakMap<PricingCurves, string>();

/** A job's bond in its own model. A bond's frequencies follow one another, even across batches, and share one anchoring. */
export function bondInModel<Model extends PricingCurves>(
  { bond, terms, anchor, extraSpread, calibrationSpread }: AnchoredBond,
  section: Shiftable<Model>,
): BondInModel<Model> {
  const anchored = { bond, terms, anchor, extraSpread, calibrationSpread };
  const content = contents.get(section) ?? JSON.stringify(section);
  contents.set(section, content);
  const key = JSON.stringify(anchored) + content;
  if (latest?.key !== key) latest = { key, result: anchorBond(anchored, section) };
  return latest.result as BondInModel<Model>;
}

/** A job's selling dates, at its own days between sales or at others. */
export function probingOf(
  { probingDays, firstSaleDay }: { readonly probingDays: number; readonly firstSaleDay?: number },
  everyDays = probingDays,
): RegularProbing {
  return { everyDays, ...(firstSaleDay !== undefined && { firstDay: firstSaleDay }) };
}
