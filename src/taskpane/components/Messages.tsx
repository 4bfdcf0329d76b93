import {
  Button,
  makeStyles,
  mergeClasses,
  MessageBar,
  MessageBarBody,
  ProgressBar,
  type ProgressBarProps,
} from "@fluentui/react-components";
import { useContext, type ReactElement, type ReactNode } from "react";
import { KEYS } from "../../tables";
import { CURVE_KINDS } from "../../tables/curves/curveKinds";
import { keysOfFix, type KeyFix } from "../../tables/doubts";
import { bp } from "../figures";
import { fieldFor, labelOf, toTyped } from "../form/typed";
import type { Fix, Message } from "../state/message";
import type { Task, TaskProgress } from "../state/task";
import type { Receipt } from "../workbook/workbook";
import { JobContext, useJob, useOnce, useStore } from "./hooks";
import { Hint, RemoveButton } from "./layout";
import { useStyles } from "./styles";

const KIND_USES: Readonly<Record<string, string>> = CURVE_KINDS;

const useOwnStyles = makeStyles({
  notice: { padding: "7px 0 1px 10px", minWidth: 0 },
  body: { display: "flex", alignItems: "start", fontSize: "13px", lineHeight: "19px", minWidth: 0 },
  content: { flexGrow: 1, display: "flex", flexDirection: "column", gap: "6px", minWidth: 0 },
  buttons: { gap: "6px", ":empty": { display: "none" }, "& button": { minWidth: 0, textAlign: "left" } },
  described: { width: "100%", flexDirection: "column", alignItems: "start" },
  close: { margin: "-3px -8px -3px 0", flexShrink: 0, ":empty": { display: "none" } },
});

interface NoticeProps extends Omit<Message, "text"> {
  readonly children: ReactNode;
  /** Controls beside the buttons. */
  readonly actions?: ReactNode;
  onClose?(): void;
}

/** The one way in which the pane says anything that is not a figure or a hint. A text is shown once, however many parts say it. */
export function Notice({ intent, fixes = [], button, actions, onClose, children }: NoticeProps): ReactElement | null {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const offered = useContext(JobContext) ? fixes : [];
  if (!useOnce(typeof children === "string" ? children : undefined)) return null;
  const isOneKey = offered.length > 1 && offered.every(({ key, alongWith }) => key === offered[0].key && !alongWith);
  return (
    <MessageBar
      intent={intent}
      layout="multiline"
      role={intent === "error" ? "alert" : "status"}
      className={own.notice}
    >
      <MessageBarBody className={own.body}>
        <div className={own.content}>
          <div>{children}</div>
          <div className={mergeClasses(styles.row, own.buttons)}>
            {isOneKey && <span className={styles.strong}>{labelOf(fieldFor(offered[0].key))}:</span>}
            {offered.map((fix) => (
              <FixButton key={fix.key + fix.value} fix={fix} isShort={isOneKey} />
            ))}
            {button && (
              <Button size="small" onClick={button[1]}>
                {button[0]}
              </Button>
            )}
            {actions}
          </div>
        </div>
        <div className={own.close}>{onClose && <RemoveButton label="Dismiss" onClick={onClose} />}</div>
      </MessageBarBody>
    </MessageBar>
  );
}

/** A short one shows its value alone, after words that name the key. */
function FixButton({ fix, isShort }: { readonly fix: Fix; readonly isShort: boolean }): ReactElement {
  const [styles, own, work] = [useStyles(), useOwnStyles(), useJob()];
  const valueOf = ({ key, value }: KeyFix): string => toTyped(fieldFor(key), value);
  const settings = keysOfFix(fix).map((each) => `${labelOf(fieldFor(each.key))} to ${valueOf(each)}`);
  const name = fix.key === KEYS.ignoreColumns.name ? "Ignore" : `Set ${settings.join(" and ")}`;
  const use = fix.remark ?? (fix.key === "Curve" ? KIND_USES[fix.value] : undefined);
  return (
    <Button
      size="small"
      data-fix={`${fix.key}=${fix.value}`}
      className={use ? own.described : undefined}
      aria-label={use ? `${name} ${use}` : name}
      onClick={() => work.mend(fix)}
    >
      {isShort ? valueOf(fix) : name} {use && <span className={styles.hint}>{use}</span>}
    </Button>
  );
}

/** Each message once, however often it is in the list. */
export function Messages({ messages }: { readonly messages: readonly Message[] }): ReactElement {
  return (
    <>
      {[...new Map(messages.map((own) => [own.text, own])).values()].map(({ text, ...rest }) => (
        <Notice key={text} {...rest}>
          {text}
        </Notice>
      ))}
    </>
  );
}

interface TaskProps<Result> {
  readonly task: Task<Result>;
  /** The work's own name for its present step is added to this. */
  readonly doing: string;
  /** Offers to do the same again, where the cause may be Excel's and pass. */
  readonly canRetry?: boolean;
}

/** A task's progress, its fault, or its result where that is a receipt. */
export function TaskStatus<Result>({ task, doing, canRetry }: TaskProps<Result>): ReactElement | null {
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
