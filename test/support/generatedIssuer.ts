import { resolveBond } from "../../engine/bonds/resolve";
import { DEFAULT_CONVENTIONS, type FixedRateBond } from "../../engine/bonds/terms";
import { isoFromSerial, serialFromIso } from "../../engine/dates/serial";
import { BP, DAYS_PER_YEAR } from "../../engine/units";
import type { Cell, Grid } from "../../src/tables/cells";
import { normalStream, uniformStream } from "../reference/random";

/** An invented corporate issuer: a few large bonds on its curve, and small notes above it. */
export interface IssuerShape {
  readonly largeYears: readonly number[];
  /** The true zero spread. */
  spreadBp(years: number): number;
  readonly noiseBp: number;
  readonly notes: number;
  /** The notes lie evenly from the curve to twice this above it. */
  readonly noteSpreadBp: number;
  /** If given, they scatter by this around `noteSpreadBp` instead. */
  readonly noteNoiseBp?: number;
}

const TODAY = serialFromIso("2025-06-02");
const TERMS = { valuationDate: TODAY, settlementDays: 0 };
export const RISK_FREE_RATE = 0.04;

export const ISSUER_PARAMS: Grid = [
  ["Valuation date", isoFromSerial(TODAY)],
  ["Price format", "decimal"],
  ["Target error bp", 1],
  ["Rate volatility", "90 bp"],
  ["Spread volatility", "35%"],
  ["Curve", "Zero rate"],
  [1, "4%"],
];

export const maturityAfter = (years: number): string => isoFromSerial(TODAY + Math.round(years * DAYS_PER_YEAR));

/** The clean price of a semiannual bond, discounted here and not by the code under test. */
export function priceAt(maturity: string, couponPercent: number, spreadBp: (years: number) => number): number {
  const bond: FixedRateBond = {
    ...DEFAULT_CONVENTIONS,
    kind: "fixed",
    maturity: serialFromIso(maturity),
    coupon: couponPercent / 100,
  };
  const { payments, accrued } = resolveBond(bond, TERMS);
  const factor = (years: number): number => Math.exp(-years * (RISK_FREE_RATE + spreadBp(years) * BP));
  return payments.reduce((sum, { day, amount }) => sum + amount * factor(day / DAYS_PER_YEAR), -accrued);
}

/** As in evaluated prices, the notes are quoted no wider than the large bonds, so only their size tells them apart. */
export function issuerQuotes(shape: IssuerShape, seed: number): Grid {
  const { largeYears, spreadBp, noiseBp, notes, noteSpreadBp, noteNoiseBp } = shape;
  const [uniform, normal] = [uniformStream(seed, 0), normalStream(uniformStream(seed, 1))];
  const quote = (id: string, years: number, overBp: number, amount: number): Cell[] => {
    const [maturity, coupon] = [maturityAfter(years), 3 + Math.round(12 * uniform()) / 4];
    const price = priceAt(maturity, coupon, (time) => spreadBp(time) + overBp);
    return [id, maturity, `${coupon}%`, price - 0.1, price + 0.1, amount];
  };
  const [first, last] = [largeYears[0], Math.min(10, largeYears[largeYears.length - 1])];
  return [
    ["ID", "Maturity", "Coupon", "Bid", "Ask", "Amount outstanding"],
    ...largeYears.map((years, i) =>
      quote(`Large ${i + 1}`, years, noiseBp * normal(), Math.round(600 + 1400 * uniform())),
    ),
    ...Array.from({ length: notes }, (_, i) =>
      quote(
        `Note ${i + 1}`,
        first + (last - first) * uniform(),
        noteNoiseBp === undefined ? (2 * noteSpreadBp * (i + 0.5)) / notes : noteSpreadBp + noteNoiseBp * normal(),
        Math.ceil(40 * uniform()),
      ),
    ),
  ];
}
