// Params from all that a user gives: blocks, presets, curve tables as published, and single keys.
import { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import type { KeyFix } from "../doubts";
import { isBlank } from "../parse/text";
import { gridFromBlock, mergeBlocks } from "./mergeBlocks";
import { Params } from "./params";
import { givesCurve, type Block } from "./sections";
import { blocksFromKeys, readSource, type ParamsSource } from "./sources";
import type { CurveReading } from "./tableBlock";
import { TableReader } from "./tableReader";

export interface ComposedParams {
  /** One block that gives everything. */
  readonly grid: Grid;
  /** The tables and the keys alone: merged over the other sources, it gives the same. Empty where there are none. */
  readonly added: Grid;
  readonly curves: readonly CurveReading[];
}

/** Blocks, presets and curve tables as one block. Section by section, what is later replaces what is earlier. */
export function mergeParams(grids: readonly Grid[]): Grid {
  return composeParams(grids.map((grid) => ({ grid }))).grid;
}

/** The keys come after the sources. A fault in a table, or in a named file's curve, is found here and names its place. */
export function composeParams(
  sources: readonly ParamsSource[],
  keys: readonly KeyFix[] = [],
  placeOfKey: (key: KeyFix) => string = () => "Params",
): ComposedParams {
  const given = sources
    .map((source, i) => ({ source, number: sources.length > 1 ? i + 1 : undefined }))
    .filter(({ source }) => source.isCurve || source.grid.some((row) => !row.every(isBlank)));
  const read = given.map(({ source, number }) => readSource(source, number));
  const keyBlocks = blocksFromKeys(keys, placeOfKey);
  const parts = [...read, ...keyBlocks];
  if (parts.length === 0)
    throw new InputError("Params: nothing is given. Give blocks of names and values, or presets.");

  const tables = new TableReader(parts);
  const blocks = parts.map((part, i) => ("main" in part ? part : tables.read(part, i)));
  const merged = mergeBlocks([...tables.dateBlock, ...blocks]);
  const params = new Params(merged);
  // A further merge drops these remarks, so none outlives its curve.
  const remarks = tables.readings.map(({ summary }) => [`# ${summary}`, ""]);
  const grid = [...gridFromBlock(merged, params), ...remarks];
  if (tables.readings.length > 0 || sources.some(({ name }) => name)) params.checkRiskFreeCurves();
  if (givesCurve(merged.main)) tables.checkSpreadCurves(params);

  const isAdded = (_: Block, i: number): boolean =>
    i >= read.length || Boolean(given[i].source.isCurve) || !("main" in read[i]);
  const added = [...tables.dateBlock, ...blocks.filter(isAdded)];
  return { grid, added: gridFromBlock(mergeBlocks(added), params), curves: tables.readings };
}

/**
 * Whether a source needs no merge, and so can keep its rows' numbers and leave unread the values that nothing asks for.
 * Its risk-free curves are read here, where a fault can name the file.
 */
export function isWholeBlock(source: ParamsSource): boolean {
  const read = readSource(source);
  if ("main" in read) new Params(read).checkRiskFreeCurves();
  return "main" in read;
}
