import { checkNotAfterMaturity } from "../../../../engine/bonds/checkStructure";
import { PAR, type CallPrice, type CouponBond } from "../../../../engine/bonds/terms";
import { isoFromSerial as iso, type SerialDate } from "../../../../engine/dates/serial";
import { CALLS_UNKNOWN } from "../checks/markings";
import { Fault } from "../../faults";
import { KEYS } from "../../params/keys";
import type { TermColumns, TermsRow } from "./termColumns";

type CallTerms = Pick<CouponBond, "calls" | "callStyle">;

const TO_MATURITY = "To maturity";

/** Calls, or their short form. A default for the Call price or the Call style reaches only rows with call dates. */
export function callsReader(columns: TermColumns): (row: TermsRow, bond: CouponBond) => CallTerms {
  const readCalls = columns.optional("calls");
  const readFirstDate = columns.optional("firstCallDate");
  const readPrice = columns.optional("callPrice");
  const readStyle = columns.optional("callStyle");
  const ignoresUnknownCalls = columns.params.value(KEYS.unknownCalls) === TO_MATURITY;

  function scheduleOf(row: TermsRow, bond: CouponBond): readonly CallPrice[] | undefined {
    if (columns.isDeclined(row, "calls") && !columns.isGiven(row, "firstCallDate")) return undefined;
    const isShortForm = columns.isGiven(row, "firstCallDate") && !columns.isGiven(row, "calls");
    const calls = isShortForm ? undefined : readCalls(row);
    if (calls) {
      const date = columns.isGiven(row, "firstCallDate") ? readFirstDate(row) : undefined;
      checkAgreement(calls, date, columns.isGiven(row, "callPrice") ? readPrice(row) : undefined);
      return calls;
    }
    const date = readFirstDate(row);
    if (date === undefined) return undefined;
    checkNotAfterMaturity(KEYS.firstCallDate.name, date, bond);
    return [{ date, price: readPrice(row) ?? PAR }];
  }

  return (row, bond) => {
    const [calls, callStyle] = [scheduleOf(row, bond), readStyle(row)];
    if (calls) return { calls, ...(callStyle && { callStyle }) };
    if (callStyle === "Make-whole") return { callStyle };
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
