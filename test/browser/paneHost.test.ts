// The pane's tests are worth only as much as the workbook under them is strict.
import { openPane, type PaneInExcel } from "./support/pane";

let addIn: PaneInExcel;

beforeAll(async () => {
  addIn = await openPane();
});
afterAll(() => addIn?.close());

const outcomeOf = (statement: string) =>
  addIn.page.evaluate(`Excel.run(async ({ workbook }) => {
    const sheet = workbook.worksheets.getActiveWorksheet();
    ${statement};
  }).then(() => "done", (error) => error.code)`);

it.each([
  ['sheet.getRange("A1:B2").values = [[1, 2]]', "InvalidArgument"],
  ['sheet.getRange("A1:B1000").values = Array(999).fill([1, 2])', "InvalidArgument"],
  ['sheet.getRange("A1").merge()', "ApiNotFound"],
  ["sheet.showGridlines = false", "ApiNotFound"],
  ['workbook.worksheets.add("a/b")', "InvalidArgument"],
  ['workbook.worksheets.add("SHEET1")', "ItemAlreadyExists"],
  ['workbook.names.add("G2", "=Sheet1!$A$1")', "InvalidArgument"],
  ['workbook.names.add("Mine", "=Sheet1!A1")', "InvalidArgument"],
  ['sheet.getRange("A1:A200").values = Array(200).fill(["x".repeat(30000)])', "RequestPayloadSizeLimitExceeded"],
])("refuses %s", async (statement, code) => expect(await outcomeOf(statement)).toBe(code));

it("loses the undo history when a sheet is hidden, and spells errors in the user's language", async () => {
  addIn.book.locale = "de-DE";
  addIn.book.put("Sheet1!K1", [[{ error: "#VALUE!" }]]);
  const read =
    'const cell = await workbook.context.sync(sheet.getRange("K1").load("values")); throw { code: cell.values[0][0] }';
  expect([await outcomeOf(read), addIn.book.canUndo]).toEqual(["#WERT!", true]);
  await outcomeOf('workbook.worksheets.add("Other").visibility = "Hidden"');
  expect(addIn.book.canUndo).toBe(false);
});

it("refuses, and reports, what the content security policy forbids", async () => {
  const load = "new Promise((onerror) => Object.assign(new Image(), { onerror: () => onerror(0), src: 'data:,' }))";
  await addIn.page.evaluate(load);
  while (addIn.pageErrors.length === 0) await addIn.page.waitForTimeout(20);
  expect(addIn.pageErrors[0].message).toContain("Content Security Policy");
});

it("takes text as if it were typed", async () => {
  const texts = ["00123", "4.5%", "2027-11-15", "TRUE", "'00123", "'=1+1", "1-2", "=1+1", "+x"];
  expect(await outcomeOf(`sheet.getRange("A1:I1").values = [${JSON.stringify(texts)}]`)).toBe("done");
  expect(addIn.book.values("A1:G1")).toEqual([[123, 0.045, 46706, true, "00123", "=1+1", expect.any(Number)]]);
  expect([7, 8].map((column) => addIn.book.sheets[0].peek(0, column)?.formula)).toEqual(["=1+1", "=+x"]);
});
