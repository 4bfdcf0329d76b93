import { Checkbox } from "@fluentui/react-components";
import { type ReactElement, type ReactNode } from "react";
import { useSession, useWork, useStore } from "../components/hooks";
import { FigureTable, Hint, usePage } from "../components/layout";
import { useStyles } from "../components/styles";
import { CalibrationWork } from "./calibrationWork";

export interface ListedQuote {
  readonly id: string | number;
  readonly cells: readonly ReactNode[];
  readonly note?: string;
  /** Left out by params or by the reader, which the pane cannot undo. */
  readonly isOut?: boolean;
}

interface Props {
  readonly label: string;
  readonly headings: readonly string[];
  readonly quotes: readonly ListedQuote[];
}

const PAGE_SIZE = 8;

/** Quotes, each with the box that excludes it from the next run. */
export function QuoteList({ label, headings, quotes }: Props): ReactElement {
  const calibration = useWork(CalibrationWork);
  const { memory } = useSession();
  const { excluded } = useStore(memory);
  const styles = useStyles();
  const [page, pager] = usePage(quotes, PAGE_SIZE, "quotes");
  const rows = page.map(({ id, cells, note, isOut }) => [
    <div key="id">
      {id}
      {note && <Hint>{note}</Hint>}
    </div>,
    ...cells,
    <Checkbox
      key="exclude"
      aria-label={`Exclude ${id}`}
      style={{ margin: "-8px -4px -8px 0", verticalAlign: "middle" }}
      checked={isOut || excluded.includes(String(id))}
      disabled={isOut}
      onChange={(_, { checked }) => calibration.setExcluded([String(id)], checked === true)}
    />,
  ]);
  return (
    <div className={styles.stack}>
      <FigureTable label={label} headings={["ID", ...headings, "Exclude"]} rows={rows} />
      {pager}
    </div>
  );
}
