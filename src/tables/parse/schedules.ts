import { MAX_PAYMENTS } from "../../../engine/bonds/periods";
import { PAR, type CallPrice, type CashFlow, type CouponStep } from "../../../engine/bonds/terms";
import { isoFromSerial, type SerialDate } from "../../../engine/dates/serial";
import { Fault, readAt } from "../faults";
import { dateOrderShown, looksLikeDate, parseDate, type DateOrder, type DateReading } from "./dates";
import { isErrorLike, MAX_VALUE_LENGTH, unreadableAs, tidy, type MaybeCell } from "./text";
import { parseRate, parseRedemptionPrice, parseRepayment, type RateUnits } from "./termFigures";

interface Written {
  readonly date: string;
  readonly figure: string;
}

/** A date, then a colon, another separator or a space, then a figure with or without its unit. */
const ENTRY = /^(.+?)(?: ?[:=@] ?| at | - | )([-+]?[.,]?\d[\d.,]*(?: ?(?:%|percent|pct|bps?))?|par)$/i;

export function parseCouponSteps(cell: MaybeCell, dates: DateReading, units: RateUnits): CouponStep[] {
  const example = "2026-06-15: 3.5%; 2028-06-15: 5%";
  return parseSchedule(cell, dates, example, (date, figure) => {
    if (/^[-+]/.test(figure))
      throw unreadableAs(figure, "a whole rate", "Give the new rate, and not the change in it.");
    return { date, rate: parseRate(figure, "step", units) };
  });
}

export function parseRepayments(cell: MaybeCell, dates: DateReading): CashFlow[] {
  const example = "2028-06-15: 25; 2029-06-15: 25";
  return parseSchedule(cell, dates, example, (date, figure) => ({ date, amount: parseRepayment(figure) }));
}

export function parseCalls(cell: MaybeCell, dates: DateReading): CallPrice[] {
  const example = "2026-03-15: 102.5; 2028-03-15: 100";
  return parseSchedule(cell, dates, example, (date, figure) => ({ date, price: parseRedemptionPrice(figure) }));
}

/** A loan's calls by its years since issue. A year without a price is one of no calls. */
export interface CallLadder {
  readonly prices: readonly (number | undefined)[];
  /** The premium is due only on a repricing, and only for some months. */
  readonly isSoft: boolean;
}

/** Reads `102/101/par`, `NC2/103/101/par` and `101 soft call`. After its last premium a ladder is at par. */
export function tryCallLadder(cell: MaybeCell): CallLadder | undefined {
  if (typeof cell !== "string" || cell.length > MAX_VALUE_LENGTH) return undefined;
  const [, soft] = /^(10\d) soft call$/i.exec(tidy(cell)) ?? [];
  const rungs = soft ? [soft] : tidy(cell).split(/ ?\/ ?/);
  if ((!soft && rungs.length < 2) || !rungs.every((rung) => /^(nc-?\d|par|1[01]\d([.,]\d+)?)$/i.test(rung)))
    return undefined;
  const prices = rungs.flatMap((rung) =>
    /^nc/i.test(rung) ? Array<undefined>(Number(rung.at(-1))).fill(undefined) : parseRedemptionPrice(rung),
  );
  return { prices: prices.at(-1) === PAR ? prices : [...prices, PAR], isSoft: soft !== undefined };
}

/** A schedule as `parseCalls` and its fellows read it. */
export function scheduleText<Entry extends { date: SerialDate }>(
  entries: readonly Entry[] | undefined,
  figureOf: (entry: Entry) => string | number,
): string | undefined {
  return entries?.map((entry) => `${isoFromSerial(entry.date)}: ${figureOf(entry)}`).join("; ");
}

/** The order that the dates inside schedules show, or else the order `around` them, unless the two disagree. */
export function scheduleOrderShown(cells: readonly MaybeCell[], around?: DateOrder): DateOrder | undefined {
  const written = cells.flatMap(piecesOf).flatMap((piece) => entriesIn(piece)?.map(({ date }) => date) ?? []);
  const witness = around && (around === "DMY" ? "31/12/2000" : "12/31/2000");
  return dateOrderShown([witness, ...written]);
}

function parseSchedule<Entry extends { date: SerialDate }>(
  cell: MaybeCell,
  dates: DateReading,
  example: string,
  entryOf: (date: SerialDate, figure: string) => Entry,
): Entry[] {
  const fix = `Write each date with its figure, such as ${example}.`;
  const pieces = piecesOf(cell);
  if (pieces.length === 0) throw unreadableAs(cell, "a schedule", fix);
  const written = pieces.flatMap((piece) => {
    const entries = entriesIn(piece);
    if (!entries) throw unreadableAs(piece, "a date with a figure", fix);
    return entries;
  });
  if (written.length > MAX_PAYMENTS)
    throw new Fault(`there are more than ${MAX_PAYMENTS} dates.`, [], { advice: "Merge some." });
  const entries = written
    .map(({ date, figure }, i) => readAt(`entry ${i + 1}`, () => entryOf(parseDate(date, dates), figure)))
    .sort((a, b) => a.date - b.date);
  const repeated = entries.find(({ date }, i) => date === entries[i - 1]?.date);
  if (repeated)
    throw new Fault(`${isoFromSerial(repeated.date)} is listed twice.`, [], { advice: "Give each date once." });
  return entries;
}

function piecesOf(cell: MaybeCell): string[] {
  if (typeof cell !== "string" || isErrorLike(cell)) return [];
  return cell
    .split(/[;|\r\n]/)
    .map(tidy)
    .filter((piece) => piece !== "");
}

/** A comma may also part entries, though it belongs to some dates and figures. */
function entriesIn(piece: string): Written[] | undefined {
  const entries: Written[] = [];
  const parts = piece.split(",");
  for (let from = 0; from < parts.length;) {
    // An entry holds at most two commas, as in "Mar 15, 2026: 102,5". The longest reading keeps its decimals.
    const readings = [3, 2, 1].map((count) => entryIn(parts.slice(from, from + count).join(",")));
    const longest = readings.findIndex((entry) => entry !== undefined);
    const entry = readings[longest];
    if (!entry) return undefined;
    entries.push(entry);
    from += 3 - longest;
  }
  return entries;
}

function entryIn(text: string): Written | undefined {
  const [, date, figure] = (text.length <= MAX_VALUE_LENGTH && ENTRY.exec(text.trim().replace(/[.,]$/, ""))) || [];
  const dateAlone = date?.replace(/^(from|on) /i, "");
  return looksLikeDate(dateAlone) ? { date: dateAlone, figure } : undefined;
}
