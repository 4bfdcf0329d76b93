// A workbook: its sheets, names and settings, and what a test does to it in the user's place.
import { addressOf, demand, EXCEL_EPOCH, mapCells, Sheet, surroundingRegion, type Range, type Value } from "./model";

export interface Name {
  readonly name: string;
  /** Set for a name that belongs to a sheet. */
  readonly scope?: Sheet;
  /** Fixed cells, a constant, or a formula with the way to find its cells. */
  target: Range | number | { readonly formula: string; cells(): Range };
}

/** By the numbers that office.js has for them. */
export const EVENTS = { changed: 10, deleted: 15, calculated: 16 };

const SPELLINGS: Record<string, Record<string, string>> = {
  de: { "#N/A": "#NV", "#VALUE!": "#WERT!", "#NUM!": "#ZAHL!", "#REF!": "#BEZUG!", "#BUSY!": "#BELEGT!" },
  it: { "#N/A": "#N/D", "#VALUE!": "#VALORE!", "#NAME?": "#NOME?", "#REF!": "#RIF!", "#BUSY!": "#OCCUPATO!" },
};

export function cellsOfName({ target }: Name): Range | undefined {
  return typeof target === "number" ? undefined : "cells" in target ? target.cells() : target;
}

export class Book {
  readonly sheets: Sheet[] = [];
  readonly names: Name[] = [];
  /** Excel tables, each with its heading row. */
  readonly tables: { name: string; range: Range; hasTotals?: boolean }[] = [];
  dateSystem: 1900 | 1904 = 1900;
  calculationMode: "Automatic" | "Manual" = "Automatic";
  /** The region, whose separators the cells show, and in whose language errors are spelt. */
  locale = "en-US";
  /** It reads a number format with the region's separators, as in office-js issue 1553. */
  readsFormatsLocally = false;
  /** It shows a formula's old result until the new one comes, as in office-js issues 4152 and 6930. */
  keepsStaleValues = false;
  /** False after a call that Microsoft lists as clearing the user's undo history. */
  canUndo = true;
  /** The files that `Excel.createWorkbook` has opened. */
  readonly opened: Buffer[] = [];
  /** The events that the add-in has asked for, and the way to tell it of one. */
  readonly wantedEvents = new Set<number>();
  onEvent?: (type: number, sheetId: string) => void;
  selection: Range;
  private lastId = 0;

  constructor() {
    this.selection = this.addSheet("Sheet1").rangeAt("A1");
  }

  newId(): string {
    return `{${++this.lastId}}`;
  }

  raise(type: number, { id }: Sheet): void {
    if (this.wantedEvents.has(type)) this.onEvent?.(type, id);
  }

  spell(error: string): string {
    return SPELLINGS[this.locale.slice(0, 2)]?.[error] ?? error;
  }

  /** As DATE gives it. */
  serial(year: number, month: number, day: number): number {
    const epoch = this.dateSystem === 1904 ? Date.UTC(1904, 0, 1) : EXCEL_EPOCH;
    return (Date.UTC(year, month - 1, day) - epoch) / 86_400_000;
  }

  findSheet(key: string): Sheet | undefined {
    return this.sheets.find(({ id, name }) => id === key || name.toLowerCase() === key.toLowerCase());
  }

  findName(name: string, scope?: Sheet): Name | undefined {
    return this.names.find((own) => own.scope === scope && own.name.toLowerCase() === name.toLowerCase());
  }

  addSheet(name: string): Sheet {
    demand(!this.findSheet(name), `There is a sheet ${name}.`, "ItemAlreadyExists");
    this.sheets.push(new Sheet(this.newId(), name));
    return this.sheets.at(-1)!;
  }

  addName(name: string, target: string | Name["target"], scope?: Sheet): Name {
    const isLegal = /^[A-Za-z_\\][\w.]{0,254}$/.test(name) && !/^([A-Z]{1,3}\d+|R\d*(C\d*)?|C\d*)$/i.test(name);
    demand(isLegal, `"${name}" cannot be a name.`);
    demand(!this.findName(name, scope), `There is a name ${name}.`, "ItemAlreadyExists");
    this.names.push({ name, scope, target: typeof target === "string" ? this.fixedRange(target) : target });
    return this.names.at(-1)!;
  }

  /** A name's reference moves with the active cell unless every part of it is absolute. */
  fixedRange(formula: string): Range {
    demand(/^=.+!\$[A-Z]+\$\d+(:\$[A-Z]+\$\d+)?$/.test(formula), `${formula} is not an absolute reference.`);
    return this.range(formula.slice(1));
  }

  /** From a name, or an address whose sheet is `home` unless it says otherwise. */
  range(reference: string, home = this.selection.sheet): Range {
    const table = this.tables.find(({ name }) => reference === `${name}[[#Headers],[#Data]]`);
    if (table) return { ...table.range, rows: table.range.rows - Number(table.hasTotals ?? false) };
    const parts = /^(?:(?:'((?:[^']|'')+)'|(\w+))!)?([$\w:]+)(#?)$/.exec(reference);
    demand(parts, `${reference} is not a reference.`);
    const sheetName = parts[1]?.replaceAll("''", "'") ?? parts[2];
    const sheet = sheetName ? this.findSheet(sheetName) : home;
    demand(sheet, `There is no sheet ${sheetName}.`, "ItemNotFound");
    const named = this.findName(parts[3], sheet) ?? this.findName(parts[3]);
    const range = (named && cellsOfName(named)) ?? sheet.rangeAt(parts[3]);
    const found = parts[4] ? sheet.peek(range.row, range.column)?.spill : range;
    demand(found, `${reference} is not a spill.`);
    return found;
  }

  /** Stores the values as they are, from the first cell of `reference`. Returns the address that they fill. */
  put(reference: string, values: readonly (readonly (Value | null)[])[]): string {
    const { sheet, row, column } = this.range(reference);
    values.forEach((cells, i) =>
      cells.forEach(
        (value, j) => (sheet.cell(row + i, column + j).value = value === "" ? undefined : (value ?? undefined)),
      ),
    );
    this.raise(EVENTS.changed, sheet);
    return addressOf(sheet.range(row, column, values.length, values[0].length));
  }

  select(reference: string): void {
    this.selection = this.range(reference);
  }

  values(reference: string): Value[][] {
    return mapCells(this.range(reference), (cell) => cell?.value ?? "");
  }

  /** The title and the lines under it, as one text. */
  notesOn(sheetName: string): string {
    const lines = this.values(`'${sheetName}'!A1:B12`);
    return lines
      .filter(([, beside]) => beside === "")
      .map(([line]) => line)
      .join("\n");
  }

  /** The table under a caption, as far as blank rows and columns bound it. */
  tableUnder(sheetName: string, caption: string): Value[][] {
    const sheet = this.findSheet(sheetName);
    const standsAlone = (row: number, column: number) => sheet?.peek(row, column + 1)?.value === undefined;
    const at = sheet?.filled().findLast(({ row, column, cell }) => cell.value === caption && standsAlone(row, column));
    if (!sheet || !at) throw new Error(`${sheetName} has no caption ${caption}.`);
    const region = surroundingRegion(sheet.range(at.row, at.column, 1, 1));
    const rows = this.values(addressOf(region)).slice(at.row + 1 - region.row);
    return rows.slice(0, rows.findLastIndex((cells) => cells.some((cell) => cell !== "")) + 1);
  }
}
