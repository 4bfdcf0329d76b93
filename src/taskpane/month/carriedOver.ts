import { KEYS } from "../../tables";
import type { Grid } from "../../tables/cells";
import { readBlock } from "../../tables/params/block";
import { SVENSSON_KEYS } from "../../tables/params/keys";
import { sectionsOf } from "../../tables/params/sections";
import { isSameInput } from "../state/input";
import type { Message } from "../state/message";
import { valuationDateOf } from "../valuation/valued";
import type { ClosedMonth } from "./monthEnd";

/** A curve of tenors is read on any date, so what shows that it was not replaced is that its quotes are the same. */
function riskFreeQuotes(params: Grid): string[] {
  return sectionsOf(readBlock(params)).flatMap(({ name, curve, entries }) => {
    const rows = curve?.points ?? SVENSSON_KEYS.flatMap((key) => entries.get(key) ?? []);
    return rows.length > 0 ? JSON.stringify([name, rows.map(({ value }) => value)]) : [];
  });
}

/** This month starts as a copy of the last, so what has stayed the same may have been forgotten. */
export function carriedOver({ book, bonds, params, earlier, change }: ClosedMonth): Message[] {
  if (!earlier || !change) return [];
  const hasOwnPrices = book.params.value(KEYS.liquidPriceFrom) !== KEYS.liquidPriceFrom.default;
  const earlierQuotes = riskFreeQuotes(earlier.params.grid);
  const texts = [
    valuationDateOf(book) === valuationDateOf(change.before) &&
      "The valuation date is still last month's. Type this month's under Market.",
    riskFreeQuotes(params.grid).some((quotes) => earlierQuotes.includes(quotes)) &&
      "A risk-free curve is still last month's. Give this month's under Market.",
    hasOwnPrices &&
      isSameInput(bonds, earlier.bonds) &&
      "The list, and so each bond's liquid price, is still last month's.",
  ];
  return texts.flatMap((text) => (text ? [{ intent: "warning", text }] : []));
}
