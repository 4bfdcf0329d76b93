import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { SheetForm } from "../workbook/workbook";
import { useSession } from "./hooks";
import { useStyles } from "./styles";

interface Props {
  /** The job's own button. */
  readonly run: string;
  readonly canRun: boolean;
  /** Left out while there are no figures, when the buttons that write are not shown. */
  readonly canWrite?: boolean;
  onRun(): void;
  onWrite(form: SheetForm): void;
}

/** A job's buttons: to run it, and to write its result as live formulas or as values. Without Excel, to download it. */
export function JobButtons({ run, canRun, canWrite, onRun, onWrite }: Props): ReactElement {
  const styles = useStyles();
  const { cells } = useSession().workbook;
  const writeButton = (form: SheetForm, text: string, title?: string): ReactElement => (
    <Button title={title} disabledFocusable={!canWrite} onClick={() => onWrite(form)}>
      {text}
    </Button>
  );
  return (
    <div className={styles.buttons}>
      <Button appearance="primary" disabledFocusable={!canRun} onClick={onRun}>
        {run}
      </Button>
      {canWrite !== undefined &&
        (cells ? (
          <>
            {writeButton("formulas", "Write formulas", "A new sheet that recalculates when its inputs change")}
            {writeButton("values", "Write values", "A new sheet for sharing with those who lack the add-in")}
          </>
        ) : (
          writeButton("values", "Download")
        ))}
    </div>
  );
}
