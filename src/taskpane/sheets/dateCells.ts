import { DATE_OFFSET_1904, serialFromIso } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { attempt } from "../../tables/faults";
import { KEYS } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import type { DateSystem } from "../workbook/workbook";

const ISO_DATE = /^\d{4}-\d{2}-\d{2}$/;

const dateOffsetOf = (system: DateSystem | undefined): number => (system === 1904 ? DATE_OFFSET_1904 : 0);

/** ISO text as a date cell of the workbook. Without a workbook it stays text, which any file can hold. */
export function dateCell(cell: Cell, system: DateSystem | undefined): Cell {
  if (!system || typeof cell !== "string" || !ISO_DATE.test(cell)) return cell;
  const serial = attempt(() => serialFromIso(cell));
  // A date that does not exist stays text, for the reader to refuse by its place.
  return serial instanceof InputError ? cell : serial - dateOffsetOf(system);
}

/** A params block whose dates are ISO text, with date cells and the key that says how the workbook counts them. */
export function blockForWorkbook(block: Grid, system: DateSystem | undefined): Grid {
  if (!system) return block;
  const holdsText = (name: Cell): boolean => name === "Issuer" || name === KEYS.exclude.name;
  const rows = block
    .filter(([name]) => name !== KEYS.dateSystem.name)
    .map((cells) => (holdsText(cells[0]) ? cells : cells.map((cell) => dateCell(cell, system))));
  return system === 1904 ? [[KEYS.dateSystem.name, system], ...rows] : rows;
}
