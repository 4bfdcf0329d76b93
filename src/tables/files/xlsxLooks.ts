// What a workbook shows apart from its values, as plain data.
import type { CellStyle, Color, Sheet, SheetFilter } from "hucre";
// The package's main entry has patterns with lookbehind, which an older Safari cannot load.
import { cellRef, parseCellRef, readXlsx } from "hucre/xlsx";
import { widthOf, type Grid } from "../cells";

/** Rows and columns count from 0, and both ends belong to it. */
export interface Area {
  readonly startRow: number;
  readonly startCol: number;
  readonly endRow: number;
  readonly endCol: number;
}

export interface CellLooks {
  readonly row: number;
  readonly column: number;
  readonly hasFormula: boolean;
  readonly numberFormat: string;
  /** Its letters are too small to read, or have the colour of their background. */
  readonly isInvisible: boolean;
}

export interface SheetLooks {
  readonly cells: readonly CellLooks[];
  /** With those that are too thin to show anything. */
  readonly hiddenRows: readonly number[];
  readonly hiddenColumns: readonly number[];
  readonly merges: readonly Area[];
  /** Pictures, charts and text boxes, any of which can cover a cell. */
  readonly hasDrawings: boolean;
  readonly hasConditionalFormats: boolean;
  readonly printAreas?: readonly Area[];
  /** Every header and footer, with Excel's codes. */
  readonly pageTexts: readonly string[];
}

export interface Tab {
  readonly name: string;
  readonly isHidden: boolean;
  readonly looks?: SheetLooks;
}

/** In points, in points, and in characters. */
const [SMALLEST_LETTERS, LOWEST_ROW, NARROWEST_COLUMN] = [4, 8, 3];
/** Formats can reach the last row of a sheet, which is too far to read. */
const [MARGIN, LAST_COLUMN] = [20, 16_383];
/** Of 255. */
const LEAST_CONTRAST = 32;

/** Every tab in its order, charts and hidden sheets too. The `wanted` come with their looks, around their cells. */
export async function tabsOfXlsx(bytes: Uint8Array, wanted: readonly { name: string; grid: Grid }[]): Promise<Tab[]> {
  const reach = (size: (grid: Grid) => number): number => Math.max(0, ...wanted.map(({ grid }) => size(grid))) + MARGIN;
  const range = `A1:${cellRef(
    reach(({ length }) => length),
    Math.min(reach(widthOf), LAST_COLUMN),
  )}`;
  const tabs = new Map<string, Tab>();
  const sheets: SheetFilter = ({ name, hidden, veryHidden }) => {
    tabs.set(name, { name, isHidden: Boolean(hidden || veryHidden) });
    return wanted.some((sheet) => sheet.name === name);
  };
  for (const sheet of (await readXlsx(bytes, { sheets, range, readStyles: true })).sheets)
    tabs.set(sheet.name, { name: sheet.name, isHidden: false, looks: looksOf(sheet) });
  return [...tabs.values()];
}

function looksOf(sheet: Sheet): SheetLooks {
  const cells = Array.from(sheet.cells ?? [], ([address, { formula, style = {}, richText = [] }]): CellLooks => {
    const [row, column] = address.split(",").map(Number);
    const isInvisible = [style, ...richText].some(({ font }) => cannotBeSeen({ ...style, font: font ?? style.font }));
    return { row, column, hasFormula: formula !== undefined, numberFormat: style.numFmt ?? "General", isInvisible };
  });
  return {
    cells,
    hiddenRows: [...(sheet.rowDefs ?? [])].flatMap(([row, { hidden, height = Infinity }]) =>
      hidden || height < LOWEST_ROW ? [row] : [],
    ),
    hiddenColumns: (sheet.columns ?? []).flatMap(({ hidden, width = Infinity }, column) =>
      hidden || width < NARROWEST_COLUMN ? [column] : [],
    ),
    merges: sheet.merges ?? [],
    hasDrawings: [sheet.images, sheet.textBoxes, sheet.charts].some((drawings) => drawings?.length),
    hasConditionalFormats: Boolean(sheet.conditionalRules?.length),
    printAreas: sheet.pageSetup?.printArea?.split(",").map(areaOf),
    pageTexts: Object.values(sheet.headerFooter ?? {}).filter((text) => typeof text === "string"),
  };
}

/** Whole rows or columns, such as 1:20 or A:C, become an area that reaches the sheet's edge. */
function areaOf(range: string): Area {
  const [from, to = from] = range.replace(/^.*!|\$/g, "").split(":");
  const corner = (text: string, column: string, row: number): string =>
    (/^\d/.test(text) ? column : "") + text + (/\d$/.test(text) ? "" : row);
  const [start, end] = [corner(from, "A", 1), corner(to, "XFD", 2 ** 20)].map(parseCellRef);
  return { startRow: start.row, startCol: start.col, endRow: end.row, endCol: end.col };
}

function cannotBeSeen({ font = {}, fill }: CellStyle): boolean {
  const paper = fill?.type === "pattern" && fill.pattern === "solid" ? fill.fgColor : undefined;
  if ((font.size ?? Infinity) < SMALLEST_LETTERS) return true;
  if (font.color && paper && JSON.stringify(font.color) === JSON.stringify(paper)) return true;
  return Math.abs((font.color ? brightness(font.color) : 0) - (paper ? brightness(paper) : 255)) < LEAST_CONTRAST;
}

/** From 0 to 255. Of the theme's and the palette's colours, only black and white are known. */
function brightness({ rgb, theme, indexed, tint = 0 }: Color): number {
  if (rgb) return [2, 4, 6].reduce((sum, at) => sum + parseInt(rgb.slice(-at).slice(0, 2), 16) / 3, 0);
  if (theme === 0 || indexed === 1 || indexed === 9) return 255 * (1 + Math.min(0, tint));
  return theme === 1 || indexed === 0 || indexed === 8 ? 255 * Math.max(0, tint) : NaN;
}
