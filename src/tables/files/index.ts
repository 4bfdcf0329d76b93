import { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import { checkFileSize } from "../limits";
import { show } from "../parse/text";
import { gridFromText } from "./csv";
import { decodeText } from "./decode";
import { tableFromXlsx } from "./xlsx";

export { BYTE_ORDER_MARK, csvFromGrid, gridFromText } from "./csv";
export { sheetsFromXlsx, type Sheet } from "./xlsx";
export { xlsxFromGrid } from "./xlsxWriter";

const ZIP_SIGNATURE = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];

export interface FileTable {
  readonly grid: Grid;
  /** Of a workbook: the sheet that was read, and all its visible sheets that hold anything. */
  readonly sheet?: string;
  readonly sheets?: readonly string[];
}

export async function gridFromFile(bytes: Uint8Array, name: string): Promise<Grid> {
  return (await tableFromFile(bytes, name)).grid;
}

/**
 * A delimited text file or an xlsx workbook, told apart by content. `name` is for messages. Without `sheet`, a
 * workbook's first visible sheet that holds anything is read.
 */
export async function tableFromFile(bytes: Uint8Array, name: string, sheet?: string): Promise<FileTable> {
  checkFileSize(bytes.length, `${name} is`);
  const startsWith = (signature: number[]): boolean => signature.every((byte, i) => bytes[i] === byte);
  if (startsWith(ZIP_SIGNATURE)) return tableFromXlsx(bytes, name, sheet);
  if (startsWith(COMPOUND_FILE_SIGNATURE)) {
    throw new InputError(`${name} is an old xls workbook, or has a password. Save it as xlsx or CSV, without one.`);
  }
  if (sheet !== undefined)
    throw new InputError(`${name} is not a workbook, so it has no sheet ${show(sheet)}. Name none.`);
  const text = decodeText(bytes, name);
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(text.slice(0, 200))) {
    throw new InputError(`${name} is a web page or XML. Open it in Excel and save it as xlsx or CSV.`);
  }
  return { grid: gridFromText(text, name) };
}
