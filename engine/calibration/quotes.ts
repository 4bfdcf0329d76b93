import { hasKnownPayments } from "../bonds/periods";
import { resolveBond } from "../bonds/resolve";
import { maturityOf, type Bond, type ResolvedBond, type ValuationTerms } from "../bonds/terms";
import { continuousYieldFromDirtyPrice, durationFromContinuousYield } from "../bonds/yield";
import { discountFactor, type DiscountCurve } from "../curves/discountCurve";
import { InputError } from "../errors";
import { ln } from "../numerics/elementary";
import { DAYS_PER_YEAR } from "../units";
import { plainEquivalent, type QuoteModel } from "./structuredQuotes";

/** A bond with its market figures. Prices are clean, per 100. */
export interface BondQuote {
  readonly id: string | number;
  readonly bond: Bond;
  readonly price: number;
  /** Ask less bid. */
  readonly bidAskWidth?: number;
  /** What the price is. "stated" is a single price, such as a close. The liquid curve is of one basis where it can be. */
  readonly basis?: "mid" | "bid" | "ask" | "stated";
  /** Left out, the bond counts as traded. */
  readonly volume?: number;
  /** The size of the issue, in any unit that all quotes share. */
  readonly amountOutstanding?: number;
}

type SettledPayments = Pick<ResolvedBond, "payments" | "settlementDay">;

export interface PricedQuote extends BondQuote, SettledPayments {
  /** Its position in the list as given. */
  readonly index: number;
  readonly years: number;
  readonly dirtyPrice: number;
  /** Continuously compounded. */
  readonly yield: number;
  readonly duration: number;
  /** Set for a bond that floats or is callable. The payments, price and yield above are then its plain equivalent's. */
  readonly structured?: { readonly bond: ResolvedBond; readonly dirtyPrice: number };
  /** Why such a bond has no plain equivalent, and cannot be used. */
  readonly fault?: string;
}

/** Closer to maturity, one cent of price is over 12 bp of yield, so the yield says little about the curve. */
export const SHORTEST_TELLING_YEARS = 1 / 12;

export function yearsToMaturity(bond: Bond, { valuationDate }: ValuationTerms): number {
  return (maturityOf(bond) - valuationDate) / DAYS_PER_YEAR;
}

/** By maturity, and then by content. Every sum and tie follows this order, so the order given changes no bit. */
export function pricedInOrder(
  quotes: readonly BondQuote[],
  terms: ValuationTerms,
  model: QuoteModel = {},
): PricedQuote[] {
  return quotes
    .map((quote, index) => ({
      priced: priceQuote(quote, index, terms, model),
      content: JSON.stringify([
        quote.bond,
        quote.price,
        quote.bidAskWidth,
        quote.volume,
        quote.amountOutstanding,
        quote.id,
      ]),
    }))
    .sort((a, b) => a.priced.years - b.priced.years || Number(a.content > b.content) - Number(a.content < b.content))
    .map(({ priced }) => priced);
}

function priceQuote(quote: BondQuote, index: number, terms: ValuationTerms, model: QuoteModel): PricedQuote {
  const resolved = resolveBond(quote.bond, terms);
  const { payments, dirtyPrice, ...structure } = plainBondOf(resolved, quote.price + resolved.accrued, model);
  const plain = { payments, settlementDay: resolved.settlementDay };
  const marketYield = continuousYieldFromDirtyPrice(plain, dirtyPrice);
  const duration = durationFromContinuousYield(plain, marketYield);
  const years = yearsToMaturity(quote.bond, terms);
  return { ...quote, ...plain, ...structure, index, years, dirtyPrice, yield: marketYield, duration };
}

function plainBondOf(
  bond: ResolvedBond,
  dirtyPrice: number,
  model: QuoteModel,
): Pick<PricedQuote, "payments" | "dirtyPrice" | "structured" | "fault"> {
  if (hasKnownPayments(bond)) return { payments: bond.payments, dirtyPrice };
  try {
    return { ...plainEquivalent(bond, dirtyPrice, model), structured: { bond, dirtyPrice } };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { payments: bond.payments, dirtyPrice, fault: error.message };
  }
}

/** The price at settlement, where the curves' discount factors multiply. */
export function dirtyPriceOnCurves(bond: SettledPayments, ...curves: DiscountCurve[]): number {
  return discountedOn(bond, curves).payments.reduce((sum, { amount }) => sum + amount, 0);
}

/** The yield that the bond would have if it were priced on the curves. */
export function yieldOnCurve(bond: SettledPayments, ...curves: DiscountCurve[]): number {
  return continuousYieldFromDirtyPrice(bond, dirtyPriceOnCurves(bond, ...curves));
}

/** The constant spread over the curves that gives the bond's price, which is the yield of its discounted payments. */
export function zSpread(quote: PricedQuote, ...curves: DiscountCurve[]): number {
  return continuousYieldFromDirtyPrice(discountedOn(quote, curves), quote.dirtyPrice);
}

export function discountedOn(
  { payments, settlementDay }: SettledPayments,
  curves: readonly DiscountCurve[],
): SettledPayments {
  const factorOn = (day: number): number =>
    curves.reduce((product, curve) => product * discountFactor(curve, day / DAYS_PER_YEAR), 1);
  const toSettlement = factorOn(settlementDay);
  return {
    settlementDay,
    payments: payments.map(({ day, amount }) => ({ day, amount: (amount * factorOn(day)) / toSettlement })),
  };
}

export function maturityCount(quotes: readonly { readonly years: number }[]): number {
  return new Set(quotes.map(({ years }) => years)).size;
}

/** Yield and spread curves are nearly straight against this, over a few years. */
export function logMaturity(years: number): number {
  return ln(years + 0.5);
}
