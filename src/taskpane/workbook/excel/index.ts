// The only module that talks to Excel. It keeps to ExcelApi 1.7, which every Excel with a shared runtime has.
import type { DocumentSettings, Workbook } from "../workbook";
import { areaAtCursor, dateSystem, rangeNames, rangeReader, selection } from "./read";
import { SheetWriter, writeFormula } from "./write";

const SETTINGS_KEY = "liqspread";
const NO_DOWNLOADS =
  "Excel for Mac may not let an add-in save a file. If none arrives, open this pane's address in a browser and do the same there.";

const settings: DocumentSettings = {
  load: () => Office.context.document.settings.get(SETTINGS_KEY),
  save: (value) =>
    new Promise((resolve, reject) => {
      Office.context.document.settings.set(SETTINGS_KEY, value);
      Office.context.document.settings.saveAsync(({ status, error }) =>
        status === Office.AsyncResultStatus.Succeeded ? resolve() : reject(new Error(error.message)),
      );
    }),
};

function isDark(): boolean | undefined {
  try {
    const channels = Office.context.officeTheme.bodyBackgroundColor.match(/[\da-f]{2}/gi);
    return channels?.slice(-3).every((channel) => parseInt(channel, 16) < 128);
  } catch {
    // Not every Excel has a theme to tell, and no requirement set says which.
    return undefined;
  }
}

export function excelWorkbook(): Workbook {
  const writer = new SheetWriter();
  return {
    write: (planFor, context, form) => writer.write(planFor, context, form),
    cells: { selection, names: rangeNames, read: rangeReader(), dateSystem, areaAtCursor, writeFormula },
    settings,
    downloadWarning: Office.context.platform === Office.PlatformType.Mac ? NO_DOWNLOADS : undefined,
    isDark,
  };
}
