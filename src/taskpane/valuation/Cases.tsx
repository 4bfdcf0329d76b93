import { useCallback, type ReactElement } from "react";
import { BP } from "../../../engine/units";
import { casesOfRow } from "../../operations";
import { Chart } from "../charts/Chart";
import { useResult, useShownTask } from "../components/hooks";
import { FigureTable, Hint } from "../components/layout";
import { Notice } from "../components/Messages";
import { useStyles } from "../components/styles";
import { TaskStatus } from "../components/TaskStatus";
import { significant, fixed } from "../figures";
import type { TaskContext } from "../state/task";
import { casesChart, type CaseRow } from "./valuationCharts";
import type { Valued, ValuedBond } from "./valued";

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
