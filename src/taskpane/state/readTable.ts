import { InputError } from "../../../engine/errors";
import { errorFromFailure, type Outcome } from "../../compute/protocol";
import type { FileTable } from "../../tables/files";
import { checkFileSize } from "../../tables/limits";
import type { Input } from "./input";
import type { ParseRequest } from "./parse.worker";

/** Parses in a worker of its own, since a large file would hold the page's thread for longer than Excel allows. */
function parse(request: ParseRequest, signal: AbortSignal): Promise<FileTable> {
  signal.throwIfAborted();
  const worker = new Worker(/* webpackChunkName: "parse" */ new URL("./parse.worker.ts", import.meta.url));
  return new Promise<FileTable>((resolve, reject) => {
    worker.addEventListener("message", ({ data }: MessageEvent<Outcome<FileTable>>) =>
      "value" in data ? resolve(data.value) : reject(errorFromFailure(data.failure)),
    );
    worker.addEventListener("error", () =>
      reject(new InputError("The table could not be read. Check the connection, then try again.")),
    );
    signal.addEventListener("abort", () => reject(signal.reason));
    worker.postMessage(request);
  }).finally(() => worker.terminate());
}

export async function inputFromText(text: string, label: string, signal: AbortSignal): Promise<Input> {
  return { label, grid: (await parse({ text }, signal)).grid };
}

export async function inputFromFile(file: File, signal: AbortSignal, sheet?: string): Promise<Input> {
  checkFileSize(file.size, `${file.name} is`);
  const { grid, sheet: read, sheets: all = [] } = await parse({ file, sheet }, signal);
  return { label: file.name, grid, sheets: read !== undefined && all.length > 1 ? { file, read, all } : undefined };
}
