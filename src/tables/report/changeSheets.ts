import { BRIDGE_MOVES, hasStaleNominal, type ValuePair } from "../../../engine/monthEnd/bridge";
import { CHANGE_STEPS } from "../../../engine/monthEnd/changeSteps";
import { column } from "../output/columns";
import { EXPLAIN_COLUMNS, MOVE_NAMES, type CurrencyBridge, type ExplainedBond } from "../output/explainTable";
import type { ReportContent } from "./content";
import { HEADING, LABEL, SHEET, storableGrid, valueBeside } from "./format";
import { FORMAT, prose, TOTAL_LABELS, section, tableRows, tableSheet, textSheet, title } from "./layout";
import type { ReportSheet, SheetRow } from "./sheets";
import { shortList, valuationDateOf } from "./wording";

const IDS_NAMED = 8;
const STEPS_NOTE =
  "The earlier inputs are replaced by the later ones in the order shown, and each step keeps those before it. Time moves " +
  "the date with the curves unchanged for each term. Rates and Credit then bring in the later curves and volatilities. " +
  "These three hold the liquidity spread at its earlier level. Liquidity days is the effect of new days, a new lock-up " +
  "or a new Calibration spread, and Liquidity market is the rest of the change in the liquidity spread. The steps apply " +
  "to the earlier nominal. Values are clean, so coupons received are not part of the change.";
const BASE_NOTE =
  "In the base currency these steps are at the earlier exchange rates. Exchange rates then converts the same holdings at " +
  "the later ones, which also apply to changes of nominal and to new bonds.";

/** The doubts about the month's inputs and its change, for the first page. */
export function changeRemarks({ change }: Pick<ReportContent, "change">): string[] {
  const { rows = [], bridges = [], doubts = [] } = change ?? {};
  function about(test: (bond: ExplainedBond) => boolean, text: (ids: string) => string): string[] {
    const ids = [...new Set(rows.filter(test).map(({ id }) => id))];
    return ids.length > 0 ? [text(shortList(ids, IDS_NAMED))] : [];
  }
  return [
    ...doubts.map(({ cause }) => cause),
    ...about(
      ({ change, before, after }) => change === "unexplained" && Boolean(before ?? after),
      (ids) => `The change of ${ids} is not explained. The sheet ${SHEET.changeByBond} says why.`,
    ),
    ...about(
      ({ change }) => typeof change !== "string" && change.termsChanged,
      (ids) => `The terms of ${ids} differ from those in the earlier list.`,
    ),
    ...about(
      ({ change }) => typeof change !== "string" && change.hasStaleCoupon,
      (ids) => `The floating Coupon of ${ids} is unchanged, although its rate was reset.`,
    ),
    ...about(hasStaleNominal, (ids) => `The Nominal of ${ids} is unchanged, although interest in kind was added.`),
    ...(bridges.some(({ bridge: { restated } }) => restated.adjustment || restated.illiquidValue)
      ? [
          `This version values the earlier month differently from its report. The sheet ${SHEET.change} shows by how much.`,
        ]
      : []),
  ];
}

export function changeSheets({ change, inputs, params }: ReportContent): ReportSheet[] {
  if (!change) return [];
  const { bridges } = change;
  const [since, date] = [change.before.params, params].map(valuationDateOf);
  const earlierFingerprint = valueBeside(
    { name: SHEET.earlierTotals, grid: storableGrid(inputs.earlier?.reported ?? []) },
    LABEL.fingerprint,
  );
  const hasBase = bridges.some(({ isBase }) => isBase);
  const usual: readonly string[] = ["departed", ...CHANGE_STEPS, "nominal", "added", hasBase ? "exchangeRates" : ""];
  const moves = BRIDGE_MOVES.filter(
    (move) =>
      usual.includes(move) || bridges.some(({ bridge }) => bridge[move].illiquidValue || bridge[move].adjustment),
  );
  function bridgeRows(measure: keyof ValuePair): SheetRow[] {
    const columns = [
      ...TOTAL_LABELS,
      column<CurrencyBridge>("Days before", ({ scenarioBefore }) => scenarioBefore, FORMAT.days),
      column<CurrencyBridge>(`At ${since}`, ({ bridge }) => bridge.before[measure], FORMAT.money),
      ...moves.map((move) =>
        column<CurrencyBridge>(MOVE_NAMES[move], ({ bridge }) => bridge[move][measure], FORMAT.change),
      ),
      column<CurrencyBridge>(`At ${date}`, ({ bridge }) => bridge.after[measure], FORMAT.money),
    ];
    return section(
      HEADING[measure],
      tableRows(columns, bridges, ({ isBase }) => isBase),
    );
  }
  const inMoney = textSheet(SHEET.change, [
    title(`Change since ${since}`),
    prose("note", STEPS_NOTE),
    ...(hasBase ? [prose("note", BASE_NOTE)] : []),
    ...(earlierFingerprint ? [prose("note", `The earlier report has the fingerprint ${earlierFingerprint}.`)] : []),
    ...bridgeRows("adjustment"),
    ...bridgeRows("illiquidValue"),
  ]);

  const [id, ...others] = EXPLAIN_COLUMNS.map((each) => ({ ...each, format: each.format && FORMAT.price }));
  const columns = [
    id,
    column<ExplainedBond>(HEADING.currency, ({ currency }) => currency),
    column<ExplainedBond>(HEADING.days, ({ probingDays }) => probingDays, FORMAT.days),
    column<ExplainedBond>("Nominal before", ({ before }) => before?.nominal, FORMAT.money),
    column<ExplainedBond>("Nominal", ({ after }) => after?.nominal, FORMAT.money),
    ...others,
  ];
  const note = "Illiquid clean prices, per 100 nominal. The five steps lead from the price before to the price after.";
  const byBond = tableSheet(
    SHEET.changeByBond,
    `Change since ${since}, by bond`,
    [note],
    tableRows(columns, change.rows),
    70,
  );
  return [inMoney, { ...byBond, frozenColumns: 1 }];
}
