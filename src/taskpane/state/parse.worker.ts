import { failureFromError, type Outcome } from "../../compute/protocol";
import { gridFromText, tableFromFile, type FileTable } from "../../tables/files";

export type ParseRequest = { readonly text: string } | { readonly file: File; readonly sheet?: string };

async function parse(request: ParseRequest): Promise<FileTable> {
  if ("text" in request) return { grid: gridFromText(request.text, "The paste") };
  const { file, sheet } = request;
  return tableFromFile(new Uint8Array(await file.arrayBuffer()), file.name, sheet);
}

self.addEventListener("message", async ({ data }: MessageEvent<ParseRequest>) => {
  const outcome: Outcome<FileTable> = await parse(data).then(
    (value) => ({ value }),
    (error) => ({ failure: failureFromError(error) }),
  );
  self.postMessage(outcome);
});
