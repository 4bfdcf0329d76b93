import { BRIDGE_MOVES, type ValuePair } from "../../../engine/monthEnd/bridge";
import {
  EXPLAIN_HEADINGS,
  explainRow,
  MOVE_NAMES,
  type CurrencyBridge,
  type ExplainedBond,
} from "../output/monthEnd/explainTable";
import type { ReportChange, ReportContent } from "./content";
import { HEADING, LABEL, SHEET, storableGrid, tableIn, valueBeside } from "./format";
import {
  BLANK,
  caption,
  column,
  FORMAT,
  prose,
  tableRows,
  tableSheet,
  textSheet,
  title,
  type ReportColumn,
} from "./layout";
import type { ReportSheet, SheetRow } from "./sheets";
import { counted } from "../wording";
import { OWN_DAYS, valuationDateOf } from "./wording";

const MEASURES = { adjustment: HEADING.adjustment, illiquidValue: HEADING.illiquidValue } as const;
/** Less than half a cent is the rounding of a stored figure. */
const NEGLIGIBLE_MONEY = 0.005;

export const BRIDGE_COLUMNS = [
  column<CurrencyBridge>(HEADING.currency, ({ currency }) => currency),
  column<CurrencyBridge>(HEADING.days, ({ probingDays }) => probingDays ?? OWN_DAYS, FORMAT.days),
  column<CurrencyBridge>("Days before", ({ daysBefore }) => daysBefore ?? OWN_DAYS, FORMAT.days),
];

const STEPS_NOTE =
  "The earlier inputs are replaced by the later ones in the order shown, and each step keeps those before it. Time moves " +
  "the date with the curves unchanged for each term. Rates and Credit then bring in the later curves and volatilities. " +
  "These three hold the liquidity spread at its earlier level. Liquidity days is the effect of the new days on that " +
  "spread, and Liquidity market is the rest of its change. The steps apply to the earlier nominal. Values are clean, " +
  "so coupons received are not part of the change.";

/** The earlier total as its report gave it, or else as it is computed now. */
function totalBefore({ inputs, change }: ReportContent, line: CurrencyBridge, measure: keyof ValuePair): number {
  const { headings, rows } = tableIn(storableGrid(inputs.earlier?.reported ?? []), HEADING.currency);
  // A book in one currency may have named it in only one of the months.
  const isSole = change?.bridges.every(({ currency }) => currency === line.currency);
  const ofCurrency = rows.filter(([currency]) => isSole || (currency ?? "") === line.currency);
  const reported = ofCurrency[line.scenarioBefore]?.[headings.indexOf(MEASURES[measure])];
  return typeof reported === "number" ? reported : line.bridge.before[measure];
}

export function adjustmentBefore(content: ReportContent, line: CurrencyBridge): number {
  return totalBefore(content, line, "adjustment");
}

/** What another version's figures for the earlier month differ by. */
function restatement(content: ReportContent, line: CurrencyBridge, measure: keyof ValuePair): number {
  const difference = line.bridge.before[measure] - totalBefore(content, line, measure);
  return Math.abs(difference) < NEGLIGIBLE_MONEY ? 0 : difference;
}

function isRestated(content: ReportContent, line: CurrencyBridge): boolean {
  return restatement(content, line, "adjustment") !== 0 || restatement(content, line, "illiquidValue") !== 0;
}

/** What stands against the explanation of the change, for the first page. */
export function changeRemarks(content: ReportContent): string[] {
  const { rows = [], bridges = [] } = content.change ?? {};
  const count = (test: (bond: ExplainedBond) => boolean): number => new Set(rows.filter(test).map(({ id }) => id)).size;
  const unexplained = count(({ change, before, after }) => change === "unexplained" && Boolean(before ?? after));
  const changed = count(({ change }) => typeof change !== "string" && change.termsChanged);
  const stale = count(({ change }) => typeof change !== "string" && change.hasStaleCoupon);
  const see = `See the sheet ${SHEET.changeByBond}.`;
  return [
    unexplained > 0 &&
      `The change of ${counted(unexplained, "bond")} is not explained, for a failure or an ID that cannot be matched. ${see}`,
    changed > 0 && `The terms of ${counted(changed, "bond")} differ from those in the earlier list. ${see}`,
    stale > 0 && `The Coupon of ${counted(stale, "floating bond")} is unchanged, although it was fixed anew. ${see}`,
    bridges.some((line) => isRestated(content, line)) &&
      `This version values the earlier month differently from its report. The sheet ${SHEET.change} shows by how much.`,
  ].filter((remark) => remark !== false);
}

export function changeSheets(content: ReportContent): ReportSheet[] {
  const { change, inputs } = content;
  if (!change) return [];
  const since = valuationDateOf(change.before.params);
  const earlierPrint = valueBeside(
    { name: SHEET.earlierTotals, grid: storableGrid(inputs.earlier?.reported ?? []) },
    LABEL.fingerprint,
  );
  const bridges = textSheet(SHEET.change, [
    title(`Change since ${since}`),
    prose("note", STEPS_NOTE),
    ...(earlierPrint ? [prose("note", `The earlier report has the fingerprint ${earlierPrint}.`)] : []),
    ...bridgeRows(content, change, "adjustment", since),
    ...bridgeRows(content, change, "illiquidValue", since),
  ]);

  const lines = change.rows.map((bond) => ({ bond, cells: explainRow(bond) }));
  type Line = (typeof lines)[number];
  const [id, ...others] = EXPLAIN_HEADINGS.map((heading, index) =>
    column<Line>(
      heading,
      ({ cells }) => cells[index],
      heading === "ID" || heading === "Status" ? undefined : FORMAT.price,
    ),
  );
  const columns = [
    id,
    column<Line>(HEADING.currency, ({ bond }) => bond.currency),
    column<Line>(HEADING.days, ({ bond }) => bond.probingDays, FORMAT.days),
    column<Line>("Nominal before", ({ bond }) => bond.before?.nominal, FORMAT.money),
    column<Line>("Nominal", ({ bond }) => bond.after?.nominal, FORMAT.money),
    ...others,
  ];
  const note = "Illiquid clean prices, per 100 nominal. The five steps lead from the price before to the price after.";
  return [
    bridges,
    {
      ...tableSheet(SHEET.changeByBond, `Change since ${since}, by bond`, [note], tableRows(columns, lines)),
      frozenColumns: 1,
    },
  ];
}

function bridgeRows(
  content: ReportContent,
  { bridges }: ReportChange,
  measure: keyof ValuePair,
  since: string,
): SheetRow[] {
  const money = (
    heading: string,
    amount: (line: CurrencyBridge) => number,
    format: string = FORMAT.change,
  ): ReportColumn<CurrencyBridge> => column(heading, amount, format);
  const moves = BRIDGE_MOVES.filter(
    (move) => move !== "unexplained" || bridges.some(({ bridge }) => bridge[move].illiquidValue !== 0),
  );
  const columns = [
    ...BRIDGE_COLUMNS,
    money(`At ${since}`, (line) => totalBefore(content, line, measure), FORMAT.money),
    ...(bridges.some((line) => isRestated(content, line))
      ? [money("New version of liqspread", (line) => restatement(content, line, measure))]
      : []),
    ...moves.map((move) => money(MOVE_NAMES[move], ({ bridge }) => bridge[move][measure])),
    money(`At ${valuationDateOf(content.params)}`, ({ bridge }) => bridge.after[measure], FORMAT.money),
  ];
  return [BLANK, caption(MEASURES[measure]), ...tableRows(columns, bridges)];
}
