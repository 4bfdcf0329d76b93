import type { Grid } from "../../tables/cells";
import type { KeyFix } from "../../tables/doubts";
import type { Formats } from "../sheets/formats";

/** An input as it stood at one moment. */
export interface Input {
  readonly label: string;
  readonly grid: Grid;
  /** How a formula refers to it. Left out where it is not in the workbook. */
  readonly reference?: string;
  /** Of its cells, with the sheet. */
  readonly address?: string;
  readonly formats?: Formats;
  /** For params that are a block of the workbook with rows from the pane over it. `grid` is then their merge. */
  readonly parts?: { readonly block: Input; readonly added: Input };
  /** For params: how their curve table was read, and the usual values that stand in for missing keys. */
  readonly curveNote?: string;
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
