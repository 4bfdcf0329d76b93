import { failureFromError } from "../../compute/protocol";
import { gridFromText, tableFromFile } from "../../tables/files";
import { earlierMonthOf, openReport, xlsxFromReport } from "../../tables/report";

const bytesOf = async (file: File): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

/** All reading and writing of files that can take long. */
const FILE_JOBS = {
  paste: (text: string) => gridFromText(text, "The paste"),
  table: async ({ file, sheet }: { readonly file: File; readonly sheet?: string }) =>
    tableFromFile(await bytesOf(file), file.name, sheet),
  earlierMonth: async (file: File) => earlierMonthOf(await openReport(await bytesOf(file), file.name)),
  report: xlsxFromReport,
};

export type FileJobs = typeof FILE_JOBS;

self.addEventListener("message", async ({ data }: MessageEvent<{ kind: keyof FileJobs; input: never }>) => {
  try {
    self.postMessage({ value: await FILE_JOBS[data.kind](data.input) });
  } catch (error) {
    self.postMessage({ failure: failureFromError(error) });
  }
});
