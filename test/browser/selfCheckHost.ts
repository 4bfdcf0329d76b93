// An Excel that calculates by itself, and the ways in which a test can break it.
import type { Page } from "playwright-core";
import { openAddIn, recalculate, StrictWorkbook, type AddIn, type AddInOptions, type CallResult } from "./support";
import type { WorkbookRequest, WorkbookResponse } from "./support";
import type { Calls } from "./support/calls";
import { Pane } from "./support/pane";
import { entriesOf } from "./support/workbook/recalculate";

export interface Quirks {
  /** Stands between the cells and the add-in's functions. */
  call?(name: string, args: readonly unknown[], call: Calls["call"]): Promise<CallResult>;
  /** Changes a request of the pane's before the workbook sees it, or answers it. */
  request?(request: WorkbookRequest, book: StrictWorkbook): WorkbookResponse | Promise<WorkbookResponse> | void;
  /** The namespace of the manifest that Excel has. */
  prefix?: string;
  calculatesOnce?: boolean;
  book?: Partial<
    Pick<StrictWorkbook, "dateSystem" | "calculationMode" | "locale" | "readsFormatsLocally" | "keepsStaleValues">
  >;
}

export const SECRET = "Confidential";

export class CalculatingExcel {
  book = new StrictWorkbook();
  addIn!: AddIn;
  pane!: Pane;
  private quirks: Quirks = {};
  private entries = "";

  static async open(options: AddInOptions = {}): Promise<CalculatingExcel> {
    const excel = new CalculatingExcel();
    excel.addIn = await openAddIn({ ...options, workbook: (...request) => excel.answer(...request) });
    await excel.addIn.page.setViewportSize({ width: 350, height: 720 });
    excel.pane = new Pane(excel.addIn.page);
    await excel.pane.click("Check this Excel");
    return excel;
  }

  /** A new workbook of the user's, in which one sheet already has the scratch sheet's name. */
  reset(quirks: Quirks = {}): void {
    [this.quirks, this.entries] = [quirks, ""];
    this.book = Object.assign(new StrictWorkbook(), quirks.book);
    this.book.addSheet("Liquidity check");
    this.book.addSheet(SECRET);
    this.book.put("'Liquidity check'!A1", [[SECRET]]);
    this.book.put(`${SECRET}!A1`, [[SECRET, 987654321]]);
    this.book.addName("Holdings", `=${SECRET}!$A$1:$B$1`);
    this.book.select(`${SECRET}!B2:C3`);
  }

  /** All that is the user's. */
  contents(): unknown {
    const { sheets, names, selection } = this.book;
    return structuredClone({
      sheets: sheets.map(({ name, visibility, cells, charts }) => ({ name, visibility, cells, charts })),
      names: names.map(({ name }) => name),
      selection: { ...selection, sheet: selection.sheet.name },
    });
  }

  private async answer(request: WorkbookRequest, waits?: boolean): Promise<WorkbookResponse> {
    const { book, quirks, addIn } = this;
    const response = await (quirks.request?.(request, book) ?? book.answer(request, waits));
    const entries = entriesOf(book);
    if (entries.includes("=NA()") && entries !== this.entries && !(quirks.calculatesOnce && this.entries)) {
      this.entries = entries;
      const call: Calls["call"] = (name, args) => quirks.call?.(name, args, addIn.call) ?? addIn.call(name, args);
      void recalculate(book, { call }, quirks.prefix);
    }
    return response;
  }
}

/** A host that changes every result that has cells. */
export function changingResults(change: (cells: unknown[][]) => unknown[][] | string): Quirks {
  return {
    async call(name, args, call) {
      const result = await call(name, args);
      const changed = result.ok && change(result.value as unknown[][]);
      if (!changed) return result;
      return typeof changed === "string" ? { ok: false, error: changed, message: "" } : { ok: true, value: changed };
    },
  };
}

export function changingNumbers(change: (number: number) => number): Quirks {
  return changingResults((cells) =>
    cells.map((row) => row.map((cell) => (typeof cell === "number" ? change(cell) : cell))),
  );
}

/** A host that changes the list of bonds on its way to a function. */
export function changingBonds(change: (rows: unknown[][]) => unknown[][]): Quirks {
  return { call: (name, [bonds, ...rest], call) => call(name, [change(bonds as unknown[][]), ...rest]) };
}

/** A host that changes each text that the pane sets that property of a range to. */
export function changingWrites(property: string, change: (text: string) => string): Quirks {
  return {
    request({ Actions }) {
      for (const { Name, ArgumentInfo } of Actions) {
        if (Name !== property || !ArgumentInfo) continue;
        const [rows] = ArgumentInfo.Arguments as unknown[][][];
        ArgumentInfo.Arguments[0] = rows.map((row) =>
          row.map((cell) => (typeof cell === "string" ? change(cell) : cell)),
        );
      }
    },
  };
}

export const mentions = (request: WorkbookRequest, name: string): boolean =>
  JSON.stringify(request).includes(`"${name}"`);

export function refusing(name: string, Code: string): Quirks {
  const Error = { Code, Message: "Refused.", ActionIndex: 0 };
  return { request: (request) => (mentions(request, name) ? { Error } : undefined) };
}

/** Runs `script` in each worker before the add-in's own. */
export function inWorkers(script: string): (page: Page) => Promise<unknown> {
  return (page) =>
    page.context().route(/\/worker\.\w+\.js/, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `${script};${await response.text()}` });
    });
}

export const start = (pane: Pane) => pane.page.getByRole("button", { name: /Run the checks|Check again/ }).click();

export async function report(pane: Pane): Promise<string> {
  return pane.field("Report").inputValue();
}

export const linesOf = (text: string, status: RegExp) => text.split("\n").filter((line) => status.test(line));
export const faultsIn = (text: string) => linesOf(text, /^(Failed|Take care): /);

/** Runs the checks, and demands that the user's workbook is as it was. */
export async function check(excel: CalculatingExcel, quirks: Quirks = {}, meanwhile?: () => Promise<unknown>) {
  excel.reset(quirks);
  const before = excel.contents();
  await start(excel.pane);
  await meanwhile?.();
  const text = await report(excel.pane);
  expect(excel.contents()).toEqual(before);
  expect(text).not.toMatch(new RegExp(`${SECRET}|987654321|Holdings`));
  expect([...excel.addIn.pageErrors, ...excel.addIn.foreignRequests, ...excel.book.refusals]).toEqual([]);
  return text;
}
