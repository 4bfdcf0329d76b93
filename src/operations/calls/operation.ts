import { textBytes } from "../../compute/byteCache";
import type { Pool } from "../../compute/pool";
import { buildInSlices, nextSlice, sliceIsOver } from "../../compute/timeSlices";
import { readParams, type Params } from "../../tables";
import { isErrorCell, trimRanges, type Cell, type Grid } from "../../tables/cells";

export interface Progress {
  /** Of `total`, which counts the items of a list, and is 1 for a fit. */
  readonly finished: number;
  readonly total: number;
  /** A calibration names its stages, and gives a fit's lowest root mean square error so far. */
  readonly stage?: string;
  readonly bestError?: number;
}

export interface OperationContext {
  readonly pool: Pool;
  /** Aborting rejects the operation with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

/**
 * A worksheet function without Excel: its arguments in order, and its result. A fault of a whole argument rejects with
 * an InputError; a fault of one row stands in that row.
 */
export type Operation = (args: readonly Grid[], context: OperationContext) => Promise<Grid>;

/** One run of an operation. */
export interface Call extends OperationContext {
  readonly params: Params;
  /** Cleared when a row fails for a cause that may pass, such as a lost worker, so that the result is not kept. */
  isRepeatable: boolean;
}

interface KnownParams {
  readonly id: number;
  readonly params: Params;
}

const ROWS_PER_PIECE = 256;
const ROW_BYTES = 48;
const CELL_BYTES = 24;
/** Parsed params take several times the room of their text. */
const PARSED_BYTES_PER_TEXT_BYTE = 8;

let nextParamsId = 1;

/**
 * An operation whose argument at `paramsIndex` is params. The block is parsed once for all the calls that pass it, and
 * a repeated call is answered from the pool's cache without reading its rows again.
 */
export function cachedOperation(
  name: string,
  paramsIndex: number,
  compute: (otherArgs: readonly Grid[], call: Call) => Promise<Grid>,
): Operation {
  return async (args, context) => {
    const { pool, signal } = context;
    const { call, paramsId, otherArgs } = await openCall(args, paramsIndex, context);
    let key = `${name} ${paramsId}`;
    for (const grid of otherArgs) key += ` ${await contentOf(grid, signal)}`;
    const known = pool.cache.get(key) as Grid | undefined;
    if (known) return known;

    if (sliceIsOver()) await nextSlice(signal);
    const result = await compute(otherArgs, call);
    if (call.isRepeatable) pool.cache.set(key, result, await bytesOf(result, signal));
    return result;
  };
}

/** Reads the argument that is params, and cuts the empty tail from whole columns. */
export async function openCall(
  args: readonly Grid[],
  paramsIndex: number,
  context: OperationContext,
): Promise<{ readonly call: Call; readonly paramsId: number; readonly otherArgs: Grid[] }> {
  const [paramsGrid] = trimRanges([args[paramsIndex] ?? []]);
  const { id, params } = await knownParams(paramsGrid, context);
  const otherArgs = trimRanges(args.filter((_, index) => index !== paramsIndex));
  return { call: { ...context, params, isRepeatable: true }, paramsId: id, otherArgs };
}

async function knownParams(grid: Grid, { pool, signal }: OperationContext): Promise<KnownParams> {
  signal?.throwIfAborted();
  const key = `params ${await contentOf(grid, signal)}`;
  const known = pool.cache.get(key) as KnownParams | undefined;
  if (known) return known;
  const read = { id: nextParamsId++, params: readParams(grid) };
  pool.cache.set(key, read, PARSED_BYTES_PER_TEXT_BYTE * textBytes(key));
  return read;
}

/** The whole content is the key, not a hash of it, so two lists can never be taken for one another. */
async function contentOf(grid: Grid, signal?: AbortSignal): Promise<string> {
  const pieceAt = (piece: number): string =>
    JSON.stringify(grid.slice(piece * ROWS_PER_PIECE, (piece + 1) * ROWS_PER_PIECE));
  return (await buildInSlices(Math.ceil(grid.length / ROWS_PER_PIECE), pieceAt, signal)).join("");
}

async function bytesOf(grid: Grid, signal?: AbortSignal): Promise<number> {
  const rowBytes = (row: number): number => grid[row].reduce<number>((sum, cell) => sum + cellBytes(cell), ROW_BYTES);
  return (await buildInSlices(grid.length, rowBytes, signal)).reduce((sum, bytes) => sum + bytes, 0);
}

function cellBytes(cell: Cell): number {
  if (isErrorCell(cell)) return 2 * CELL_BYTES + textBytes(cell.message ?? "");
  return CELL_BYTES + (typeof cell === "string" ? textBytes(cell) : 0);
}
