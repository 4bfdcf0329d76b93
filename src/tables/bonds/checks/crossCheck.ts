// Where the list's own figures contradict a row's terms, finds the convention that would remove the contradiction.
import { PAR } from "../../../../engine/bonds/terms";
import { settlementDateOf } from "../../../../engine/bonds/validate";
import { isoFromSerial } from "../../../../engine/dates/serial";
import { DAYS_PER_YEAR } from "../../../../engine/units";
import type { Doubt } from "../../doubts";
import { once } from "../../faults";
import type { Params } from "../../params/params";
import { isBlank } from "../../parse/text";
import type { Source } from "../source";
import {
  accrualFrom,
  combinationsOf,
  COUPON_SCALES,
  DAY_COUNTS,
  DIRTY_PRICE,
  EX_COUPONS,
  FREQUENCIES,
  SETTLEMENTS,
  YIELD_BASES,
  type Change,
} from "./conventions";
import { contradictionOf, fits, type Evidence, type Interpretation } from "./evidence";
import { evidenceReader } from "./evidenceReader";
import type { CheckedRow, CheckedRows } from "./subject";

/** Changes that together remove a contradiction. */
type Remedy = readonly Change[];

/** What a sample of the list shows. A convention that mends many rows is likelier than one that mends one by chance. */
interface Survey {
  readonly sample: readonly Evidence[];
  /** What the whole list means by its yield, where that is not the street yield. */
  readonly yieldBasis?: Change;
  /** Each mends several rows, the best first. */
  readonly remedies: readonly Remedy[];
  /** An estimate, for the whole list, of the rows that none of them mends. */
  readonly unexplained: number;
}

export interface CrossCheck {
  /** The doubt where the row's own figures contradict its terms. */
  doubtOf(row: CheckedRow): Doubt | undefined;
  /** Whether the row has both a yield and a price, which together bear out its coupon. */
  hasYield(row: CheckedRow): boolean;
}

const ROWS_SAMPLED = 24;
const ROWS_SEARCHED_IN_FULL = 3;
const FEWEST_FOR_A_BASIS = 5;
const SHARE_FOR_A_BASIS = 0.7;
const MOST_REMEDIES = 2;
const YIELD_HINT = "The coupon may change or float later, or the yield may be that of a call or of another price.";
/** Beyond this many rows that share no remedy, searching each would hold up a long list for seconds. */
const MOST_ROWS_SEARCHED = 1000;

export function crossCheckOf(source: Source, rows: CheckedRows, params: Params): CrossCheck | undefined {
  const evidenceOf = evidenceReader(source, params);
  return evidenceOf && crossCheckWith(evidenceOf, source, rows);
}

function crossCheckWith(evidenceOf: (row: CheckedRow) => Evidence, source: Source, rows: CheckedRows): CrossCheck {
  const starts = once(
    () => source.unread?.dateColumns().map(({ heading, dateIn }) => accrualFrom(heading, dateIn)) ?? [],
  );
  const singles = once((): Remedy[] =>
    [FREQUENCIES, EX_COUPONS, SETTLEMENTS, DAY_COUNTS, COUPON_SCALES, starts(), YIELD_BASES, [DIRTY_PRICE]]
      .flat()
      .map((change) => [change]),
  );
  const survey = once(() => surveyOf(rows, evidenceOf, singles()));
  const isLeftEmpty = ({ field }: Change, { row }: Evidence): boolean =>
    !field || isBlank(source.table.cell(row.cells, field));

  /** Whether the keys, which reach every row that leaves their fields empty, would do the list more good than harm. */
  const helps = new Map<string, boolean>();
  function helpsTheList(remedy: Remedy): boolean {
    const { sample, yieldBasis } = survey();
    const count = (changes: Remedy): number =>
      sample.filter((evidence) =>
        fitsWith(
          evidence,
          changes.filter((change) => isLeftEmpty(change, evidence)),
          yieldBasis,
        ),
      ).length;
    const words = wordsOf(remedy);
    if (!helps.has(words)) helps.set(words, count(remedy) > count([]));
    return helps.get(words) === true;
  }

  function remediesOf(evidence: Evidence): Remedy[] {
    const { remedies, yieldBasis, unexplained } = survey();
    const mends = (remedy: Remedy): boolean => fitsWith(evidence, remedy, yieldBasis);
    const shared = remedies.find(mends);
    if (shared) return [shared];
    if (unexplained > MOST_ROWS_SEARCHED) return [];
    const isWeak = evidence.accrued.length === 0 && evidence.yield?.isCoarse && rows.length > ROWS_SAMPLED;
    const candidates = isWeak ? COUPON_SCALES.map((change) => [change]) : singles();
    // A row may need what the whole list needs, and one thing more.
    const own =
      [...remedies, []]
        .map((first) =>
          candidates.map((more) => [...first, ...more]).filter((remedy) => differInFields(remedy) && mends(remedy)),
        )
        .find((found) => found.length > 0) ?? [];
    if (own.length > 0 || rows.length > ROWS_SAMPLED) return differing(own).slice(0, MOST_REMEDIES);
    return [combinations().find(mends) ?? []].filter((remedy) => remedy.length > 0);
  }

  function doubtOf(row: CheckedRow): Doubt | undefined {
    const evidence = evidenceOf(row);
    if (fitsWith(evidence, [])) return undefined;
    const { yieldBasis } = survey();
    if (yieldBasis && !evidence.yieldIsUsed && fitsWith(evidence, [yieldBasis])) return undefined;
    const { name, detail } = contradictionOf(evidence, { bond: row.bond });
    const start = `The list's ${name} does not agree with the terms as read`;
    const remedies = yieldBasis && fitsWith(evidence, [yieldBasis]) ? [[yieldBasis]] : remediesOf(evidence);
    if (remedies.length === 0 && name === "Yield") return { cause: `${start}. ${YIELD_HINT}`, detail };
    if (remedies.length === 0)
      return { cause: `${start}.`, detail: detail + impliedStart(evidence, survey().remedies[0] ?? []) };
    const ways = remedies.map((remedy) => `with ${wordsOf(remedy)}`);
    // Fixes are alternatives, so of a remedy with several keys only the first is offered. The others follow in turn.
    const fixes = remedies.flatMap((remedy) =>
      remedy.every((change) => change.fix && isLeftEmpty(change, evidence)) && helpsTheList(remedy)
        ? (remedy[0].fix ?? [])
        : [],
    );
    return { cause: `${start}, and would ${ways.join(", or ")}.`, detail, ...(fixes.length > 0 && { fixes }) };
  }

  return { doubtOf, hasYield: (row) => evidenceOf(row).yield !== undefined };
}

