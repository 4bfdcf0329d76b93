import { logDiscountFactor, type DiscountCurve } from "../curves/discountCurve";
import { decayIntegral, type G2Parameters } from "../models/g2";
import { exp, square } from "../numerics/elementary";
import { normalCdf } from "../numerics/normal";
import { basketPut, type BasketTerm } from "./swaptionBasket";

export interface SwaptionTerms {
  readonly expiryYears: number;
  readonly tenorYears: number;
}

/** An at-the-money European swaption on one curve, with an annual fixed leg. Values are as of the expiry. */
export interface Swaption extends SwaptionTerms {
  /** The forward swap rate, which is also the strike. */
  readonly forwardRate: number;
  readonly annuity: number;
  /** Of the fixed leg, from the expiry. */
  readonly paymentYears: readonly number[];
  /** The forward value of each payment, the nominal included. They sum to 1. */
  readonly paymentValues: readonly number[];
}

/** Of an expiry, and of a tenor. */
export const MAX_SWAPTION_YEARS = 100;
/** A first period under a week is joined to the next. */
const SHORTEST_STUB_YEARS = 0.02;

/** A tenor that is not whole years starts with a short period. */
export function resolveSwaption({ expiryYears, tenorYears }: SwaptionTerms, curve: DiscountCurve): Swaption {
  const count = Math.max(1, Math.ceil(tenorYears - SHORTEST_STUB_YEARS));
  const paymentYears = Array.from({ length: count }, (_, i) => tenorYears - (count - 1 - i));
  const logAtExpiry = logDiscountFactor(curve, expiryYears);
  const factors = paymentYears.map((years) => exp(logDiscountFactor(curve, expiryYears + years) - logAtExpiry));
  const accruals = factors.map((factor, i) => factor * (i === 0 ? paymentYears[0] : 1));
  const annuity = accruals.reduce((sum, accrual) => sum + accrual, 0);
  const forwardRate = (1 - factors[count - 1]) / annuity;
  const paymentValues = accruals.map((accrual, i) => forwardRate * accrual + (i === count - 1 ? factors[i] : 0));
  return { expiryYears, tenorYears, forwardRate, annuity, paymentYears, paymentValues };
}

/** The normal volatility that gives the same at-the-money price. The forward rate must be above 0. */
export function normalFromBlackVolatility({ expiryYears, forwardRate }: Swaption, black: number): number {
  const pricePerAnnuity = forwardRate * (1 - 2 * normalCdf((-black * Math.sqrt(expiryYears)) / 2));
  return pricePerAnnuity * Math.sqrt((2 * Math.PI) / expiryYears);
}

/** The normal volatility of the exact G2++ price. */
export function g2NormalVolatility(swaption: Swaption, g2: G2Parameters): number {
  const { expiryYears, annuity, paymentYears, paymentValues } = swaption;
  const { xOnFirst, yOnFirst, yOnSecond } = factorLoadings(g2, expiryYears);
  const payments = paymentYears.map((years, i): BasketTerm => {
    const [onX, onY] = [decayIntegral(g2.a, years), decayIntegral(g2.b, years)];
    return { weight: paymentValues[i], first: onX * xOnFirst + onY * yOnFirst, second: onY * yOnSecond };
  });
  const price = swaption.forwardRate >= 0 ? basketPut(payments) : priceWithNegativeCoupons(payments);
  return (price / annuity) * Math.sqrt((2 * Math.PI) / expiryYears);
}

/**
 * The same to first order in the factors: mostly within 1 %, and a hundred times cheaper. It is returned as a function
 * of the parameters for a whole matrix, whose swaptions share their payment times.
 */
export function roughNormalVolatilities(swaptions: readonly Swaption[]): (g2: G2Parameters) => number[] {
  const times = [...new Set(swaptions.flatMap(({ paymentYears }) => paymentYears))];
  const timeIndexes = swaptions.map(({ paymentYears }) => paymentYears.map((years) => times.indexOf(years)));
  return (g2) => {
    const decayA = times.map((years) => decayIntegral(g2.a, years));
    const decayB = times.map((years) => decayIntegral(g2.b, years));
    let loadings = factorLoadings(g2, swaptions[0].expiryYears);
    return swaptions.map(({ expiryYears, annuity, paymentValues }, index) => {
      if (index > 0 && expiryYears !== swaptions[index - 1].expiryYears) loadings = factorLoadings(g2, expiryYears);
      let onX = 0;
      let onY = 0;
      for (let i = 0; i < paymentValues.length; i++) {
        onX += paymentValues[i] * decayA[timeIndexes[index][i]];
        onY += paymentValues[i] * decayB[timeIndexes[index][i]];
      }
      const variance = square(onX * loadings.xOnFirst + onY * loadings.yOnFirst) + square(onY * loadings.yOnSecond);
      return Math.sqrt(variance / expiryYears) / annuity;
    });
  };
}

/** x and y after `years`, in terms of two independent standard normals. */
function factorLoadings(
  { a, sigma, b, eta, rho }: G2Parameters,
  years: number,
): { xOnFirst: number; yOnFirst: number; yOnSecond: number } {
  const xSpread = Math.sqrt(decayIntegral(2 * a, years));
  const shared = (rho * decayIntegral(a + b, years)) / xSpread;
  const own = Math.sqrt(Math.max(0, decayIntegral(2 * b, years) - square(shared)));
  return { xOnFirst: sigma * xSpread, yOnFirst: eta * shared, yOnSecond: eta * own };
}

/**
 * At the money, payer and receiver are worth the same. With a negative rate the receiver gets the last payment, and
 * gives the nominal and the other coupons: in units of the last payment, that too is a put on a positive basket.
 */
function priceWithNegativeCoupons(payments: readonly BasketTerm[]): number {
  const last = payments[payments.length - 1];
  const given = [{ weight: -1, first: 0, second: 0 }, ...payments.slice(0, -1)];
  const inUnitsOfLast = given.map(({ weight, first, second }) => ({
    weight: -weight / last.weight,
    first: first - last.first,
    second: second - last.second,
  }));
  return last.weight * basketPut(inUnitsOfLast);
}
