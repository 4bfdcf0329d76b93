import { DEFAULT_SETTINGS, type ModelCase } from "../../../engine/lookback/problem";
import { MIN_TARGET_ERROR_BP } from "../limits";
import { choices, UNITS, YES_OR_NO } from "../parse/choices";
import { currencyCode } from "../parse/currencies";
import { parseFrequency } from "../parse/frequency";
import { parseText, unreadableAs, type MaybeCell } from "../parse/text";
import { BOND_KEYS } from "./bondKeys";
import { CALIBRATION_KEYS } from "./calibrationKeys";
import { choiceKey, dateKey, numberKey, textKey, type Key } from "./key";
import { READING_KEYS } from "./readingKeys";

const SPEED = { range: [0, 50], unit: "fraction" } as const;
const RATE_VOLATILITY = {
  group: "Rates",
  range: [0, 1],
  unit: "fraction",
  usualMin: 0.0003,
  usualMax: 0.2,
  quotedInBp: true,
} as const;
const SPREAD_LEVEL = { group: "Credit", range: [0, 2], unit: "fraction", usualMax: 0.5, quotedInBp: true } as const;
const BETA = { group: "Curve", range: [-1e6, 1e6], unit: "fraction" } as const;
const TAU = { group: "Curve", range: [1e-3, 1000] } as const;

const CASES = choices<ModelCase>("a case", [
  [1, "case 1"],
  [2, "case 2"],
  [3, "case 3"],
  [4, "case 4"],
]);
const SIGNS = choices("a sign", [
  ["as given", "normal"],
  ["reversed", "reverse,negative"],
]);
const FX_RATE = numberKey({
  name: "FX rate",
  aliases: ["Exchange rate"],
  group: "Valuation",
  scope: "currency",
  range: [1e-6, 1e6],
  large: true,
  help: "Units of the Base currency for one unit of the Currency above.",
});

function parseCurrency(cell: MaybeCell): string {
  const code = currencyCode(parseText(cell));
  if (/^[A-Z]{3}$/.test(code)) return code;
  throw unreadableAs(cell, "a currency", "Use its code, such as EUR.");
}

