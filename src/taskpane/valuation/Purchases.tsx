import { Button } from "@fluentui/react-components";
import { useEffect, useState, type ReactElement } from "react";
import { BP } from "../../../engine/units";
import { calibrateBook, type CalibratedBook } from "../../operations";
import type { Scenario } from "../../tables";
import { FIELDS } from "../../tables/fields";
import { groupProblems } from "../../tables/output/problems";
import type { PurchaseRow } from "../../tables/output/purchaseTable";
import { outcomeOf } from "../../tables/output/reportTable";
import { paramsByDay } from "../../tables/params/merge";
import { useJob, useResult, useSession, useStore } from "../components/hooks";
import { Choice, FigureTable, Hint, usePage } from "../components/layout";
import { Messages } from "../components/Messages";
import { useStyles } from "../components/styles";
import { TaskStatus } from "../components/TaskStatus";
import { counted, daysLabel, fixed, significant } from "../figures";
import type { Valued } from "./valued";

const PAGE_SIZE = 8;
const CAUSES_SHOWN = 3;

interface Props {
  readonly valued: Valued;
  /** The entry that takes the Calibration spread of the row with that number. */
  entryOf(rowNumber: number): string | undefined;
}

/** What each price paid shows beyond the model. It is worked out only while it is shown. */
export function Purchases({ valued, entryOf }: Props): ReactElement {
  const [styles, session, work] = [useStyles(), useSession(), useJob()];
  const [task] = useState(() => session.task<CalibratedBook>());
  const [book, isOutdated] = [useResult(task), useStore(work.isOutdated)];
  const [wanted, setDays] = useState<Scenario>("own");
  const days = valued.days.find((own) => own === wanted) ?? valued.days[(valued.days.length - 1) >> 1];
  useEffect(() => {
    const { bonds, params, curves = [] } = valued;
    const tables = curves.map(({ grid, label }) => ({ grid, name: label, isCurve: true }));
    void task.run(async (context) =>
      calibrateBook(bonds.grid, [[days]], paramsByDay([{ grid: params.grid }, ...tables]), context),
    );
    return task.reset;
  }, [task, valued, days]);

  const found = (book?.rows ?? []).flatMap((row) =>
    "value" in row && !/failed|manual/.test(outcomeOf(row)) ? row : [],
  );
  const spreadOf = ({ value }: Extract<PurchaseRow, { value: unknown }>): string =>
    fixed((value.calibrationSpread ?? 0) / BP, 2);
  const [page, pager] = usePage(found, PAGE_SIZE, "purchases");
  const failures = groupProblems(book?.rows ?? []).filter(
    ({ cause }) => !valued.problems.some((own) => own.cause === cause),
  );

  // A doubt of the purchase itself would be lost once its spread stood in the list.
  const doubted = new Set(failures.flatMap(({ bonds }) => bonds.map(({ index }) => index)));
  const sound = found.filter(({ subject }) => !doubted.has(subject.index));

  function apply(): void {
    const changes = sound.flatMap((row) => {
      const entry = entryOf(row.subject.row.rowNumber);
      return entry ? Object.entries(session.sources.withKey(entry, FIELDS.calibrationSpread.name, spreadOf(row))) : [];
    });
    session.sources.replace(
      Object.fromEntries(changes),
      `Set the Calibration spread of ${counted(changes.length, "bond")}.`,
      true,
    );
    void work.run();
  }
  return (
    <>
      <Hint>
        Each bond is valued on the day of its purchase. Two things can make the model meet the price paid: the implied
        days alone, or the days that you choose here with a calibration spread.
      </Hint>
      <Choice
        label="Calibrate at"
        value={days}
        options={valued.days.map((own) => [own, daysLabel(own)])}
        onChange={setDays}
      />
      <TaskStatus task={task} doing="Calibrating" />
      <Messages
        messages={failures.slice(0, CAUSES_SHOWN).map(({ kind, bonds, cause, advice }) => ({
          intent: kind === "failed" ? "error" : "warning",
          text: [`${counted(bonds.length, "bond")}, such as ${bonds[0].id}.`, cause, advice].join(" "),
        }))}
      />
      {failures.length > CAUSES_SHOWN && (
        <Hint>There are {counted(failures.length - CAUSES_SHOWN, "more cause")}.</Hint>
      )}
      <Hint>{book?.notes.filter((note) => !valued.book.notes.includes(note)).join(" ")}</Hint>
      {found.length > 0 && (
        <div className={styles.stack} style={{ maxWidth: 560 }}>
          <FigureTable
            label="Purchases"
            headings={["Bond", "Liquid price", "Price paid", "Implied days", "Calibration spread bp"]}
            rows={page.map((row) => [
              row.subject.id,
              fixed(row.value.liquidCleanPrice, 3),
              fixed(row.value.illiquidCleanPrice, 3),
              row.value.impliedDays === undefined ? "None" : significant(row.value.impliedDays, 3),
              spreadOf(row),
            ])}
          />
          {pager}
          <Button size="small" disabledFocusable={isOutdated || sound.length === 0} onClick={apply}>
            Value with {found.length === 1 ? "this calibration spread" : "these calibration spreads"}
          </Button>
          {sound.length < found.length && (
            <Hint>
              That leaves out {counted(found.length - sound.length, "doubtful purchase")}. Type such a spread yourself
              if it is right.
            </Hint>
          )}
        </div>
      )}
    </>
  );
}
