import { Badge, Button } from "@fluentui/react-components";
import { useEffect, useRef, type ReactElement } from "react";
import { useOnReturn, useStatus, useSession, useWork, useStore } from "../components/hooks";
import { Icon } from "../components/icons";
import { Job } from "../components/Job";
import { Hint, Section } from "../components/layout";
import { Notice } from "../components/Messages";
import { SourceField } from "../components/SourceField";
import { useStyles } from "../components/styles";
import { TaskStatus } from "../components/TaskStatus";
import { counted } from "../figures";
import type { TaskState } from "../state/task";
import { Calibration, isOutdated, sourceRole } from "./calibration";
import { CreditResult, CurveResult, RatesResult } from "./FitResults";
import { FrequenciesResult, ValuesResult } from "./FrequencyResults";
import { STAGE_IDS, STAGES, warningsOf, type StageId, type StageResults } from "./stages";

/** What a stage will do, and what happens without its data. */
const PURPOSES: Readonly<Record<StageId, readonly [withData: string, without: string]>> = {
  curve: ["Fits a curve to each bucket's most liquid bonds, and finds the illiquid ones.", "Needs quotes."],
  rates: ["Fits the rate model to the volatilities.", "Without volatilities, params must give the G2 keys."],
  credit: [
    "Fits the credit model to the history and the liquid curve.",
    "Without a history, params must give CIR sigma.",
  ],
  frequencies: ["Finds the days between sales that explain each illiquid quote.", "Needs quotes."],
  values: ["Values your bonds at the frequencies of their buckets.", "Choose bonds to value them here."],
};

function useStatuses(): Record<StageId, TaskState<unknown>["status"]> {
  const { curve, rates, credit, frequencies, values } = useWork(Calibration).stages;
  return {
    curve: useStatus(curve),
    rates: useStatus(rates),
    credit: useStatus(credit),
    frequencies: useStatus(frequencies),
    values: useStatus(values),
  };
}

const anchorOf = (id: StageId): string => `stage-${id}`;

function jumpTo(id: StageId): void {
  const section = document.getElementById(anchorOf(id));
  section?.focus({ preventScroll: true });
  section?.scrollIntoView();
}

