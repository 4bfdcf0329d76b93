// The fingerprints cover values. A page can still be made to show something else, by a format, a formula or a cover.
import { columnLetters } from "../cells";
import type { Area, SheetLooks, Tab } from "../files/xlsxLooks";
import { counted } from "../wording";
import { coveredCells } from "./fingerprints";
import { addressOf, LABEL, SHEET, sheetNamed, SIGN_OFF, valueBeside } from "./format";
import type { SheetValues, Value } from "./sheets";
import { shortList } from "./wording";

export interface Findings {
  /** A sentence for each change to what the report says. */
  readonly edits: readonly string[];
  /** A sentence for each change that leaves its figures and its first page as they were. */
  readonly remarks: readonly string[];
}

/** A sheet that has this many of the Summary's texts is a copy of it. */
const TEXTS_OF_A_COPY = 2;
const FINGERPRINT = /(?:[\da-f]{4} ){7}[\da-f]{4}/g;

/** `own` are the names of the sheets that the report was written with. */
export function appearanceFindings(
  sheets: readonly SheetValues[],
  tabs: readonly Tab[],
  own: readonly string[],
): Findings {
  const [edits, remarks]: string[][] = [[], []];
  const summary = sheetNamed(sheets, SHEET.summary) as SheetValues;
  const summaryAt = tabs.findIndex(({ name }) => name === SHEET.summary);
  const fingerprint = valueBeside(summary, LABEL.fingerprint);
  const title = String(summary.grid[0]?.[0]);
  tabs.forEach(({ name, isHidden, looks }, at) => {
    const sheet = sheetNamed(sheets, name);
    if (!own.includes(name)) {
      const isCopy = sheet !== undefined && sharedTexts(sheet, summary) >= TEXTS_OF_A_COPY;
      if (isCopy && at < summaryAt) edits.push(`The sheet ${name} copies the ${SHEET.summary}, and was put before it.`);
      else {
        const what = `${isHidden ? "hidden " : ""}sheet ${name}${isCopy ? `, which copies the ${SHEET.summary},` : ""}`;
        remarks.push(
          `The ${what} was added${at < summaryAt && !isHidden ? ` before the ${SHEET.summary}` : ""}. It is no part of the report, and was not checked.`,
        );
      }
    } else if (sheet && looks) {
      edits.push(...misshownCells(sheet, looks));
      const isForeign = (text: string): boolean | undefined =>
        text.match(FINGERPRINT)?.some((printed) => printed !== fingerprint || !text.includes(title));
      if (looks.pageTexts.some(isForeign))
        edits.push(`The pages of the sheet ${name} print another fingerprint or another title.`);
      (name === SHEET.summary ? edits : remarks).push(...concealments(sheet, looks));
    }
  });
  return { edits, remarks };
}

function sharedTexts(one: SheetValues, other: SheetValues): number {
  // Headings such as Currency are on any sheet of workings, so only sentences and the last rows' labels count.
  const labels: readonly Value[] = Object.values(LABEL);
  const texts = new Set(other.grid.flat().filter((cell) => labels.includes(cell) || /( \S+){3}/.test(String(cell))));
  return new Set(one.grid.flat().filter((cell) => texts.has(cell))).size;
}

/** Cells that do not show the value that they hold, or will not once the workbook is calculated. */
function misshownCells(sheet: SheetValues, { cells, merges }: SheetLooks): string[] {
  const values = coveredCells(sheet);
  const faults = new Map<string, string[]>();
  function note(fault: string, row: number, column: number): void {
    if (!faults.has(fault)) faults.set(fault, []);
    faults.get(fault)?.push(addressOf(sheet.name, row, column));
  }
  for (const { row, column, hasFormula, numberFormat, isInvisible } of cells) {
    const value = values[row]?.[column] ?? null;
    if (hasFormula && !isSignOff(sheet, row)) note("A formula was put in", row, column);
    else if (value === null) continue;
    else if (!showsItself(value, numberFormat))
      note(`The number format ${numberFormat} does not show the value of`, row, column);
    else if (isInvisible) note("The font hides", row, column);
  }
  for (const { startRow, startCol, endRow, endCol } of merges) {
    values.slice(startRow, endRow + 1).forEach((row, down) =>
      row.slice(startCol, endCol + 1).forEach((value, across) => {
        if (value !== null && down + across > 0) note("Merged cells cover", startRow + down, startCol + across);
      }),
    );
  }
  return Array.from(faults, ([fault, addresses]) => `${fault} ${shortList(addresses, 3)}.`);
}

