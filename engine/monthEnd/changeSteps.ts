/** In the order in which they are applied. Each step keeps the changes of those before it. */
export const CHANGE_STEPS = ["time", "rates", "credit", "liquidityDays", "liquidityMarket"] as const;
export type ChangeStep = (typeof CHANGE_STEPS)[number];

/** Clean prices per 100 nominal, or changes of them. */
export interface PricePair {
  readonly liquid: number;
  readonly illiquid: number;
}

export interface PriceChange {
  readonly before: PricePair;
  /** They add up to `after` less `before`. */
  readonly steps: Readonly<Record<ChangeStep, PricePair>>;
  readonly after: PricePair;
  /** The bond's terms differ by more than time explains. What that does to the price is part of the step `time`. */
  readonly termsChanged: boolean;
  /** A floating coupon was fixed anew between the dates, and the bond still has its earlier rate. */
  readonly hasStaleCoupon: boolean;
  /** Interest in kind joined the nominal between the dates. */
  readonly hasGrown: boolean;
}
