import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { formulaCounts } from "../../functions/formulaCounts";
import { VERSION } from "../../version";
import { amount, counted } from "../figures";
import { useSession, useStore } from "./hooks";
import { GUTTER, useStyles } from "./styles";
import { SteppedBar } from "./TaskStatus";

const useOwnStyles = makeStyles({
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
  const [styles, own] = [useStyles(), useOwnStyles()];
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
