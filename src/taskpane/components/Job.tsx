import { Link, makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useRef, useState, type ReactElement, type ReactNode } from "react";
import type { KeyFix } from "../../tables/doubts";
import type { ParamsRole } from "../state/roles";
import { Store } from "../state/store";
import { useSession, useStore } from "./hooks";
import { FixContext, Notice } from "./Messages";
import { GUTTER, WIDE } from "./styles";
import { EditsContext } from "./TaskStatus";

interface Props {
  /** The form's sections. */
  readonly children: ReactNode;
  /** The main buttons, and the state of their tasks. They stay in sight. */
  readonly actions: ReactNode;
  /** Sections that stand under the form in a narrow pane, and beside it in a wide one. */
  readonly results?: ReactNode;
  /** Stands in for the results in a wide pane, and says what will appear there. */
  readonly promise?: string;
  /** The results are brought into sight whenever this becomes another truthy value. */
  readonly resultKey?: unknown;
  /** The inputs have changed since the results. */
  readonly isOutdated?: boolean;
  /** Called on Enter in a field of the form. */
  onEnter?(): void;
  /** The params whose keys the messages' buttons set, and what to run again afterwards. */
  readonly mends?: { readonly role: ParamsRole; rerun(): void };
}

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
export function Job({
  children,
  actions,
  results,
  promise,
  resultKey,
  isOutdated,
  mends,
  onEnter,
}: Props): ReactElement {
  const own = useOwnStyles();
  const { sources } = useSession();
  const keys = useStore(sources.keys);
  const [applied, setApplied] = useState<KeyFix & { readonly before?: string }>();
  const [edits] = useState(() => new Store(0));
  const [shown, bar] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  useEffect(() => {
    if (!resultKey) return;
    shown.current?.scrollIntoView();
    shown.current?.scrollTo(0, 0);
  }, [resultKey, shown]);

  const typed = mends && keys[mends.role];
  const setKey = (key: string, value: string | undefined): void => {
    if (mends) sources.setKey(mends.role, key, value);
    // The button that had the focus goes with its message.
    bar.current?.focus({ preventScroll: true });
    mends?.rerun();
  };
  const noteEdit = (): void => {
    setApplied(undefined);
    edits.set(edits.current() + 1);
  };
  const apply = (fix: KeyFix): void => {
    setApplied({ ...fix, before: typed?.[fix.key] });
    setKey(fix.key, fix.value);
  };
  return (
    <FixContext value={mends && apply}>
      <div className={own.job}>
        <div
          className={own.form}
          onChange={noteEdit}
          onPaste={noteEdit}
          onDrop={noteEdit}
          onKeyDown={({ key, target }) => key === "Enter" && target instanceof HTMLInputElement && onEnter?.()}
        >
          {children}
        </div>
        <div ref={bar} tabIndex={-1} className={own.actions} style={{ outline: "none" }}>
          {applied && typed?.[applied.key] === applied.value && (
            <Notice intent="info" onClose={() => setApplied(undefined)}>
              {applied.key} is now {applied.value}.{" "}
              <Link inline onClick={() => setKey(applied.key, applied.before)}>
                Undo
              </Link>
            </Notice>
          )}
          {isOutdated && <Notice intent="warning">The inputs have changed since these figures.</Notice>}
          <EditsContext value={edits}>{actions}</EditsContext>
        </div>
        {results ? (
          <div
            ref={shown}
            role="region"
            aria-label="Results"
            tabIndex={0}
            className={own.results}
            style={isOutdated ? { filter: "grayscale(1)" } : undefined}
          >
            {results}
          </div>
        ) : (
          <p className={own.promise}>{promise}</p>
        )}
      </div>
    </FixContext>
  );
}
