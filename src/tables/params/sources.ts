// The inputs of a merge: which are blocks of names and values, and which are curve tables.
import { InputError } from "../../../engine/errors";
import type { Cell, Grid } from "../cells";
import { parseCurveKind } from "../curves/curveKinds";
import { svenssonHeader } from "../curves/curveOfDay";
import { findCurveTable, type CurveTable } from "../curves/tableLayout";
import type { KeyFix } from "../doubts";
import { attempt } from "../faults";
import { tenorInHeading, isFigure } from "../curves/marketCells";
import { looksLikeDate } from "../parse/dates";
import { parseLabel, tryQuantity } from "../parse/numbers";
import { isBlank } from "../parse/text";
import { isNearKnownName, readBlock } from "./block";
import { givesCurve, SECTION_KINDS, sectionsOf, type Block } from "./sections";

export interface ParamsSource {
  readonly grid: Grid;
  /** A file's name, for messages. */
  readonly name?: string;
  /** The user gave it as a curve, so it must hold one. */
  readonly isCurve?: boolean;
}

export interface TableSource extends ParamsSource {
  readonly name: string;
  /** Left out for a table of Svensson's parameters. */
  readonly table?: CurveTable;
}

/** Names that are usual in the titles, headings and notes of a curve table. */
const TITLE_NAMES =
  /^(asof(date)?|(valuation|pricing|settlement)?date|currency|curve|issuer|rating|maturity|description|(source|note|unit|name|title)s?)$/;
const BOND_HEADING = /^(isin|coupon|cpn)$/;
const HEADING_ROWS = 10;
const SHORT_WORD = 5;
const TABLE_FIX = "Give tenors such as 1Y in a column or a row, with a rate for each.";

export type Part = Block | TableSource;

export const isBlock = (part: Part): part is Block => "main" in part;

/** `number` tells the blocks of one call apart. With `tablesAwaited`, two headed columns are a table like any other. */
export function readSource({ grid, name: file, isCurve }: ParamsSource, number?: number, tablesAwaited = false): Part {
  const name = file ?? (isCurve ? "Curve table" : number ? `Params block ${number}` : "Params");
  const placeOfRow = (row: number): string =>
    file ? `Params row ${row} of ${file}` : number ? `${name}, row ${row}` : `Params row ${row}`;
  const block = attempt(() => readBlock(grid, placeOfRow));
  if (!(block instanceof InputError) && !isHeadedTable(block, isCurve || tablesAwaited)) {
    if (!isCurve || sectionsOf(block).some((own) => own.spreadCurve ?? givesCurve(own))) return block;
  }
  if (svenssonHeader(grid) >= 0) return { name, grid };
  const table = findCurveTable(grid, name);
  if (table && (isCurve || !(hasNamedValues(grid, table) || listsBonds(grid)))) return { name, grid, table, isCurve };
  if (isCurve) throw new InputError(`${name}: no curve was found. ${TABLE_FIX}`);
  if (block instanceof InputError) throw block;
  return block;
}

/** Two columns under headings such as Tenor | Rate also read as a block, which serves only if they name a kind. */
function isHeadedTable(block: Block, isCurve?: boolean): boolean {
  const { curve, entries, spreadCurve } = block.main;
  if (!curve || spreadCurve || entries.size > 0 || sectionsOf(block).length > 1) return false;
  const isHeaded = !/curve$/.test(parseLabel(String(curve.start.name)).name);
  return isHeaded && (isCurve || attempt(() => parseCurveKind(String(curve.start.value))) instanceof InputError);
}

/** A list of bonds has maturities and numbers too, and is given here only by mistake. */
function listsBonds(grid: Grid): boolean {
  const headings = grid.slice(0, HEADING_ROWS).flat();
  return headings.some((cell) => typeof cell === "string" && BOND_HEADING.test(parseLabel(cell).stem));
}

/** A block with a misspelt name must be refused, and not read as a table whose titles are passed over. */
function hasNamedValues(grid: Grid, { titles, series, runsAcross }: CurveTable): boolean {
  const rows = grid.map((cells) => cells.filter((cell) => !isBlank(cell))).filter((cells) => cells.length > 0);
  const isTwoColumns = !runsAcross && series.length === 1 && rows.every((cells) => cells.length <= 2);
  const namesValue = ([name, value]: readonly Cell[], row: number): boolean => {
    if (typeof name !== "string" || value === undefined || isFigure(name) || tenorInHeading(name)) return false;
    const label = parseLabel(name).name;
    if (isTwoColumns && label === "curve") return true;
    if (TITLE_NAMES.test(label)) return false;
    // Any short word, such as Date or Rate, is within two letters of some key.
    const isKey = label.length > SHORT_WORD && isNearKnownName(name);
    return isKey || (isTwoColumns && row !== titles.length);
  };
  const isNumber = (cell: Cell): boolean => !isBlank(cell) && !looksLikeDate(cell) && Boolean(tryQuantity(cell));
  return rows.some(namesValue) || titles.some(({ cells }) => cells.some(isNumber));
}

/** Single keys as blocks, so that a later one wins. A key that starts a section holds for the keys after it. */
export function blocksFromKeys(keys: readonly (KeyFix & { readonly place?: string })[]): Block[] {
  let section: Grid = [];
  return keys.map((fix) => {
    const row = [fix.key, fix.value];
    const startsSection = SECTION_KINDS.some((kind) => kind.toLowerCase() === parseLabel(fix.key).name);
    if (startsSection) section = [row];
    return readBlock(startsSection ? section : [...section, row], () => fix.place ?? "Params");
  });
}
