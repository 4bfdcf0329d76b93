// Where the list's own figures contradict a row's terms, finds the convention that would remove the contradiction.
import { settlementDateOf } from "../../../../engine/bonds/validate";
import { isoFromSerial } from "../../../../engine/dates/serial";
import type { Doubt, KeyFix } from "../../doubts";
import { once } from "../../faults";
import type { Params } from "../../params/params";
import { isBlank } from "../../parse/text";
import { columnFix, NO_COLUMN } from "../columnKeys";
import { yieldFieldOf } from "../read/figures";
import type { Table } from "../table";
import {
  accrualFrom,
  COUPON_SCALES,
  fitsWith,
  interpreted,
  isShownBy,
  SINGLE_CHANGES,
  remedyInWords,
  type Change,
  type Remedy,
} from "./conventions";
import { contradictionOf, fits, type Evidence } from "./evidence";
import { evidenceReader } from "./evidenceReader";
import type { CheckedRow, CheckedRows } from "./checkedRow";
import { datesAfterAccruing, ROWS_SAMPLED, surveyOf, type Survey } from "./survey";
import { unreadDates } from "./unreadColumns";

const MOST_REMEDIES = 2;
const FEWEST_TO_TELL = 5;
/** Beyond this many rows that share no remedy, searching each would hold up a long list for seconds. */
const MOST_ROWS_SEARCHED = 1000;
const YIELD_HINT = "The coupon may change or float later, or the yield may be that of a call or of another price.";

/** Undefined for a list that has nothing to hold its terms against. */
export function crossCheckOf(table: Table, rows: CheckedRows, params: Params): CrossCheck | undefined {
  const evidenceOf = evidenceReader(table, params);
  return evidenceOf && new CrossCheck(table, rows, evidenceOf, params.dateOffset);
}

export class CrossCheck {
  private readonly singles = once((): Remedy[] => {
    const starts = unreadDates(this.table, this.dateOffset).map(({ heading, dateIn }) => accrualFrom(heading, dateIn));
    return [...SINGLE_CHANGES, ...starts].map((change) => [change]);
  });
  private readonly survey = once((): Survey => surveyOf(this.rows, this.evidenceOf, this.singles()));
  private readonly rivalsByWords = new Map<string, Remedy[] | undefined>();

  constructor(
    private readonly table: Table,
    private readonly rows: CheckedRows,
    private readonly evidenceOf: (row: CheckedRow) => Evidence,
    private readonly dateOffset: number,
  ) {}

  /** Whether the row has both a yield and a price, which together show its coupon. */
  hasYield(row: CheckedRow): boolean {
    return this.evidenceOf(row).yield !== undefined;
  }

  doubtOf(row: CheckedRow): Doubt | undefined {
    const evidence = this.evidenceOf(row);
    if (fitsWith(evidence, [])) return this.doubtFromOtherRows(evidence);
    const { yieldBasis, shared } = this.survey();
    const fitsBasis = yieldBasis !== undefined && fitsWith(evidence, [yieldBasis]);
    if (fitsBasis && !evidence.yieldIsUsed) return this.doubtFromOtherRows(evidence);

    const { name, detail } = contradictionOf(evidence, { bond: row.bond });
    const start = `The list's ${name} does not agree with the terms as read`;
    const remedies = fitsBasis ? [[yieldBasis]] : this.remediesOf(evidence);
    if (remedies.length === 0 && name !== "dirty price" && this.isMostlyUnexplained()) {
      const { key } = columnFix(name === "Yield" ? yieldFieldOf(this.table) : "accrued", NO_COLUMN);
      const advice = `Check Coupons per year, Day count and Settlement days. If that column holds something else, set ${key} to none.`;
      return { cause: `${start}, in this row or in most others.`, advice, detail };
    }
    if (remedies.length === 0 && name === "Yield") return { cause: `${start}.`, advice: YIELD_HINT, detail };
    if (remedies.length === 0) return { cause: `${start}.`, detail: detail + impliedIssueDate(evidence, shared) };
    const ways = remedies.map((remedy) => `with ${remedyInWords(remedy)}`).join(", or ");
    return { cause: `${start}, and would ${ways}.`, detail, ...this.fixesOf(remedies, evidence) };
  }

  /** For half of each year, an annual and a semiannual bond have accrued the same. The other rows then tell. */
  private doubtFromOtherRows(evidence: Evidence): Doubt | undefined {
    const { bond } = evidence.row;
    if (this.rows.length < 2 || bond.coupon === 0 || bond.interestAtMaturity) return undefined;
    const { yieldBasis, shared } = this.survey();
    const changes = shared.filter((change) => change.field === "couponsPerYear" && this.isLeftEmpty(change, evidence));
    const isOpen = interpreted(evidence, changes).bond.couponsPerYear !== bond.couponsPerYear;
    if (!isOpen || !fitsWith(evidence, shared, yieldBasis)) return undefined;
    return {
      cause: `The figures of other rows call for ${remedyInWords(changes)}, and those of this row fit that as well.`,
      ...this.fixesOf([changes], evidence),
    };
  }

