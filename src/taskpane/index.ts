import type { Host } from "./App";

/** After this long, the pane says that office.js is missing. It still connects if the script comes later. */
const PATIENCE_MS = 15_000;

const container = document.getElementById("pane") as HTMLElement;
let isConnected = false;

async function showPane(host: Host): Promise<void> {
  try {
    const { mountPane } = await import(/* webpackChunkName: "pane" */ "./App");
    if (host === "excel" || !isConnected) mountPane(container, host);
  } catch {
    const message = document.createElement("p");
    message.textContent = "The pane did not load. Check the connection, then reload the add-in.";
    container.replaceChildren(message);
  }
}

/** The marks by which office.js itself knows its host. They are there even when it cannot be fetched. */
function isInsideOffice(): boolean {
  return (
    /_host_Info=/.test(location.search) || /hostInfo/.test(window.name) || "GetHostInfo" in Object(window.external)
  );
}

async function connectToExcel(): Promise<void> {
  // "eager" keeps the functions in this bundle: they associate as soon as office.js has run, with nothing to fetch.
  await import(/* webpackMode: "eager" */ "../functions/functions");
  const { host } = await Office.onReady();
  if (host !== Office.HostType.Excel) return;
  isConnected = true;
  await showPane("excel");
}

const officeScript = document.getElementById("office-js");
officeScript?.addEventListener("load", connectToExcel);
if (isInsideOffice()) {
  const sayBlocked = (): void => void showPane("blocked");
  officeScript?.addEventListener("error", sayBlocked);
  setTimeout(sayBlocked, PATIENCE_MS);
} else {
  void showPane("browser");
}
