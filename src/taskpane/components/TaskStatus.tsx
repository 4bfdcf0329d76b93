import { Button, ProgressBar, type ProgressBarProps } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { bp } from "../figures";
import type { Task, TaskProgress } from "../state/task";
import type { Receipt } from "../workbook/workbook";
import { useStore } from "./hooks";
import { Hint } from "./layout";
import { Messages, Notice } from "./Messages";
import { useStyles } from "./styles";

interface Props<Result> {
  readonly task: Task<Result>;
  /** The work's own name for its present step is added to this. */
  readonly doing: string;
  /** Offers to do the same again, where the cause may be Excel's and pass. */
  readonly canRetry?: boolean;
}

/** A task's progress, its fault, or its result where that is a receipt. */
export function TaskStatus<Result>({ task, doing, canRetry }: Props<Result>): ReactElement | null {
  const state = useStore(task);
  if (state.status === "running") return <Progress doing={doing} {...state.progress} cancel={task.cancel} />;
  if (state.status === "cancelled") return <Hint>Cancelled.</Hint>;
  if (state.status === "done" && isReceipt(state.result)) {
    const { message, warnings = [] } = state.result;
    return (
      <>
        <Notice intent="success" onClose={task.dismiss}>
          {message}
        </Notice>
        <Messages messages={warnings.map((text) => ({ intent: "warning", text }))} />
      </>
    );
  }
  if (state.status !== "failed") return null;
  const { text, ...message } = state.message;
  return (
    <Notice {...message} button={canRetry && !message.fixes?.length && ["Retry", task.retry]} onClose={task.dismiss}>
      {text}
    </Notice>
  );
}

const isReceipt = (result: unknown): result is Receipt => typeof Object(result).message === "string";

function Progress(props: TaskProgress & { readonly doing: string; cancel(): void }): ReactElement {
  const { doing, label, fraction, bestError, secondsLeft, cancel } = props;
  const styles = useStyles();
  const details = [
    fraction === undefined ? "Starting" : `${Math.floor(fraction * 100)} %`,
    bestError !== undefined && `best error ${bp(bestError, 2)}`,
    secondsLeft !== undefined && `${duration(secondsLeft)} left`,
  ];
  return (
    <div className={styles.tight}>
      <div className={styles.spread}>
        <span role="status">
          {doing}
          {label ? `: ${label}` : "…"}
        </span>
        <Button size="small" className={styles.compact} onClick={cancel}>
          Cancel
        </Button>
      </div>
      <SteppedBar thickness="large" value={fraction} aria-label={doing} style={{ margin: "4px 0 2px" }} />
      <Hint>{details.filter(Boolean).join(" · ")}</Hint>
    </div>
  );
}

function duration(seconds: number): string {
  return seconds < 90 ? `about ${Math.ceil(seconds)} s` : `about ${Math.round(seconds / 60)} min`;
}

/** A bar that moves in steps. Gliding repaints on every frame, which takes about a tenth of two cores from the workers. */
export function SteppedBar(props: ProgressBarProps): ReactElement {
  return <ProgressBar {...props} bar={{ style: { transition: "none" } }} />;
}
