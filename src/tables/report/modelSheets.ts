// What other assumptions and other models would give.
import type { Alternative } from "../../../engine/monthEnd/alternatives";
import type { Totals } from "../../../engine/monthEnd/totals";
import { column, inBp } from "../output/columns";
import { CHALLENGER_HEADINGS, type ComparedRow } from "../output/compareTable";
import { isModelled } from "../output/reportTable";
import type { ReportContent, ReportTotals } from "./content";
import { HEADING, SHEET } from "./format";
import { BLANK, FORMAT, prose, TOTAL_LABELS, tableRows, tableSheet, textSheet, title } from "./layout";
import type { ReportSheet } from "./sheets";
import { rounded, shortList } from "./wording";

const INPUT_NAMES = {
  days: "Days between sales",
  creditSpread: "Credit spread",
  rateVolatility: "Rate volatility",
  spreadVolatility: "Spread volatility",
};

interface SensitivityLine extends Pick<ReportTotals, "currency" | "scenario"> {
  readonly of: ReportTotals;
  readonly alternative?: Alternative;
  readonly totals: Totals;
}

export function sensitivitySheet({ totals, params }: ReportContent): ReportSheet {
  // The whole book comes first.
  const lines = [...totals.filter(({ isBase }) => isBase), ...totals.filter(({ isBase }) => !isBase)].flatMap(
    (of): SensitivityLine[] =>
      of.sensitivity ? [{}, ...of.sensitivity.alternatives].map((each) => ({ ...of, of, ...each })) : [],
  );
  const change = (measure: "adjustment" | "illiquidValue") => (line: SensitivityLine) =>
    line.alternative && line.totals[measure] - line.of.totals[measure];
  const columns = [
    ...TOTAL_LABELS,
    column<SensitivityLine>("Assumption", ({ alternative }) =>
      alternative ? alternativeName(alternative, params.settings().saleToday) : "As reported",
    ),
    column<SensitivityLine>("Mean spread bp", (line) => inBp(line.totals.liquiditySpreads?.mean), FORMAT.bp),
    column<SensitivityLine>(HEADING.adjustment, (line) => line.totals.adjustment, FORMAT.money),
    column<SensitivityLine>("Change in adjustment", change("adjustment"), FORMAT.change),
    column<SensitivityLine>(HEADING.illiquidValue, (line) => line.totals.illiquidValue, FORMAT.money),
    column<SensitivityLine>("Change in illiquid value", change("illiquidValue"), FORMAT.change),
  ];
  const table = tableRows(columns, lines, ({ alternative }) => !alternative);
  const unmoved = [...new Set(totals.flatMap(({ sensitivity }) => sensitivity?.unmoved ?? []))];
  const notes = [
    "Each row values every bond again with one input changed, on the same random numbers. IFRS 13 asks for " +
      "this where a Level 3 value rests on inputs that cannot be observed. The sizes of the changes are the same in " +
      "every report: judge whether they are reasonably possible for this book.",
    "A credit spread moves by a quarter of each bond's own, and takes the liquid price with it. A volatility can also " +
      "move a liquid price, chiefly that of a bond with a call or a floor, unless that price is the bond's own. " +
      "Recovery moves with the credit spreads unchanged, so a higher one means that default is likelier.",
    "Sale today lets the holder also sell on the valuation date. Its change is what the wait for the first sale costs.",
    ...(totals.some(({ sensitivity, bonds, failed }) => !sensitivity && bonds > failed)
      ? [
          "For a list this long, only the middle scenario of days is tested. To test another, make a report at those days alone.",
        ]
      : []),
    ...(unmoved.length > 0
      ? [`Under some of the changes ${shortList(unmoved, 8)} could not be valued, and keep their reported figures.`]
      : []),
  ];
  const sheet = textSheet(SHEET.sensitivity, [
    title("Sensitivity to the inputs that cannot be observed"),
    ...notes.map((note) => prose("note", note)),
    BLANK,
    ...table,
  ]);
  return { ...sheet, headingsRow: sheet.rows.length - table.length };
}

function alternativeName(alternative: Alternative, saleToday: boolean): string {
  if (alternative.input === "saleToday") return saleToday ? "Without Sale today" : "Sale today";
  if (alternative.input === "calibration") return "Without Calibration spreads";
  if (alternative.input === "recovery")
    return `Recovery ${rounded(100 * Math.abs(alternative.shift))} points ${alternative.shift > 0 ? "higher" : "lower"}`;
  const { input, factor } = alternative;
  if (input === "days") return `${INPUT_NAMES[input]} × ${factor}`;
  return `${INPUT_NAMES[input]} ${100 * Math.abs(factor - 1)} % ${factor > 1 ? "higher" : "lower"}`;
}

export function challengerSheets({ totals, compared }: ReportContent): ReportSheet[] {
  const means = tableRows(
    [
      ...TOTAL_LABELS,
      column<ReportTotals>("Look-back bp", (row) => inBp(row.totals.liquiditySpreads?.mean), FORMAT.bp),
      ...CHALLENGER_HEADINGS.map(([name, heading]) =>
        column<ReportTotals>(heading, ({ challengers }) => inBp(challengers[name]), FORMAT.bp),
      ),
    ],
    totals,
    ({ isBase }) => isBase,
  );
  const summary = textSheet(SHEET.challengers, [
    title("What other models give"),
    prose("note", "Mean liquidity spreads, weighted by liquid value. The look-back is the model of this report."),
    BLANK,
    ...means,
    BLANK,
    prose(
      "body",
      "Equal days are not equal illiquidity. Each challenger prices one wait of that many days, after which the bond is " +
        "liquid. The look-back prices a holder who can sell only that often until maturity, but who chooses the best of " +
        "those dates. Compare the orders of magnitude, and how they grow with the days. The figures are not meant to agree.",
    ),
    BLANK,
    prose(
      "body",
      "Baviera",
      "The upper bound of Baviera, Nassigh and Nastasi (2021): the gain from selling at the best moment of the wait, with the risk of default during it. It bounds the cost of one wait only, so the look-back can exceed it.",
    ),
    prose("body", "Protective put", "A put struck at the forward price, which expires when the wait ends."),
    prose("body", "Finnerty", "Finnerty (2012): a put struck at the average price during the wait."),
  ]);

  const valued = compared.filter(({ row }) => isModelled(row));
  const isIncomplete = ({ challengers }: ComparedRow): boolean =>
    CHALLENGER_HEADINGS.some(([name]) => challengers[name] === undefined);
  const columns = [
    column<ComparedRow>("ID", ({ row }) => row.subject.id),
    column<ComparedRow>(HEADING.currency, ({ row }) => row.subject.row.currency),
    column<ComparedRow>(HEADING.days, ({ row }) => row.subject.probingDays, FORMAT.days),
    column<ComparedRow>("Look-back bp", ({ row }) => ("value" in row ? inBp(row.value.spread) : null), FORMAT.bp),
    ...CHALLENGER_HEADINGS.map(([name, heading]) =>
      column<ComparedRow>(heading, ({ challengers }) => inBp(challengers[name]), FORMAT.bp),
    ),
    ...(valued.some(isIncomplete)
      ? [column<ComparedRow>("Remark", (each) => (isIncomplete(each) ? each.row.subject.doubts.at(-1)?.cause : null))]
      : []),
  ];
  return [summary, tableSheet(SHEET.challengersByBond, "Challengers by bond", [], tableRows(columns, valued))];
}
