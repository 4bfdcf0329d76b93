import { Button, Input } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { KEYS } from "../../tables";
import type { Problem } from "../../tables/output/problems";
import { useJob, useKept } from "../components/hooks";
import { RESULTS_ID } from "../components/Job";
import { Hint, LinkButton } from "../components/layout";
import { Notice } from "../components/Messages";
import { useStyles } from "../components/styles";
import { counted } from "../figures";
import type { ValuedList } from "../list/listValuation";
import { ACCEPTED_BECAUSE } from "../list/rowValues";
import type { KeyChange } from "../state/sources";
import type { Outcome } from "./valued";

const SHOWN_AT_FIRST = 4;
export const GRID_ANCHOR = "bond-grid";

interface GridView {
  /** An outcome, or the bonds of one cause. */
  readonly only?: Outcome | Pick<Problem, "cause">;
  readonly text?: string;
  /** The index of the bond that the user chose. */
  readonly picked?: number;
}

/** What the grid is filtered to. It outlives the run. */
export const useGridView = (): [GridView, (view: GridView) => void] => useKept<GridView>("grid", {});

/** The failed and the doubtful bonds, grouped by cause. */
export function Problems({ valued }: { readonly valued: ValuedList }): ReactElement {
  const [limit, setLimit] = useState(SHOWN_AT_FIRST);
  // The columns that are not read have one message for all, under the totals.
  const problems = valued.problems.filter(({ field }) => field !== KEYS.ignoreColumns.name);
  const hidden = problems.length - limit;
  return (
    <>
      {problems.slice(0, limit).map((problem) => (
        <ProblemNotice key={problem.kind + problem.cause} problem={problem} rowEntries={valued.rowEntries} />
      ))}
      {hidden > 0 && (
        <LinkButton onClick={() => setLimit(limit + 5 * SHOWN_AT_FIRST)}>{counted(hidden, "more cause")}</LinkButton>
      )}
    </>
  );
}

function ProblemNotice({ problem, rowEntries }: { problem: Problem; rowEntries: readonly string[] }): ReactElement {
  const [styles, work, [, setView]] = [useStyles(), useJob(), useGridView()];
  const [reason, setReason] = useState<string>();
  const [wasCalledOff, setCalledOff] = useState(false);
  const { kind, cause, bonds, fixes } = problem;
  const count = counted(bonds.length, "bond");

  const show = (): void => {
    setView({ only: { cause }, picked: bonds[0].index });
    const section = document.getElementById(GRID_ANCHOR);
    section?.focus({ preventScroll: true });
    section?.scrollIntoView();
  };
  const accept = (): void => {
    if (!reason?.trim()) return;
    // This notice will go, and must not take the focus with it.
    document.getElementById(RESULTS_ID)?.focus({ preventScroll: true });
    const changes = bonds.map(({ row }): KeyChange => [rowEntries[row.rowNumber - 1], { [ACCEPTED_BECAUSE]: reason }]);
    work.apply(changes, `Accepted the doubts of ${count}.`);
  };
  const callOff = (): void => {
    setReason(undefined);
    setCalledOff(true);
  };
  const causes = reason === undefined ? [] : bonds.flatMap(({ doubts }) => doubts.map((doubt) => doubt.cause));
  const others = [...new Set(causes)].filter((other) => other !== cause);
  const actions =
    reason === undefined ? (
      <>
        {kind === "check" && rowEntries.length > 0 && (
          <Button size="small" autoFocus={wasCalledOff} onClick={() => setReason("")}>
            Accept…
          </Button>
        )}
        <LinkButton onClick={show}>Show {count}</LinkButton>
      </>
    ) : (
      <div className={styles.removable} style={{ width: "100%" }}>
        <Input
          autoFocus
          size="small"
          className={styles.control}
          aria-label={`Reason to accept ${count}`}
          placeholder="Your reason, for the report"
          value={reason}
          onChange={(_, { value }) => setReason(value)}
          onKeyDown={({ key }) => (key === "Enter" ? accept() : key === "Escape" && callOff())}
        />
        <Button size="small" disabledFocusable={!reason.trim()} onClick={accept}>
          Accept
        </Button>
        {others.length > 0 && (
          <Hint>Your reason will also accept these doubts of the same bonds: {others.join(" ")}</Hint>
        )}
      </div>
    );
  // A fault quotes the cell of one bond, which is then named.
  const whose = bonds.length === 1 ? ` (${bonds[0].id})` : kind === "failed" ? `, such as ${bonds[0].id}` : "";
  return (
    <Notice intent={kind === "failed" ? "error" : "warning"} fixes={fixes} actions={actions}>
      <strong>
        {count} {kind === "failed" ? "failed" : "to check"}
      </strong>
      {whose}. {cause} {problem.advice}
    </Notice>
  );
}
