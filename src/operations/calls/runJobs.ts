// How every operation runs its jobs, and tells of its progress.
import type { JobKind, Jobs } from "../../compute/jobs";
import type { JobList } from "../../compute/pool";
import { isRepeatable, type JobOf, type Outcome } from "../../compute/protocol";
import type { Call, OperationContext } from "./operation";

export type OutcomeOf<Kind extends JobKind> = Outcome<ReturnType<Jobs[Kind]>>;

/** `isRepeatable` is cleared if a job fails for a passing cause, such as a lost worker. */
type Runner = OperationContext & Partial<Pick<Call, "isRepeatable">>;

/** Many short jobs. An index without a job counts as finished. */
export async function runJobs<Kind extends JobKind>(
  { length: total, jobAt, onOutcome }: JobList<JobOf<Jobs, Kind>, ReturnType<Jobs[Kind]>>,
  runner: Runner,
  stage?: string,
): Promise<void> {
  let finished = 0;
  const finish = (): undefined => void runner.onProgress?.({ finished: ++finished, total, stage });
  await runner.pool.runAll<Kind>(
    {
      length: total,
      jobAt: (index) => jobAt(index) ?? finish(),
      onOutcome(outcome, index) {
        if (!isRepeatable(outcome)) runner.isRepeatable = false;
        onOutcome(outcome, index);
        finish();
      },
    },
    { signal: runner.signal },
  );
  if (total === 0 && stage) runner.onProgress?.({ finished: 1, total: 1, stage });
}

/** Each item's outcome, in order. An item without a job has none. */
export async function outcomesOf<Item, Kind extends JobKind>(
  items: readonly Item[],
  jobFor: (item: Item) => JobOf<Jobs, Kind> | undefined,
  runner: Runner,
  stage?: string,
): Promise<(OutcomeOf<Kind> | undefined)[]> {
  const outcomes = new Array<OutcomeOf<Kind> | undefined>(items.length).fill(undefined);
  const onOutcome = (outcome: OutcomeOf<Kind>, index: number): void => void (outcomes[index] = outcome);
  await runJobs<Kind>({ length: items.length, jobAt: (index) => jobFor(items[index]), onOutcome }, runner, stage);
  return outcomes;
}

/** The outcomes of jobs that are already made, as a named stage. */
export function runStage<Kind extends JobKind>(
  stage: string,
  jobs: readonly JobOf<Jobs, Kind>[],
  runner: Runner,
): Promise<OutcomeOf<Kind>[]> {
  return outcomesOf<JobOf<Jobs, Kind>, Kind>(jobs, (job) => job, runner, stage) as Promise<OutcomeOf<Kind>[]>;
}

/** One long job, which reports its own progress. */
export function runFit<Kind extends JobKind>(
  job: JobOf<Jobs, Kind>,
  { pool, signal, onProgress }: OperationContext,
): Promise<ReturnType<Jobs[Kind]>> {
  return pool.run<Kind>(
    { ...job, long: true },
    { signal, onJobProgress: ({ fraction, ...rest }) => onProgress?.({ finished: fraction, total: 1, ...rest }) },
  );
}

/** The context for one part of a longer run, which takes the shares `from` to `to` of its progress. */
export function partOfRun(context: OperationContext, from: number, to: number): OperationContext {
  return {
    ...context,
    onProgress: (progress) =>
      context.onProgress?.({ ...progress, finished: from * progress.total + (to - from) * progress.finished }),
  };
}
