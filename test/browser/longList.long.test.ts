import { addIn, BONDS, has, openList, write } from "./listInExcel";
import { StrictWorkbook, type WorkbookRequest } from "./support";

it("writes and reads a list of 6 MB in slices, and reads it again only after its sheet has changed", async () => {
  const list = [
    [...BONDS[0], "Remark"],
    ...Array.from({ length: 200 }, (_, i) => [`B${i}`, "2Y", "4%", "x".repeat(30_000)]),
  ];
  const book = new StrictWorkbook();
  const pane = await openList(book, {});
  await pane.openFile("Bonds", { name: "long.csv", bytes: list.join("\n") });
  await write();
  expect(JSON.stringify(book.values("Bonds")) === JSON.stringify(list)).toBe(true);
  expect(book.notesOn("Valuation")).toMatch(/Copied to this sheet, .*: Bonds at [A-Z]+\d+ \(long.csv\)/);
  expect(book.refusals).toEqual([]);

  await pane.type("Bonds", "Bonds");
  await pane.seeSource("Bonds", "Bonds");
  await write("Valuation (2)");
  // Only Excel's refusal can tell the pane how long the texts are.
  expect(new Set(book.refusals.splice(0))).toEqual(
    new Set(["ResponsePayloadSizeLimitExceeded: The payload is too large."]),
  );
  const requests: WorkbookRequest[] = [];
  book.isEditing = (request) => requests.push(request) < 0;
  await addIn.page.evaluate(() => dispatchEvent(new Event("focus")));
  while (!requests.some((request) => has(request, "Date"))) await addIn.page.waitForTimeout(20);
  expect(requests.filter((request) => has(request, "valueTypes"))).toEqual([]);
});
