import { Button, Link, makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useRef, type ReactElement, type ReactNode } from "react";
import type { JobWork } from "../state/jobWork";
import { JobContext, useResult, useSession, useStatus, useStore } from "./hooks";
import { Notice, TaskStatus } from "./Messages";
import { GUTTER, useStyles, WIDE } from "./styles";

interface Props {
  readonly work: JobWork<unknown>;
  /** The job's own button, and what the job is doing while it runs. */
  readonly verb: readonly [button: string, doing: string];
  /** The form's sections. */
  readonly children: ReactNode;
  /** Sections that stand under the form in a narrow pane, and beside it in a wide one. */
  readonly results?: ReactNode;
  /** Stands in for the results in a wide pane, and says what will appear there. */
  readonly promise: string;
  /** The figures are out of date for a reason of the job's own. */
  readonly isOutdated?: boolean;
  /** The button that ends the job, in place of writing values. */
  readonly finish?: readonly [button: string, onClick: () => void];
}

export const RESULTS_ID = "results";
const RULE = `1px solid ${tokens.colorNeutralStroke2}`;

const useOwnStyles = makeStyles({
  job: {
    flexGrow: 1,
    display: "flex",
    flexDirection: "column",
    [WIDE]: {
      position: "absolute",
      inset: 0,
      display: "grid",
      gridTemplate: "minmax(0, 1fr) auto / 380px minmax(0, 1fr)",
    },
  },
  form: { position: "relative", [WIDE]: { overflowY: "auto", borderRight: RULE } },
  actions: {
    order: 1,
    position: "sticky",
    bottom: 0,
    zIndex: 2,
    marginTop: "auto",
    display: "flex",
    flexDirection: "column",
    gap: "8px",
    maxHeight: "60vh",
    overflowY: "auto",
    padding: `10px ${GUTTER}`,
    borderTop: RULE,
    backgroundColor: tokens.colorNeutralBackground2,
    "& > *": { flexShrink: 0 },
    [WIDE]: { gridArea: "2 / 1", borderRight: RULE },
  },
  results: {
    position: "relative",
    borderTop: RULE,
    outlineStyle: "none",
    [WIDE]: { gridArea: "1 / 2 / 3", overflowY: "auto", padding: "0 10px", borderTopStyle: "none" },
  },
  promise: {
    display: "none",
    margin: "auto",
    maxWidth: "340px",
    textAlign: "center",
    color: tokens.colorNeutralForeground3,
    [WIDE]: { display: "block", gridArea: "1 / 2 / 3" },
  },
});

/** The frame of every job: a form, its buttons and its results. */
export function Job({ work, verb: [run, doing], children, results, promise, finish, ...props }: Props): ReactElement {
  const [styles, own, { workbook }] = [useStyles(), useOwnStyles(), useSession()];
  const result = useResult(work.running);
  const [running, writing] = [useStatus(work.running), useStatus(work.writing)];
  const isBusy = running === "running" || writing === "running";
  const isOutdated = useStore(work.isOutdated) || props.isOutdated;
  const [shown, bar] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  // One who works in the results, as on a manual price, keeps their place when the new figures come.
  const isInResults = useRef(false);
  useEffect(() => {
    if (!result || isInResults.current) return;
    shown.current?.scrollIntoView();
    shown.current?.scrollTo(0, 0);
  }, [result, shown]);
  useEffect(() => {
    // The user may be back from editing cells.
    void work.check();
    window.addEventListener("focus", work.check);
    return () => window.removeEventListener("focus", work.check);
  }, [work]);

  const isDone = Boolean(finish && result && !isOutdated);
  const deliver = (text: string, onClick: () => void, title?: string): ReactElement => (
    <Button
      appearance={isDone && text === finish?.[0] ? "primary" : "secondary"}
      title={title}
      disabledFocusable={isBusy || isOutdated}
      onClick={onClick}
    >
      {text}
    </Button>
  );
  // A button that goes with its message would leave the focus nowhere.
  const keepFocus = (): void =>
    void setTimeout(() => document.activeElement === document.body && bar.current?.focus({ preventScroll: true }));
  return (
    <JobContext value={work}>
      <div className={own.job} onClick={keepFocus}>
        <div
          data-form
          className={own.form}
          onFocus={() => (isInResults.current = false)}
          onKeyDown={({ key, target }) => key === "Enter" && target instanceof HTMLInputElement && work.run()}
        >
          {children}
        </div>
        <div ref={bar} tabIndex={-1} className={own.actions} style={{ outline: "none" }}>
          {writing !== "done" && <LastChange work={work} />}
          {isOutdated && !isBusy && <Notice intent="warning">The inputs have changed since these figures.</Notice>}
          <TaskStatus task={work.running} doing={doing} />
          <TaskStatus task={work.writing} doing="Writing" canRetry />
          <div className={styles.buttons}>
            <Button appearance={isDone ? "secondary" : "primary"} disabledFocusable={isBusy} onClick={work.run}>
              {run}
            </Button>
            {result !== undefined && (
              <>
                {finish && deliver(...finish)}
                {workbook.cells &&
                  deliver("Write formulas", () => work.write("formulas"), "A new sheet that follows its inputs")}
                {!finish &&
                  deliver(
                    workbook.cells ? "Write values" : "Download",
                    () => work.write("values"),
                    "For those who lack the add-in",
                  )}
              </>
            )}
          </div>
        </div>
        {results ? (
          <div
            ref={shown}
            id={RESULTS_ID}
            role="region"
            aria-label="Results"
            tabIndex={0}
            className={own.results}
            onFocus={() => (isInResults.current = true)}
            style={isOutdated ? { filter: "grayscale(1)" } : undefined}
          >
            {results}
          </div>
        ) : (
          <p className={own.promise}>{promise}</p>
        )}
      </div>
    </JobContext>
  );
}

/** The job's last change that took something away. Once it is undone, the one before it shows. */
function LastChange({ work }: { readonly work: JobWork<unknown> }): ReactElement | null {
  const { sources } = useSession();
  const undos = useStore(sources.undos);
  const last = undos.filter(({ job }) => job === work.job).at(-1);
  if (!last) return null;
  return (
    <Notice intent="info" onClose={() => sources.undos.set(undos.filter(({ job }) => job !== work.job))}>
      {last.text}{" "}
      <Link inline onClick={() => sources.undo(last)}>
        Undo
      </Link>
    </Notice>
  );
}
