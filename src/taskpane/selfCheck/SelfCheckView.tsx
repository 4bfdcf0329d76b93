import { Button, Textarea } from "@fluentui/react-components";
import { useRef, useState, type ReactElement } from "react";
import { useResult, useSession, useStatus } from "../components/hooks";
import { Hint, Page, Section } from "../components/layout";
import { Notice, TaskStatus } from "../components/Messages";
import { useStyles } from "../components/styles";
import { STATUS_WORDS, type Finding } from "./findings";
import { checkAll, type CheckResult } from "./selfCheck";

export default function SelfCheckView(): ReactElement {
  const styles = useStyles();
  const session = useSession();
  const [{ workbook }, checking] = [session, session.namedTask<CheckResult>("check", "Checking")];
  const [result, isBusy] = [useResult(checking), useStatus(checking) === "running"];
  function run(): void {
    // A task keeps its last result, which would pass for this run's.
    checking.reset();
    void checking.run((context) => checkAll(workbook, context));
  }
  return (
    <Page>
      <Section title="Check this Excel">
        <Hint>
          {workbook.cells
            ? "This tries the add-in on a scratch sheet, for a minute at most. Your own cells are neither read nor changed."
            : "Without Excel, this checks only that the browser computes the right figures."}
        </Hint>
        {workbook.cells && !result && (
          <Notice intent="warning">
            Removing that sheet clears Excel&apos;s undo history. To keep yours, check in an empty workbook.
          </Notice>
        )}
        <div className={styles.row}>
          <Button appearance={result ? "secondary" : "primary"} disabledFocusable={isBusy} onClick={run}>
            {result ? "Check again" : "Run the checks"}
          </Button>
        </div>
        <TaskStatus task={checking} doing="Checking" />
        {result && <Verdicts findings={result.findings} />}
      </Section>
      {result && <Report text={result.report} />}
    </Page>
  );
}

/** Such as `8 passed, 1 failed, 7 not checked`. */
function tally(findings: readonly Finding[]): string {
  const words = { passed: "passed", caution: "with a limit", failed: "failed", skipped: "not checked" };
  return Object.entries(words)
    .map(([status, word]) => [findings.filter((finding) => finding.status === status).length, word])
    .flatMap(([count, word]) => (count ? [`${count} ${word}`] : []))
    .join(", ");
}

/** Faults come first, then what could not be checked, then what passed. */
function Verdicts({ findings }: { readonly findings: readonly Finding[] }): ReactElement {
  const styles = useStyles();
  const having = (status: Finding["status"]): Finding[] => findings.filter((finding) => finding.status === status);
  const [passes, faults, skipped] = [having("passed"), [...having("failed"), ...having("caution")], having("skipped")];
  const titlesSkippedFor = (reason: string): string[] =>
    skipped.filter(({ detail }) => detail === reason).map(({ title }) => title);
  return (
    <>
      {passes.length === findings.length ? (
        <Notice intent="success">All {findings.length} checks passed.</Notice>
      ) : (
        <p role="status" className={styles.subheading}>
          {tally(findings)}
        </p>
      )}
      {faults.map(({ title, status, detail }) => (
        <Notice key={title} intent={status === "failed" ? "error" : "warning"}>
          <span className={styles.strong}>
            {STATUS_WORDS[status]}: {title}.
          </span>{" "}
          {detail}
        </Notice>
      ))}
      {[...new Set(skipped.map(({ detail }) => detail))].map((reason) => (
        <Notice key={reason} intent="info">
          <span className={styles.strong}>{STATUS_WORDS.skipped}.</span> {reason}
          <Hint>{titlesSkippedFor(reason).join(" · ")}</Hint>
        </Notice>
      ))}
      {passes.length > 0 && <Hint>Passed: {passes.map(({ title }) => title).join(" · ")}</Hint>}
    </>
  );
}

function Report({ text }: { readonly text: string }): ReactElement {
  const styles = useStyles();
  const field = useRef<HTMLTextAreaElement>(null);
  const [receipt, setReceipt] = useState("");
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setReceipt("Copied.");
    } catch {
      // Excel on the web may deny its frame the clipboard.
      field.current?.focus();
      field.current?.select();
      setReceipt("The text is selected. Press Ctrl+C, or ⌘C on a Mac.");
    }
  }
  return (
    <Section title="For a bug report">
      <Hint>This text names the host and its version. It holds nothing from your workbook.</Hint>
      <Textarea ref={field} aria-label="Report" readOnly rows={8} value={text} textarea={{ className: styles.code }} />
      <div className={styles.row}>
        <Button onClick={copy}>Copy the report</Button>
        <span role="status" className={styles.hint}>
          {receipt}
        </span>
      </div>
    </Section>
  );
}