const combinations = once(() =>
  combinationsOf([FREQUENCIES, DAY_COUNTS.slice(0, 4), SETTLEMENTS, EX_COUPONS.slice(0, 1)]).filter(
    (set) => set.length > 1,
  ),
);

function wordsOf(remedy: Remedy): string {
  return remedy.map(({ words }) => words).join(" and ");
}

function fitsWith(evidence: Evidence, remedy: Remedy, yieldBasis?: Change): boolean {
  return fits(evidence, interpreted(evidence, yieldBasis ? [yieldBasis, ...remedy] : remedy));
}

function interpreted({ row }: Evidence, remedy: Remedy): Interpretation {
  return remedy.reduce<Interpretation>((read, change) => change.apply(read, row.cells), { bond: row.bond });
}

/** The first remedy of each field: on most days 30/360 and 30E/360 mend the same row. */
function differing(remedies: readonly Remedy[]): Remedy[] {
  const fields = remedies.map((remedy) => remedy[remedy.length - 1].field);
  return remedies.filter((_, i) => !fields[i] || fields.indexOf(fields[i]) === i);
}

function differInFields(remedy: Remedy): boolean {
  return new Set(remedy.map((change) => change.field ?? change)).size === remedy.length;
}

function surveyOf(rows: CheckedRows, evidenceOf: (row: CheckedRow) => Evidence, singles: readonly Remedy[]): Survey {
  const count = Math.min(rows.length, ROWS_SAMPLED);
  const sample = Array.from({ length: count }, (_, i) => rows.at(Math.floor((i * rows.length) / count)))
    .flatMap((row) => (row ? [evidenceOf(row)] : []))
    .filter((evidence) => evidence.accrued.length > 0 || evidence.yield);
  const score = (remedy: Remedy, basis?: Change): number =>
    sample.filter((evidence) => fitsWith(evidence, remedy, basis)).length;

  function remediesUnder(basis?: Change): Remedy[] {
    const misfits = sample.filter((evidence) => !fitsWith(evidence, [], basis));
    const step = Math.ceil(misfits.length / ROWS_SEARCHED_IN_FULL);
    const searched = misfits.filter((_, i) => i % step === 0);
    const mended = (remedy: Remedy): number => misfits.filter((evidence) => fitsWith(evidence, remedy, basis)).length;
    if (misfits.length < 2) return [];
    return [...singles, ...combinations()]
      .filter((remedy) => searched.some((evidence) => fitsWith(evidence, remedy, basis)))
      .filter((remedy) => mended(remedy) >= Math.max(1 + remedy.length, misfits.length / 2))
      .map((remedy) => ({ remedy, fitting: score(remedy, basis) }))
      .sort((a, b) => b.fitting - a.fitting)
      .slice(0, 1)
      .map(({ remedy }) => remedy);
  }

  const asRead = score([]);
  const [best] = remediesUnder();
  const needed = Math.max(FEWEST_FOR_A_BASIS, SHARE_FOR_A_BASIS * sample.length, asRead + 2);
  const yieldBasis = best?.length === 1 && YIELD_BASES.includes(best[0]) && score(best) >= needed ? best[0] : undefined;
  const remedies = yieldBasis ? remediesUnder(yieldBasis) : best ? [best] : [];
  const left = sample.filter((evidence) => ![[], ...remedies].some((remedy) => fitsWith(evidence, remedy, yieldBasis)));
  return { sample, yieldBasis, remedies, unexplained: (rows.length * left.length) / Math.max(1, sample.length) };
}

/** A first period that is short or long explains any accrued interest, so it is the last thing to suggest. */
function impliedStart(evidence: Evidence, shared: Remedy): string {
  const { terms } = evidence.row;
  const { bond } = interpreted(evidence, shared);
  const own = evidence.accrued[0]?.value;
  if (!own || own < 0 || bond.coupon === 0) return "";
  const settlement = settlementDateOf(bond, terms);
  const guess = settlement - Math.round((DAYS_PER_YEAR * own) / (PAR * bond.coupon));
  const issueDate = [0, 1, -1, 2, -2, 3, -3]
    .map((days) => guess + days)
    .find((date) => fits({ ...evidence, yield: undefined }, { bond: { ...bond, issueDate: date } }));
  if (issueDate === undefined || fits({ ...evidence, yield: undefined }, { bond })) return "";
  return ` It would agree with ${shared.length > 0 ? `${wordsOf(shared)} and ` : ""}an Issue date of ${isoFromSerial(issueDate)}, from which interest would accrue.`;
}
