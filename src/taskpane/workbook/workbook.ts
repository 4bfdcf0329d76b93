import type { Grid } from "../../tables/cells";
import type { SheetPlan, Table } from "../sheets/plan";
import type { TaskContext } from "../state/task";

export type DateSystem = 1900 | 1904;

/** What a plan must fit in with. */
export interface Surroundings {
  readonly sheets: readonly string[];
  /** Defined names and table names. */
  readonly names: readonly string[];
  /** What stands before a function's name, such as `BANK.` */
  readonly prefix: string;
  /** False where the sheet will hold each formula's result in its place. */
  readonly isLive: boolean;
}

/** Values are for sharing with those who lack the add-in, for whom its formulas give `#NAME?`. */
export type SheetForm = "formulas" | "values";

/** Where the pane's results go: Excel's workbook, or an ordinary browser's downloads. */
export interface Workbook {
  /** Delivers a new sheet, whole or not at all. It overwrites no cell. */
  write<Plan extends SheetPlan>(
    planFor: (taken: Surroundings) => Plan,
    context: TaskContext,
    form?: SheetForm,
  ): Promise<Written<Plan>>;
  /** Hands a finished workbook to the user. */
  saveFile(name: string, bytes: Uint8Array): Promise<Receipt>;
  /** The rest exist only in Excel. */
  readonly cells?: Cells;
  readonly settings?: DocumentSettings;
  /** Undefined where the host does not say. */
  isDark?(): boolean | undefined;
}

/** What a task tells the user when it is done. */
export interface Receipt {
  readonly message: string;
  readonly warnings?: readonly string[];
}

export interface Written<Plan extends SheetPlan = SheetPlan> extends Receipt {
  readonly plan: Plan;
}

export interface ReadOptions {
  /** A look for changes. It waits while a cell is being edited, and fetches a long range only if its sheet has changed. */
  readonly isGlance?: boolean;
}

export interface RangeContent {
  /** The name, or the address with its sheet. */
  readonly label: string;
  /** The same, as a formula writes it. */
  readonly reference: string;
  readonly address: string;
  /** Without the empty rows at its end. */
  readonly grid: Grid;
  /** For an address with spare rows, a reference to the filled ones. */
  readonly filled?: string;
  /** Set for an Excel table or a spill, which Excel itself extends. */
  readonly grows?: boolean;
  /** Tells of filled cells that are left out of the range, or may have strayed into it. */
  readonly note?: string;
}

export interface Cells {
  /**
   * The selection's Excel table, spill or defined name, or else its address with the free rows under it, so that an
   * added row is taken in. A single cell stands for the table around it.
   */
  selection(): Promise<string>;
  /** The names of the workbook's Excel tables and named ranges. */
  names(): Promise<string[]>;
  read(nameOrAddress: string, options?: ReadOptions): Promise<RangeContent>;
  /** Calls back after cells may have changed on a sheet that was read. Returns the function that unsubscribes. */
  onChange(listener: () => void): () => void;
  dateSystem(): Promise<DateSystem>;
  /** The area of that size that starts at the active cell. */
  areaAtCursor(rows: number, columns: number): Promise<{ readonly address: string; readonly isEmpty: boolean }>;
  /** Clears the area, and puts the table's one formula in its first cell. Returns any warnings. */
  writeFormula(address: string, tableFor: (prefix: string) => Table): Promise<readonly string[]>;
}

export interface DocumentSettings {
  load(): unknown;
  save(settings: object): Promise<void>;
}
