// Every workbook is written here, so that all text is made safe in one place.
import type { CellStyle, WriteOptions, WriteSheet } from "hucre";
import { writeXlsx } from "hucre/xlsx";
import { isErrorCell, MAX_TEXT_LENGTH, type Cell, type Grid } from "../cells";

export type { CellStyle, MergeRange, NamedRange, RowDef } from "hucre";

export interface SheetToWrite extends Omit<WriteSheet, "rows" | "cells"> {
  readonly rows: Grid;
  /** By `row,column`, from 0. */
  readonly cells?: Map<string, { readonly style: CellStyle }>;
}

export interface WorkbookToWrite extends Pick<WriteOptions, "namedRanges" | "defaultFont" | "properties"> {
  readonly sheets: readonly SheetToWrite[];
}

/** Excel repairs a file that holds these as plain errors. */
const NEWER_ERROR = /^#(CALC!|SPILL!|GETTING_DATA)$/;
/** XML cannot hold these, and the library lets them through. It escapes control characters itself. */
const NOT_XML = /[\ufffe\uffff]|\p{Cs}/gu;

/** No text becomes a formula. */
export function xlsxFromSheets({ sheets, properties, ...rest }: WorkbookToWrite): Promise<Uint8Array> {
  return writeXlsx({
    ...rest,
    properties: properties && withPlainTexts(properties),
    sheets: sheets.map((sheet) => ({
      ...withPlainTexts(sheet),
      headerFooter: sheet.headerFooter && withPlainTexts(sheet.headerFooter),
      rows: sheet.rows.map((cells) => cells.map(storedValue)),
    })),
  });
}

/** A workbook of one sheet. */
export function xlsxFromGrid(grid: Grid, sheetName = "liqspread"): Promise<Uint8Array> {
  return xlsxFromSheets({ sheets: [{ name: sheetName, rows: grid }] });
}

function withPlainTexts<T extends object>(fields: T): T {
  const plain = (value: unknown): unknown => (typeof value === "string" ? value.replace(NOT_XML, "\ufffd") : value);
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, plain(value)])) as T;
}

/** In a cell, _x0041_ stands for a character, so any text can be kept as it is. */
function storedValue(cell: Cell): string | number | boolean | null {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : "#NUM!";
  if (isErrorCell(cell)) return NEWER_ERROR.test(cell.error) ? "#VALUE!" : cell.error;
  if (typeof cell !== "string") return cell;
  const escaped = (character: string): string =>
    `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`;
  if (NEWER_ERROR.test(cell)) return cell.replace("#", escaped);
  return cell.slice(0, MAX_TEXT_LENGTH).replace(/_(?=x[\da-f]{4}_)|[\ufffe\uffff]/gi, escaped) || null;
}
