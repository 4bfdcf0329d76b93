import type { Receipt, Workbook } from "./workbook";

/** Long enough for the browser to have started the download. */
const URL_LIFE_MS = 60_000;

function download(name: string, content: Blob): Receipt {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), URL_LIFE_MS);
  return { message: `Downloaded ${name}.` };
}

/** Without Excel, a sheet becomes a file that holds the formulas' results. */
export const downloads: Workbook = {
  async write(planFor, { signal }) {
    const plan = planFor({ sheets: [], names: [], prefix: "", isLive: false });
    const { fileFromPlan } = await import(/* webpackChunkName: "download" */ "./downloadFile");
    const { name, content } = await fileFromPlan(plan);
    signal.throwIfAborted();
    return { plan, ...download(name, content) };
  },
  saveFile: async (name, bytes) => download(name, new Blob([new Uint8Array(bytes)])),
};
