import { hasStaleNominal, type PricedHolding } from "../../../engine/monthEnd/bridge";
import type { PriceChange } from "../../../engine/monthEnd/changeSteps";
import type { Outcome } from "../../compute/protocol";
import { statusOf, type Doubt } from "../../tables/doubts";
import type { ExplainedBond, MatchedBond } from "../../tables/output/monthEnd/explainTable";
import { outcomeOf, statusOfRow, type ValuedRow } from "../../tables/output/reportTable";

const TERMS_CHANGED = "The bond's terms differ between the two lists. What that does to its price is part of Time.";
const STALE_COUPON = "The floating coupon was fixed anew between the dates, and the list still has the earlier Coupon.";
const STALE_NOMINAL = "Interest in kind was added between the dates, and the list still has the earlier Nominal.";

/** Why two matched rows cannot be compared, although each may have a price. */
export function mismatchOf({ before, after, fault }: MatchedBond): string | undefined {
  const [earlier, later] = [before?.subject.row.currency, after?.subject.row.currency];
  if (fault || !earlier || !later || earlier === later) return fault;
  return `The bond is in ${earlier} in the earlier list and in ${later} in the later one. Check its ID and Currency.`;
}

/** `outcome` is that of the bond's steps, where both its rows were valued. `doubts` concern the whole comparison. */
export function explainedBond(
  matched: MatchedBond,
  outcome: Outcome<PriceChange> | undefined,
  doubts: readonly Doubt[],
): ExplainedBond {
  const { subject } = (matched.after ?? matched.before) as ValuedRow;
  return {
    id: subject.id,
    currency: subject.row.currency ?? matched.before?.subject.row.currency ?? "",
    probingDays: subject.probingDays,
    before: holdingOf(matched.before),
    after: holdingOf(matched.after),
    ...changeOf(matched, outcome, doubts),
  };
}

function changeOf(
  matched: MatchedBond,
  outcome: Outcome<PriceChange> | undefined,
  commonDoubts: readonly Doubt[],
): Pick<ExplainedBond, "change" | "status"> {
  const { before, after } = matched;
  const unexplained = (status: string): ReturnType<typeof changeOf> => ({ change: "unexplained", status });
  const mismatch = mismatchOf(matched);
  if (mismatch) return unexplained(mismatch);
  if (before && outcomeOf(before) === "failed") return unexplained(`Earlier list, ${statusOfRow(before)}`);
  if (before && after && outcomeOf(after) === "failed" && hasMatured(after))
    return { change: "departed", status: marked("Departed: it has matured.", before) };
  if (after && outcomeOf(after) === "failed") return unexplained(statusOfRow(after));
  if (!before) return { change: "added", status: marked("New: it is not in the earlier list.", after) };
  if (!after) return { change: "departed", status: marked("Departed: it is not in the later list.", before) };
  const manual = [after, before].find((row) => outcomeOf(row) === "manual");
  if (manual) {
    const status = manual === after ? statusOfRow(after) : `Manual in the earlier list. Now: ${statusOfRow(after)}`;
    return { change: "manual", status };
  }
  if (!outcome || "failure" in outcome) {
    return unexplained(`${after.subject.place}: the change could not be split. ${outcome?.failure.message ?? ""}`);
  }

  const change = outcome.value;
  const earlierDoubts = before.subject.doubts
    .filter(({ cause }) => !after.subject.doubts.some((doubt) => doubt.cause === cause))
    .map((doubt) => ({ ...doubt, cause: `In the earlier list: ${doubt.cause}` }));
  const ofChange = [
    ...(change.termsChanged ? [{ cause: TERMS_CHANGED }] : []),
    ...(change.hasStaleCoupon ? [{ cause: STALE_COUPON }] : []),
    ...(hasStaleNominal({ before: holdingOf(before), after: holdingOf(after), change })
      ? [{ cause: STALE_NOMINAL }]
      : []),
    ...commonDoubts,
  ];
  // The valuer's reason answers the row's own doubts, and not those of its change.
  const decision = ofChange.length === 0 ? after.subject.row : {};
  const isSettled = outcomeOf(before) === "accepted";
  return {
    change,
    status: statusOf([...after.subject.doubts, ...(isSettled ? [] : earlierDoubts), ...ofChange], decision),
  };
}

function marked(mark: string, row: ValuedRow | undefined): string {
  return row && outcomeOf(row) !== "ok" ? `${mark} ${statusOfRow(row)}` : mark;
}

function hasMatured(row: ValuedRow | undefined): boolean {
  return row?.subject.row.kind === "error" && row.subject.row.excludedAs === "matured";
}

function holdingOf(row: ValuedRow | undefined): PricedHolding | undefined {
  if (!row || "fault" in row || outcomeOf(row) === "failed") return undefined;
  const { liquidCleanPrice, illiquidCleanPrice } = row.value;
  return { nominal: row.subject.nominal, prices: { liquid: liquidCleanPrice, illiquid: illiquidCleanPrice } };
}
