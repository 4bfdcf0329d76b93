// One curve out of a table's series: the right column, the mid of bid and ask, and each tenor once.
import { InputError } from "../../../engine/errors";
import type { Cell } from "../cells";
import { readAt, Fault } from "../faults";
import { isGap } from "./marketCells";
import { parseQuantity, tryQuantity, type Quantity } from "../parse/numbers";
import { show, lettersAndDigits } from "../parse/text";
import { familiesIn, spacedWords, type Family } from "./curveKinds";
import { groupBy, type Series, type TablePoint } from "./tableLayout";

export interface QuotedPoint extends Quantity {
  readonly term: Cell;
  readonly row: number;
  /** Excel stores a number that it shows as 3% as 0.03, whereas text says what it means. */
  readonly isNumberCell: boolean;
}

export interface QuotedCurve {
  /** The headings of the columns read: one, or a bid and an ask. */
  readonly headings: readonly string[];
  readonly points: readonly QuotedPoint[];
  /** The tenors that have no value. */
  readonly gaps: readonly Cell[];
  /** The headings of the other series. */
  readonly unread: readonly string[];
}

export interface WantedColumn {
  /** The key that names the column, and its value. */
  readonly key: string;
  readonly wanted?: string;
  /** What the values should be, where that is known. */
  readonly family?: Family;
}

const HEADINGS_LISTED = 6;
const [MID, BID, ASK] = ["mid(dle|point)?", "bid", "(ask|offer)(ed)?"].map(
  (side) => new RegExp(`\\b${side}(s|rate|yield|yld|spread|price|px|swap|quote)?(?![a-z])`),
);
const [CLOSE, BESIDE_CLOSE] = [/^(px )?(close|last|price)\b/, /\b(open|high|low|change|chg|prev\w*|vol\w*)\b/];
/** Where nothing else decides, the columns that need the fewest conventions come first. */
const MOST_EXACT: readonly Family[] = ["discount", "zero"];

/** The heading to read, or those of a bid and an ask. */
export function chooseHeadings(all: readonly string[], { key, wanted, family }: WantedColumn): string[] {
  const ask = (lead: string, among: readonly string[]): Fault => {
    const named = among.filter(Boolean).slice(0, HEADINGS_LISTED);
    const advice =
      named.length > 0
        ? `Set the key ${key} to ${named.map(show).join(" or ")}.`
        : "Give each column a heading, or keep only one.";
    const fixes = named.map((value) => ({ key, value }));
    return new Fault(lead, fixes, { advice });
  };
  const narrow = (among: readonly string[], test: (heading: string) => boolean): readonly string[] =>
    among.some(test) ? among.filter(test) : among;
  let headings = all;
  if (wanted) {
    headings = all.filter((heading) => lettersAndDigits(heading) === lettersAndDigits(wanted));
    if (headings.length === 0)
      headings = all.filter((heading) => ` ${spacedWords(heading)} `.includes(` ${spacedWords(wanted)} `));
    if (headings.length === 0) throw ask(`no column is headed ${show(wanted)}.`, all);
  }
  for (const best of family ? [family] : MOST_EXACT)
    headings = narrow(headings, (heading) => familiesIn(heading).includes(best));
  headings = narrow(
    headings,
    (heading) =>
      familiesIn(heading).every((own) => own === family) || (!family && !familiesIn(heading).includes("forward")),
  );
  const sideOf = (pattern: RegExp): string[] => headings.filter((heading) => pattern.test(spacedWords(heading)));
  const [mids, bids, asks] = [MID, BID, ASK].map(sideOf);
  if (mids.length === 1 && bids.length <= 1) return mids;
  if (headings.length === 1) return [...headings];
  if (mids.length === 0 && bids.length === 1 && asks.length === 1 && bids[0] !== asks[0]) return [bids[0], asks[0]];
  const closes = sideOf(CLOSE);
  if (
    closes.length === 1 &&
    headings.every((heading) => heading === closes[0] || BESIDE_CLOSE.test(spacedWords(heading)))
  )
    return closes;
  throw ask("several columns could hold the values.", headings);
}

/** `series` are those of one day. `name` starts a message. */
export function quotedCurve(series: readonly Series[], choice: WantedColumn, name: string): QuotedCurve {
  const byHeading = groupBy(series, ({ heading }) => heading);
  const headings = readAt(name, () => chooseHeadings([...byHeading.keys()], choice));
  const [first, second] = headings.map((heading) => readPoints(byHeading.get(heading) ?? [], name));
  const points = [...first].flatMap(([term, point]) => {
    if (!second) return [point];
    const other = second.get(term);
    return other ? [{ ...point, ...readAt(placeOfPoint(name, point), () => midOf([point, other])) }] : [];
  });
  const kept = new Set(points.map(({ term }) => term));
  const terms = new Set(byHeading.get(headings[0])?.flatMap(({ points }) => points.map(({ term }) => term)));
  const unread = [...byHeading.keys()].filter((heading) => !headings.includes(heading));
  return { headings, points, gaps: [...terms].filter((term) => !kept.has(term)), unread };
}

/** The only side, or the mean of a bid and an ask. */
export function midOf([first, second]: readonly Quantity[]): Quantity {
  if (!second) return first;
  if (first.unit !== second.unit) throw new InputError("the bid and the ask state different units. Use one.");
  return { value: Number(((first.value + second.value) / 2).toPrecision(15)), unit: first.unit };
}

export function placeOfPoint(name: string, { row, term }: Pick<TablePoint, "row" | "term">): string {
  return `${name} row ${row}, tenor ${show(term)}`;
}

/** By term. A point that is repeated with the same value counts once. */
function readPoints(series: readonly Series[], name: string): Map<Cell, QuotedPoint> {
  const read = new Map<Cell, QuotedPoint>();
  for (const point of series.flatMap(({ points }) => withoutGaps(points))) {
    const { term, row, value: cell } = point;
    const quantity = readAt(placeOfPoint(name, point), () => parseQuantity(cell));
    const earlier = read.get(term);
    if (!earlier) read.set(term, { ...quantity, term, row, isNumberCell: typeof cell === "number" });
    else if (earlier.value !== quantity.value || earlier.unit !== quantity.unit) {
      throw new InputError(
        `${placeOfPoint(name, point)}: ${show(cell)} differs from ${earlier.value} in row ${earlier.row}, for the same day and tenor. Keep one of them.`,
      );
    }
  }
  return read;
}

/** Desktop Excel passes an empty cell as 0, so a 0 is a value only where the curve is all 0 or changes its sign. */
function withoutGaps(points: readonly TablePoint[]): TablePoint[] {
  const signs = new Set(points.map(({ value }) => Math.sign(tryQuantity(value)?.value ?? 0)));
  const zeroIsGap = signs.has(1) !== signs.has(-1);
  return points.filter(({ value }, i) => {
    if (value !== 0) return !isGap(value);
    const [before, after] = [points[i - 1], points[i + 1]].map((point) => tryQuantity(point?.value)?.value ?? 0);
    return signs.size === 1 || (!zeroIsGap && before * after < 0);
  });
}
