import Papa from "papaparse";
import { InputError } from "../../../engine/errors";
import { isErrorCell, type Cell, type ErrorCell, type Grid } from "../cells";
import { checkFileCells, checkFileSize } from "../limits";

/** In order of preference: a comma is the likeliest to be part of a value. */
const DELIMITERS = ["\t", ";", "|", ","];
const ROWS_SAMPLED = 60;
const CHARACTERS_SAMPLED = 200_000;
const STARTS_AS_NUMBER = /^\s*-?\d/;
const QUOTED = /"[^"]*"/g;
/** What makes a spreadsheet take a CSV field for a formula. */
const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/;
const SPLIT_ROW: ErrorCell = {
  error: "#VALUE!",
  message: "The line has more fields than the header, as when a comma splits a number. Put such values in quotes.",
};

/**
 * Delimited text, as in a file or a paste, as a rectangle with a row for each line. Cells stay text, since only the
 * reader of a column can tell a CUSIP from a number, or decimals from thousands.
 */
export function gridFromText(text: string, name = "The text"): Grid {
  checkFileSize(text.length, `${name} is`);
  const lines = text
    .replace(/^\ufeff/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/\n$/, "");
  const declared = /^"?sep=(.)"?(?=\n)/i.exec(lines);
  const body = declared ? lines.slice(declared[0].length) : lines;
  const delimiter = declared?.[1] ?? likeliestDelimiter(body);
  const rows = splitRows(body, delimiter, name);
  if (!rows.some((fields) => fields.some((field) => field.trim())))
    throw new InputError(`${name} is empty. Give a table.`);

  const width = rows.reduce((widest, fields) => Math.max(widest, fields.length), 0);
  const headerWidth = delimiter === "," ? widthOfHeader(rows) : Infinity;
  return rows.map((fields) => {
    const isSplit = fields.length > headerWidth && hasSplitValue(fields, headerWidth);
    const cells = fields.map((field, column) => (isSplit && column > 0 ? SPLIT_ROW : cellFromField(field)));
    while (cells.length < width) cells.push(null);
    return cells;
  });
}

function splitRows(text: string, delimiter: string, name: string): string[][] {
  const rows: string[][] = [];
  let width = 0;
  Papa.parse<string[]>(withWholeFieldsQuoted(text, delimiter), {
    delimiter,
    newline: "\n",
    // The fast mode splits all lines at once, before their number can be checked.
    fastMode: false,
    step({ data, errors }) {
      if (errors.length > 0) {
        throw new InputError(`${name}, row ${rows.length + 1}: a quotation mark is not closed. Close or remove it.`);
      }
      width = Math.max(width, data.length);
      checkFileCells(rows.push(data), width, name);
    },
  });
  return rows;
}

/** A field that only starts with a quotation, as `"Acme" 2031` does, is text with its marks, and is quoted as such. */
function withWholeFieldsQuoted(text: string, delimiter: string): string {
  if (!text.includes('"')) return text;
  const mark = `\\u${delimiter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  // The first form takes a properly quoted field whole, so that nothing inside one is touched.
  const field = new RegExp(`(^|${mark})(?:"[^"]*(?:""[^"]*)*"(?= *(?:${mark}|$))|("[^"\\n]*"[^${mark}\\n]+))`, "gm");
  return text.replace(field, (whole, start: string, loose?: string) =>
    loose ? `${start}"${loose.replace(/"/g, '""')}"` : whole,
  );
}

/**
 * The delimiter that splits the most lines, so that titles and notes are outvoted. A mark
 * that splits the values and not the headings above them is part of the text.
 */
function likeliestDelimiter(text: string): string {
  const lines = text
    .slice(0, CHARACTERS_SAMPLED)
    .replace(QUOTED, "x")
    .split("\n")
    .filter((line) => line.trim())
    .slice(0, ROWS_SAMPLED);
  const splits = DELIMITERS.map((delimiter) => {
    const counts = lines.map((line) => line.split(delimiter).length);
    return {
      delimiter,
      counts,
      first: counts.findIndex((count) => count > 1),
      lines: counts.filter((count) => count > 1).length,
    };
  });
  const most = Math.max(...splits.map(({ lines }) => lines));
  // A title with a comma in it must not tip a file whose numbers have decimal commas.
  const likely = splits.filter(({ lines }) => lines >= 0.6 * most);
  const isInText = ({ first }: { first: number }): boolean =>
    likely.some(({ counts, delimiter }) => {
      const headings = lines[first - 1]?.split(delimiter) ?? [];
      const areWords = headings.length > 1 && !headings.some((field) => STARTS_AS_NUMBER.test(field));
      const hasValues = lines[first]?.split(delimiter).some((field) => STARTS_AS_NUMBER.test(field));
      return (
        areWords &&
        hasValues &&
        counts.slice(first).filter((count) => count === headings.length).length >= 0.8 * (lines.length - first)
      );
    });
  return (likely.find((split) => !isInText(split)) ?? likely[0]).delimiter;
}

/** The widest of the first rows that hold only words. */
function widthOfHeader(rows: readonly string[][]): number {
  const widths = rows
    .slice(0, ROWS_SAMPLED)
    .filter((fields) => fields.filter(Boolean).length > 1 && !fields.some((field) => STARTS_AS_NUMBER.test(field)))
    .map((fields) => fields.length);
  return widths.length > 0 ? Math.max(...widths) : Infinity;
}

function hasSplitValue(fields: readonly string[], headerWidth: number): boolean {
  const overflows = fields.slice(headerWidth).some((field) => field.trim());
  return overflows && fields.some((field, i) => /^\s*-?[\d.]+$/.test(field) && /^\d/.test(fields[i + 1] ?? ""));
}

function cellFromField(field: string): Cell {
  const text = field.trim();
  if (text === "") return null;
  // Undo the two ways of keeping a field as text: our own apostrophe, and the ="…" of exports.
  if (text.startsWith("'") && FORMULA_START.test(text.slice(1))) return text.slice(1);
  return text.startsWith("=") ? (/^="([^"]*)"$/.exec(text)?.[1] ?? text) : text;
}

/** Without the mark, Excel opens UTF-8 as the local code page. */
export const BYTE_ORDER_MARK = "\uFEFF";

/** Commas, decimal points and a line feed after each row. Text that would open as a formula gets an apostrophe. */
export function csvFromGrid(grid: Grid): string {
  const rows = grid.map((cells) => cells.map(fieldFromCell));
  return rows.length === 0 ? "" : `${Papa.unparse(rows, { newline: "\n" })}\n`;
}

function fieldFromCell(cell: Cell): string {
  if (isErrorCell(cell)) return cell.error;
  if (typeof cell === "string") return FORMULA_START.test(cell) ? `'${cell}` : cell;
  if (typeof cell === "number") return Number.isFinite(cell) ? String(cell) : "#NUM!";
  return cell === null ? "" : String(cell).toUpperCase();
}
