// The sizes by which a column's bare numbers show their unit. Changing one changes figures.
import { KEYS } from "../params/keys";
import { tryQuantity, type Unit } from "../parse/numbers";
import type { MaybeCell } from "../parse/text";
import type { FieldSchema, UnitFacts } from "./schema";

/** For each unit, the range that a column's 90th percentile has in it and in no other. */
export type TellingSizes = readonly (readonly [unit: Unit, from: number, to: number])[];

export const LARGEST_SPREAD_FRACTION = 0.1;
export const YIELD_SIZES: TellingSizes = [
  ["fraction", 0, 0.15],
  ["percent", 0.5, 50],
];
export const SPREAD_SIZES: TellingSizes = [
  ["fraction", 0, LARGEST_SPREAD_FRACTION],
  ["bp", 15, Infinity],
];

export const COUPON_SIZES = {
  /** As a fraction. */
  largest: 0.5,
  /** A column whose largest value is at most this holds fractions. */
  largestFraction: 0.2,
  /** Coupons in percent are hardly ever smaller, apart from the token ones. */
  smallestUsualPercent: 0.1,
  tokenPercents: [0.01, 0.05],
  /** A small value may be a stray fraction if a hundred times it is at most this many times the largest coupon. */
  strayReach: 2,
};

/** Zeros count where no other digit touches them, as in (000), '000 and in 1,000, so that Account 10004 has none. */
const MULTIPLE_WORDS = [
  ["billions", /\b(bn|billions?|mrd)\b/i],
  [
    "millions",
    /\b(mm|mn|mio|mln|mill?[ij]?on(s|e[ns]|i)?|m(eur|usd|gbp|chf|sek|nok|dkk|kr))\b|([€£]|\b(eur|gbp|chf)) ?m\b|(^|[^\d,.' ]|\D )'?(1[,.' ]?)?000[,.' ]?000s?\b/i,
  ],
  [
    "thousands",
    /\b(thousands?|tsd|tausend|migliaia|milliers|miles de)\b|\bk\b[^a-z]*$|\b[kt] ?(eur|usd|gbp|chf|sek|nok|dkk|kr)\b|(^|[^\d,.' ]|\D )'?000s?\b|(\bin|\bx|[([$€£]) ?1[,.' ]?000s?\b/i,
  ],
] as const;

/** The key that states the unit of each kind of column. */
export const UNIT_KEYS = { coupon: KEYS.couponUnit, yield: KEYS.yieldUnit, spread: KEYS.spreadUnit };

/** Whether a coupon such as 0.045 is a real one only as a fraction. */
export function mayBeFraction(value: number): boolean {
  return value > 0 && value < COUPON_SIZES.smallestUsualPercent && !COUPON_SIZES.tokenPercents.includes(value);
}

/** A key beats a heading. Where the two differ, only the sizes can show that the key was meant for this column. */
export function keyedUnit(key: string, keyed: Unit, headed?: Unit, bySize?: Unit): UnitFacts {
  const isOverruled = headed !== undefined && headed !== keyed && bySize !== keyed;
  return { unit: keyed, unitBy: "key", ...(isOverruled && { overrulingKey: key }) };
}

/** The unit of those coupons that state none. */
export function couponUnitOf(cells: readonly MaybeCell[], headed?: Unit, keyed?: Unit): UnitFacts {
  const { largestFraction, smallestUsualPercent, largest: most, strayReach, tokenPercents } = COUPON_SIZES;
  // A value that fails its own row says nothing about the others.
  const values = bareValues(cells).filter((value) => value > 0 && value <= 100 * most);
  const largest = values.reduce((a, b) => Math.max(a, b), 0);
  const ask: UnitFacts = { possibleUnits: ["percent", "fraction"] };
  // Excel shows 0.045 as 4.5%, and people head such a column "Coupon %".
  const looksFormatted =
    (largest <= largestFraction && values.some(mayBeFraction)) ||
    (largest < smallestUsualPercent && cells.some((cell) => typeof cell === "number" && cell > 0));
  const bySize = largest > largestFraction ? "percent" : looksFormatted ? "fraction" : undefined;
  if (keyed) return keyedUnit(UNIT_KEYS.coupon.name, keyed, headed, bySize);
  if (headed) return headed === "percent" && looksFormatted ? ask : { unit: headed, unitBy: "heading" };
  if (largest > largestFraction)
    return { unit: "percent", unitBy: "content", strayFractionsTo: (strayReach * largest) / 100 };
  // 0.1, 0.125, 0.15, 0.175 and 0.2 are real coupons in either unit.
  const isEither = (value: number): boolean =>
    value >= smallestUsualPercent && Math.abs(value * 40 - Math.round(value * 40)) < 1e-9;
  if (values.every(isEither)) return ask;
  const mayBePercents =
    largest >= smallestUsualPercent && values.every((value) => isEither(value) || tokenPercents.includes(value));
  return { unit: "fraction", unitBy: "content", ...(mayBePercents && ask) };
}

export function bareValues(cells: readonly MaybeCell[]): number[] {
  return cells
    .map((cell) => tryQuantity(cell))
    .flatMap((quantity) => (quantity && !quantity.unit ? quantity.value : []));
}

/** What a heading such as `Nominal (000)` says that its amounts count. A lone M means both thousands and millions. */
export function multipleIn(text: string): FieldSchema["multiple"] {
  return MULTIPLE_WORDS.find(([, pattern]) => pattern.test(text.replace(/_/g, " ")))?.[0];
}
