import { Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { useId, type ReactElement, type ReactNode } from "react";
import { useGoTo } from "../components/frame";
import { useSession, useStatus } from "../components/hooks";
import { Icon, type IconName } from "../components/icons";
import { Hint, Page, Section } from "../components/layout";
import { TaskStatus } from "../components/Messages";
import { useStyles } from "../components/styles";
import type { View } from "../session";
import type { Receipt } from "../workbook/workbook";

interface Entry {
  readonly view: View;
  readonly title: string;
  readonly text: string;
}

const JOBS: readonly (Entry & { readonly icon: IconName })[] = [
  { view: "price", icon: "price", title: "Price a bond", text: "One bond, from its terms and a published curve." },
  { view: "list", icon: "list", title: "Value a list", text: "A range, a table or a file of bonds, with totals." },
  {
    view: "calibrate",
    icon: "calibrate",
    title: "Calibrate to quotes",
    text: "The days between sales that an issuer's quotes imply.",
  },
  {
    view: "month",
    icon: "month",
    title: "Close the month",
    text: "The change since last month, and the auditor's report.",
  },
];

const TOOLS: readonly Entry[] = [
  { view: "check", title: "Check this Excel", text: "Tries the add-in on a scratch sheet." },
  { view: "functions", title: "Worksheet functions", text: "What each one returns, ready to insert." },
];

const EXAMPLES = [
  ["italy", "The paper's Italian bond", "Four bonds with their params, to value as a list."],
  ["market", "A generated market", "An invented issuer's quotes, to calibrate."],
] as const;

const useOwnStyles = makeStyles({
  jobs: { display: "grid", gridTemplateColumns: "repeat(auto-fit, minmax(min(100%, 290px), 1fr))", gap: "8px" },
  entry: {
    position: "relative",
    display: "flex",
    alignItems: "center",
    gap: "12px",
    padding: "6px 0",
    borderRadius: tokens.borderRadiusLarge,
    "& > svg": { flexShrink: 0, color: tokens.colorNeutralForeground3 },
    ":hover > svg": { color: tokens.colorBrandForeground1 },
  },
  /** The title is the button, and takes the clicks of the whole entry. */
  title: {
    fontWeight: tokens.fontWeightSemibold,
    outlineStyle: "none",
    "::after": { content: '""', position: "absolute", inset: 0, borderRadius: tokens.borderRadiusLarge },
    ":focus-visible::after": { outline: `2px solid ${tokens.colorStrokeFocus2}`, outlineOffset: "1px" },
  },
  job: {
    padding: "12px",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    ":hover": { backgroundColor: tokens.colorNeutralBackground1Hover },
  },
  badge: {
    display: "grid",
    placeItems: "center",
    flexShrink: 0,
    width: "36px",
    height: "36px",
    borderRadius: tokens.borderRadiusLarge,
    color: tokens.colorBrandForeground2,
    backgroundColor: tokens.colorBrandBackground2,
  },
  words: { flexGrow: 1 },
});

export function HomeView(): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const { cells } = useSession().workbook;
  return (
    <Page>
      <Section title="Value bonds that seldom trade">
        <div className={own.jobs}>
          {JOBS.map((job) => (
            <EntryButton key={job.view} {...job} className={own.job}>
              <span className={own.badge}>
                <Icon name={job.icon} size={20} />
              </span>
            </EntryButton>
          ))}
        </div>
        <Hint>
          {cells
            ? "Results go on new sheets as labelled cells and live formulas. Your own cells stay as they are."
            : "Without Excel, the pane reads pasted tables and CSV or xlsx files, and downloads its results."}
        </Hint>
      </Section>
      <Section title="Try an example">
        <ExampleList />
      </Section>
      <Section title="Tools">
        <div className={styles.tight}>
          {TOOLS.map((tool) => (
            <EntryButton key={tool.view} {...tool} />
          ))}
        </div>
      </Section>
    </Page>
  );
}

function EntryButton(props: Entry & { readonly className?: string; readonly children?: ReactNode }): ReactElement {
  const { view, title, text, className, children } = props;
  const [styles, own, id, goTo] = [useStyles(), useOwnStyles(), useId(), useGoTo()];
  return (
    <div className={mergeClasses(own.entry, className)}>
      {children}
      <div className={mergeClasses(styles.tight, own.words)}>
        <button className={mergeClasses(styles.bare, own.title)} aria-describedby={id} onClick={() => goTo(view)}>
          {title}
        </button>
        <span id={id} className={styles.hint}>
          {text}
        </span>
      </div>
      <Icon name="next" />
    </div>
  );
}

function ExampleList(): ReactElement {
  const styles = useStyles();
  const [session, goTo] = [useSession(), useGoTo()];
  const opening = session.namedTask<Receipt | undefined>("example");
  const isBusy = useStatus(opening) === "running";
  const verb = session.workbook.cells ? "Insert" : "Open";
  const open = (name: "italy" | "market"): void =>
    void opening.run(async (context) => {
      const { OPENERS } = await import(/* webpackChunkName: "examples" */ "./examples");
      const { view, receipt } = await OPENERS[name](session, context);
      // A warning would go unseen on a view that is left at once.
      if (receipt?.warnings?.length) return receipt;
      if (session.view.current() === "home") goTo(view);
      return undefined;
    });
  return (
    <>
      {EXAMPLES.map(([name, title, text]) => (
        <div key={name} className={styles.spread}>
          <div className={styles.tight}>
            <span className={styles.strong}>{title}</span>
            <Hint>{text}</Hint>
          </div>
          <Button
            size="small"
            style={{ flexShrink: 0 }}
            aria-label={`${verb} ${title[0].toLowerCase()}${title.slice(1)}`}
            disabledFocusable={isBusy}
            onClick={() => open(name)}
          >
            {verb}
          </Button>
        </div>
      ))}
      <TaskStatus task={opening} doing="Preparing the example" canRetry />
    </>
  );
}
