// The records of a floating or callable bond in the kernel's memory. TypeScript and AssemblyScript both compile this
// file. Each enum names the 32-bit fields of one record, and ends with their number. Amounts are shares of H₀(0).

/** Which function of the kernel values an instrument. */
export enum InstrumentKind {
  FixedPayments,
  Floater,
  Callable,
}

/** The first record. A `StructureStep` for each step follows it. */
export enum StructureHeader {
  LiquiditySpread,
  /** H₀(0) / H_γ(0) − 1 */
  PriceGap,
  /** −∂ ln H_γ(0) / ∂γ */
  Duration,
  /** 1 / H₀(0), as a callable's tables are in price points. */
  TableScale,
  // A year's shock to the level of rates, as a standard normal: what it does to the level, x and y. Then the same for
  // the credit spread's shock and √s, and the correlation of the two shocks.
  LevelVolatility,
  XOnLevelShock,
  YOnLevelShock,
  RootSpreadVolatility,
  ShockCorrelation,
  Size,
}

/** A payment with a floating coupon or without one. Its discounted zero is exp(Constant − I − OnX·x − …). */
export enum Due {
  Constant,
  OnX,
  OnY,
  OnCreditSpread,
  /** 1 − e^(−γτ) and τ e^(−γτ), for the time τ until it is paid. */
  Loss,
  LossSlope,
  /** The amount is Base + Nominal · (G − 1), with ln G = LogGrowth + GrowthOnX·x + GrowthOnY·y. */
  Base,
  Nominal,
  LogGrowth,
  GrowthOnX,
  GrowthOnY,
  /** Of ln G until the fixing, and its reciprocal. */
  Deviation,
  PerDeviation,
  /** The variance a year of ln G, over `Deviation`. */
  VarianceOverDeviation,
  // The floor and the cap: whether there is one (an integer), its G − 1, and its ln G
  HasFloor,
  Floor,
  LogFloor,
  HasCap,
  Cap,
  LogCap,
  Size,
}

/** One axis of a callable bond's table. A quantity q lies (q − First) · PerSpacing nodes along it. */
export enum TableAxis {
  First,
  PerSpacing,
  LastNode,
  /** The last node at which a group of four can begin. */
  LastCell,
  /** Between neighbours, in words. */
  Stride,
  /** The combination of x and y that a rate axis measures. */
  OnX,
  OnY,
  Size,
}

/** What happens at the end of a step, in this order: the payment, the issuer's call, the fixing. */
export enum StructureStep {
  // Integers, 0 or 1
  PaysCoupon,
  HasCall,
  HasRunningCoupon,
  Fixes,
  /** D(0,t) = exp(LogDiscount − I) */
  LogDiscount,
  Years,
  /** Fixed coupons and principal. */
  Paid,
  CallAmount,
  /** The share of the running floating coupon that a call pays too. */
  CallAccrual,
  /** Where a floater's `Due` records or a callable's tables begin, in words from the header, and how many of either. */
  Start,
  Count,
  /** The running floating coupon, as a `Due` with the formula of its fixing. */
  Running,
  // A callable's axes
  Level = Running + Due.Size,
  Slope = Level + TableAxis.Size,
  RootSpread = Slope + TableAxis.Size,
  Size = RootSpread + TableAxis.Size,
}
