// Reads a workbook's values. hucre is not used for this: it fails on chart tabs, makes a cell for every formatted one,
// and takes some money formats for dates.
import { DATE_OFFSET_1904, isoFromSerial } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import type { Cell, Grid } from "../cells";
import { checkFileCells, MAX_FILE_BYTES } from "../limits";
import { comparable, show } from "../parse/text";
import { Archive, elements, unescaped } from "./archive";

export interface Sheet {
  readonly name: string;
  /** From A1 to the last cell that holds anything. Dates come as ISO text, which means the same in both date systems. */
  readonly grid: Grid;
}

type Shown = "date" | "percent" | undefined;

interface Tab {
  readonly name: string;
  readonly isHidden: boolean;
  readonly path: string;
}

/** A smaller number in a date's format is a coupon or a price, and a larger one an amount, formatted by accident. */
const [FIRST_DATE, LAST_DATE] = [9863, 2_958_465];
const BUILT_IN_DATES = /^(1[4-9]|2[0-2]|2[7-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01])$/;
const BUILT_IN_PERCENTS = /^(9|10|67|68)$/;
/** A row's attributes, or a cell's with its content. That stops at any other cell, so a broken sheet takes linear time. */
const ROW_OR_CELL =
  /<(?:\w+:)?(?:row(\s[^<>]*|\/?)>|c(\s[^<>]*?)?(?:\/>|>([^<]*(?:<(?!\/?(?:\w+:)?c[\s/>])[^<]*)*)<\/(?:\w+:)?c>))/g;
const [ROW, ADDRESS, STYLE, TYPE] = [/\sr=["'](\d+)/, /\sr=["']([A-Z]{1,3})(\d+)/, /\ss=["'](\d+)/, /\st=["'](\w+)/];
const VALUE = /<(?:\w+:)?v(?:\s[^<>/]*)?>([^<]+)/;
const FORMULA = /<(?:\w+:)?f[\s>]/;
const FILLED = /<(?:\w+:)?(?:v>[^<]|is>|f[\s>])/;
/** A run of text. One that follows rPh only spells out how the others sound. */
const RUN = /(<(?:\w+:)?rPh\b[^<>]*>\s*)?<(?:\w+:)?t(?:\s[^<>/]*)?>([^<]*)/g;
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/workbook\.bin$/, "an xlsb workbook"],
  [/^content\.xml$/, "an OpenDocument file, such as ods"],
  [/\.iwa$/, "a Numbers file"],
  [/^word\//, "a Word document"],
];

/**
 * The sheet named `wanted`, or else the first visible one that holds anything, with the names of all such. A number
 * that is formatted as a percentage comes as text, such as 7.25%, which states its unit.
 */
export function tableFromXlsx(
  bytes: Uint8Array,
  name: string,
  wanted?: string,
): { grid: Grid; sheet: string; sheets: string[] } {
  return unlessDamaged(name, () => {
    const workbook = new Workbook(new Archive(bytes, name, MAX_FILE_BYTES));
    const sheets = workbook.tabs.filter((tab) => !tab.isHidden && workbook.isFilled(tab)).map((tab) => tab.name);
    const chosen = workbook.tabs.find((tab) =>
      wanted === undefined ? tab.name === sheets[0] : comparable(tab.name) === comparable(wanted),
    );
    const grid = chosen ? workbook.gridOf(chosen, true) : [];
    if (chosen && grid.length > 0) return { grid, sheet: chosen.name, sheets };
    if (wanted === undefined || sheets.length === 0) throw new InputError(`${name} is empty. Give a table.`);
    const fault = chosen ? `The sheet ${show(wanted)} of ${name} is empty.` : `${name} has no sheet ${show(wanted)}.`;
    throw new InputError(`${fault} Choose ${sheets.map(show).join(" or ")}.`);
  });
}

/** The visible worksheets in their order, with percentages as numbers. `name` is for messages. */
export async function sheetsFromXlsx(
  bytes: Uint8Array,
  name: string,
  { maxUnpackedBytes = MAX_FILE_BYTES } = {},
): Promise<Sheet[]> {
  return unlessDamaged(name, () => {
    const workbook = new Workbook(new Archive(bytes, name, maxUnpackedBytes));
    return workbook.tabs.flatMap((tab) => (tab.isHidden ? [] : { name: tab.name, grid: workbook.gridOf(tab, false) }));
  });
}

/** A file that is no sound workbook, as against one that is too large or of another format. */
export class DamagedWorkbookError extends InputError {}

function unlessDamaged<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new DamagedWorkbookError(`${name} is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.`);
  }
}

class Workbook {
  /** The worksheets, without tabs that hold a chart or a macro. */
  readonly tabs: readonly Tab[];
  private readonly shown: readonly Shown[];
  private readonly dateOffset: number;
  private readonly strings: readonly string[];

