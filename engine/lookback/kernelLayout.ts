// The kernel's memory. TypeScript and AssemblyScript both compile this file, so the two sides cannot disagree.
// Each enum names the 32-bit fields of one record, and ends with their number. Values of the strategy M are held as
// their distance from today's value of 1: a short bond's whole effect would drown in the rounding of a price.

/** Paths simulated by one call. Their state fits the processor's first-level cache. */
export const BLOCK_PATHS = 64;

export enum Header {
  // Integers: the number of steps, the kind of instrument, the addresses of the other records, the seed, and two switches
  StepCount,
  InstrumentKind,
  Steps,
  Instrument,
  Stencil,
  Results,
  Moments,
  Seed,
  Tilted,
  Correlated,
  /** An integer, 0 or 1: some of the illiquid holder's dates are bridged. */
  BridgesIlliquid,
  /** An integer: a path that begins this step has had a long life. */
  LongLifeStep,
  FirstCreditSpread,
  // −∂M₀ / ∂x, ∂y and ∂s today
  FirstOnX,
  FirstOnY,
  FirstOnCreditSpread,
  Recovery,
  /** How far a path's risk, where it differs from the mean path's, is taken to go on differing: from 0 to 1. */
  RiskPersistence,
  /** The illiquid holder's maximum before any date: 0 with a sale today, and otherwise −1. */
  FirstMaximum,
  /** H₀(0) / H_γ(0) */
  PriceRatio,
  /** −∂ ln H_γ(0) / ∂γ */
  Duration,
  Size,
}

/** One step of the time grid. The liquid strategy's `StrategyStep` follows it, then the illiquid strategy's. */
export enum Step {
  // The exact transition of (x, y, I), with the Cholesky factor of its covariance
  DecayX,
  DecayY,
  EarnedX,
  EarnedY,
  XOnZ1,
  YOnZ1,
  YOnZ2,
  IOnZ1,
  IOnZ2,
  IOnZ3,
  // The spread's standard normal, from those three and one of its own
  CreditOnZ1,
  CreditOnZ2,
  CreditOnZ3,
  CreditOnOwn,
  // The spread's next mean and variance are both linear in the spread
  MeanPerSpread,
  MeanConstant,
  VariancePerSpread,
  VarianceConstant,
  // Integrated intensity: linear in the step's mean spread
  HazardPerSpread,
  HazardConstant,
  /** The years from the step's middle to the illiquid holder's first sale, or 0 where that wait has no control. */
  WaitLeft,
  // The bond's instantaneous variance from rates at the step's end, over that of the mean path, is a quadratic form
  RateRiskXX,
  RateRiskXY,
  RateRiskYY,
  CreditRiskScale,
  // The factors' instantaneous covariances, times the step's length. XY is doubled, and Credit is per unit of spread.
  ShockXX,
  ShockXY,
  ShockYY,
  ShockCredit,
  // Those of the spread with x and y, doubled, for each unit of √s
  ShockCreditX,
  ShockCreditY,
  // The step's variance on the mean path, and how it changes with the level of M
  RateVariance,
  CreditVariancePerSpread,
  /** Twice the covariance of its two parts, for each unit of √s. */
  CrossVariance,
  Convexity,
  CreditSkew,
  // The proxy's shock from rates, as a unit combination of the three normals
  ProxyOnZ1,
  ProxyOnZ2,
  ProxyOnZ3,
  /** Twice the correlation of that shock with the fall in the spread. */
  ProxyCross,
  // The shares of the proxy's standard deviation from rates, and of its variance from each unit of spread
  ProxyRateShare,
  ProxyCreditShare,
  // At the step's start: the mean spread, the carry that each unit above it will earn, and the deviation still to come
  ProxyMeanCreditSpread,
  ProxyCarryPerSpread,
  ProxyDeviationLeft,
  Size,
}

/** What one holder does in one step. */
export enum StrategyStep {
  // Integers, 0 or 1: selling dates are bridged inside the step; the step ends on a selling date.
  Bridged,
  EndsOnDate,
  /** The strategy's standard deviation over the liquid strategy's. */
  RiskRatio,
  /** The correction for discrete dates, over the step's standard deviation. */
  MonitoringShift,
  /** How much of the step's rise in the maximum comes before an average default. */
  RiseBeforeDefault,
  // The Gaussian proxy. Its drift and shift are added to the drawdown on entry, and taken from it on exit.
  ProxyDeviation,
  ProxyScale,
  ProxyDrift,
  ProxyEntry,
  ProxyExit,
  ProxyDefault,
  /** From here, PROXY_NODES outcomes and then their PROXY_NODES expectations. The kernel fills them. */
  Tables,
}

/** The proxy's tables hold a function of the drawdown, at nodes half a standard deviation apart. */
export const PROXY_NODES = 128;
export const PROXY_ORIGIN = 44;
export const PROXY_NODES_PER_DEVIATION = 2;
/** Six standard deviations. */
export const STENCIL_RADIUS = 12;

export const STRATEGY_STEP_SIZE = StrategyStep.Tables + 2 * PROXY_NODES;
export const STEP_SIZE = Step.Size + 2 * STRATEGY_STEP_SIZE;

/** The records of fixed payments begin with these. */
export enum PaymentsHeader {
  /** H₀(0) / H_γ(0) */
  PriceRatio,
  Duration,
  Size,
}

/** One follows the `PaymentsHeader` for each step. */
export enum PaymentsStep {
  // Integers: where its `Holding` records lie, in words from the header. Any before Owed is for the cash received.
  Received,
  Owed,
  End,
  /** The share of today's price that is received before an average default in this step. */
  CashAtDefault,
  // M_γ − 1, and Σ (payment's value) · (years to it) over those owed, if no zero had gained anything
  IlliquidOffset,
  OwedYears,
  Size,
}

/** A zero-coupon bond that is held at the end of a step. It follows its `Exposure`. */
export enum Holding {
  // Its share of today's price for each holder. The illiquid one has grown by e^(γt).
  Liquid = 4,
  Illiquid,
  IlliquidTimesYearsLeft,
  Size,
}

/** A discounted zero at the end of a step. The log of its value over today's is Constant − I − OnX·x − OnY·y − OnCreditSpread·s. */
export enum Exposure {
  Constant,
  OnX,
  OnY,
  OnCreditSpread,
  Size,
}

/** Columns of BLOCK_PATHS numbers. Each control has a mean of exactly 0. */
export enum Result {
  GapControl,
  LiquidControl,
  CreditControl,
  /** That of the tilt where there is one, and otherwise that of a structure's first wait. */
  ExtraControl,
  Liquid,
  Gap,
  Slope,
  Size,
}

/** A block's sums and cross products of those columns, in 64 bits. */
export const MOMENTS = Result.Size * (Result.Size + 1);

export enum Holder {
  Liquid,
  Illiquid,
}
