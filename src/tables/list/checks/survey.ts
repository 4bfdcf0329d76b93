// What a sample of a list shows. A convention that mends many rows is likelier than one that mends one by chance.
import { accruedInterest } from "../../../../engine/bonds/resolve";
import { PAR } from "../../../../engine/bonds/terms";
import { settlementDateOf } from "../../../../engine/bonds/validate";
import type { SerialDate } from "../../../../engine/dates/serial";
import { DAYS_PER_YEAR } from "../../../../engine/units";
import { fitsWith, isShownBy, settlingOn, YIELD_BASES, type Change, type Remedy } from "./conventions";
import type { Evidence } from "./evidence";
import type { CheckedRow, CheckedRows } from "./checkedRow";

export interface Survey {
  readonly sample: readonly Evidence[];
  /** What the whole list means by its yield, where that is not the street yield. */
  readonly yieldBasis?: Change;
  /** What mends most of the rows that do not fit. Empty where nothing does. */
  readonly shared: Remedy;
  /** An estimate, for the whole list, of the rows that it leaves. */
  readonly unexplained: number;
}

export const ROWS_SAMPLED = 24;
const ROWS_SEARCHED_IN_FULL = 3;
const FEWEST_FOR_A_BASIS = 5;
const SHARE_FOR_A_BASIS = 0.7;
/** Accrued interest is exact enough that this many rows cannot share a remedy by chance. */
const FEWEST_BEYOND_CHANCE = 3;
const NEARBY_DAYS = [0, 1, -1, 2, -2, 3, -3];

export function surveyOf(
  rows: CheckedRows,
  evidenceOf: (row: CheckedRow) => Evidence,
  singles: readonly Remedy[],
): Survey {
  const count = Math.min(rows.length, ROWS_SAMPLED);
  const sample = Array.from({ length: count }, (_, i) => rows.at(Math.floor((i * rows.length) / count)))
    .flatMap((row) => (row ? [evidenceOf(row)] : []))
    .filter((evidence) => evidence.accrued.length > 0 || evidence.yield);

  const single = bestRemedy(sample, () => singles);
  const needed = Math.max(FEWEST_FOR_A_BASIS, SHARE_FOR_A_BASIS * sample.length);
  const yieldBasis =
    YIELD_BASES.includes(single[0]) && fitting(sample, single).length >= needed ? single[0] : undefined;
  const shared = bestRemedy(sample, (searched) => [...singles, ...searched.flatMap(otherDays)], yieldBasis);
  const left = sample.filter(
    (evidence) => !fitsWith(evidence, [], yieldBasis) && !fitsWith(evidence, shared, yieldBasis),
  );
  return { sample, yieldBasis, shared, unexplained: (rows.length * left.length) / Math.max(1, sample.length) };
}

function fitting(sample: readonly Evidence[], remedy: Remedy, yieldBasis?: Change): Evidence[] {
  return sample.filter((evidence) => fitsWith(evidence, remedy, yieldBasis));
}

/** Of remedies that do equally well, the one with the fewest and most usual changes. */
function bestRemedy(
  sample: readonly Evidence[],
  candidates: (searched: readonly Evidence[]) => readonly Remedy[],
  yieldBasis?: Change,
): Remedy {
  const misfits = sample.filter((evidence) => !fitsWith(evidence, [], yieldBasis));
  if (misfits.length < 2) return [];
  const searched = misfits.filter((_, i) => i % Math.ceil(misfits.length / ROWS_SEARCHED_IN_FULL) === 0);
  let best = { remedy: [] as Remedy, score: 0 };
  for (const remedy of candidates(searched)) {
    if (best.score === sample.length) break;
    if (!searched.some((evidence) => isShownBy(evidence, remedy) && fitsWith(evidence, remedy, yieldBasis))) continue;
    const mended = fitting(misfits, remedy, yieldBasis);
    if (mended.length < Math.max(1 + remedy.length, misfits.length / 2)) continue;
    const score = fitting(sample, remedy, yieldBasis).length;
    const isReal =
      score > sample.length - misfits.length ||
      mended.filter(({ accrued }) => accrued.length > 0).length >= FEWEST_BEYOND_CHANCE;
    if (isReal && score > best.score) best = { remedy, score };
  }
  return best.remedy;
}

/** The days of settlement on which a row would have accrued about what the list says. */
function otherDays({ row: { bond, terms }, accrued }: Evidence): Remedy[] {
  if (accrued.length === 0 || bond.coupon === 0) return [];
  const interest = accrued[0].value - accruedInterest(bond, terms);
  return datesAfterAccruing(settlementDateOf(bond, terms), interest, bond.coupon).map((date) => [settlingOn(date)]);
}

/** The dates, the likeliest first, by which about `interest` per 100 has accrued since `start`. */
export function datesAfterAccruing(start: SerialDate, interest: number, coupon: number): SerialDate[] {
  const days = Math.round((DAYS_PER_YEAR * interest) / (PAR * coupon));
  return Math.abs(days) > 2 * DAYS_PER_YEAR ? [] : NEARBY_DAYS.map((more) => start + days + more);
}
