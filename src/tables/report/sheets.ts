// A workbook described without Excel or a file format. The xlsx writer and the task pane both deliver it.

/** A report holds values only. Text is always text, whatever it starts with. */
export type Value = string | number | boolean | null;

export type RowStyle = "title" | "caption" | "headings" | "body" | "total" | "note" | "signature";

export interface SheetRow {
  readonly style: RowStyle;
  readonly cells: readonly Value[];
  /** Excel's number format for each column. A heading over a column that has one is aligned to the right. */
  readonly formats?: readonly (string | undefined)[];
  /** The last cell is a sentence, merged across the sheet's remaining columns and wrapped. */
  readonly endsInProse?: boolean;
}

export interface ReportSheet {
  readonly name: string;
  /** In characters. */
  readonly columnWidths: readonly number[];
  readonly rows: readonly SheetRow[];
  /** The index of the row that heads the sheet's long table. It is frozen, filtered, and repeated on every page. */
  readonly headingsRow?: number;
  readonly frozenColumns?: number;
  /** The column that is repeated on every page, in place of the frozen ones. */
  readonly titleColumn?: number;
  /** Columns whose text is wrapped. */
  readonly wrappedColumns?: readonly number[];
  readonly page: PageLayout;
}

export interface PageLayout {
  readonly orientation: "portrait" | "landscape";
  /** Printed above every page, for a sheet whose cells cannot hold a title. */
  readonly title?: string;
  readonly isOnePage?: boolean;
  /** The sheet is printed small, on several pages side by side. Any other is made to fit one page's width. */
  readonly isTooWide?: boolean;
  /** For a sheet whose rows are referred to by their numbers. */
  readonly printsRowNumbers?: boolean;
  /** How many columns are printed. Left out, all are. */
  readonly columns?: number;
}

export interface ReportWorkbook {
  readonly title: string;
  readonly fingerprint: string;
  /** For the foot of every page. */
  readonly footer: string;
  readonly sheets: readonly ReportSheet[];
}

/** A sheet's values alone, as a file gives them back. */
export interface SheetValues {
  readonly name: string;
  readonly grid: readonly (readonly Value[])[];
}

export function valuesOf({ name, rows }: ReportSheet): SheetValues {
  return { name, grid: rows.map(({ cells }) => cells) };
}
