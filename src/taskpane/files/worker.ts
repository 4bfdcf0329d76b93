import { failureFromError } from "../../compute/protocol";
import { FILE_JOBS, type FileJobs } from "./fileJobs";

self.addEventListener("message", async ({ data }: MessageEvent<{ kind: keyof FileJobs; input: never }>) => {
  try {
    self.postMessage({ value: await FILE_JOBS[data.kind](data.input) });
  } catch (error) {
    self.postMessage({ failure: failureFromError(error) });
  }
});
