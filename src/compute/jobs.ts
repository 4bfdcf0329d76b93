import * as bondJobs from "./bondJobs";
import * as modelFitJobs from "./modelFitJobs";
import * as monthEndJobs from "./monthEndJobs";
import type { JobTable } from "./protocol";
import * as quoteJobs from "./quoteJobs";

/**
 * Everything that a worker can do, by kind. Each function that these files export is a kind, and takes (input, shared,
 * report). The page imports only this table's type, so the kernel loads in the workers alone.
 */
export const JOBS = { ...bondJobs, ...modelFitJobs, ...monthEndJobs, ...quoteJobs } satisfies JobTable;

export type Jobs = typeof JOBS;
export type JobKind = keyof Jobs;