  constructor(private readonly archive: Archive) {
    const { name, paths } = archive;
    const other = OTHER_FORMATS.find(([pattern]) => paths.some((path) => pattern.test(path)));
    if (other) throw new InputError(`${name} is ${other[1]}, which cannot be read. Save it as xlsx or CSV.`);
    if (!paths.some((path) => path.endsWith(".rels")))
      throw new InputError(`${name} is a zip archive. Unpack it, and give the CSV or xlsx file.`);

    const [{ path }] = archive.linksOf("").filter(({ type }) => type === "officeDocument");
    const [xml, links] = [archive.text(path), archive.linksOf(path)];
    const linked = (wanted: string): string => {
      const link = links.find(({ type, path }) => type === wanted && paths.includes(path));
      return link ? archive.text(link.path) : "";
    };
    const byId = new Map(links.map((link) => [link.id, link]));
    this.tabs = elements(xml, "sheet").flatMap(({ name, state = "visible", id }) => {
      const { type = "worksheet", path = "" } = byId.get(id) ?? {};
      return type === "worksheet" ? { name: cellText(name), isHidden: state !== "visible", path } : [];
    });
    const is1904 = elements(xml, "workbookPr").some(({ date1904 }) => /^(1|true)$/.test(date1904));
    this.dateOffset = is1904 ? DATE_OFFSET_1904 : 0;
    this.shown = shownByStyle(linked("styles"));
    this.strings = linked("sharedStrings")
      .split(/<(?:\w+:)?si[\s/>]/)
      .slice(1);
  }

  /** A sheet that is too large to look into surely holds something. */
  isFilled({ path }: Tab): boolean {
    const xml = this.archive.skim(path);
    return xml === undefined || FILLED.test(xml);
  }

  gridOf({ path }: Tab, statesPercent: boolean): Grid {
    const xml = this.archive.text(path);
    if (!/worksheet>\s*$|\/>\s*$/.test(xml.slice(-100))) throw new Error("The sheet is cut off.");
    const rows: Cell[][] = [];
    // A row or a cell without an address follows the one before it.
    let [row, column, width] = [-1, -1, 0];
    for (const [, ofRow, attributes = "", content] of xml.matchAll(ROW_OR_CELL)) {
      if (ofRow !== undefined) {
        [row, column] = [Number(ROW.exec(ofRow)?.[1] ?? row + 2) - 1, -1];
        continue;
      }
      const address = ADDRESS.exec(attributes);
      column = address ? columnIndex(address[1]) : column + 1;
      if (address) row = Number(address[2]) - 1;
      const cell = content ? this.cellOf(attributes, content, statesPercent) : null;
      if (cell === null) continue;
      if (row >= rows.length || column >= width) {
        width = Math.max(width, column + 1);
        checkFileCells(Math.max(rows.length, row + 1), width, this.archive.name);
      }
      (rows[row] ??= [])[column] = cell;
    }
    return Array.from(rows, (cells = []) => {
      for (let at = 0; at < width; at++) cells[at] ??= null;
      return cells;
    });
  }

  private cellOf(attributes: string, content: string, statesPercent: boolean): Cell {
    const [type = "n", text] = [TYPE.exec(attributes)?.[1], VALUE.exec(content)?.[1]];
    if (type === "inlineStr") return textOfRuns(content);
    // A formula that no spreadsheet has calculated must not pass for an empty cell, which would take a default.
    if (text === undefined) return type === "str" ? "" : FORMULA.test(content) ? "#CALC!" : null;
    if (type === "s") return textOfRuns(this.strings[Number(text)]);
    if (type === "b") return /^(1|true)$/i.test(text);
    const value = Number(text);
    if (type !== "n" || !Number.isFinite(value)) return cellText(unescaped(text));

    const [shown, day] = [this.shown[Number(STYLE.exec(attributes)?.[1] ?? 0)], Math.floor(value) + this.dateOffset];
    if (shown === "date" && day >= FIRST_DATE && day <= LAST_DATE) return isoFromSerial(day);
    // A 0 stays a number, since it may only fill an empty cell.
    return shown === "percent" && statesPercent && value !== 0 ? `${Number((100 * value).toPrecision(15))}%` : value;
  }
}

function columnIndex(letters: string): number {
  let count = 0;
  for (let at = 0; at < letters.length; at++) count = 26 * count + letters.charCodeAt(at) - 64;
  return count - 1;
}

function textOfRuns(xml: string): string {
  let text = "";
  for (let run = RUN.exec(xml); run; run = RUN.exec(xml)) if (!run[1]) text += run[2];
  return cellText(unescaped(text));
}

/** In a workbook, _x0041_ stands for a character. */
function cellText(text: string): string {
  return text.includes("_x")
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)))
    : text;
}

/** What each cell style shows its number as. */
function shownByStyle(xml: string): Shown[] {
  const within = (tag: string): string => xml.split(new RegExp(`</?(?:\\w+:)?${tag}\\b`))[1] ?? "";
  const codes = new Map(
    elements(within("numFmts"), "numFmt").map(({ numFmtId, formatCode }) => [numFmtId, formatCode]),
  );
  return elements(within("cellXfs"), "xf").map(({ numFmtId: id }): Shown => {
    const code = codes.get(id);
    if (code === undefined)
      return BUILT_IN_DATES.test(id) ? "date" : BUILT_IN_PERCENTS.test(id) ? "percent" : undefined;
    // What is left without literals, colours, currencies and locales, such as [$€-de-DE].
    const sections = code
      .slice(0, 255)
      .replace(/"[^"]*"|[\\*_].|\[[^\]]*\]|General|s\.0+/gi, "")
      .split(";");
    const signs = sections.find((section) => /[\w#?]/.test(section)) ?? "";
    return signs.includes("%") ? "percent" : /[ymd]/i.test(signs) && !/[0#?]/.test(signs) ? "date" : undefined;
  });
}
