import type { ProbedBondInput, SectionModel } from "../../compute/bondJobs";
import type { JobKind } from "../../compute/jobs";
import type { Params, ValidRow } from "../../tables";
import { outcomeOf, type ValuedRow } from "../../tables/output/reportTable";
import { rowJob } from "../calls/rowModels";

/** A further job on a row that has been valued, at the same days. A failed or manual row has none. */
export function furtherJob<Kind extends JobKind>(
  kind: Kind,
  row: ValuedRow,
  params: Params,
): { kind: Kind; input: ProbedBondInput; shared: SectionModel } | undefined {
  const { row: listRow, probingDays } = row.subject;
  if (["failed", "manual"].includes(outcomeOf(row)) || probingDays === undefined) return undefined;
  const { input, shared } = rowJob(listRow as ValidRow, params);
  return { kind, input: { ...input, probingDays }, shared };
}
