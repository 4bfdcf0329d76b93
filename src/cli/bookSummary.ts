import { summarise, summaryTable, type ValuedBook } from "../operations";
import { FIELDS, readingSentences, type Reading } from "../tables";
import { SUMMARY_COLUMNS } from "../tables/output/summaryTable";
import { groupProblems, placesOf, type Problem } from "../tables/output/problems";
import { outcomeOf } from "../tables/output/reportTable";
import { nominalRemark } from "../tables/report/remarks";
import { fixesAsOptions } from "./inputFiles";
import { printable, textTable } from "./terminal";

export const EXIT_ROWS_FAILED = 2;
const CAUSES_SHOWN = 10;

/** Each cause of failure or doubt once, with its count, on standard error. Failed rows set the exit status. */
export function tellProblems({ rows }: ValuedBook): void {
  const problems = groupProblems(rows);
  const offered = new Set<string>();
  for (const kind of ["failed", "check"] as const) {
    const ofKind = problems.filter((problem) => problem.kind === kind);
    if (ofKind.length === 0) continue;
    for (const problem of ofKind.slice(0, CAUSES_SHOWN)) tellProblem(problem, offered);
    if (ofKind.length > CAUSES_SHOWN) console.error(`There are ${ofKind.length - CAUSES_SHOWN} more causes.`);
    const count = rows.filter((row) => outcomeOf(row) === kind).length;
    const verdict = kind === "failed" ? "failed" : `${count === 1 ? "is" : "are"} valued, but marked Check`;
    console.error(`${count} of ${rows.length} rows ${verdict}. The Status column says why.`);
    if (kind === "failed") process.exitCode = EXIT_ROWS_FAILED;
  }
}

function tellProblem(problem: Problem, offered: Set<string>): void {
  const { kind, cause, advice, bonds, fixes } = problem;
  // A lone fault reads as its Status does, where the column follows the row.
  const separator = kind === "failed" && bonds.length === 1 && /^[^.:]{1,40}: /.test(cause) ? "," : ":";
  console.error(
    printable(
      `${kind === "check" ? "Check " : ""}${placesOf(problem)}${separator} ${cause}${advice ? ` ${advice}` : ""}`,
    ),
  );
  const options = fixesAsOptions(fixes);
  if (options && !offered.has(options)) console.error(options);
  offered.add(options);
}

/** How the list was read, on standard error. One sound bond needs no account if nothing was guessed or left. */
export function tellReading({ list, rows, notes }: ValuedBook): void {
  for (const note of notes) console.error(printable(note));
  const reading = list.reading();
  if (list.length === 1 && !guessesOrLeaves(reading) && rows.every((row) => outcomeOf(row) === "ok")) return;
  for (const sentence of readingSentences(reading)) console.error(printable(sentence));
}

function guessesOrLeaves({ unread, ignored, unusedKeys, unusedFigures, fields }: Reading): boolean {
  const guessed = fields.filter(
    ({ field, unit, assumed }) => unit ?? (assumed && ["Terms", "Calls"].includes(FIELDS[field].group)),
  );
  return [unread, ignored, unusedKeys, unusedFigures, guessed].some(({ length }) => length > 0);
}

/** LIQSUMMARY's totals for a list of more than one bond. */
export function totalsText(book: ValuedBook): string {
  if (book.rows.every(({ subject }) => subject.index === book.rows[0].subject.index)) return "";
  const withoutGroup = summaryTable(summarise(book), SUMMARY_COLUMNS.slice(1));
  const rounded = withoutGroup.map((cells) =>
    cells.map((cell) => (typeof cell === "number" ? figureText(cell) : cell)),
  );
  const remark = nominalRemark(book);
  return `\n${textTable(rounded, process.stderr.columns || Infinity)}${remark ? `${remark}\n` : ""}`;
}

function figureText(figure: number): string {
  return Number.isInteger(figure) ? String(figure) : figure.toFixed(2);
}
