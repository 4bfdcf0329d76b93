import { Button, makeStyles, mergeClasses, MessageBar, MessageBarBody } from "@fluentui/react-components";
import { useContext, type ReactElement, type ReactNode } from "react";
import { KEYS } from "../../tables";
import { CURVE_KINDS } from "../../tables/curves/curveKinds";
import { termField } from "../form/bondTerms";
import { toTyped } from "../form/typed";
import { besideButtons, type Message } from "../state/message";
import { JobContext } from "./hooks";
import { RemoveButton } from "./layout";
import { useStyles } from "./styles";
import { useOnce } from "./useOnce";

const KIND_USES: Readonly<Record<string, string>> = CURVE_KINDS;

const useOwnStyles = makeStyles({
  notice: { padding: "7px 0 1px 10px", minWidth: 0 },
  body: { display: "flex", alignItems: "start", fontSize: "13px", lineHeight: "19px", minWidth: 0 },
  content: { flexGrow: 1, display: "flex", flexDirection: "column", gap: "6px", minWidth: 0 },
  buttons: { gap: "6px", "& button": { minWidth: 0, textAlign: "left" } },
  described: { width: "100%", flexDirection: "column", alignItems: "start" },
  close: { margin: "-3px -8px -3px 0", flexShrink: 0, ":empty": { display: "none" } },
});

interface NoticeProps extends Omit<Message, "text"> {
  readonly children: ReactNode;
  readonly actions?: ReactNode;
  onClose?(): void;
}

/** The one way in which the pane says anything that is not a figure or a hint. A text is shown once, however many parts say it. */
export function Notice({ intent, fixes = [], actions, onClose, children }: NoticeProps): ReactElement | null {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const apply = useContext(JobContext)?.mend;
  if (!useOnce(typeof children === "string" ? children : undefined)) return null;
  const offered = apply ? fixes : [];
  const asksKind = offered[0]?.key === "Curve";
  const isOneKey = offered.length > 1 && offered.every(({ key }) => key === offered[0].key);
  return (
    <MessageBar
      intent={intent}
      layout="multiline"
      role={intent === "error" ? "alert" : "status"}
      className={own.notice}
    >
      <MessageBarBody className={own.body}>
        <div className={own.content}>
          <div>{typeof children === "string" ? besideButtons(children, offered) : children}</div>
          {(offered.length > 0 || actions) && (
            <div className={mergeClasses(styles.row, own.buttons)}>
              {isOneKey && <span className={styles.strong}>Set {offered[0].key} to</span>}
              {offered.map((fix) => {
                const value = toTyped(termField(fix.key), fix.value);
                const name = fix.key === KEYS.ignoreColumns.name ? "Ignore" : `Set ${fix.key} to ${value}`;
                const use = fix.remark ?? (asksKind ? KIND_USES[fix.value] : undefined);
                return (
                  <Button
                    key={name}
                    data-fix={`${fix.key}=${fix.value}`}
                    size="small"
                    className={use ? own.described : undefined}
                    aria-label={use ? `${name} ${use}` : name}
                    onClick={() => apply?.(fix)}
                  >
                    {isOneKey ? value : name} {use && <span className={styles.hint}>{use}</span>}
                  </Button>
                );
              })}
              {actions}
            </div>
          )}
        </div>
        <div className={own.close}>{onClose && <RemoveButton label="Dismiss" onClick={onClose} />}</div>
      </MessageBarBody>
    </MessageBar>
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
