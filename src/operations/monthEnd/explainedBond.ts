// One bond's change of price: the job that splits it into steps, and its row with a Status.
import { InputError } from "../../../engine/errors";
import { hasStaleNominal, type PricedHolding } from "../../../engine/monthEnd/bridge";
import type { PriceChange } from "../../../engine/monthEnd/changeSteps";
import type { SectionModel } from "../../compute/bondJobs";
import type { Jobs } from "../../compute/jobs";
import type { TwoSections } from "../../compute/monthEndJobs";
import type { JobOf, Outcome } from "../../compute/protocol";
import type { ValidRow } from "../../tables";
import { statusOf, type Doubt } from "../../tables/doubts";
import { attempt } from "../../tables/faults";
import type { ExplainedBond, MatchedBond } from "../../tables/output/explainTable";
import { outcomeOf, statusOfRow, type ValuedRow } from "../../tables/output/reportTable";
import { rowJob } from "../calls/rowModels";
import { jobOnValuedRow } from "../calls/runItems";
import { mismatchOf } from "./matching";
import { isSame, type TwoMarkets } from "./staleInputs";

const TERMS_CHANGED = "The bond's terms differ between the two lists. What that does to its price is part of Time.";
const STALE_COUPON = "The floating coupon was reset between the dates, and the list still has the earlier Coupon.";
const STALE_NOMINAL = "Interest in kind was added between the dates, and the list still has the earlier Nominal.";

/** Gives the job that splits a bond's change, or none where the model has not priced it on both dates. */
export function changeJobs(markets: TwoMarkets): (bond: MatchedBond) => JobOf<Jobs, "changeOfPrice"> | undefined {
  const { before, after } = markets;
  const known = new Map<SectionModel, Map<SectionModel, TwoSections>>();

  /** A curve's quotes are unchanged where the earlier params, read on the later date, give the later curve. */
  function sectionsOf(row: ValidRow, earlier: SectionModel, later: SectionModel): TwoSections {
    const withEarlier = known.get(earlier) ?? new Map<SectionModel, TwoSections>();
    let sections = withEarlier.get(later);
    if (!sections) {
      const redated = attempt(() => rowJob(row, markets.beforeOnLaterDate()).shared);
      const keeps = (part: (model: SectionModel) => unknown): boolean =>
        !(redated instanceof InputError) && isSame(part(redated), part(later)) && !isSame(part(earlier), part(later));
      const keepsCredit = keeps(({ credit, shortForm }) => [credit, shortForm]);
      sections = { before: earlier, after: later, keepsCurve: keeps(({ curve }) => curve), keepsCredit };
      known.set(earlier, withEarlier.set(later, sections));
    }
    return sections;
  }

  return (bond) => {
    if (!bond.before || !bond.after || mismatchOf(bond) || !("value" in bond.before && "value" in bond.after))
      return undefined;
    const [from, to] = [
      jobOnValuedRow("changeOfPrice", bond.before, before),
      jobOnValuedRow("changeOfPrice", bond.after, after),
    ];
    if (!from || !to) return undefined;
    return {
      kind: "changeOfPrice",
      input: {
        before: { ...from.input, liquiditySpread: bond.before.value.spread },
        after: { ...to.input, liquiditySpread: bond.after.value.spread },
      },
      shared: sectionsOf(bond.before.subject.row as ValidRow, from.shared, to.shared),
    };
  };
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
