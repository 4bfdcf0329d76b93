import { isoFromSerial, type SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { bondOnDay } from "../../../engine/valuation/purchase";
import type { Valuation } from "../../../engine/valuation/valuation";
import type { SectionModel } from "../../compute/bondJobs";
import type { Jobs } from "../../compute/jobs";
import type { JobOf } from "../../compute/protocol";
import { buildInSlices } from "../../compute/timeSlices";
import type { BondList, Params, ValidRow } from "../../tables";
import { trimRanges, type Grid } from "../../tables/cells";
import { asFault, attempt, Fault } from "../../tables/faults";
import { checkResultSize } from "../../tables/limits";
import { headingsOf } from "../../tables/output/columns";
import { PURCHASE_COLUMNS, purchaseTable, type PurchaseRow } from "../../tables/output/purchaseTable";
import { outcomeOf } from "../../tables/output/reportTable";
import { paramsByDay } from "../../tables/params/merge";
import { openBook, unusedInputs } from "../calls/book";
import { bondsByFrequencies } from "../calls/broadcast";
import { calibrationSpreadDoubts, unissuedDoubts } from "../calls/holdingDoubts";
import type { Operation, OperationContext } from "../calls/operation";
import { anchorOf, rowJob } from "../calls/rowModels";
import { resultsOf, type JobFor, type ResultOf } from "../calls/runItems";
import { creditDoubt, negativeAdjustmentDoubts } from "./priceDoubts";
import type { ValuedBook } from "./valueBook";

/** Params on a day, or on the valuation date. */
type ParamsOn = (day?: SerialDate) => Params;

export interface CalibratedBook extends ValuedBook {
  readonly rows: readonly PurchaseRow[];
}

/** The kind of fault that all of a currency's purchases without a curve share. */
const NO_CURVE = "no curve";

/** LIQPURCHASE(bonds, params, freq, [curves, …]) */
export const purchases: Operation = async ([bonds = [], params = [], freq = [], ...curves], context) => {
  const [block, ...tables] = [params, ...curves].map((grid) => trimRanges([grid])[0]);
  const given = tables.filter((grid) => grid.some((cells) => cells.some(Boolean)));
  const sources = given.map((grid, i) => ({
    grid,
    isCurve: true,
    name: given.length > 1 ? `Curves ${i + 1}` : "Curves",
  }));
  const [list, days] = trimRanges([bonds, freq]);
  const book = await calibrateBook(list, days, paramsByDay([{ grid: block }, ...sources]), context);
  return purchaseTable(book.rows, book.params);
};

/** Each holding valued on the day of its purchase, with the spread that takes it from there to the price paid. */
export async function calibrateBook(
  bonds: Grid,
  freq: Grid,
  on: ParamsOn,
  context: OperationContext,
): Promise<CalibratedBook> {
  const params = on();
  params.settings();
  const open = (): BondList => openBook(bonds, params, (row) => row.purchase?.creditSpread !== undefined);
  const items = bondsByFrequencies(bonds, freq, params, open);
  const { list } = items;
  if (items.columns > 1 || items.rows > list.length) {
    throw new InputError(
      "Freq: a Calibration spread holds for one choice of days. Give one figure, own, or a column with one for each row of the list.",
    );
  }
  if (!list.has("purchasePrice")) {
    throw new InputError(
      "Bonds: no column is headed Purchase price. Add one with the clean price paid, or name it with Column Purchase price in params.",
    );
  }
  checkResultSize(1 + items.rows, PURCHASE_COLUMNS.length);
  const jobFor = Object.assign((row: ValidRow, days: number) => purchaseJob(row, days, on), {
    ofManual: (valuation: Valuation) => ({ ...valuation, calibrationSpread: 0 }),
  }) satisfies JobFor<"purchase">;
  const results = await resultsOf<"purchase">(items, jobFor, { ...context, params, isRepeatable: true });
  const rows = await buildInSlices(results.length, (at) => withDoubts(results[at], on), context.signal);
  const { notes, unused } = await unusedInputs(rows, params, context.signal);
  return {
    params,
    list,
    rows,
    notes: [...datesWithoutCurve(rows), ...notes],
    unused,
    headings: headingsOf(PURCHASE_COLUMNS),
  };
}

function purchaseJob(
  row: ValidRow,
  probingDays: number,
  on: ParamsOn,
): JobOf<Jobs, "purchase"> & { readonly shared: SectionModel } {
  const { date, price: cleanPrice, creditSpread, fault } = row.purchase ?? {};
  if (fault) throw fault;
  if (cleanPrice === undefined) {
    throw new Fault("it is missing.", [], {
      place: { field: "Purchase price" },
      advice: "Give the clean price paid, per 100.",
    });
  }
  const [now, then] = [on(), on(date)];
  const curve = attempt(then.marketOf(row).curve);
  if (curve instanceof InputError) {
    const { problem, fixes, place, advice } = asFault(curve);
    throw then === now ? curve : new Fault(problem, fixes, { place, advice, kind: `${NO_CURVE} ${row.currency}` });
  }
  const bond = bondOnDay(row.bond, now.valuationTerms(), then.valuationTerms(), curve);
  const anchor = creditSpread === undefined ? anchorOf(row, now) : { creditSpread };
  const { input, shared } = rowJob({ ...row, bond, calibrationSpread: 0 }, then, anchor);
  // A spread holds on any day, but a price or a yield only on its own.
  const isTodays = then !== now && anchor && !("creditSpread" in anchor || "discountMargin" in anchor);
  return {
    kind: "purchase",
    input: { ...input, probingDays, cleanPrice, ...(isTodays && { today: rowJob(row, now) }) },
    shared,
  };
}

function withDoubts(result: ResultOf<"purchase">, on: ParamsOn): PurchaseRow {
  const { subject } = result;
  const { row, probingDays = 0 } = subject;
  if ("fault" in result || row.kind !== "bond" || outcomeOf(result) === "manual") return result;
  const { zeroCreditSpread = 0, calibrationSpread } = result.value;
  const then = on(row.purchase?.date);
  const further = [
    ...[...then.marketOf(row).doubts, ...unissuedDoubts(row, then)].filter(
      ({ cause }) => !subject.doubts.some((own) => own.cause === cause),
    ),
    creditDoubt(purchaseJob(row, probingDays, on), zeroCreditSpread) ?? [],
    negativeAdjustmentDoubts(result.value, calibrationSpread),
    calibrationSpreadDoubts(row, calibrationSpread, then),
  ].flat();
  return { ...result, subject: { ...subject, doubts: [...subject.doubts, ...further] } };
}

/** A sentence for each currency, so that all its curves can be fetched at once. */
function datesWithoutCurve(rows: readonly PurchaseRow[]): string[] {
  const lacking = new Map<string | undefined, Set<SerialDate>>();
  for (const result of rows) {
    const { row } = result.subject;
    const lacksCurve = "fault" in result && result.cause.kind === `${NO_CURVE} ${row.currency}`;
    const date = lacksCurve && row.kind === "bond" && row.purchase?.date;
    if (date) lacking.set(row.currency, (lacking.get(row.currency) ?? new Set<SerialDate>()).add(date));
  }
  return Array.from(lacking, ([currency, dates]) => {
    const days = [...dates].sort((a, b) => a - b).map(isoFromSerial);
    return `The purchases ${currency ? `in ${currency} ` : ""}need a curve for ${days.join(", ")}.`;
  });
}
