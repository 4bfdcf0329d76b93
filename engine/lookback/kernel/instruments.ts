import { revalueFixedPayments } from "./fixedPayments";
import { readLossExposures, revalueCallable } from "./structures/callable";
import { revalueFloater } from "./structures/floater";
import { collectPayment, report, settleEvents, startHoldings } from "./structures/holding";
import { InstrumentKind, StructureHeader, StructureStep } from "./structures/layout";
import { reportRiskRatio } from "./structures/riskRatio";
import { reportSkew } from "./structures/skew";

/** Has the instrument whose records are at `records` report on every path, at the end of step `index`. */
export function revalueInstrument(kind: i32, records: usize, index: i32, bridgesIlliquid: bool): void {
  if (kind === InstrumentKind.FixedPayments) return revalueFixedPayments(records, index);
  const step = records + 4 * (StructureHeader.Size + index * StructureStep.Size);
  if (index === 0) startHoldings();
  collectPayment(step);
  if (kind === InstrumentKind.Floater) revalueFloater(records, step);
  else revalueCallable(records, step);
  settleEvents(step);
  report(records, step);
  reportSkew(records, step, index === 0);
  if (kind !== InstrumentKind.Callable || !bridgesIlliquid) return;
  readLossExposures(records);
  reportRiskRatio(records);
}