export default function CalibrateView(): ReactElement {
  const styles = useStyles();
  const calibration = useWork(Calibration);
  const { sources, memory, workbook } = useSession();
  const [chosen, { excluded }, basis] = [useStore(sources), useStore(memory), useStore(calibration.basis)];
  const [control, writing] = [useStatus(calibration.control), useStatus(calibration.writing)];
  const statuses = useStatuses();
  const { results, stages } = calibration;
  const done = STAGE_IDS.filter((id) => statuses[id] === "done");
  const stale = useStore(calibration.stale);
  useOnReturn(calibration.checkCells);
  const outdated = done.filter((id) => stale.includes(id) || isOutdated(id, basis, chosen, excluded));
  const running = STAGE_IDS.find((id) => statuses[id] === "running");
  const failed = STAGE_IDS.find((id) => statuses[id] === "failed");
  const isBusy = control === "running" || writing === "running";
  const warnings = warningsOf(results);
  const numbered = (id: StageId): string => `${STAGE_IDS.indexOf(id) + 1}. ${STAGES[id].title}`;
  const cancel = calibration.control.cancel;

  // The view is long, so the end of a run brings its outcome into sight.
  const outcome = failed ?? basis?.goal ?? done[done.length - 1];
  const wasRunning = useRef(false);
  useEffect(() => {
    if (wasRunning.current && control === "done" && outcome)
      document.getElementById(anchorOf(outcome))?.scrollIntoView();
    wasRunning.current = control === "running";
  }, [control, outcome]);

  function badgeOf(id: StageId): ReactElement {
    const look = { appearance: "tint", style: { flexShrink: 0 } } as const;
    if (statuses[id] === "running") return <Badge {...look}>Running</Badge>;
    if (statuses[id] === "done" && !outdated.includes(id)) {
      return (
        <Badge {...look} color="success" icon={<Icon name="check" />}>
          Done
        </Badge>
      );
    }
    return (
      <Button
        size="small"
        style={{ flexShrink: 0 }}
        aria-label={`Run ${STAGES[id].title}`}
        disabledFocusable={isBusy || chosen[sourceRole(STAGES[id].needs)] === undefined}
        onClick={() => calibration.run(id)}
      >
        Run
      </Button>
    );
  }

  return (
    <Job
      actions={
        <>
          {running ? (
            <TaskStatus<unknown>
              task={stages[running]}
              doing={`Stage ${STAGE_IDS.indexOf(running) + 1} of ${STAGE_IDS.length}`}
              onCancel={cancel}
            />
          ) : (
            <TaskStatus task={calibration.control} doing="Reading the data" canRetry />
          )}
          <TaskStatus task={calibration.writing} doing="Writing" canRetry />
          {control === "done" && writing === "idle" && (
            <div className={styles.spread}>
              <p role="status" className={failed ? styles.fault : outdated.length > 0 ? styles.doubt : styles.hint}>
                {failed
                  ? `Stage ${STAGE_IDS.indexOf(failed) + 1} failed. Earlier results are kept.`
                  : outdated.length > 0
                    ? "The inputs have changed. Run again."
                    : `${counted(done.length, "stage")} done, ${counted(warnings.length, "warning")}.`}{" "}
              </p>
              <nav aria-label="Stages" style={{ display: "flex", flexShrink: 0 }}>
                {STAGE_IDS.map((id, i) => (
                  <Button
                    key={id}
                    size="small"
                    appearance="subtle"
                    className={styles.link}
                    style={{ minWidth: 24, padding: "3px 0" }}
                    aria-label={`Go to ${numbered(id)}`}
                    title={STAGES[id].title}
                    onClick={() => jumpTo(id)}
                  >
                    {i + 1}
                  </Button>
                ))}
              </nav>
            </div>
          )}
          <div className={styles.pair}>
            <Button appearance="primary" disabledFocusable={isBusy} onClick={() => calibration.run()}>
              Run all
            </Button>
            <Button disabledFocusable={isBusy || done.length === 0 || outdated.length > 0} onClick={calibration.write}>
              {workbook.cells ? "Write results" : "Download"}
            </Button>
          </div>
        </>
      }
    >
      <Section title="Market data">
        <SourceField role="params" hint="The valuation date and the risk-free curve." />
        <SourceField role="quotes" hint="One issuer's bonds, with bid and ask or price." />
        <SourceField role="vols" hint="Optional. Expiries down, tenors across." />
        <SourceField role="history" hint="Optional. Dates and the issuer's spread." />
        <SourceField role="unquoted" hint="Optional. The unquoted bonds to value." />
        {excluded.length > 0 && (
          <div className={styles.row} style={{ gap: 6 }} role="group" aria-label="Excluded quotes">
            <span>Excluded</span>
            {excluded.map((id) => (
              <Button
                key={id}
                size="small"
                shape="circular"
                icon={<Icon name="close" />}
                iconPosition="after"
                aria-label={`Include ${id} again`}
                onClick={() => calibration.setExcluded(id, false)}
              >
                {id}
              </Button>
            ))}
          </div>
        )}
      </Section>
      {STAGE_IDS.map((id) => (
        <Section key={id} anchor={anchorOf(id)} title={numbered(id)} aside={badgeOf(id)}>
          {(statuses[id] === "idle" || id === running) && (
            <Hint>{PURPOSES[id][chosen[sourceRole(STAGES[id].needs)] === undefined ? 1 : 0]}</Hint>
          )}
          {id !== running && <TaskStatus<unknown> task={stages[id]} doing={STAGES[id].title} />}
          {outdated.includes(id) && (
            <p className={styles.doubt}>Out of date: its inputs have changed since this ran.</p>
          )}
          {/* The last stage shows the warnings of its target bond. */}
          {id !== "values" &&
            warnings.map(
              ([stage, message]) =>
                stage === id && (
                  <Notice key={message} intent="warning">
                    {message}
                  </Notice>
                ),
            )}
          <StageResult result={{ [id]: results[id] }} isOutdated={outdated.includes(id)} />
        </Section>
      ))}
    </Job>
  );
}

function StageResult(props: {
  readonly result: Partial<StageResults>;
  readonly isOutdated: boolean;
}): ReactElement | null {
  const { curve, rates, credit, frequencies, values } = props.result;
  if (curve) return <CurveResult survey={curve} />;
  if (rates) return <RatesResult fit={rates} />;
  if (credit) return <CreditResult fit={credit} />;
  if (frequencies) return <FrequenciesResult market={frequencies} />;
  return values ? <ValuesResult rows={values} isOutdated={props.isOutdated} /> : null;
}
