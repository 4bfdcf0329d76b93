// A list that the pane values in a workbook, and the sheet that it writes. Each test opens its own pane.
import { recalculate, StrictWorkbook, valueOf, type WorkbookRequest } from "./support";
import { closePane, openPane, type PaneInExcel } from "./support/pane";

export let addIn: PaneInExcel;
afterEach(() => closePane(addIn));

export const BONDS = [
  ["ID", "Maturity", "Coupon"],
  ["A", 2, 0.04],
];
export const ADDED = ["B", 3, 0.05];
export const OUTDATED = /inputs have changed|out of date/i;
export const has = (request: WorkbookRequest, name: string) => JSON.stringify(request).includes(`"${name}"`);

export function bookWith(bonds: readonly unknown[][] = BONDS): StrictWorkbook {
  const book = new StrictWorkbook();
  book.put("Sheet1!A1", bonds as never);
  return book;
}

/** Opens List on ranges that the document's settings name. */
export async function openList(
  book: StrictWorkbook,
  ranges: object,
  options: Parameters<typeof openPane>[0] = {},
  days = "14",
) {
  const stored = { version: 1, ranges: { scenarioParams: "BB 2023", ...ranges }, excluded: [], frequencies: days };
  addIn = await openPane({ book, settings: { liqspread: JSON.stringify(stored) }, ...options });
  await addIn.pane.open("List");
  return addIn.pane;
}

export async function select(cell: string, source: string): Promise<void> {
  addIn.book.select(cell);
  await addIn.pane.click("Selection as bonds");
  await addIn.pane.seeSource("Bonds", source);
}

export async function write(sheet = "Valuation"): Promise<void> {
  await addIn.pane.click("Value");
  await addIn.pane.click("Write formulas");
  await addIn.pane.see(`Wrote the sheet ${sheet}.`);
}

/** The written report after a recalculation, a record for each row. */
export async function reported(sheet = "Valuation", caption = "Report"): Promise<Record<string, unknown>[]> {
  expect((await recalculate(addIn.book, addIn)).faults).toEqual([]);
  const [headings, ...rows] = addIn.book.tableUnder(sheet, caption);
  return rows.map((cells) => Object.fromEntries(headings.map((heading, i) => [heading, cells[i]])));
}

export const spreadOf = async (bond: unknown[], params: unknown = "BB 2023", days = 14) =>
  valueOf<number[][]>(await addIn.call("LIQSPREAD", [[BONDS[0], bond], params, days]))[0][0];
