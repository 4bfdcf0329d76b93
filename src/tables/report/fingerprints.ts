// Valuing a report again shows a changed figure, but not a changed name, nor anything in a report of another version.
// So each sheet has a SHA-256, and each row and column a short code that says where an edit lies.
import { widthOf } from "../cells";
import { fnv1a, FNV_BASIS } from "../hash";
import { addressOf, LABEL, SHEET, sheetNamed, SIGN_OFF, storableGrid, valueBeside } from "./format";
import type { SheetValues, Value } from "./sheets";

export const FINGERPRINT_HEADINGS = ["Sheet", "Rows", "SHA-256", "Column codes", "Row codes"] as const;

const CODE_LENGTH = 4;
/** Keeps a cell of codes well within Excel's limit on text. */
const CODES_PER_CELL = 5000;
const FINGERPRINT_DIGITS = 32;
/** Past the label, these rows of the Summary are filled in after the fingerprints are taken. */
const OPEN_ROWS: readonly Value[] = [LABEL.fingerprint, ...SIGN_OFF];

interface SheetFingerprint {
  readonly rows: number;
  readonly digest: string;
  readonly columnCodes: string;
  readonly rowCodes: string;
}

/** The cells of a sheet that its fingerprint covers. */
export function coveredCells({ name, grid }: SheetValues): Value[][] {
  if (name !== SHEET.summary) return storableGrid(grid);
  return storableGrid(grid.map((cells) => (OPEN_ROWS.includes(cells[0]) ? [cells[0]] : cells)));
}

/** A sheet's row under FINGERPRINT_HEADINGS. The row codes go on in further cells where one is not enough. */
export async function fingerprintRow(sheet: SheetValues): Promise<Value[]> {
  const { rows, digest, columnCodes, rowCodes } = await fingerprintOf(sheet);
  const pieces = rowCodes.match(new RegExp(`.{1,${CODE_LENGTH * CODES_PER_CELL}}`, "g")) ?? [];
  return [sheet.name, rows, digest, columnCodes, ...pieces];
}

/** The fingerprint of the whole report, which is that of its sheet of fingerprints. */
export async function reportFingerprint(fingerprints: SheetValues): Promise<string> {
  const digest = await sha256(JSON.stringify(coveredCells(fingerprints)));
  return digest.slice(0, FINGERPRINT_DIGITS).replace(/.{4}(?=.)/g, "$& ");
}

/** A sentence for each sheet that is not as it was made. */
export async function findEdits(sheets: readonly SheetValues[]): Promise<string[]> {
  const fingerprints = sheetNamed(sheets, SHEET.fingerprints);
  if (!fingerprints) return [`The sheet ${SHEET.fingerprints} is missing or hidden.`];
  const edits: string[] = [];
  if (valueBeside(sheetNamed(sheets, SHEET.summary), LABEL.fingerprint) !== (await reportFingerprint(fingerprints))) {
    edits.push(`The ${LABEL.fingerprint} on the ${SHEET.summary} or the sheet ${SHEET.fingerprints} was edited.`);
  }
  for (const [name, recorded] of recordedFingerprints(sheets)) {
    const sheet = sheetNamed(sheets, name);
    const found = sheet && (await fingerprintOf(sheet));
    if (!found) edits.push(`The sheet ${name} is missing or hidden.`);
    else if (found.digest !== recorded.digest) edits.push(describeEdit(name, recorded, found));
  }
  return edits;
}

/** The sheets that the report was written with. */
export function ownSheetNames(sheets: readonly SheetValues[]): string[] {
  return [...recordedFingerprints(sheets).keys(), SHEET.fingerprints];
}

function recordedFingerprints(sheets: readonly SheetValues[]): Map<string, SheetFingerprint> {
  const grid = sheetNamed(sheets, SHEET.fingerprints)?.grid ?? [];
  const rows = grid.slice(grid.findIndex(([first]) => first === FINGERPRINT_HEADINGS[0]) + 1);
  return new Map(
    rows
      .filter(([name]) => typeof name === "string")
      .map(([name, count, digest, columnCodes, ...rowCodes]) => [
        String(name),
        { rows: Number(count), digest: String(digest), columnCodes: String(columnCodes), rowCodes: rowCodes.join("") },
      ]),
  );
}

function describeEdit(name: string, recorded: SheetFingerprint, found: SheetFingerprint): string {
  const rows = changedCodes(recorded.rowCodes, found.rowCodes);
  const columns = changedCodes(recorded.columnCodes, found.columnCodes);
  if (rows.length === 1 && columns.length === 1) return `${addressOf(name, rows[0], columns[0])} was edited.`;
  if (rows.length === 0) return `The sheet ${name} was edited.`;
  const from = `from row ${rows[0] + 1}`;
  if (found.rows !== recorded.rows)
    return `The sheet ${name} has ${found.rows} rows, not ${recorded.rows}, and differs ${from}.`;
  if (rows.length === 1) return `The sheet ${name} was edited in row ${rows[0] + 1}.`;
  return `The sheet ${name} was edited or sorted in ${rows.length} rows, ${from}.`;
}

function changedCodes(recorded: string, found: string): number[] {
  const codeAt = (codes: string, index: number): string => codes.slice(index * CODE_LENGTH, (index + 1) * CODE_LENGTH);
  const count = Math.ceil(Math.max(recorded.length, found.length) / CODE_LENGTH);
  return [...Array(count).keys()].filter((index) => codeAt(recorded, index) !== codeAt(found, index));
}

async function fingerprintOf(sheet: SheetValues): Promise<SheetFingerprint> {
  const grid = coveredCells(sheet);
  const columns = new Array<number>(widthOf(grid)).fill(FNV_BASIS);
  const rowCodes = grid.map((cells, row) => {
    cells.forEach((value, column) => {
      if (value !== null) columns[column] = fnv1a(JSON.stringify([row, value]), columns[column]);
    });
    return codeOf(fnv1a(JSON.stringify(cells)));
  });
  const digest = await sha256(JSON.stringify(grid));
  return { rows: grid.length, digest, columnCodes: columns.map(codeOf).join(""), rowCodes: rowCodes.join("") };
}

async function sha256(text: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function codeOf(hash: number): string {
  return hash.toString(36).padStart(CODE_LENGTH, "0").slice(-CODE_LENGTH);
}
