import { revalueFixedPayments } from "./fixedPayments";

/** Has the instrument whose records are at `records` report on every path, at the end of step `index`. */
export function revalueInstrument(kind: i32, records: usize, index: i32): void {
  if (kind === 0) revalueFixedPayments(records, index);
}
