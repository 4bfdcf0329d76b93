import { Button, Field, Input } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { InputError } from "../../../engine/errors";
import { attempt } from "../../tables/faults";
import { Chart } from "../charts/Chart";
import { MOST_SERIES } from "../charts/spec";
import { useOnReturn, useSession, useWork, useStore } from "../components/hooks";
import { Job } from "../components/Job";
import { Empty, Hint, pageStart, Pager, Section } from "../components/layout";
import { Notice } from "../components/Messages";
import { SourceField } from "../components/SourceField";
import { useStyles } from "../components/styles";
import { TaskStatus } from "../components/TaskStatus";
import { brief, counted } from "../figures";
import { CasesSection } from "./CasesSection";
import { ResultsTable } from "./ResultsTable";
import { spreadByFrequency, spreadByMaturity } from "./scenarioCharts";
import { Scenarios, daysFromText, isValued, type ScenarioResult, type ValuedBond } from "./scenarios";

/** A page's bonds are also the lines of a chart. */
const PAGE_SIZE = MOST_SERIES;

export default function ScenariosView(): ReactElement {
  const styles = useStyles();
  const scenarios = useWork(Scenarios);
  const { sources, workbook } = useSession();
  const [chosen, typed] = [useStore(sources), useStore(scenarios.frequencies)];
  const [state, writing] = [useStore(scenarios.valuing), useStore(scenarios.writing).status];
  const days = attempt(() => daysFromText(typed));
  const isFaulty = days instanceof InputError;
  const result = state.status === "done" ? state.result : undefined;
  const isBusy = state.status === "running" || writing === "running";
  const isStale = useStore(scenarios.isStale);
  useOnReturn(scenarios.checkCells);
  const isOutdated =
    result !== undefined &&
    (isStale ||
      result.chosen.bonds !== chosen.bonds ||
      result.chosen.scenarioParams !== chosen.scenarioParams ||
      String(result.days) !== String(days));

  return (
    <Job
      actions={
        <>
          <TaskStatus task={scenarios.valuing} doing="Valuing" canRetry />
          {isOutdated ? (
            <p role="status" className={styles.doubt}>
              The inputs have changed. Calculate again.
            </p>
          ) : (
            <TaskStatus task={scenarios.writing} doing="Writing" canRetry />
          )}
          <div className={styles.pair}>
            <Button appearance="primary" disabledFocusable={isBusy || isFaulty} onClick={() => scenarios.calculate()}>
              Calculate
            </Button>
            <Button disabledFocusable={isBusy || !result || isOutdated} onClick={scenarios.insert}>
              {workbook.cells ? "Insert" : "Download"}
            </Button>
          </div>
        </>
      }
    >
      <Section title="Bonds and frequencies">
        <SourceField role="bonds" hint="One bond a row, with a maturity and a coupon." />
        <SourceField role="scenarioParams" hint="Implied days hold only under their own params." />
        <Field
          label="Days between chances to sell"
          validationMessage={isFaulty ? days.message : undefined}
          hint={
            isFaulty ? undefined : `Read as ${days.map((own) => brief(own, 5)).join(" · ")} days. 2w and 6h work too.`
          }
        >
          <Input
            className={styles.control}
            autoComplete="off"
            value={typed}
            onChange={(_, { value }) => scenarios.frequencies.set(value)}
            onKeyDown={({ key }) => key === "Enter" && !isBusy && !isFaulty && scenarios.calculate()}
          />
        </Field>
      </Section>
      {result ? (
        <Results result={result} />
      ) : (
        <Section title="Spreads and prices">
          <Empty>
            {state.status === "running"
              ? "The figures appear when every bond is valued."
              : "Choose bonds and params, then Calculate. The example under Start fills both."}
          </Empty>
        </Section>
      )}
    </Job>
  );
}

const hasFault = ({ figures }: ValuedBond): boolean => figures.some((own) => "fault" in own);

function Results({ result: { valued, days } }: { readonly result: ScenarioResult }): ReactElement {
  const [wantedFirst, setFirst] = useState(0);
  const first = pageStart(wantedFirst, PAGE_SIZE, valued.length);
  const page = useMemo(() => valued.slice(first, first + PAGE_SIZE), [valued, first]);
  const byFrequency = useMemo(() => spreadByFrequency(page.filter(isValued)), [page]);
  const byMaturity = useMemo(() => spreadByMaturity(valued.filter(isValued), days), [valued, days]);
  const faulty = useMemo(() => [...valued.keys()].filter((i) => hasFault(valued[i])), [valued]);
  const nextFaulty = faulty.find((i) => i >= first + PAGE_SIZE) ?? faulty[0];
  const showFault = valued.length > PAGE_SIZE && (
    <Button size="small" onClick={() => setFirst(nextFaulty)}>
      Show next
    </Button>
  );
  return (
    <>
      <Section title="Spreads and prices">
        {faulty.length > 0 && (
          <Notice intent="warning" actions={showFault}>
            {faulty.length} of {counted(valued.length, "bond")} {faulty.length === 1 ? "lacks" : "lack"} a figure. The
            table says why.
          </Notice>
        )}
        <ResultsTable bonds={page} />
        <Pager what="bonds" first={first} size={PAGE_SIZE} total={valued.length} onChange={setFirst} />
        <Hint>
          Prices are clean, per 100. The simulation error is not the uncertainty of the valuation: the frequency and the
          parameters move the result far more.
        </Hint>
        {page.some(isValued) &&
          (days.length > 1 ? (
            <Chart spec={byFrequency} />
          ) : (
            <Empty>A second frequency adds the chart of spread against frequency.</Empty>
          ))}
        {valued.some(isValued) && <Chart spec={byMaturity} />}
      </Section>
      {valued.some(isValued) && <CasesSection valued={valued} onPage={page.map((_, i) => first + i)} />}
    </>
  );
}