  private remediesOf(evidence: Evidence): Remedy[] {
    const { shared, yieldBasis, unexplained } = this.survey();
    const mends = (remedy: Remedy): boolean => differInFields(remedy) && fitsWith(evidence, remedy, yieldBasis);
    if (shared.length > 0 && mends(shared)) return [shared];
    if (unexplained > MOST_ROWS_SEARCHED) return [];
    const isShort = this.rows.length <= ROWS_SAMPLED;
    // In a long list, some convention or other would fit a coarse yield by chance.
    const isWeak = !isShort && evidence.accrued.length === 0 && evidence.yield?.isCoarse;
    const candidates = isWeak ? COUPON_SCALES.map((change) => [change]) : this.singles();
    // A row may need what the whole list needs, and one thing more.
    for (const first of shared.length > 0 ? [shared, []] : [[]]) {
      const found = candidates
        .filter((more) => isShownBy(evidence, more))
        .map((more) => [...first, ...more])
        .filter(mends);
      if (found.length > 0) return oneForEachField(found).slice(0, MOST_REMEDIES);
    }
    return [];
  }

  /** A row's fix is its own last key, along with those that it shares with other rows. */
  private fixesOf(remedies: readonly Remedy[], evidence: Evidence): { fixes?: KeyFix[] } {
    const { yieldBasis } = this.survey();
    const fixes = remedies.flatMap((remedy) => {
      if (!remedy.every((change) => change.fix && this.isLeftEmpty(change, evidence))) return [];
      const rivals = this.rivalsOf(remedy);
      const isSole = rivals?.every((rival) => !isShownBy(evidence, rival) || !fitsWith(evidence, rival, yieldBasis));
      const [last, ...alongWith] = remedy.flatMap(({ fix }) => fix ?? []).reverse();
      return isSole ? { ...last, ...(alongWith.length > 0 && { alongWith }) } : [];
    });
    return fixes.length > 0 ? { fixes } : {};
  }

  /**
   * The other keys that do the sample as much good, among which a choice would be a guess. Undefined where the key does
   * harm, since it reaches every row that leaves its field empty.
   */
  private rivalsOf(remedy: Remedy): Remedy[] | undefined {
    const words = remedyInWords(remedy);
    if (this.rivalsByWords.has(words)) return this.rivalsByWords.get(words);
    const { sample, yieldBasis } = this.survey();
    const count = (changes: Remedy): number =>
      sample.filter((evidence) => {
        const reaching = changes.filter((change) => this.isLeftEmpty(change, evidence));
        return fitsWith(evidence, reaching, yieldBasis);
      }).length;
    const [before, last, fitting] = [remedy.slice(0, -1), remedy[remedy.length - 1], count(remedy)];
    const others = this.singles().filter(([change]) => change.field && !areAlike(change, last));
    const rivals = others
      .map((other) => [...before, ...other])
      .filter((rival) => differInFields(rival) && count(rival) >= fitting);
    return this.rivalsByWords.set(words, fitting >= count(before) ? rivals : undefined).get(words);
  }

  private isMostlyUnexplained(): boolean {
    const { sample, unexplained } = this.survey();
    return sample.length >= FEWEST_TO_TELL && unexplained > this.rows.length / 2;
  }

  private isLeftEmpty({ field }: Change, { row }: Evidence): boolean {
    return !field || isBlank(this.table.cell(row.cells, field));
  }
}

/** On most days, 30/360 and 30E/360 mend the same row. */
function oneForEachField(remedies: readonly Remedy[]): Remedy[] {
  const fields = remedies.map((remedy) => remedy[remedy.length - 1].field);
  return remedies.filter((_, i) => !fields[i] || fields.indexOf(fields[i]) === i);
}

/** The kinds of 30/360 differ only at a month's end, and ex-coupon periods that fit a row give it the same payments. */
function areAlike(one: Change, other: Change): boolean {
  const both = (holds: (change: Change) => boolean | undefined): boolean => [one, other].every(holds);
  return (
    one === other ||
    both(({ field }) => field === "exCouponDays") ||
    both(({ field, fix }) => field === "dayCount" && fix?.value.startsWith("30"))
  );
}

function differInFields(remedy: Remedy): boolean {
  return new Set(remedy.map((change) => change.field ?? change)).size === remedy.length;
}

/** A first period that is short or long explains any accrued interest, so it is the last thing to suggest. */
function impliedIssueDate(evidence: Evidence, shared: Remedy): string {
  const accruedAlone = { ...evidence, yield: undefined };
  const read = interpreted(evidence, shared);
  const { bond, terms = evidence.row.terms } = read;
  const own = evidence.accrued[0].value;
  if (own <= 0 || bond.coupon === 0 || fits(accruedAlone, read)) return "";
  const issueDate = datesAfterAccruing(settlementDateOf(bond, terms), -own, bond.coupon).find((date) =>
    fits(accruedAlone, { ...read, bond: { ...bond, issueDate: date } }),
  );
  if (issueDate === undefined) return "";
  const others = shared.length > 0 ? `, and with ${remedyInWords(shared)}` : "";
  return ` It would agree if interest accrued from an Issue date of ${isoFromSerial(issueDate)}${others}.`;
}