function isSignOff({ name, grid }: SheetValues, row: number): boolean {
  return name === SHEET.summary && SIGN_OFF.includes(grid[row]?.[0]);
}

/** Ways to hide cells. On a long table they are ordinary work, such as a filter. On the Summary they count as edits. */
function concealments(sheet: SheetValues, looks: SheetLooks): string[] {
  const { name, grid } = sheet;
  const isFilled = (value: Value | undefined): boolean => value !== null && value !== undefined;
  const rows = looks.hiddenRows.filter((row) => grid[row]?.some(isFilled)).map((row) => row + 1);
  const columns = looks.hiddenColumns.filter((at) => grid.some((row) => isFilled(row[at]))).map(columnLetters);
  const isPrinted = (row: number, column: number): boolean =>
    looks.printAreas?.some((area) => holds(area, row, column)) ?? true;
  // The codes of the sheet Fingerprints were never printed.
  const isCut =
    name !== SHEET.fingerprints &&
    grid.some((cells, row) => cells.some((value, column) => isFilled(value) && !isPrinted(row, column)));
  return [
    rows.length > 0 && `has ${counted(rows.length, "hidden row")}: ${shortList(rows, 6)}`,
    columns.length > 0 && `has ${counted(columns.length, "hidden column")}: ${shortList(columns, 6)}`,
    isCut && "has a print area that leaves out some of its cells",
    looks.hasDrawings && "has a picture, chart or text box, which can cover its cells",
    looks.hasConditionalFormats && "has conditional formats, which can change what its cells show",
  ].flatMap((text) => (text ? `The sheet ${name} ${text}.` : []));
}

function holds({ startRow, startCol, endRow, endCol }: Area, row: number, column: number): boolean {
  return row >= startRow && row <= endRow && column >= startCol && column <= endCol;
}

/**
 * Whether a number format prints the value and nothing else. Only plain formats pass, since a format can scale a
 * number, drop its sign or print any text in its place. More or fewer decimals are harmless.
 */
export function showsItself(value: Value, numberFormat: string): boolean {
  // Spacing, a date's language, the colour red and quotation marks around signs print no digit.
  const sections = numberFormat
    .replace(/[_*].|\[Red\]|\[\$-[\w-]+\]|\\(?=[-+()./, ])/gi, "")
    .replace(/"([-+() ]*)"/g, "$1")
    .split(";")
    .map((section) => section.trim());
  if (typeof value !== "number") {
    // A date is read as text, and the sections for numbers then apply to it.
    if (/^\d{4}-\d\d-\d\d$/.test(String(value)) && /[dmy]/i.test(sections[0]))
      return /^[dmy\-/., ]+$/i.test(sections[0]);
    const forText = sections[3] ?? sections.find((section) => section.includes("@")) ?? "@";
    return /^(@|General)$/i.test(forText);
  }
  const isOwnSection = value < 0 && sections.length > 1;
  const section = (value === 0 && sections.length > 2 ? sections[2] : sections[isOwnSection ? 1 : 0]) ?? "";
  if (sections.some((each) => /\[[<>=]/.test(each))) return false;
  if (value === 0 && /^-\?*$/.test(section)) return true;
  const digits = isOwnSection ? /^(?:-(.*)|\((.*)\))$/.exec(section)?.slice(1).join("") : section.replace(/^\+/, "");
  if (/^(General|@)$/i.test(digits ?? "")) return true;
  const parts = /^(#,##|#*)0(?:\.([0#]+))?( ?%)?$/.exec(digits ?? "");
  if (!parts) return false;
  const [, grouping, decimals = "", percent] = parts;
  const shown = percent ? 100 * value : value;
  const rounding = Math.abs(Number(shown.toFixed(Math.min(decimals.length, 20))) - shown);
  // The report itself rounds money to a whole unit, a percentage to one decimal and anything else to two.
  const allowed = grouping === "#,##" ? 0.5 : percent ? 0.05 : 0.005;
  return rounding <= Math.max(allowed * (1 + 1e-9), 1e-4 * Math.abs(shown));
}
