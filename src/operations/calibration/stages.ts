import type { JobKind, Jobs } from "../../compute/jobs";
import type { JobOf, Outcome } from "../../compute/protocol";
import type { OperationContext } from "../calls/operation";

/** The context for one part of a longer run, whose fractions then go from `from` to `to`. */
export function partOfRun(context: OperationContext, from: number, to: number): OperationContext {
  return {
    ...context,
    onFitProgress: (progress) =>
      context.onFitProgress?.({ ...progress, fraction: from + (to - from) * progress.fraction }),
  };
}

/** One job that reports its own progress. */
export function runFit<Kind extends JobKind>(
  job: JobOf<Jobs, Kind>,
  { pool, signal, onFitProgress }: OperationContext,
): Promise<ReturnType<Jobs[Kind]>> {
  return pool.run<Kind>({ ...job, long: true }, { signal, onJobProgress: (progress) => onFitProgress?.(progress) });
}

/** Many short jobs as one stage. Their outcomes are in the jobs' order. */
export async function runStage<Kind extends JobKind>(
  stage: string,
  jobs: readonly JobOf<Jobs, Kind>[],
  { pool, signal, onFitProgress }: OperationContext,
): Promise<Outcome<ReturnType<Jobs[Kind]>>[]> {
  const outcomes: Outcome<ReturnType<Jobs[Kind]>>[] = new Array(jobs.length);
  let finished = 0;
  await pool.runAll<Kind>(
    {
      length: jobs.length,
      jobAt: (index) => jobs[index],
      onOutcome(outcome, index) {
        outcomes[index] = outcome;
        onFitProgress?.({ stage, fraction: ++finished / jobs.length });
      },
    },
    { signal },
  );
  if (jobs.length === 0) onFitProgress?.({ stage, fraction: 1 });
  return outcomes;
}
