import { NoAnswerError } from "../../engine/errors";
import { pagePool } from "../compute/browser/pagePool";
import { failureFromError } from "../compute/protocol";
import type { Operation } from "../operations";
import { isErrorCell, type Cell, type Grid } from "../tables/cells";
import { failureCell } from "../tables/output/results";
import { errorToExcel, gridFromExcel, gridToExcel, type ExcelCell } from "./excelCells";
import { formulaCounts } from "./formulaCounts";
import { checkDeliverable } from "./resultSize";

const PREVIEW = "Press Enter to calculate";

/**
 * The one way between Excel and an operation. `received` is the function's parameters, invocation included. The result
 * always settles: with valid cells, or with an error that carries its message.
 */
export async function answer(operation: Operation, received: readonly unknown[]): Promise<ExcelCell[][]> {
  // office.js appends the invocation to however many arguments it was given, so its position is not fixed.
  const invocation = received.find(isInvocation);
  if (invocation?.isInValuePreview) return [[PREVIEW]];
  const controller = new AbortController();
  const { signal } = controller;
  if (invocation) invocation.onCanceled = () => controller.abort(new NoAnswerError("Cancelled. Recalculate the cell."));

  let lone: Cell | undefined;
  formulaCounts.add(1);
  try {
    const grids: Grid[] = [];
    for (const argument of received) if (argument !== invocation) grids.push(await gridFromExcel(argument, signal));
    const result = await operation(grids, { pool: pagePool, signal });
    // A result that is one error is thrown, which is how Excel expects a single cell to fail.
    lone = result.length === 1 && result[0].length === 1 ? result[0][0] : undefined;
    if (!isErrorCell(lone)) {
      await checkDeliverable(result, signal);
      return await gridToExcel(result, signal);
    }
  } catch (error) {
    lone = failureCell(failureFromError(error));
  } finally {
    if (signal.aborted) formulaCounts.drop(1);
    else formulaCounts.finishOne();
  }
  throw errorToExcel(lone);
}

function isInvocation(value: unknown): value is CustomFunctions.CancelableInvocation {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return !("code" in value || "basicValue" in value || "type" in value);
}
