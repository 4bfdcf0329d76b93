// The records of a backward induction in the kernel's memory. TypeScript and AssemblyScript both compile this file.
// Every field has 64 bits, so that a price is smooth enough for a search to meet a bond's own price exactly.

/** Evenly spaced nodes. */
export enum NodeAxis {
  Count,
  First,
  Spacing,
  Size,
}

/** exp(Constant − OnLevel·level − OnSlope·slope − OnSpread·s) */
export enum NodePrice {
  Constant,
  OnLevel,
  OnSlope,
  OnSpread,
  Size,
}

/** One date of the lattice, and the step that ends there. */
export enum Point {
  Level,
  Slope = Level + NodeAxis.Size,
  RootSpread = Slope + NodeAxis.Size,
  /** Fixed coupons and principal. */
  Paid = RootSpread + NodeAxis.Size,
  /** 0 where there is no call. */
  CallAmount,
  /** The share of the running floating coupon that a call pays too. */
  CallAccrual,
  // That coupon is Base + Nominal · (G − 1), with G between its two bounds. Nominal is 0 where the coupon plays no part.
  Nominal,
  Base,
  LowestGrowth,
  HighestGrowth,
  /** 1 where the coupon is fixed at this point. */
  Fixes,
  /** G, and the issuer's zero that is due with the coupon. */
  Growth,
  CouponZero = Growth + NodePrice.Size,
  // The step's discount factor is the product of one at its end and one at its start.
  EndDiscount = CouponZero + NodePrice.Size,
  StartDiscount = EndDiscount + NodePrice.Size,
  // The level moves first, from the earlier level and slope. The slope then moves from the new level and its old value.
  LevelOnLevel = StartDiscount + NodePrice.Size,
  LevelOnSlope,
  LevelVariance,
  SlopeOnNewLevel,
  SlopeOnSlope,
  SlopeVariance,
  /** The part of the two shocks' covariance that this order leaves out. */
  LevelWithSlope,
  // The covariances of those shocks with that of √s
  LevelWithSpread,
  SlopeWithSpread,
  // The spread's next mean and variance are both linear in the spread
  MeanPerSpread,
  MeanConstant,
  VariancePerSpread,
  VarianceConstant,
  Size,
}

/** Sums are taken this many nodes at a time, so a last group may read as many rows beyond the grid, with weights of 0. */
export const TAPS = 5;
/** The workspace has this many arrays, of two numbers a node. The first holds each node's value and companion. */
export const WORK_ARRAYS = 7;
