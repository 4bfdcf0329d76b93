// Reads a workbook's values. The library gets only the wanted sheet's filled cells: it fails on chart tabs, makes a
// cell for every formatted one, and takes some money formats for dates.
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { parseCellRef, readXlsx } from "hucre/xlsx";
import { DATE_OFFSET_1904, isoFromSerial } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { widthOf, type Cell, type Grid } from "../cells";
import { checkFileCells, MAX_FILE_BYTES } from "../limits";
import { comparable, show } from "../parse/text";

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
/** A cell's prefix, attributes and content. The content stops at any other cell, so a broken sheet takes linear time. */
const CELL = /<(\w+:)?c(\s[^<>]*?)?(?:\/>|>([^<]*(?:<(?!\/?(?:\w+:)?c[\s/>])[^<]*)*)<\/(?:\w+:)?c>)/g;
const EMPTY_ROW = /<(?:\w+:)?row\s(?=[^<>]*\br=)[^<>]*?(?:\/>|>\s*<\/(?:\w+:)?row>)/g;
const VALUE = /<(?:\w+:)?v(?:\s[^<>/]*)?>([^<]+)/;
const FILLED = /<(?:\w+:)?(?:v>[^<]|is>|f[\s>])/;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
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
): Promise<{ grid: Grid; sheet: string; sheets: string[] }> {
  return withWorkbook(bytes, name, MAX_FILE_BYTES, async (workbook) => {
    const sheets = workbook.tabs.filter((tab) => !tab.isHidden && workbook.isFilled(tab)).map((tab) => tab.name);
    const chosen = workbook.tabs.find((tab) =>
      wanted === undefined ? tab.name === sheets[0] : comparable(tab.name) === comparable(wanted),
    );
    const grid = chosen ? await workbook.gridOf(chosen, true) : [];
    if (chosen && grid.length > 0) return { grid, sheet: chosen.name, sheets };
    if (wanted === undefined || sheets.length === 0) throw new InputError(`${name} is empty. Give a table.`);
    const fault = chosen ? `The sheet ${show(wanted)} of ${name} is empty.` : `${name} has no sheet ${show(wanted)}.`;
    throw new InputError(`${fault} Choose ${sheets.map(show).join(" or ")}.`);
  });
}

/** The visible worksheets in their order, with percentages as numbers. `name` is for messages. */
export function sheetsFromXlsx(
  bytes: Uint8Array,
  name: string,
  { maxUnpackedBytes = MAX_FILE_BYTES } = {},
): Promise<Sheet[]> {
  return withWorkbook(bytes, name, maxUnpackedBytes, async (workbook) => {
    const sheets: Sheet[] = [];
    for (const tab of workbook.tabs) {
      if (!tab.isHidden) sheets.push({ name: tab.name, grid: await workbook.gridOf(tab, false) });
    }
    return sheets;
  });
}

/** A file that is no sound workbook, as against one that is too large or of another format. */
export class DamagedWorkbookError extends InputError {}

async function withWorkbook<T>(
  bytes: Uint8Array,
  name: string,
  limit: number,
  read: (workbook: Workbook) => Promise<T>,
): Promise<T> {
  try {
    return await read(new Workbook(bytes, name, limit));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new DamagedWorkbookError(`${name} is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.`);
  }
}

