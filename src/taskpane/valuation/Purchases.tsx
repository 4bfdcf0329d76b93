import { Button } from "@fluentui/react-components";
import { useCallback, useState, type ReactElement } from "react";
import { BP } from "../../../engine/units";
import { calibrateBook, type CalibratedBook } from "../../operations";
import type { Scenario } from "../../tables";
import { FIELDS } from "../../tables/fields";
import { groupProblems } from "../../tables/output/problems";
import type { PurchaseRow } from "../../tables/output/purchaseTable";
import { outcomeOf } from "../../tables/output/reportTable";
import { paramsByDay } from "../../tables/params/merge";
import { useJob, useResult, useShownTask, useStore } from "../components/hooks";
import { Choice, FigureTable, Hint, usePage } from "../components/layout";
import { Messages, TaskStatus } from "../components/Messages";
import { useStyles } from "../components/styles";
import { counted, daysLabel, fixed, significant } from "../figures";
import type { KeyChange } from "../state/sources";
import type { TaskContext } from "../state/task";
import type { Valued } from "./valued";

const PAGE_SIZE = 8;
const CAUSES_SHOWN = 3;

interface Props {
  readonly valued: Valued;
  /** The entry that takes the Calibration spread of the row with that number. */
  entryOf(rowNumber: number): string | undefined;
}

async function calibrate(
  { bonds, params, curves = [] }: Valued,
  days: Scenario,
  context: TaskContext,
): Promise<CalibratedBook> {
  const tables = curves.map(({ grid, label }) => ({ grid, name: label, isCurve: true }));
  return calibrateBook(bonds.grid, [[days]], paramsByDay([{ grid: params.grid }, ...tables]), context);
}

/** What each price paid shows beyond the model. It is worked out only while it is shown. */
export function Purchases({ valued, entryOf }: Props): ReactElement {
  const [styles, work] = [useStyles(), useJob()];
  const [wanted, setDays] = useState<Scenario>("own");
  const days = valued.days.find((own) => own === wanted) ?? valued.days[(valued.days.length - 1) >> 1];
  const task = useShownTask(useCallback((context) => calibrate(valued, days, context), [valued, days]));
  const [book, isOutdated] = [useResult(task), useStore(work.isOutdated)];

  const found = (book?.rows ?? []).flatMap((row) =>
    "value" in row && !["failed", "manual"].includes(outcomeOf(row)) ? row : [],
  );
  const spreadOf = ({ value }: Extract<PurchaseRow, { value: unknown }>): string =>
    fixed((value.calibrationSpread ?? 0) / BP, 2);
  const [page, pager] = usePage(found, PAGE_SIZE, "purchases");
  const failures = groupProblems(book?.rows ?? []).filter(
    ({ cause }) => !valued.problems.some((own) => own.cause === cause),
  );
  const [causes, causePager] = usePage(failures, CAUSES_SHOWN, "causes");

  // A doubt of the purchase itself would be lost once its spread stood in the list.
  const doubted = new Set(failures.flatMap(({ bonds }) => bonds.map(({ index }) => index)));
  const sound = found.filter(({ subject }) => !doubted.has(subject.index));

  function apply(): void {
    const changes = sound.flatMap((row): KeyChange[] => {
      const entry = entryOf(row.subject.row.rowNumber);
      return entry ? [[entry, { [FIELDS.calibrationSpread.name]: spreadOf(row) }]] : [];
    });
    work.apply(changes, `Set the Calibration spread of ${counted(changes.length, "bond")}.`);
  }
  return (
    <>
      <Hint>
        Each bond is valued on the day of its purchase. The model meets the price paid at the implied days. It also
        meets it at the days that you choose here, once the calibration spread is added.
      </Hint>
      <Choice
        label="Calibrate at"
        value={days}
        options={valued.days.map((own) => [own, daysLabel(own)])}
        onChange={setDays}
      />
      <TaskStatus task={task} doing="Calibrating" />
      <Messages
        messages={causes.map(({ kind, bonds, cause, advice }) => ({
          intent: kind === "failed" ? "error" : "warning",
          text: [`${counted(bonds.length, "bond")}, such as ${bonds[0].id}.`, cause, advice].join(" "),
        }))}
      />
      {causePager}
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
              The button leaves out {counted(found.length - sound.length, "doubtful purchase")}. If you trust such a
              spread, type it into the bond&apos;s own field.
            </Hint>
          )}
        </div>
      )}
    </>
  );
}
