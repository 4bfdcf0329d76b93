import { toThreeFigures } from "../../engine/calibration/fit";
import { BP } from "../../engine/units";
import type { Progress } from "../operations";
import { isErrorCell, type Cell, type Grid } from "../tables/cells";
import { FIELDS } from "../tables/fields";

const REDRAW_MS = 100;
const CLEAR_LINE = "\r\u001b[K";
const DECIMALS = 4;
const GAP = "  ";

interface Screen {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

export interface ProgressLine {
  update(progress: Progress): void;
  clear(): void;
}

/** A line that redraws itself on a terminal. Anywhere else it writes nothing, so that logs stay clean. */
export function progressLine(screen: Screen): ProgressLine {
  const start = performance.now();
  let lastDrawn = -Infinity;
  function draw(textAfter: (elapsedMs: number) => string): void {
    const now = performance.now();
    if (!screen.isTTY || now - lastDrawn < REDRAW_MS) return;
    lastDrawn = now;
    screen.write(CLEAR_LINE + textAfter(now - start));
  }
  return {
    update: ({ finished, total, stage, bestError }) =>
      draw((elapsedMs) => {
        const error = bestError === undefined ? "" : `, best error ${toThreeFigures(bestError / BP)} bp`;
        if (stage) return `${Math.floor((100 * finished) / total)} %: ${stage}${error}`;
        const left = elapsedMs > 2000 ? `, about ${Math.ceil((elapsedMs / 1000) * (total / finished - 1))} s left` : "";
        return `Valued ${Math.floor(finished)} of ${total}${left}`;
      }),
    clear() {
      if (lastDrawn > -Infinity) screen.write(CLEAR_LINE);
    },
  };
}

/** Rounded and aligned for reading. A short table that is too wide for the screen is turned on its side. */
export function textTable(grid: Grid, screenWidth: number): string {
  const texts = grid.map((row) => row.map((cell, column) => cellText(cell, grid[0][column] === FIELDS.id.name)));
  const upright = aligned(texts);
  const fits = (lines: string[]): boolean => lines.every((line) => line.length <= screenWidth);
  if (!fits(upright) && texts.length <= texts[0].length) {
    const turned = aligned(texts[0].map((_, column) => texts.map((row) => row[column])));
    if (fits(turned)) return `${turned.join("\n")}\n`;
  }
  return `${upright.join("\n")}\n`;
}

/** A file's text must not be able to steer the terminal, so a control character is shown by its code. */
export function printable(text: string): string {
  const code = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/[\t\n\r]/g, " ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, code);
}

function cellText(cell: Cell, isLabel: boolean): string {
  if (isErrorCell(cell)) return cell.error;
  if (typeof cell === "number" && !isLabel && !Number.isInteger(cell)) return cell.toFixed(DECIMALS);
  return printable(String(cell ?? ""));
}

/** A column of figures is aligned to the right, and one of text to the left. */
function aligned(texts: readonly string[][]): string[] {
  const columns = texts[0].map((_, column) => ({
    width: texts.reduce((widest, row) => Math.max(widest, row[column].length), 0),
    hasFigures: column > 0 && texts.some((row) => /^-?[\d.]+$/.test(row[column])),
  }));
  const pad = (text: string, column: number): string =>
    columns[column].hasFigures ? text.padStart(columns[column].width) : text.padEnd(columns[column].width);
  return texts.map((row) => row.map(pad).join(GAP).trimEnd());
}
