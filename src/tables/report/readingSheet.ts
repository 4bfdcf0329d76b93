import { zeroRate } from "../../../engine/curves/discountCurve";
import { InputError } from "../../../engine/errors";
import { logCreditDiscountFactor } from "../../../engine/models/market";
import { attempt } from "../faults";
import { readingSentences } from "../list";
import { column, inBp, type Column } from "../output/columns";
import { KEYS } from "../params/keys";
import type { SectionMarket } from "../params/sectionMarket";
import { marketsUsed, rateMarkets } from "./assumptions";
import type { ReportContent } from "./content";
import { HEADING, SHEET } from "./format";
import { FORMAT, prose, section, tableRows, textSheet, title } from "./layout";
import type { ReportSheet } from "./sheets";

const CURVE_YEARS = [0.25, 1, 2, 3, 5, 7, 10, 20, 30];
const SPREAD_YEARS = [1, 5, 10];
const currencyColumn = column<SectionMarket>(HEADING.currency, ({ currency }) => currency || "All");

/** How the list and params were understood. Their cells are on the input sheets. */
export function readingSheet(content: ReportContent): ReportSheet {
  const markets = marketsUsed(content);
  const curves = rateMarkets(markets);
  const curveColumns = CURVE_YEARS.map((years) =>
    column<SectionMarket>(termName(years), (market) => zeroRate(market.curve(), years), FORMAT.percent),
  );
  const g2Columns = (
    [
      ["a", KEYS.g2A],
      ["sigma", KEYS.g2Sigma],
      ["b", KEYS.g2B],
      ["eta", KEYS.g2Eta],
      ["rho", KEYS.g2Rho],
    ] as const
  )
    .slice(0, curves.some((market) => market.g2().eta) ? undefined : 2)
    .map(([name, key]) => column<SectionMarket>(key.name, (market) => market.g2()[name], FORMAT.parameter));
  return textSheet(SHEET.reading, [
    title("How the inputs were read"),
    prose(
      "note",
      `The sheets ${SHEET.list}, ${SHEET.params} and ${SHEET.days} hold the inputs cell for cell. The sheet ${SHEET.terms} has each bond as it was read.`,
    ),
    ...section(
      "The list",
      readingSentences(content.list.reading()).map((sentence) => prose("body", sentence)),
    ),
    ...section("Risk-free zero rates, continuously compounded", tableRows([currencyColumn, ...curveColumns], curves)),
    ...section("Rate model", tableRows([currencyColumn, ...g2Columns], curves)),
    ...section("Credit", [
      prose(
        "note",
        `A bond's own price, yield or spread, and its Extra spread, shift its credit curve in parallel. The sheet ${SHEET.bonds} has the result.`,
      ),
      ...creditRows(markets),
    ]),
  ]);
}

function termName(years: number): string {
  return years < 1 ? `${12 * years} months` : `${years} year${years === 1 ? "" : "s"}`;
}

/** Without the columns that no section fills. */
function creditRows(markets: readonly SectionMarket[]): ReturnType<typeof tableRows> {
  const dynamic = (heading: string, name: string, format: string): Column<SectionMarket> =>
    column(
      heading,
      (market) => new Map(Object.entries<number>({ ...market.creditTerms().dynamics })).get(name),
      format,
    );
  const zeroSpread = (market: SectionMarket, years: number): number | undefined => {
    // A section whose bonds all have their own prices needs no credit curve.
    const credit = attempt(market.credit);
    return credit instanceof InputError ? undefined : -logCreditDiscountFactor(credit, years) / years;
  };
  const columns = [
    column<SectionMarket>("Section", sectionName),
    ...SPREAD_YEARS.map((years) =>
      column<SectionMarket>(
        `Spread bp, ${termName(years)}`,
        (market) => inBp(zeroSpread(market, years)) || undefined,
        FORMAT.bp,
      ),
    ),
    dynamic(KEYS.spreadVolatility.name, "volatility", FORMAT.share),
    dynamic(KEYS.spreadReversion.name, "reversion", FORMAT.parameter),
    dynamic(KEYS.cirKappa.name, "kappa", FORMAT.parameter),
    dynamic(KEYS.cirTheta.name, "theta", FORMAT.parameter),
    dynamic(KEYS.cirSigma.name, "sigma", FORMAT.parameter),
    dynamic(KEYS.cirS0.name, "s0", FORMAT.parameter),
    column<SectionMarket>(KEYS.recovery.name, (market) => market.creditTerms().recovery, FORMAT.share),
    column<SectionMarket>(KEYS.correlation.name, (market) => market.creditTerms().correlation ?? 0, FORMAT.bp),
  ];
  const sorted = [...markets].sort((a, b) => (sectionName(a) < sectionName(b) ? -1 : 1));
  return tableRows(
    columns.filter(({ valueOf }) => markets.some((market) => valueOf(market) !== undefined)),
    sorted,
  );
}

function sectionName({ currency, creditSection }: SectionMarket): string {
  return [currency, creditSection && `${creditSection.kind} ${creditSection.name}`].filter(Boolean).join(", ") || "All";
}
