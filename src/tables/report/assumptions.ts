import { median } from "../../../engine/calibration/sampleStatistics";
import { zeroRate } from "../../../engine/curves/discountCurve";
import { DEFAULT_SETTINGS } from "../../../engine/lookback/problem";
import type { G2Parameters } from "../../../engine/models/g2";
import { square } from "../../../engine/numerics/elementary";
import { isCalibrated, timesOwnDays } from "../freq";
import type { ValidRow } from "../list";
import { isModelled, type RowValuation } from "../output/reportTable";
import type { Subject } from "../output/results";
import { KEYS } from "../params/keys";
import type { SectionMarket } from "../params/sectionMarket";
import { counted, listed } from "../wording";
import type { ReportContent } from "./content";
import { amountInWords, asBp, asPercent, rangeOf, rounded } from "./wording";

const SHOWN_YEARS = 5;
const LIQUID_PRICE_FROM = {
  Curve: "Each bond is discounted on the risk-free curve and its credit curve.",
  Price: "Each bond's own price in the list.",
  Yield: "The price at each bond's own yield in the list.",
  Spread: "The price at each bond's own credit spread in the list, over the risk-free curve.",
  "Yield to worst": "The lowest price, over maturity and the call dates, at each bond's own yield to worst.",
  "Discount margin": "The lowest price, over maturity and the call dates, at each bond's own discount margin.",
} as const;

/** The rows whose prices come from the model. */
export function modelledRows({ rows }: ReportContent): { row: ValidRow; subject: Subject; value: RowValuation }[] {
  return rows.flatMap((valued) => {
    const { row } = valued.subject;
    return row.kind === "bond" && "value" in valued && isModelled(valued) ? { ...valued, row } : [];
  });
}

/** The sections of params under which any bond was valued. */
export function marketsUsed(content: ReportContent): SectionMarket[] {
  return [...new Set(modelledRows(content).map(({ row }) => content.params.marketOf(row)))];
}

/** One market for each risk-free curve. */
export function rateMarkets(markets: readonly SectionMarket[]): SectionMarket[] {
  return [...new Map(markets.map((market) => [market.currency, market])).values()].sort((a, b) =>
    a.currency < b.currency ? -1 : 1,
  );
}

/** The assumptions that matter most, as a name and a sentence. */
export function mainAssumptions(content: ReportContent): [string, string][] {
  const { params } = content;
  const markets = marketsUsed(content);
  if (markets.length === 0) return exchangeRates(content);
  const byCurrency = (text: (market: SectionMarket) => string): string =>
    rateMarkets(markets)
      .map((market) => `${market.currency} ${text(market)}`.trim())
      .join("; ");
  const terms = markets.map((market) => market.creditTerms());
  const recoveries = rangeOf(
    terms.map(({ recovery }) => recovery),
    asPercent,
  );
  const correlations = rangeOf(
    terms.map(({ correlation = 0 }) => correlation),
    String,
  );
  return [
    ["Days between sales", daysInWords(content)],
    ...calibrationSpreads(content),
    ["Liquid price", LIQUID_PRICE_FROM[params.value(KEYS.liquidPriceFrom)]],
    [
      "Risk-free rate",
      `${byCurrency((market) => asPercent(zeroRate(market.curve(), SHOWN_YEARS)))} at ${SHOWN_YEARS} years, continuously compounded.`,
    ],
    ["Rate volatility", `${byCurrency((market) => asBp(shortRateVolatility(market.g2())))} a year.`],
    ["Credit spread", creditSpreadsInWords(content)],
    ["Spread volatility", spreadVolatilityInWords(markets)],
    ...exchangeRates(content),
    [
      "Other",
      [`Recovery ${recoveries}`, `correlation of spreads with rates ${correlations}`, ...unusualSettings(content)].join(
        "; ",
      ) + ".",
    ],
  ];
}

