import { expose, type Endpoint } from "comlink";
import {
  failureFromError,
  type JobMessage,
  type JobProgress,
  type JobTable,
  type Notice,
  type Outcome,
  type WorkerApi,
} from "./protocol";

const PROGRESS_INTERVAL_MS = 50;

/** The worker's side of the pool: answers batches of the table's jobs on `endpoint`. */
export function serveJobs(table: JobTable, endpoint: Endpoint): void {
  const notify = (notice: Notice): void => endpoint.postMessage(notice);
  const api: WorkerApi = {
    runBatch(jobs, budgetMs, announce) {
      const deadline = performance.now() + budgetMs;
      const outcomes: Outcome[] = [];
      for (const job of jobs) {
        if (announce) notify({ notice: "began", index: outcomes.length });
        outcomes.push(runJob(table, job, notify));
        if (performance.now() >= deadline) break;
      }
      return outcomes;
    },
  };
  expose(api, endpoint);
  notify({ notice: "ready" });
}

function runJob(table: JobTable, job: JobMessage, notify: (notice: Notice) => void): Outcome {
  let lastStage: string | undefined;
  let lastTime = 0;
  const report = (progress: JobProgress): void => {
    const now = performance.now();
    if (progress.stage === lastStage && progress.fraction < 1 && now - lastTime < PROGRESS_INTERVAL_MS) return;
    [lastStage, lastTime] = [progress.stage, now];
    notify({ notice: "progress", progress });
  };
  try {
    return { value: table[job.kind](job.input as never, job.shared as never, report) };
  } catch (error) {
    return { failure: failureFromError(error) };
  }
}
