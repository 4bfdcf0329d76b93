import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import type { WriteSheet } from "hucre";
import { writeXlsx } from "hucre/xlsx";
import { gridFromText, tableFromFile, xlsxFromGrid } from "../../src/tables/files";

const read = async (sheets: WriteSheet[], sheet?: string) =>
  tableFromFile(await writeXlsx({ sheets }), "f.xlsx", sheet);
const SHEETS = [
  { name: "Cover", rows: [] },
  { name: "Old", rows: [["old"]] },
  { name: "New", rows: [["new"]] },
  { name: "Notes", rows: [["hidden"]], hidden: true },
];

test("the first sheet with cells is read, and any other by its name", async () => {
  expect(await read(SHEETS)).toEqual({ grid: [["old"]], sheet: "Old", sheets: ["Old", "New"] });
  expect(await read(SHEETS, "new")).toMatchObject({ grid: [["new"]], sheet: "New" });
  expect(await read(SHEETS, "Notes")).toMatchObject({ grid: [["hidden"]] });
  await expect(read(SHEETS, "Nwe")).rejects.toThrow('f.xlsx has no sheet "Nwe". Choose "Old" or "New".');
  await expect(read(SHEETS, "Cover")).rejects.toThrow(/"Cover" of f.xlsx is empty/);
  await expect(tableFromFile(strToU8("a,b"), "f.csv", "New")).rejects.toThrow(/not a workbook/);
});

test.each(["1900", "1904"] as const)("a small number in a date's format stays a number (%s)", async (dateSystem) => {
  const rows = [[8.25, 0.04375, 101.5]];
  const cells = new Map(rows[0].map((value, column) => [`0,${column}`, { value, style: { numFmt: "yyyy-mm-dd" } }]));
  expect(
    (await tableFromFile(await writeXlsx({ sheets: [{ name: "A", rows, cells }], dateSystem }), "f")).grid,
  ).toEqual(rows);
});

test.each([
  ["a hidden sheet", { hidden: true }, 2, "Z"],
  ["another sheet", {}, 2, "Z"],
  ["the sheet itself", {}, 1, "Z"],
])("a formatted last row in %s does no harm", async (_, state, sheet, column) => {
  const parts = unzipSync(await writeXlsx({ sheets: [SHEETS[1], { ...SHEETS[2], ...state }] }));
  const path = `xl/worksheets/sheet${sheet}.xml`;
  const lastRow = `<row r="1048576"><c r="${column}1048576" s="0"/></row></sheetData>`;
  parts[path] = strToU8(strFromU8(parts[path]).replace("</sheetData>", lastRow));
  expect((await tableFromFile(zipSync(parts), "f")).grid).toEqual([["old"]]);
});

test("text that looks like the format's own escape is kept", async () => {
  const grid = [["A_x0041_", " padded ", "007", "#CALC!", "a\u0001\uffffb"]];
  expect((await tableFromFile(await xlsxFromGrid(grid), "f")).grid).toEqual(grid);
});

test.each([
  ['ID,Coupon,Notes,Ratings\nA,4,senior; unsecured,Baa2|BBB\n"Acme" 2031,5,senior; secured,Baa1|BBB+', '"Acme" 2031'],
  ["ID,Coupon,Notes,Ratings\nA,4,senior; unsecured,Baa2|BBB\nAcme,5,senior; secured,Baa1|BBB+", "Acme"],
  ['ID,Coupon,Notes,Ratings\nA,4,"one\n""two"" three",x\n12" pipes,5,"a,""b"" c",y', '12" pipes'],
  ["ID;Coupon;Notes;Ratings\nA;4,5;a, b;x|y\nAcme, Inc.;5;a, b;x|y", "Acme, Inc."],
  ["ID\tCoupon\tNotes\tRatings\nA\t4\ta; b\tx,y\nAcme\t5\ta; b\tx,y", "Acme"],
])("separators and quotation marks inside %j are text", (text, id) => {
  const grid = gridFromText(text);
  expect([grid.length, grid[0].length, grid[2][0], grid[2][1]]).toEqual([3, 4, id, "5"]);
});

test.each([
  ["[$€-de-DE]#,##0", 46706, 46706],
  ["#,##0 [$USD]", 46706, 46706],
  ['0.0 "days"', 46706, 46706],
  ["[Red]#,##0;[<0]General", 46706, 46706],
  ["[$-de-DE]d. mmmm yyyy;@", 46706.75, "2027-11-15"],
  ["dd/mm/yyyy hh:mm:ss.000", 46706, "2027-11-15"],
  ["yyyy-mm-dd", 5_000_000, 5_000_000],
  ["0.00%", 0.0725, "7.25%"],
  ["0.000\\ %", -0.00035, "-0.035%"],
  ["0.00%", 0, 0],
  ['0.00"%"', 7.25, 7.25],
  ["0.00\\%", 7.25, 7.25],
])("under the format %s, %d is read as %j", async (numFmt, value, expected) => {
  const cells = new Map([["0,0", { value, style: { numFmt } }]]);
  expect((await read([{ name: "A & <B>", rows: [[value]], cells }], "a & <b>")).grid).toEqual([[expected]]);
});

test.each([
  [["_rels/.rels", "xl/workbook.bin"], /is an xlsb workbook/],
  [["mimetype", "content.xml"], /is an OpenDocument file/],
  [["bonds.csv"], /is a zip archive/],
])("a package of %j is named for what it is", (paths, message) => {
  const bytes = zipSync(Object.fromEntries(paths.map((path) => [path, strToU8("x")])));
  return expect(tableFromFile(bytes, "f")).rejects.toThrow(message);
});

test("cells without addresses, and tags with a prefix, keep their places", async () => {
  const parts = unzipSync(await xlsxFromGrid([[1]]));
  const cells =
    "<x:row><x:c><x:v>1</x:v></x:c><x:c/><x:c><x:v>3</x:v></x:c></x:row><x:row/><x:row><x:c><x:f>A1</x:f></x:c></x:row>";
  parts["xl/worksheets/sheet1.xml"] = strToU8(`<x:worksheet><x:sheetData>${cells}</x:sheetData></x:worksheet>`);
  expect((await tableFromFile(zipSync(parts), "f")).grid).toEqual([
    [1, null, 3],
    [null, null, null],
    ["#CALC!", null, null],
  ]);
});

test("text is read from its runs, without its phonetic guide", async () => {
  const parts = unzipSync(await xlsxFromGrid([["a", "b", "c"]]));
  const first =
    '<si><r><t>A &amp; </t></r><r><rPr><b/></rPr><t xml:space="preserve">&#x42; </t></r><rPh sb="0" eb="1"><t>x</t></rPh></si>';
  parts["xl/sharedStrings.xml"] = strToU8(`<sst>${first}<si/><si><t><![CDATA[<c> &amp;]]></t></si></sst>`);
  expect((await tableFromFile(zipSync(parts), "f")).grid).toEqual([["A & B ", "", "<c> &amp;"]]);
});

test("a changed digit in the archive is found by its checksum", async () => {
  const bytes = Buffer.from(zipSync(unzipSync(await xlsxFromGrid([[98765]])), { level: 0 }));
  expect((await tableFromFile(bytes, "f")).grid).toEqual([[98765]]);
  bytes.write("1", bytes.indexOf("98765"));
  await expect(tableFromFile(bytes, "f")).rejects.toThrow(/is damaged/);
});
