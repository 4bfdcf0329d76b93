import { checkNotAfterMaturity } from "../../../../engine/bonds/checkStructure";
import { PAR, type CallPrice, type CouponBond } from "../../../../engine/bonds/terms";
import { addMonths, isoFromSerial as iso, type SerialDate } from "../../../../engine/dates/serial";
import { CALLS_UNKNOWN } from "../checks/markings";
import { Fault } from "../../faults";
import type { Doubt } from "../../doubts";
import { KEYS } from "../../params/keys";
import { saysMakeWhole } from "../../parse/conventions";
import { tryCallLadder, type CallLadder } from "../../parse/schedules";
import type { TermColumns, TermsRow } from "./termColumns";

export const NO_ISSUE_DATE = "no issue date";

type CallTerms = Pick<CouponBond, "calls" | "callStyle">;

const TO_MATURITY = "To maturity";

const LATER_FIRST_CALL: Doubt = {
  cause: "The First call date is later than a date in Calls, and is not used.",
  advice: "Keep one of the two.",
};
const SOFT_CALL: Doubt = {
  cause: "A soft call's premium is taken to be due on any repayment in the first year.",
  advice: "Give the Calls with their dates.",
};

/** Calls, or their short form. A default for the Call price or the Call style reaches only rows with call dates. */
export function callsReader(columns: TermColumns): (row: TermsRow, bond: CouponBond) => CallTerms {
  const readCalls = columns.optional("calls");
  const readFirstDate = columns.optional("firstCallDate");
  const readPrice = columns.optional("callPrice");
  const readStyle = columns.optional("callStyle");
  const ignoresUnknownCalls = columns.params.value(KEYS.unknownCalls) === TO_MATURITY;

  function scheduleOf(row: TermsRow, bond: CouponBond): readonly CallPrice[] | undefined {
    const hasNoSchedule = columns.isDeclined(row, "calls") || saysMakeWhole(columns.cell(row, "calls"));
    if (hasNoSchedule && !columns.isGiven(row, "firstCallDate")) return undefined;
    const isShortForm = columns.isGiven(row, "firstCallDate") && (hasNoSchedule || !columns.isGiven(row, "calls"));
    const ladder = tryCallLadder(columns.cell(row, "calls"));
    const calls = ladder ? callsOfLadder(ladder, bond, row, columns.today) : isShortForm ? undefined : readCalls(row);
    if (calls?.length) {
      const date = columns.isGiven(row, "firstCallDate") ? readFirstDate(row) : undefined;
      checkAgreement(calls, date, columns.isGiven(row, "callPrice") ? readPrice(row) : undefined);
      // Vendors' next call date is the first that is still ahead.
      if (date !== undefined && calls.some((call) => call.date > columns.today && call.date < date))
        row.doubts.push(LATER_FIRST_CALL);
      return calls;
    }
    const date = readFirstDate(row);
    if (date === undefined) return undefined;
    checkNotAfterMaturity(KEYS.firstCallDate.name, date, bond);
    return [{ date, price: readPrice(row) ?? PAR }];
  }

  return (row, bond) => {
    const isMakeWhole = saysMakeWhole(columns.cell(row, "calls"));
    const calls = scheduleOf(row, bond);
    const callStyle = isMakeWhole && !(calls && columns.isGiven(row, "callStyle")) ? "Make-whole" : readStyle(row);
    if (calls) return { calls, ...(callStyle && { callStyle }) };
    // Vendors give a make-whole call the price of 100, which is its least.
    if (callStyle === "Make-whole" && (!columns.isGiven(row, "callPrice") || readPrice(row) === PAR))
      return { callStyle };
    const given = (["callPrice", "callStyle"] as const).find((field) => columns.isGiven(row, field));
    if (!given) return {};
    const { name } = KEYS[given];
    if (ignoresUnknownCalls) {
      row.doubts.push(CALLS_UNKNOWN);
      return {};
    }
    throw new Fault("the bond has no call date.", [{ key: KEYS.unknownCalls.name, value: TO_MATURITY }], {
      place: { field: name },
      advice: `Give its Calls or First call date, or add ${KEYS.unknownCalls.name} | ${TO_MATURITY} to params.`,
    });
  };
}

function callsOfLadder(
  { prices, isSoft }: CallLadder,
  bond: CouponBond,
  row: TermsRow,
  today: SerialDate,
): CallPrice[] {
  const { issueDate, maturity } = bond;
  if (issueDate === undefined) {
    throw new Fault("premiums by year count from the Issue date, which is missing.", [], {
      place: { field: KEYS.calls.name },
      advice: "Give it, or name its column with Column Issue date in params.",
      kind: NO_ISSUE_DATE,
    });
  }
  if (isSoft && today < addMonths(issueDate, 12)) row.doubts.push(SOFT_CALL);
  return prices
    .flatMap((price, years) => (price ? { date: addMonths(issueDate, 12 * years), price } : []))
    .filter(({ date }) => date < maturity);
}

/** Vendors give the first or the next call beside the whole schedule. */
function checkAgreement(calls: readonly CallPrice[], date: SerialDate | undefined, price: number | undefined): void {
  if (date !== undefined && date < calls[0].date) {
    throw new Fault(`${iso(date)} is before the first of the Calls, ${iso(calls[0].date)}.`, [], {
      place: { field: "First call date" },
      advice: "Keep one of the two.",
    });
  }
  const candidates = date === undefined ? calls : calls.filter((call) => call.date <= date).slice(-1);
  if (price !== undefined && !candidates.some((call) => call.price === price)) {
    throw new Fault(`${price} is not the price in Calls, ${candidates[0].price}.`, [], {
      place: { field: "Call price" },
      advice: "Keep one of the two.",
    });
  }
}