function daysInWords(content: ReportContent): string {
  const scenarios = [...new Set(content.totals.map(({ scenario }) => scenario))];
  const shared = scenarios.flatMap((scenario) => (typeof scenario === "number" ? rounded(scenario, 6) : []));
  const multiples = scenarios.filter((scenario) => typeof scenario === "string" && timesOwnDays(scenario) !== 1);
  const own = modelledRows(content).flatMap(({ subject: { scenario, probingDays = 0 } }) => {
    if (typeof scenario === "string") return probingDays / timesOwnDays(scenario);
    return scenarios.includes(undefined) ? probingDays : [];
  });
  return [
    shared.length > 0 && `${listed(shared)} for every holding.`,
    own.length > 0 && `Each holding has its own (${rangeOf(own, (days) => String(rounded(days, 6)))} days).`,
    multiples.length > 0 && `${multiples[0]} means ${parseFloat(String(multiples[0]))} times those days.`,
    "The holder can sell only this often.",
    scenarios.some(isCalibrated)
      ? "The named scenarios are a calibration's: the median is the fair value, and the others are prudent."
      : "It is the valuer's judgement.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** The rows in the base currency if there are any, and otherwise all rows. */
export function wholeBookRows<Row extends { readonly isBase?: boolean }>(rows: readonly Row[]): readonly Row[] {
  return rows.some(({ isBase }) => isBase) ? rows.filter(({ isBase }) => isBase) : rows;
}

function calibrationSpreads(content: ReportContent): [string, string][] {
  const byRow = new Map(modelledRows(content).map(({ row }) => [row.rowNumber, row.calibrationSpread]));
  const spreads = [...byRow.values()].flatMap((spread) => spread || []);
  if (spreads.length === 0) return [];
  const without = wholeBookRows(content.totals).flatMap(({ sensitivity, ...row }) => {
    const found = sensitivity?.alternatives.find(({ alternative }) => alternative.input === "calibration");
    return found ? amountInWords(found.totals.adjustment, row) : [];
  });
  const text =
    `${rangeOf(spreads, asBp)} on ${counted(spreads.length, "holding")}, for what the price paid showed beyond the model. ` +
    `It is not in the mean spread.${without.length > 0 ? ` Without it, the adjustment would be ${listed(without)}.` : ""}`;
  return [["Calibration spread", text]];
}

function exchangeRates({ fxRates, params }: ReportContent): [string, string][] {
  const base = params.optional(KEYS.baseCurrency);
  const rates = [...fxRates].flatMap(([currency, rate]) =>
    currency === base ? [] : `1 ${currency || "unit"} = ${rate} ${base}`,
  );
  return rates.length > 0 ? [["Exchange rates", `${rates.join("; ")}.`]] : [];
}

function shortRateVolatility({ sigma, eta, rho }: G2Parameters): number {
  return Math.sqrt(Math.max(0, square(sigma) + square(eta) + 2 * rho * sigma * eta));
}

function creditSpreadsInWords({ rows }: ReportContent): string {
  const spreads = rows.flatMap((row) => ("value" in row ? (row.value.figures?.creditSpread ?? []) : []));
  if (spreads.length === 0) return "See the sheet Reading.";
  const range = `${rangeOf(spreads, asBp)} over the risk-free curve`;
  const withExtra = rows.some(({ subject: { row } }) => row.kind === "bond" && row.extraSpread);
  return `${range}${range.includes(" to ") ? `, with a median of ${asBp(median(spreads))}` : ""}.${withExtra ? " Some bonds have an Extra spread, which is included." : ""}`;
}

function spreadVolatilityInWords(markets: readonly SectionMarket[]): string {
  const dynamics = markets.map((market) => market.creditTerms().dynamics);
  const relative = dynamics.flatMap((each) => ("volatility" in each ? [each.volatility] : []));
  const sigmas = dynamics.flatMap((each) => ("sigma" in each ? [each.sigma] : []));
  return [
    ...(relative.length > 0 ? [`${rangeOf(relative, asPercent)} of the credit spread a year.`] : []),
    ...(sigmas.length > 0 ? [`CIR sigma ${rangeOf(sigmas, (sigma) => String(rounded(sigma)))}.`] : []),
  ].join(" ");
}

function unusualSettings({ params }: ReportContent): string[] {
  const settings = params.settings();
  return (["modelCase", "saleToday", "liquidIntervalHours", "timingFactor"] as const)
    .filter((name) => settings[name] !== DEFAULT_SETTINGS[name])
    .map((name) => `${KEYS[name].name} ${settings[name] === true ? "yes" : settings[name]}, which is not the default`);
}
