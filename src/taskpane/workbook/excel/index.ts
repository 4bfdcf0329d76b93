// The only module that talks to Excel. It keeps to ExcelApi 1.9, which every Excel with a shared runtime has.
import { downloads } from "../downloads";
import type { DocumentSettings, Receipt, Workbook } from "../workbook";
import { areaAtCursor, rangeNames, selection } from "./ranges";
import { dateSystem, RangeReader } from "./read";
import { sheetWriter, writeFormula } from "./write";

const SETTINGS_KEY = "liqspread";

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

/** Excel for Mac does not let an add-in download a file. */
async function openAsWorkbook(name: string, bytes: Uint8Array): Promise<Receipt> {
  await Excel.createWorkbook(btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")));
  return {
    message: "Opened it as a new workbook, whose window may be behind this one.",
    warnings: [`It is not saved yet. Save it there as ${name}.`],
  };
}

export function excelWorkbook(): Workbook {
  const { read, onChange } = new RangeReader();
  const isMac = (): boolean => Office.context.platform === Office.PlatformType.Mac;
  return {
    write: sheetWriter(),
    saveFile: (name, bytes) => (isMac() ? openAsWorkbook : downloads.saveFile)(name, bytes),
    cells: { selection, names: rangeNames, read, onChange, dateSystem, areaAtCursor, writeFormula },
    settings,
    isDark,
  };
}
