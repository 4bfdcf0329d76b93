import type { ReactElement } from "react";
import { isErrorCell, type Cell } from "../../tables/cells";
import { Chart } from "../charts/Chart";
import { useWork, useStore } from "../components/hooks";
import { Choice, FigureTable, Hint, Section } from "../components/layout";
import { Notice } from "../components/Messages";
import { TaskStatus } from "../components/TaskStatus";
import { brief, cellText } from "../figures";
import { casesChart } from "./scenarioCharts";
import { Scenarios, isValued, type ValuedBond } from "./scenarios";

/** A smaller fall may be the simulation's noise. */
const NOTABLE = { share: 0.02, bp: 0.3 };

/** Whether a case with more credit risk lies clearly below one with less. */
function fallsWithRisk([, rates, moving, defaulting, both]: readonly Cell[]): boolean {
  const pairs = [
    [rates, moving],
    [rates, defaulting],
    [moving, both],
    [defaulting, both],
  ];
  return pairs.some(
    ([less, more]) =>
      typeof less === "number" && typeof more === "number" && less - more > Math.max(NOTABLE.share * less, NOTABLE.bp),
  );
}

/** The bonds on offer are those of the page in view. */
export function CasesSection(props: {
  readonly valued: readonly ValuedBond[];
  readonly onPage: readonly number[];
}): ReactElement {
  const { valued, onPage } = props;
  const scenarios = useWork(Scenarios);
  const [focus, state] = [useStore(scenarios.focus), useStore(scenarios.cases)];
  const rows = state.status === "done" ? state.result : undefined;
  const differsFromPaper =
    (valued[focus]?.years ?? 0) > 2 && rows?.some(([, rates, moving]) => Number(moving) - Number(rates) > NOTABLE.bp);
  const fault = rows?.flat().find(isErrorCell);
  const offered = [...new Set([focus, ...onPage])]
    .filter((i) => valued[i] && isValued(valued[i]))
    .sort((a, b) => a - b);
  return (
    <Section title="The four cases">
      <Choice
        label="Bond"
        value={focus}
        options={offered.map((i) => [i, valued[i].id])}
        onChange={scenarios.showCases}
      />
      <TaskStatus task={scenarios.cases} doing="Valuing" canRetry />
      {rows && (
        <>
          {rows.length > 1 && <Chart spec={casesChart(rows)} />}
          <FigureTable
            label="Spreads of the four cases, in basis points"
            headings={["Days", "Case 1", "Case 2", "Case 3", "Case 4"]}
            rows={rows.map(([days, ...spreads]) => [
              brief(Number(days), 5),
              ...spreads.map((cell) => cellText(cell, 1)),
            ])}
          />
          {fault && <Notice intent="error">{fault.message}</Notice>}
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
            A wider credit spread can lower the liquidity spread: carry moves the best date to sell toward maturity,
            where missing a day costs little.
            {differsFromPaper &&
              " The paper has case 2 below case 1 beyond two years, which this model does not repeat."}
          </Hint>
        </>
      )}
    </Section>
  );
}
