import { InputError, NoAnswerError } from "../../engine/errors";

/** How far a long job has come. */
export interface JobProgress {
  readonly stage: string;
  /** From 0 to 1. */
  readonly fraction: number;
  readonly bestError?: number;
}

/** A pure function of plain data: equal arguments must give equal results, since results are cached. */
export type JobHandler = (input: never, shared: never, report: (progress: JobProgress) => void) => unknown;
export type JobTable = Readonly<Record<string, JobHandler>>;

export interface JobMessage {
  readonly kind: string;
  readonly input: unknown;
  /** What many jobs have in common, such as a model. It is compared once and travels once in a batch. */
  readonly shared?: object;
  /** Marks a job of seconds. It runs alone, and short jobs never wait behind it. */
  readonly long?: boolean;
}

export interface JobOf<Table extends JobTable, Kind extends keyof Table & string> extends JobMessage {
  readonly kind: Kind;
  readonly input: Parameters<Table[Kind]>[0];
  readonly shared?: Parameters<Table[Kind]>[1] & object;
}

/** An error as plain data. Only an `internal` one may go away when the job is run again. */
export interface Failure {
  readonly kind: "input" | "noAnswer" | "internal";
  readonly message: string;
}

export type Outcome<Value = unknown> = { readonly value: Value } | { readonly failure: Failure };

export interface WorkerApi {
  /**
   * Runs jobs in order until `budgetMs` is spent, so it may answer fewer than it was given, but at least one. With
   * `announce`, it gives notice as it begins each.
   */
  runBatch(jobs: readonly JobMessage[], budgetMs: number, announce: boolean): Outcome[];
}

/** What a worker says unasked. Comlink passes over these messages, as they have no id. */
export type Notice =
  | { readonly notice: "ready" }
  | { readonly notice: "began"; readonly index: number }
  | { readonly notice: "progress"; readonly progress: JobProgress };

/** The workers could not do the work, through no fault of the input. */
export class ComputeError extends Error {
  override readonly name = "ComputeError";
}

export function failureFromError(error: unknown): Failure {
  if (error instanceof NoAnswerError) return { kind: "noAnswer", message: error.message };
  if (error instanceof InputError) return { kind: "input", message: error.message };
  if (error instanceof ComputeError) return { kind: "internal", message: error.message };
  const cause = error instanceof Error ? error.message : String(error);
  return { kind: "internal", message: `Internal error: ${cause}. Please report it, with the inputs.` };
}

export function errorFromFailure({ kind, message }: Failure): Error {
  if (kind === "internal") return new ComputeError(message);
  return kind === "noAnswer" ? new NoAnswerError(message) : new InputError(message);
}

export function isRepeatable(outcome: Outcome): boolean {
  return "value" in outcome || outcome.failure.kind !== "internal";
}
