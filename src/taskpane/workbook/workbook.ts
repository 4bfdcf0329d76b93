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
  /** The rest exist only in Excel. */
  readonly cells?: Cells;
  readonly settings?: DocumentSettings;
  /** Said beside a download, where the host may drop it without a sign. */
  readonly downloadWarning?: string;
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
  /** A long range is then taken as it was last read, unless Excel's own sum and count of it have changed. */
  readonly isGlance?: boolean;
}

export interface RangeContent {
  /** The name, or the address with its sheet. */
  readonly label: string;
  /** The same, as a formula writes it. */
  readonly reference: string;
  readonly address: string;
  readonly grid: Grid;
}

export interface Cells {
  /** The selection's defined name or Excel table, or else its address. A single cell stands for the table around it. */
  selection(): Promise<string>;
  /** The names of the workbook's Excel tables and named ranges. */
  names(): Promise<string[]>;
  read(nameOrAddress: string, options?: ReadOptions): Promise<RangeContent>;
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
