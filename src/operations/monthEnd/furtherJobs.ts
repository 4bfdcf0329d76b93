import type { ProbedBondInput, SectionModel } from "../../compute/bondJobs";
import type { JobKind, Jobs } from "../../compute/jobs";
import { isRepeatable, type JobOf, type Outcome } from "../../compute/protocol";
import type { Params, ValidRow } from "../../tables";
import { outcomeOf, type ValuedRow } from "../../tables/output/reportTable";
import type { Call, OperationContext } from "../calls/operation";
import { rowJob } from "../calls/rowModels";

export type OutcomeOf<Kind extends JobKind> = Outcome<ReturnType<Jobs[Kind]>>;

/** Each item's outcome, in order. An item without a job has none. */
export async function outcomesOf<Item, Kind extends JobKind>(
  items: readonly Item[],
  jobFor: (item: Item) => JobOf<Jobs, Kind> | undefined,
  call: Call,
): Promise<(OutcomeOf<Kind> | undefined)[]> {
  const outcomes = new Array<OutcomeOf<Kind> | undefined>(items.length).fill(undefined);
  let finished = 0;
  const finish = (): undefined => {
    call.onProgress?.({ finished: ++finished, total: items.length });
  };
  await call.pool.runAll<Kind>(
    {
      length: items.length,
      jobAt: (index) => jobFor(items[index]) ?? finish(),
      onOutcome(outcome, index) {
        if (!isRepeatable(outcome)) call.isRepeatable = false;
        outcomes[index] = outcome;
        finish();
      },
    },
    { signal: call.signal },
  );
  return outcomes;
}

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

/** The context for one pass over the list, which takes the shares `from` to `to` of a longer run's progress. */
export function passOf(context: OperationContext, from: number, to: number): OperationContext {
  return {
    ...context,
    onProgress: ({ finished, total }) =>
      context.onProgress?.({ finished: Math.round(from * total + (to - from) * finished), total }),
  };
}
