import { makeStyles, tokens } from "@fluentui/react-components";
import { useCallback, type ReactElement } from "react";
import { adjustmentOf } from "../../../engine/monthEnd/totals";
import { BP } from "../../../engine/units";
import { casesOfRow } from "../../operations";
import type { ValuedRow } from "../../tables/output/reportTable";
import { Chart } from "../charts/Chart";
import { useResult, useShownTask } from "../components/hooks";
import { Facts, FigureTable, Hint } from "../components/layout";
import { Notice, TaskStatus } from "../components/Messages";
import { useStyles } from "../components/styles";
import { amount, bp, daysLabel, fixed, money, percent, significant } from "../figures";
import type { TaskContext } from "../state/task";
import { casesChart, type CaseRow } from "./valuationCharts";
import { anyFigures, figuresOf, sectionsNote, type Valued, type ValuedBond } from "./valued";

const useOwnStyles = makeStyles({
  tiles: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fit, minmax(88px, 1fr))",
    gap: "6px",
    fontSize: "12px",
    lineHeight: "16px",
    color: tokens.colorNeutralForeground2,
  },
  price: {
    fontSize: "19px",
    lineHeight: "26px",
    fontWeight: tokens.fontWeightSemibold,
    whiteSpace: "nowrap",
    color: tokens.colorNeutralForeground1,
  },
});

/** A bond's illiquid price in each scenario, side by side, and the liquid figures that they start from. */
export function BondAnswer({ valued, bond }: { valued: Valued; bond: ValuedBond }): ReactElement | null {
  const own = useOwnStyles();
  const liquid = anyFigures(bond);
  if (!liquid) return null;
  if (bond.outcome === "manual") return <Facts items={[["Manual price", fixed(liquid.illiquidCleanPrice, 3)]]} />;
  const { figures } = liquid;
  const { row, nominal } = bond.rows[0].subject;
  const largestError = Math.max(...bond.rows.map((each) => figuresOf(each)?.standardError ?? 0));
  return (
    <>
      <div className={own.tiles}>
        {bond.rows.map((each) => (
          <Tile key={each.subject.column} row={each} />
        ))}
      </div>
      <Hint>
        Each scenario shows the clean price per 100, the liquidity spread, and the adjustment on a nominal of{" "}
        {amount(nominal, Number.isInteger(nominal) ? 0 : 2)}
        {row.currency ? ` ${row.currency}` : ""}. {sectionsNote(valued, bond)}
      </Hint>
      <Facts
        items={[
          ["Liquid price", fixed(liquid.liquidCleanPrice, 3)],
          ["Accrued", fixed(liquid.accrued, 3)],
          figures?.streetYield !== undefined && ["Liquid yield", percent(figures.streetYield, 3)],
          figures && ["Credit spread", bp(figures.creditSpread, 0)],
          figures && ["Expected life", `${fixed(figures.expectedLife, 1)} years`],
          figures?.callValue ? ["Call value", fixed(figures.callValue, 3)] : undefined,
          row.kind === "bond" &&
            row.calibrationSpread !== undefined && ["Calibration spread", bp(row.calibrationSpread)],
          ["Simulation error", bp(largestError, 2)],
        ]}
      />
    </>
  );
}

function Tile({ row }: { readonly row: ValuedRow }): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const { probingDays, scenario = 0 } = row.subject;
  const [figures, label] = [figuresOf(row), daysLabel(probingDays ?? scenario)];
  const isNamed = typeof scenario === "string" && probingDays !== undefined;
  const adjustment = figures && adjustmentOf(figures, row.subject.nominal);
  return (
    <div role="group" aria-label={label} className={styles.tile}>
      {isNamed && <strong>{daysLabel(scenario)}</strong>}
      <span>{label}</span>
      <span className={own.price}>{figures ? fixed(figures.illiquidCleanPrice, 3) : "–"}</span>
      <span>{figures ? bp(figures.spread) : "No figure"}</span>
      {adjustment !== undefined && <span>{money(adjustment, row.subject.nominal / 100)}</span>}
    </div>
  );
}

/** A smaller fall may be the simulation's noise. */
const NOTABLE = { share: 0.02, bp: 0.3 };

/** Whether a case with more credit risk lies clearly below one with less. */
function fallsWithRisk({ spreadsBp: [rates, moving, defaulting, both] }: CaseRow): boolean {
  const pairs = [
    [rates, moving],
    [rates, defaulting],
    [moving, both],
    [defaulting, both],
  ];
  return pairs.some(([less = 0, more = less]) => less - more > Math.max(NOTABLE.share * less, NOTABLE.bp));
}

function casesOf({ book }: Valued, { row, rows }: ValuedBond, context: TaskContext): Promise<CaseRow[]> {
  const allDays = rows.flatMap(({ subject }) => subject.probingDays ?? []);
  return Promise.all(
    allDays.map(async (days) => {
      const cases = row.kind === "bond" ? await casesOfRow(book, row, days, context) : [];
      return { days, spreadsBp: cases.map(({ spread, reachedTarget }) => (reachedTarget ? spread / BP : undefined)) };
    }),
  );
}

/** Four more valuations for each scenario, so they are made for one bond, and only while they are shown. */
export function Cases({ valued, bond }: { readonly valued: Valued; readonly bond: ValuedBond }): ReactElement {
  const task = useShownTask(useCallback((context) => casesOf(valued, bond, context), [valued, bond]));
  const [styles, rows] = [useStyles(), useResult(task)];
  if (!rows) return <TaskStatus task={task} doing="Valuing" canRetry />;

  const differsFromPaper =
    (bond.years ?? 0) > 2 && rows.some(({ spreadsBp: [rates = 0, moving = 0] }) => moving - rates > NOTABLE.bp);
  return (
    <div className={styles.columns}>
      {rows.length > 1 && <Chart spec={casesChart(rows)} />}
      <div className={styles.stack}>
        <FigureTable
          label="Spreads of the four cases, in basis points"
          headings={["Days", "Case 1", "Case 2", "Case 3", "Case 4"]}
          rows={rows.map(({ days, spreadsBp }) => [
            significant(days, 5),
            ...spreadsBp.map((spread) => (spread === undefined ? "Too noisy" : fixed(spread, 1))),
          ])}
        />
        {rows.some(fallsWithRisk) && (
          <Notice intent="info">
            Here a case with more credit risk has the lower spread. The cases change when it is best to sell, and the
            spread pays only for missing that moment.
          </Notice>
        )}
        <Hint>
          Spreads in bp. Case 1 has no moving credit spread and no default, case 2 adds the first, case 3 the second,
          and case 4 both. All four have the same liquid price, so they do not measure the price of credit risk.
        </Hint>
        <Hint>
          A wider credit spread can lower the liquidity spread: carry moves the best date to sell toward maturity, where
          missing a day costs little.
          {differsFromPaper && " The paper has case 2 below case 1 beyond two years, which this model does not repeat."}
        </Hint>
      </div>
    </div>
  );
}
