import { InputError } from "../../engine/errors";
import { buildInSlices } from "../compute/timeSlices";
import type { Grid } from "../tables/cells";

/** Microsoft's limit on a request. A larger result leaves its cell at #BUSY! for ever. */
const WEB_LIMIT_BYTES = 5_000_000;

/** In Excel on the web, refuses a result that could not be delivered. */
export async function checkDeliverable(result: Grid, signal: AbortSignal): Promise<void> {
  if (typeof Office === "undefined" || String(Office.context?.platform) !== "OfficeOnline") return;
  const encoder = new TextEncoder();
  const rowBytes = (row: number): number => encoder.encode(JSON.stringify(result[row])).length + 1;
  const bytes = (await buildInSlices(result.length, rowBytes, signal)).reduce((sum, each) => sum + each, 0);
  if (bytes <= WEB_LIMIT_BYTES) return;
  throw new InputError(
    `The result is ${(bytes / 1e6).toFixed(1)} MB, and Excel on the web takes at most 5 MB from one formula. ` +
      `Split the list over ${Math.ceil(bytes / WEB_LIMIT_BYTES) + 1} formulas, or use desktop Excel or the command line.`,
  );
}
