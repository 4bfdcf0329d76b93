// What stands around every view: its theme and a boundary for its faults, the tabs, the status bar and the dialog.
import {
  Button,
  makeStyles,
  Tab,
  TabList,
  tokens,
  webDarkTheme,
  webLightTheme,
  type Theme,
} from "@fluentui/react-components";
import {
  Component,
  useEffect,
  useId,
  useRef,
  useSyncExternalStore,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
} from "react";
import { formulaCounts } from "../../functions/formulaCounts";
import { VERSION } from "../../version";
import { amount, counted } from "../figures";
import type { View } from "../session";
import { useSession, useStore } from "./hooks";
import { Section } from "./layout";
import { Notice, SteppedBar } from "./Messages";
import { GUTTER, useStyles } from "./styles";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const fontFamilyBase = '"Segoe UI", -apple-system, BlinkMacSystemFont, "Helvetica Neue", Arial, sans-serif';
const THEMES = { light: { ...webLightTheme, fontFamilyBase }, dark: { ...webDarkTheme, fontFamilyBase } };

/** Excel announces no change of theme, so it is asked again whenever the user comes back to the pane. */
function subscribe(onChange: () => void): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  systemIsDark.addEventListener("change", onChange, options);
  window.addEventListener("focus", onChange, options);
  document.addEventListener("visibilitychange", onChange, options);
  return () => listening.abort();
}

/** Office's theme where it tells one, and otherwise the system's. */
export function useTheme(): { readonly theme: Theme; readonly scheme: "light" | "dark" } {
  const { workbook } = useSession();
  const scheme = useSyncExternalStore(subscribe, () =>
    (workbook.isDark?.() ?? systemIsDark.matches) ? "dark" : "light",
  );
  return { theme: THEMES[scheme], scheme };
}

/** Keeps the tabs, and any run, alive when a view's script does not arrive or the view cannot be drawn. */
export class ViewBoundary extends Component<{ readonly children: ReactNode }, { readonly cause?: string }> {
  override state: { readonly cause?: string } = {};

  static getDerivedStateFromError(error: unknown): { cause: string } {
    return { cause: error instanceof Error ? error.message.split("\n")[0] : String(error) };
  }

  override render(): ReactNode {
    if (this.state.cause === undefined) return this.props.children;
    return (
      <Section title="This view cannot be shown">
        <Notice intent="error">{this.state.cause} Check the connection, then reload the add-in.</Notice>
      </Section>
    );
  }
}

const NAMES = { home: "Start", price: "Price", list: "List", calibrate: "Calibrate", month: "Month end" } as const;
type TabView = keyof typeof NAMES;
const TABS = Object.keys(NAMES) as TabView[];

/** The tools have no tab of their own, and are reached from the first. */
const tabOf = (view: View): TabView => TABS.find((tab) => tab === view) ?? "home";

export const tabId = (view: View): string => `tab-${tabOf(view)}`;

/** Shows a view, and takes the focus along from a control that goes with the old one. */
export function useGoTo(): (view: View) => void {
  const session = useSession();
  return (view) => {
    session.view.set(view);
    document.getElementById(tabId(view))?.focus();
  };
}

/** The arrow keys are handled here, because Fluent's own handling adds focusable elements that it hides from readers. */
export function ViewTabs(): ReactElement {
  const [selected, goTo] = [tabOf(useStore(useSession().view)), useGoTo()];
  const onKeyDown = (event: KeyboardEvent): void => {
    const now = TABS.indexOf(selected);
    const next = { ArrowLeft: now - 1, ArrowRight: now + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    goTo(TABS[(next + TABS.length) % TABS.length]);
  };
  return (
    <TabList size="small" data-tabster={undefined} selectedValue={selected} onKeyDown={onKeyDown}>
      {TABS.map((tab) => (
        <Tab
          key={tab}
          id={tabId(tab)}
          value={tab}
          tabIndex={tab === selected ? 0 : -1}
          style={{ padding: "10px clamp(2px, 3vw - 7px, 10px)" }}
          onClick={() => goTo(tab)}
        >
          {NAMES[tab]}
        </Tab>
      ))}
    </TabList>
  );
}

const useBarStyles = makeStyles({
  bar: {
    display: "flex",
    flexDirection: "column",
    gap: "4px",
    padding: `5px ${GUTTER}`,
    fontSize: "12px",
    lineHeight: "16px",
    fontVariantNumeric: "tabular-nums",
    color: tokens.colorNeutralForeground2,
    backgroundColor: tokens.colorNeutralBackground3,
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
  },
});

const tally = ({ finished, queued }: { readonly finished: number; readonly queued: number }): string =>
  `${amount(finished)} done, ${amount(queued)} left`;

/** How far Excel's recalculation has come. One formula can hold a whole list, so valuations are counted too. */
export function StatusBar(): ReactElement {
  const [styles, own] = [useStyles(), useBarStyles()];
  const { pool, workbook, activities } = useSession();
  const [formulas, jobs] = [useStore(formulaCounts), useStore(pool.counts)];
  const [activity] = useStore(activities);
  const isRecalculating = formulas.queued > 0;
  const leading = formulas.finished + formulas.queued > jobs.finished + jobs.queued ? formulas : jobs;

  function summary(): string {
    if (isRecalculating) return "Recalculating";
    if (activity) return activity;
    if (formulas.finished > 0) return `${counted(formulas.finished, "formula")} recalculated`;
    return workbook.cells ? "Ready" : "Your data stays on this computer";
  }
  return (
    <footer className={own.bar}>
      <div className={styles.spread}>
        <span role="status">{summary()}</span>
        <span>{isRecalculating ? `Formulas: ${tally(formulas)}` : `v${VERSION}`}</span>
      </div>
      {isRecalculating && (
        <>
          <SteppedBar aria-label="Recalculation" value={leading.finished} max={leading.finished + leading.queued} />
          {jobs.queued > 0 && <span>Valuations: {tally(jobs)}</span>}
        </>
      )}
    </footer>
  );
}

const useDialogStyles = makeStyles({
  dialog: {
    width: "min(360px, 100vw - 28px)",
    maxWidth: "none",
    boxSizing: "border-box",
    padding: "16px",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusXLarge,
    color: "inherit",
    backgroundColor: tokens.colorNeutralBackground1,
    boxShadow: tokens.shadow28,
    "::backdrop": { backgroundColor: "rgba(0, 0, 0, 0.4)" },
  },
  title: { margin: 0, fontSize: "16px", fontWeight: tokens.fontWeightSemibold },
});

/** The browser's own dialog holds the focus while it is open, and gives it back to where it was. */
export function QuestionDialog(): ReactElement {
  const [styles, own, id] = [useStyles(), useDialogStyles(), useId()];
  const question = useStore(useSession().questions);
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    if (!question) dialog.current?.close();
    else if (!dialog.current?.open) dialog.current?.showModal();
  }, [question]);
  return (
    <dialog
      ref={dialog}
      className={own.dialog}
      aria-labelledby={id}
      aria-describedby={`${id}-text`}
      onCancel={() => question?.answer()}
    >
      {question && (
        <div className={styles.stack}>
          <h2 id={id} className={own.title}>
            {question.title}
          </h2>
          <p id={`${id}-text`} className={styles.text}>
            {question.text}
          </p>
          {question.choices.map((choice, i) => (
            <Button key={choice} appearance={i === 0 ? "primary" : "secondary"} onClick={() => question.answer(choice)}>
              {choice}
            </Button>
          ))}
          <Button appearance="subtle" onClick={() => question.answer()}>
            Cancel
          </Button>
        </div>
      )}
    </dialog>
  );
}
