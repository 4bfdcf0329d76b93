import type { Grid } from "../../tables/cells";
import type { KeyFix } from "../../tables/doubts";
import type { Formats } from "../sheets/plan";
import type { RangeContent } from "../workbook/workbook";

/** An input as it stood at one moment. One that is not in the workbook has only a label and a grid. */
export interface Input extends Partial<RangeContent> {
  readonly label: string;
  readonly grid: Grid;
  readonly formats?: Formats;
  /** For params: the arguments of LIQPARAMS whose merge is `grid`. */
  readonly parts?: readonly Input[];
  /** By row, the reference that a copy's second column follows. */
  readonly links?: Readonly<Record<number, string>>;
  /** A sentence, for cells of the workbook that formulas cannot refer to. */
  readonly whyCopied?: string;
  /** For params: the usual values that stand in for missing keys. */
  readonly assumed?: readonly KeyFix[];
  /** For a file with several sheets. */
  readonly sheets?: { readonly file: File; readonly read: string; readonly all: readonly string[] };
}

/** Text is a name, a table's name, an address or a preset, and is read again at every use. An `Input` came by paste or from a file. */
export type Source = string | Input;

export const labelOf = (source: Source): string => (typeof source === "string" ? source : source.label);

export function isSameInput(a: Input | undefined, b: Input | undefined): boolean {
  return a?.grid === b?.grid || JSON.stringify(a?.grid) === JSON.stringify(b?.grid);
}