class Workbook {
  /** The worksheets, without tabs that hold a chart or a macro. */
  readonly tabs: readonly Tab[];
  private readonly sizes = new Map<string, number>();
  private readonly shown: readonly Shown[];
  private readonly dateOffset: number;
  private readonly strings: Uint8Array;
  private unpacked = 0;
  private skimmed = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly name: string,
    private readonly limit: number,
  ) {
    unzipSync(bytes, {
      filter: (part) => !this.sizes.set(part.name, Math.max(part.originalSize, part.compression ? 0 : part.size)),
    });
    const paths = [...this.sizes.keys()];
    const other = OTHER_FORMATS.find(([pattern]) => paths.some((path) => pattern.test(path)));
    if (other) throw new InputError(`${name} is ${other[1]}, which cannot be read. Save it as xlsx or CSV.`);
    if (!this.sizes.has("_rels/.rels"))
      throw new InputError(`${name} is a zip archive. Unpack it, and give the CSV or xlsx file.`);

    const [{ path }] = this.linksOf("").filter(({ type }) => type === "officeDocument");
    const [xml, links] = [strFromU8(this.part(path)), this.linksOf(path)];
    const linked = (wanted: string): Uint8Array => {
      const link = links.find(({ type, path }) => type === wanted && this.sizes.has(path));
      return link ? this.part(link.path) : new Uint8Array();
    };
    const worksheets = new Map(links.flatMap(({ id, type, path }) => (type === "worksheet" ? [[id, path]] : [])));
    this.tabs = elements(xml, "sheet").flatMap(({ name, state = "visible", id }) => {
      const path = worksheets.get(id);
      return path === undefined ? [] : { name, isHidden: state !== "visible", path };
    });
    this.dateOffset = elements(xml, "workbookPr").some(({ date1904 }) => /^(1|true)$/.test(date1904))
      ? DATE_OFFSET_1904
      : 0;
    this.shown = shownByStyle(strFromU8(linked("styles")));
    this.strings = linked("sharedStrings");
  }

  /** A sheet that is too large to look into surely holds something. */
  isFilled({ path }: Tab): boolean {
    const size = this.sizes.get(path) ?? 0;
    if (this.skimmed + size > this.limit) return true;
    this.skimmed += size;
    return FILLED.test(strFromU8(this.unzip(path)));
  }

  async gridOf({ path }: Tab, statesPercent: boolean): Promise<Grid> {
    const sheet = strToU8(this.filledCells(strFromU8(this.part(path)), statesPercent));
    const [{ rows }] = (await readXlsx(packageOf(sheet, this.strings))).sheets;
    const widths = rows.map((values) => values.findLastIndex((value) => value !== null) + 1);
    const [height, width] = [
      widths.findLastIndex(Boolean) + 1,
      widths.reduce((widest, own) => Math.max(widest, own), 0),
    ];
    const grid = rows.slice(0, height).map((values) => values.slice(0, width) as Cell[]);
    checkFileCells(height, widthOf(grid), this.name);
    return grid;
  }

  /** The sheet without its empty cells, and with dates and percentages as text. */
  private filledCells(xml: string, statesPercent: boolean): string {
    let [height, width] = [0, 0];
    const cells = xml.replace(CELL, (whole, prefix = "", attributes = "", content = "") => {
      const [address, style, type] = [/\sr=["'](\w+)/, /\ss=["'](\d+)/, /\st=["'](\w+)/].map(
        (own) => own.exec(attributes)?.[1],
      );
      if (!FILLED.test(content) && !VALUE.test(content)) return address ? "" : whole;
      if (address) {
        const { row, col } = parseCellRef(address);
        [height, width] = [Math.max(height, row + 1), Math.max(width, col + 1)];
      }
      const cellOf = (kind: string, text: string): string =>
        `<${prefix}c${address ? ` r="${address}"` : ""} t="${kind}"><${prefix}v>${text}</${prefix}v></${prefix}c>`;
      if (type && type !== "n") return whole;
      const value = Number(VALUE.exec(content)?.[1] ?? NaN);
      // A formula that no spreadsheet has calculated must not pass for an empty cell, which would take a default.
      if (Number.isNaN(value)) return VALUE.test(content) ? whole : cellOf("e", "#CALC!");
      const [shown, day] = [this.shown[Number(style ?? 0)], Math.floor(value) + this.dateOffset];
      if (shown === "date" && day >= FIRST_DATE && day <= LAST_DATE) return cellOf("str", isoFromSerial(day));
      // A 0 stays a number, since it may only fill an empty cell.
      const isPercent = shown === "percent" && statesPercent && value !== 0;
      return isPercent ? cellOf("str", `${Number((100 * value).toPrecision(15))}%`) : whole;
    });
    checkFileCells(height, width, this.name);
    return cells.replace(EMPTY_ROW, "");
  }

  private linksOf(from: string): { id: string; type: string; path: string }[] {
    const folder = from.slice(0, from.lastIndexOf("/") + 1);
    const xml = strFromU8(this.part(`${folder}_rels/${from.slice(folder.length)}.rels`));
    return elements(xml, "Relationship").map(({ Id, Type, Target }) => ({
      id: Id,
      type: Type.slice(Type.lastIndexOf("/") + 1),
      path: (Target.startsWith("/") ? Target.slice(1) : folder + Target).replace(/[^/]+\/\.\.\/|\.\//g, ""),
    }));
  }

  /** No part unpacks beyond its declared size, so their sum bounds the memory. */
  private part(path: string): Uint8Array {
    this.unpacked += this.sizes.get(path) ?? 0;
    if (this.unpacked <= this.limit) return this.unzip(path);
    throw new InputError(
      `${this.name} unpacks to more than the limit of ${Math.round(this.limit / 2 ** 20)} MB. Split it, or remove columns.`,
    );
  }

  private unzip(path: string): Uint8Array {
    return unzipSync(this.bytes, { filter: ({ name }) => name === path })[path];
  }
}

/** The attributes of each element of that name, without their prefixes. */
function elements(xml: string, tag: string): Record<string, string>[] {
  const unescaped = (text: string): string =>
    text.replace(/&(#?)(\w+);/g, (_, isCode, name) =>
      isCode ? String.fromCodePoint(Number(`0${name}`)) : ENTITIES[name],
    );
  return Array.from(
    xml.matchAll(new RegExp(`<(?:\\w+:)?${tag}((?:\\s+[\\w:]+=(?:"[^"<]*"|'[^'<]*'))*)\\s*/?>`, "g")),
    ([, attributes]) =>
      Object.fromEntries(
        Array.from(attributes.matchAll(/\s(?:\w+:)?(\w+)=(["'])(.*?)\2/gs), ([, name, , value]) => [
          name,
          unescaped(value),
        ]),
      ),
  );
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

/** A workbook of that one sheet. */
function packageOf(sheet: Uint8Array, strings: Uint8Array): Uint8Array {
  const links = (...types: string[]): Uint8Array =>
    strToU8(
      `<Relationships>${types.map((type) => `<Relationship Id="${type}" Type="/${type}" Target="${type}.xml"/>`).join("")}</Relationships>`,
    );
  const parts = {
    "[Content_Types].xml": strToU8("<Types/>"),
    "_rels/.rels": links("officeDocument"),
    "_rels/officeDocument.xml.rels": links("worksheet", "sharedStrings"),
    "officeDocument.xml": strToU8(
      '<workbook><sheets><sheet name="Sheet" sheetId="1" r:id="worksheet"/></sheets></workbook>',
    ),
    "worksheet.xml": sheet,
    ...(strings.length > 0 && { "sharedStrings.xml": strings }),
  };
  return zipSync(parts, { level: 0 });
}
