import { InputError } from "../../../engine/errors";
import type { SectionModel } from "../../compute/bondJobs";
import type { Jobs } from "../../compute/jobs";
import type { TwoSections } from "../../compute/monthEndJobs";
import type { JobOf } from "../../compute/protocol";
import type { ValidRow } from "../../tables";
import { attempt } from "../../tables/faults";
import type { MatchedBond } from "../../tables/output/monthEnd/explainTable";
import { rowJob } from "../calls/rowModels";
import { isSame, type TwoMarkets } from "./carriedOver";
import { mismatchOf } from "./explainedBond";
import { furtherJob } from "./furtherJobs";

/** Gives the job that splits a bond's change, or none where the model has not priced it on both dates. */
export function changeJobs(markets: TwoMarkets): (bond: MatchedBond) => JobOf<Jobs, "changeOfPrice"> | undefined {
  const { before, after } = markets;
  const known = new Map<SectionModel, Map<SectionModel, TwoSections>>();

  /** A curve's quotes are unchanged where the earlier params, read on the later date, give the later curve. */
  function sectionsOf(row: ValidRow, earlier: SectionModel, later: SectionModel): TwoSections {
    const withEarlier = known.get(earlier) ?? new Map<SectionModel, TwoSections>();
    let sections = withEarlier.get(later);
    if (!sections) {
      const aged = attempt(() => rowJob(row, markets.aged()).shared);
      const keeps = (part: (model: SectionModel) => unknown): boolean =>
        !(aged instanceof InputError) && isSame(part(aged), part(later)) && !isSame(part(earlier), part(later));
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
      furtherJob("changeOfPrice", bond.before, before),
      furtherJob("changeOfPrice", bond.after, after),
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
