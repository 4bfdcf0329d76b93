import { InputError } from "../../../engine/errors";
import { errorFromFailure, type Outcome } from "../../compute/protocol";
import { checkFileSize } from "../../tables/limits";
import type { Input } from "../state/entries";
import type { FileJobs } from "./worker";

type ResultOf<Kind extends keyof FileJobs> = Awaited<ReturnType<FileJobs[Kind]>>;

/** Runs in a worker of its own, since a large file would hold the page's thread for longer than Excel allows. */
export function runFileJob<Kind extends keyof FileJobs>(
  kind: Kind,
  input: Parameters<FileJobs[Kind]>[0],
  signal: AbortSignal,
): Promise<ResultOf<Kind>> {
  signal.throwIfAborted();
  const worker = new Worker(/* webpackChunkName: "files" */ new URL("./worker.ts", import.meta.url));
  return new Promise<ResultOf<Kind>>((resolve, reject) => {
    worker.addEventListener("message", ({ data }: MessageEvent<Outcome<ResultOf<Kind>>>) =>
      "value" in data ? resolve(data.value) : reject(errorFromFailure(data.failure)),
    );
    worker.addEventListener("error", () =>
      reject(new InputError("The script that handles files did not run. Check the connection, then try again.")),
    );
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.postMessage({ kind, input });
  }).finally(() => worker.terminate());
}

export async function inputFromText(text: string, label: string, signal: AbortSignal): Promise<Input> {
  return { label, grid: await runFileJob("paste", text, signal) };
}

export async function inputFromFile(file: File, signal: AbortSignal, sheet?: string): Promise<Input> {
  checkFileSize(file.size, `${file.name} is`);
  const { grid, sheet: read, sheets: all = [] } = await runFileJob("table", { file, sheet }, signal);
  return { label: file.name, grid, sheets: read !== undefined && all.length > 1 ? { file, read, all } : undefined };
}
