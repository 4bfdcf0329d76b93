// What a field of the market says under its value.
import { KEYS, type Key } from "../../tables";
import { scopeOf } from "../../tables/params/key";
import { counted } from "../figures";
import { bondId } from "../state/roles";
import type { Market } from "./market";
import { FOR_ALL, type SectionName } from "./sections";

/** Why the field has no effect, if it has none. */
export function whyUnused(market: Market, key: Key, section = FOR_ALL): string | undefined {
  if (market.fallback(key, section)?.from === "fitted") {
    return `Not used: it is fitted to the ${key === KEYS.rateVolatility ? "swaption volatilities" : "history"}.`;
  }
  const modelCase = market.effective(KEYS.modelCase);
  if (key === KEYS.spreadVolatility && ["1", "3"].includes(modelCase ?? "")) return `Not used in Case ${modelCase}.`;
  if (key === KEYS.creditSpread) {
    if (market.typed(key, section) && market.fallback(key, section)?.from === "from curve")
      return "Not used: the spread curve gives it.";
    const from = market.effective(KEYS.liquidPriceFrom)?.toLowerCase();
    if (market.job === "params") return "Not used: it is fitted to the quotes.";
    if (market.keysOf(bondId(market.job)).Price?.trim()) return "Not used: the liquid price fixes it.";
    if (from !== "curve") return `Used only for bonds without a ${from} of their own.`;
  }
  const hasTotals = market.job === "scenarioParams" || market.job === "monthParams";
  if (!hasTotals && (key === KEYS.fxRate || key === KEYS.baseCurrency)) return "Not used: there are no totals here.";
  if (key === KEYS.fxRate && market.isBase(section)) return "Not used: this is the base currency.";
  if (key === KEYS.fxRate && !market.effective(KEYS.baseCurrency)) return "Not used without a base currency.";
  const currencies = market.currencies();
  const hasOwn = (own: SectionName): unknown =>
    key === KEYS.fxRate ? !market.hasCurve(FOR_ALL) : market.typed(key, own);
  const isOverruled = !section.kind && currencies.length > 0 && currencies.every(hasOwn);
  return isOverruled && scopeOf(key) === "currency" ? "Not used: each currency has its own." : undefined;
}

/** What a typed value does beyond its own field. */
export function remarkOn(market: Market, key: Key, section = FOR_ALL): string | undefined {
  if (key === KEYS.fxRate) {
    const [base, rate] = [market.effective(KEYS.baseCurrency)?.toUpperCase(), market.effective(key, section)];
    const currency = section.name || (market.list()?.currencies[0] ?? "unit of the bonds' currency");
    return rate ? `1 ${currency} = ${rate} ${base}` : `${base} for one ${currency}`;
  }
  const isLevelGone =
    key === KEYS.creditSpread && market.blockValue(KEYS.cirS0, section) && !market.effective(key, section);
  if (isLevelGone) return "Type this too, since your volatility replaces the block's CIR keys.";
  if (section.kind) return undefined;
  const giving = market
    .namedSections()
    .filter((own) => own.kind && !market.typed(key, own) && market.blockValue(key, own));
  if (giving.length === 0) return undefined;
  const where = giving.length > 2 ? counted(giving.length, "section") : giving.map(({ name }) => name).join(" and ");
  return market.typed(key) ? `Replaces the block's for ${where}.` : `The block has its own for ${where}.`;
}
