import { InputError } from "../../engine/errors";

export { MAX_YEARS_TO_MATURITY } from "../../engine/bonds/terms";
export const MAX_BONDS = 100_000;
export const MAX_QUOTES = 5000;
const MAX_RESULT_CELLS = 1_000_000;
/** Of a file, and of what an xlsx file unpacks to. */
export const MAX_FILE_BYTES = 50 * 2 ** 20;
/** Of a file's table, blank cells included. */
const MAX_FILE_CELLS = 10_000_000;
/** As many as a worksheet has. */
export const MAX_FILE_ROWS = 2 ** 20;
export const MIN_TARGET_ERROR_BP = 0.005;

const withCommas = (count: number): string => count.toLocaleString("en-US");

export function checkBondCount(count: number): void {
  if (count <= MAX_BONDS) return;
  throw new InputError(`Bonds: the list is over the limit of ${withCommas(MAX_BONDS)} bonds in one call. Split it.`);
}

export function checkResultSize(rows: number, columns: number): void {
  if (rows * columns <= MAX_RESULT_CELLS) return;
  throw new InputError(
    `The result would have ${withCommas(rows * columns)} cells, over the limit of ${withCommas(MAX_RESULT_CELLS)} ` +
      "in one call. Use fewer bonds or frequencies, and leave empty rows out of the range.",
  );
}

/** `what` starts the message, as in `bonds.csv is` or `bonds.xlsx unpacks to`. */
export function checkFileSize(bytes: number, what: string): void {
  if (bytes <= MAX_FILE_BYTES) return;
  throw new InputError(`${what} more than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB. Split it, or remove columns.`);
}

export function checkFileCells(rows: number, columns: number, name: string): void {
  if (rows <= MAX_FILE_ROWS && rows * columns <= MAX_FILE_CELLS) return;
  const limit = rows > MAX_FILE_ROWS ? `${withCommas(MAX_FILE_ROWS)} rows` : `${withCommas(MAX_FILE_CELLS)} cells`;
  throw new InputError(`${name} spans more than the limit of ${limit}. Remove unused rows and columns.`);
}
