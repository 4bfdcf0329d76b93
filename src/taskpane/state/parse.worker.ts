import { failureFromError, type Outcome } from "../../compute/protocol";
import type { Grid } from "../../tables/cells";
import { gridFromFile, gridFromText } from "../../tables/files";

export type ParseRequest = { readonly text: string } | { readonly file: File; readonly sheet?: string };

export interface ParsedTable {
  readonly grid: Grid;
  /** Of a workbook: the sheet that was read, and all that could be. */
  readonly sheet?: string;
  readonly sheets?: readonly string[];
}

async function parse(request: ParseRequest): Promise<ParsedTable> {
  if ("text" in request) return { grid: gridFromText(request.text, "The paste") };
  const { file } = request;
  return { grid: await gridFromFile(new Uint8Array(await file.arrayBuffer()), file.name) };
}

self.addEventListener("message", async ({ data }: MessageEvent<ParseRequest>) => {
  const outcome: Outcome<ParsedTable> = await parse(data).then(
    (value) => ({ value }),
    (error) => ({ failure: failureFromError(error) }),
  );
  self.postMessage(outcome);
});