const MODEL_KEYS = {
  valuationDate: dateKey({
    name: "Valuation date",
    aliases: ["As of", "As of date", "Pricing date"],
    group: "Valuation",
    help: "The day from which time counts.",
  }),
  settlementDays: numberKey({
    name: "Settlement days",
    aliases: ["Settlement lag"],
    group: "Valuation",
    range: [0, 30],
    whole: true,
    default: 0,
    help: "Business days from trade to settlement.",
  }),

  daysBetweenSales: {
    name: "Days between sales",
    aliases: ["Probing days"],
    group: "Valuation",
    scope: "section",
    kind: "text",
    parse: parseFrequency,
    help: "The own days of the section's bonds that have none in the list, such as 90 or 3M.",
  } as Key<number>,
  baseCurrency: {
    name: "Base currency",
    aliases: ["Reporting currency"],
    group: "Valuation",
    kind: "text",
    parse: parseCurrency,
    help: "The currency in which totals are added up, such as EUR.",
  } as Key<string>,
  fxRate: {
    ...FX_RATE,
    // 1.085 is a usual rate, whereas 1,350 may be one with thousands.
    parse: (cell, context) =>
      FX_RATE.parse(cell, {
        ...context,
        mark: () => context.mark() ?? (/\./.test(String(cell)) ? "point" : undefined),
      }),
  } as Key<number>,
  couponIncludesPik: choiceKey(YES_OR_NO, {
    name: "Coupon includes PIK",
    group: "Reading",
    default: false,
    help: "TRUE takes each PIK rate off its Coupon and Margin, which then are the cash part.",
  }),

  rateVolatility: numberKey({
    name: "Rate volatility",
    aliases: ["Rate vol", "Rates volatility", "Interest rate volatility"],
    ...RATE_VOLATILITY,
    range: [0, 0.1],
    usualMax: 0.05,
    rangeHint: "This is a normal volatility such as 90 bp, not a Black volatility.",
    help: "How much interest rates move in a year, such as 90 bp: the normal volatility of swaptions.",
  }),
  rateReversion: numberKey({
    name: "Rate reversion",
    group: "Rates",
    ...SPEED,
    usualMax: 2,
    default: 0.03,
    help: "Mean reversion of interest rates, beside Rate volatility.",
  }),
  g2A: numberKey({
    name: "G2 a",
    group: "Rates",
    ...SPEED,
    help: "Mean reversion of the first rate factor.",
  }),
  g2Sigma: numberKey({ name: "G2 sigma", ...RATE_VOLATILITY, help: "Volatility of the first rate factor." }),
  g2B: numberKey({
    name: "G2 b",
    group: "Rates",
    ...SPEED,
    help: "Mean reversion of the second rate factor.",
  }),
  g2Eta: numberKey({ name: "G2 eta", ...RATE_VOLATILITY, help: "Volatility of the second rate factor." }),
  g2Rho: numberKey({
    name: "G2 rho",
    group: "Rates",
    range: [-1, 1],
    unit: "fraction",
    help: "Correlation of the two factors.",
  }),

  creditSpread: numberKey({
    name: "Credit spread",
    ...SPREAD_LEVEL,
    range: [-0.05, 1],
    usualMax: 0.2,
    help: "The spread of the issuer's liquid bonds over the risk-free curve at every maturity, such as 150 bp.",
  }),
  spreadVolatility: numberKey({
    name: "Spread volatility",
    aliases: ["Spread vol", "Credit spread volatility"],
    group: "Credit",
    range: [0, 3],
    unit: "fraction",
    usualMin: 2,
    usualMax: 1.5,
    isRelative: true,
    help: "How much the credit spread moves in a year, as a share of itself, such as 35%.",
  }),
  spreadReversion: numberKey({
    name: "Spread reversion",
    group: "Credit",
    ...SPEED,
    usualMax: 5,
    default: 0.15,
    help: "Mean reversion of the credit spread, beside Spread volatility.",
  }),
  correlation: numberKey({
    name: "Correlation",
    group: "Credit",
    range: [-1, 1],
    unit: "fraction",
    default: 0,
    help: "Between moves of the credit spread and of the 5-year risk-free rate.",
  }),
  cirKappa: numberKey({
    name: "CIR kappa",
    group: "Credit",
    ...SPEED,
    help: "Mean reversion of the credit spread.",
  }),
  cirTheta: numberKey({ name: "CIR theta", ...SPREAD_LEVEL, help: "The credit spread in the long run." }),
  cirSigma: numberKey({
    name: "CIR sigma",
    group: "Credit",
    range: [0, 5],
    unit: "fraction",
    usualMax: 1,
    help: "Volatility of the credit spread.",
  }),
  cirS0: numberKey({ name: "CIR s0", aliases: ["CIR r0"], ...SPREAD_LEVEL, help: "The credit spread today." }),
  recovery: numberKey({
    name: "Recovery",
    aliases: ["Recovery rate"],
    group: "Credit",
    range: [0, 0.99],
    unit: "fraction",
    usualMin: 0.01,
    usualMax: 1,
    default: 0.4,
    help: "The share of its value that a bond keeps at default.",
  }),

  beta0: numberKey({ name: "Svensson beta0", aliases: ["beta0"], ...BETA, help: "The long rate." }),
  beta1: numberKey({ name: "Svensson beta1", aliases: ["beta1"], ...BETA, help: "The short rate less the long rate." }),
  beta2: numberKey({ name: "Svensson beta2", aliases: ["beta2"], ...BETA, help: "The size of the first hump." }),
  beta3: numberKey({ name: "Svensson beta3", aliases: ["beta3"], ...BETA, help: "The size of the second hump." }),
  tau1: numberKey({ name: "Svensson tau1", aliases: ["tau1"], ...TAU, help: "The first hump's time scale, in years." }),
  tau2: numberKey({
    name: "Svensson tau2",
    aliases: ["tau2"],
    ...TAU,
    help: "The second hump's time scale, in years.",
  }),
  curveUnit: choiceKey(UNITS, {
    name: "Curve unit",
    aliases: ["Svensson unit", "Rate unit"],
    group: "Curve",
    help: "The unit of a curve's rates and betas that state none.",
  }),
  curveColumn: textKey({
    name: "Curve column",
    group: "Curve",
    help: "The heading to read, where a table holds several risk-free curves.",
  }),
  spreadColumn: textKey({
    name: "Spread column",
    group: "Calibration",
    help: "The heading to read, where a table holds several spread curves.",
  }),
  historyColumn: textKey({
    name: "History column",
    group: "Calibration",
    help: "The heading or tenor to read in a history of spreads. Left out, the tenor nearest to 5 years.",
  }),
  historySign: choiceKey(SIGNS, {
    name: "History sign",
    group: "Calibration",
    default: "as given",
    help: "Reversed where the history is the risk-free yield less the issuer's.",
  }),

  modelCase: choiceKey(CASES, {
    name: "Case",
    group: "Simulation",
    default: DEFAULT_SETTINGS.modelCase,
    help: "1: rates alone. 2: with a moving spread. 3: with default. 4: with both.",
  }),
  saleToday: choiceKey(YES_OR_NO, {
    name: "Sale today",
    group: "Simulation",
    default: DEFAULT_SETTINGS.saleToday,
    help: "Whether the illiquid holder can also sell today.",
  }),
  liquidIntervalHours: numberKey({
    name: "Liquid interval hours",
    group: "Simulation",
    range: [0, 8760],
    default: DEFAULT_SETTINGS.liquidIntervalHours,
    help: "Hours between the liquid holder's chances to sell. 0 is continuous.",
  }),
  timingFactor: numberKey({
    name: "Timing factor",
    group: "Simulation",
    range: [0, 1],
    unit: "fraction",
    usualMin: 0.02,
    usualMax: 1,
    default: DEFAULT_SETTINGS.timingFactor,
    help: "The share of the spread that reaches the price.",
  }),
  seed: numberKey({
    name: "Seed",
    group: "Simulation",
    range: [0, 2 ** 32 - 1],
    whole: true,
    large: true,
    default: DEFAULT_SETTINGS.seed,
    help: "Chooses the random numbers.",
  }),
  targetErrorBp: numberKey({
    name: "Target error bp",
    group: "Simulation",
    range: [MIN_TARGET_ERROR_BP, 1000],
    unit: "bp",
    help: "The standard error to reach. Left out, the larger of 0.1 bp and 0.5 % of the spread.",
  }),
};

/** Every name of `params`, apart from the rows that start a curve or a section. Adding a key here is enough. */
export const KEYS = { ...MODEL_KEYS, ...BOND_KEYS, ...READING_KEYS, ...CALIBRATION_KEYS } satisfies Record<string, Key>;

export const BETA_KEYS = [KEYS.beta0, KEYS.beta1, KEYS.beta2, KEYS.beta3];
export const SVENSSON_KEYS = [...BETA_KEYS, KEYS.tau1, KEYS.tau2];
export const CIR_KEYS = [KEYS.cirKappa, KEYS.cirTheta, KEYS.cirSigma, KEYS.cirS0];
export const G2_KEYS = [KEYS.g2A, KEYS.g2Sigma, KEYS.g2B, KEYS.g2Eta, KEYS.g2Rho];
export const SHORT_RATE_KEYS = [KEYS.rateVolatility, KEYS.rateReversion];
export const SHORT_SPREAD_KEYS = [KEYS.spreadVolatility, KEYS.spreadReversion];
