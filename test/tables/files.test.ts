import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import type { Grid } from "../../src/tables/cells";
import { csvFromGrid, gridFromFile, gridFromText, xlsxFromGrid } from "../../src/tables/files";
import { MAX_FILE_BYTES } from "../../src/tables/limits";
import { NOV_2027, rowsOf, saying, termOf } from "./reading";

const SHEET = "xl/worksheets/sheet1.xml";
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");
const ENCODINGS: Record<string, (text: string) => Uint8Array> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a stray byte": (text) => Buffer.concat([Buffer.from(`${text}\nNote: `), Buffer.of(0xe9)]),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE with a mark": (text) => utf16(`\ufeff${text}`),
  "UTF-16BE with a mark": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16LE": utf16,
  "UTF-16BE": (text) => utf16(text).swap16(),
  "Windows-1252": (text) => Buffer.from(text.replace("€", "\x80"), "latin1"),
};
const LAYOUTS = {
  commas: 'Name,Fälligkeit,Kupon\n"Société, €",15.11.2027,"4,5"\n',
  semicolons: "Bonds, at month end\r\n\r\nName;Fälligkeit;Kupon;\r\nSociété, €;15.11.2027;4,5;\r\n",
  tabs: "Name\tFälligkeit\tKupon\rSociété, €\t2027-11-15\t4.5",
  "a declared delimiter": "sep=;\nName;Fälligkeit;Kupon\nSociété, €;15/11/2027;4,50 %",
};

/** A workbook whose second row is written out in XML, as other programs write it. */
async function workbookWith(
  row: string,
  edit = (parts: Record<string, Uint8Array>): unknown => parts,
): Promise<Uint8Array> {
  const parts = unzipSync(await xlsxFromGrid([["Maturity", "Coupon"]]));
  parts[SHEET] = strToU8(strFromU8(parts[SHEET]).replace("</sheetData>", `${row}</sheetData>`));
  edit(parts);
  return zipSync(parts, { level: 1 });
}

describe("text files", () => {
  // The bytes are from Python's codecs.
  test.each([
    ["Windows-1251", "d0eef1f1e8ff"],
    ["GBK", "d6d0b9fab9fad5ae"],
    ["Shift JIS", "93fa967b8d918dc2"],
  ])("in %s are refused, not garbled", async (_, hex) => {
    const bytes = Buffer.concat([Buffer.from("ID,Maturity,Coupon\r\n"), Buffer.from(hex, "hex"), Buffer.from(",5,4")]);
    await expect(gridFromFile(bytes, "f")).rejects.toThrow(/^f, line 2: .* Save it as CSV \(UTF-8\)/);
  });

  describe.each(Object.entries(LAYOUTS))("with %s", (_, text) => {
    test.each(Object.keys(ENCODINGS))("in %s", async (encoding) => {
      const rows = rowsOf(await gridFromFile(ENCODINGS[encoding](text), "bonds.csv"));
      expect(rows.filter(({ kind }) => kind !== "blank")).toMatchObject([
        { id: "Société, €", bond: { maturity: NOV_2027, coupon: 0.045 } },
      ]);
    });
  });

  test("codes stay text and rows are padded", () => {
    expect(gridFromText('00123,="0456",1E5\nx')).toEqual([
      ["00123", "0456", "1E5"],
      ["x", null, null],
    ]);
  });

  test("a decimal comma that splits a field fails its row", () => {
    const grid = gridFromText("ID,Maturity,Coupon\nA,2027-11-15,4,5\nB,2027-11-15,4.5,");
    expect(termOf("coupon", grid)).toEqual([saying(/^Row 2, .*more fields than the header/), 0.045]);
  });

  test.each([
    [strToU8('ID,Maturity\n"A,5\nB,6'), /row 2: a quotation mark is not closed/],
    [strToU8(" \n"), /is empty/],
    [strToU8("<html><table>"), /web page/],
    [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /old xls/],
    [Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 1, 2, 3), /not a text or xlsx/],
    [Uint8Array.of(0x50, 0x4b, 3, 4, 5), /damaged/],
    [strToU8(`${",".repeat(9999)}\n${"x\n".repeat(1001)}`), /10,000,000 cells/],
  ])("bad file %# is refused", (bytes, message) => expect(gridFromFile(bytes, "f")).rejects.toThrow(message));

  test("50 MB is the limit", () =>
    expect(gridFromFile(new Uint8Array(MAX_FILE_BYTES + 1), "f")).rejects.toThrow(/limit of 50 MB/));
});

describe("xlsx", () => {
  test.each([
    ['<c r="B2" t="e"><v>#N/A</v></c>', /Coupon: the cell holds the error "#N\/A"/],
    ['<c r="B2"><f>C2/100</f><v></v></c>', /Coupon: the cell holds the error "#CALC!"/],
  ])("%s does not become a blank", async (cell, message) => {
    const bytes = await workbookWith(`<row r="2"><c r="A2"><v>5</v></c>${cell}</row>`);
    expect(termOf("coupon", await gridFromFile(bytes, "f"))).toEqual([saying(message)]);
  });

  test.each([
    ["0", NOV_2027],
    ["1", NOV_2027 - 1462],
    ["true", NOV_2027 - 1462],
  ])("a date cell is read in the workbook's own system (1904: %s)", async (is1904, serial) => {
    const bytes = await workbookWith(`<row r="2"><c r="A2" s="1"><v>${serial}</v></c></row>`, (parts) => {
      parts["xl/styles.xml"] = strToU8(
        '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
      );
      const workbook = strFromU8(parts["xl/workbook.xml"]).replace(/<workbookPr[^>]*>/, "");
      return (parts["xl/workbook.xml"] = strToU8(
        workbook.replace("<sheets>", `<workbookPr date1904="${is1904}"/><sheets>`),
      ));
    });
    expect(termOf("maturity", await gridFromFile(bytes, "f"))).toEqual([NOV_2027]);
  });

  test("a hidden sheet is passed over", async () => {
    const bytes = await workbookWith('<row r="2"><c r="A2"><v>5</v></c></row>', (parts) => {
      const replace = (path: string, pattern: RegExp, by: string) =>
        (parts[path] = strToU8(strFromU8(parts[path]).replace(pattern, by)));
      parts["xl/worksheets/old.xml"] = strToU8(strFromU8(parts[SHEET]).replace("<v>5</v>", "<v>9</v>"));
      replace("xl/workbook.xml", /<sheets>/, '$&<sheet name="Old" sheetId="9" state="hidden" r:id="old"/>');
      const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet";
      const link = `<Relationship Id="old" Type="${type}" Target="worksheets/old.xml"/>$&`;
      replace("xl/_rels/workbook.xml.rels", /<\/Relationships>/, link);
    });
    expect((await gridFromFile(bytes, "f"))[1][0]).toBe(5);
  });

  test("a small file that unpacks to too much, or spans too much, is refused", async () => {
    const padded = await workbookWith("", (parts) => (parts[SHEET] = new Uint8Array(MAX_FILE_BYTES + 1)));
    await expect(gridFromFile(padded, "f")).rejects.toThrow(/unpacks to more than the limit of 50 MB/);
    const sparse = await workbookWith('<row r="900000"><c r="XFD900000"><v>1</v></c></row>');
    await expect(gridFromFile(sparse, "f")).rejects.toThrow(/10,000,000 cells/);
  });
});

describe("writing", () => {
  const TEXTS = ['=HYPERLINK("x","y")', "+1", "-2+3", "@SUM(A1)", "<b>x</b> & co", "two\nlines"];
  const GRID: Grid = [TEXTS, [-1.5, true, null, { error: "#N/A" }, NaN, 1e-7]];

  test("CSV keeps users' text from opening as a formula, and reads back", () => {
    const csv = csvFromGrid(GRID);
    expect(csv).toBe(
      `"'=HYPERLINK(""x"",""y"")",'+1,'-2+3,'@SUM(A1),<b>x</b> & co,"two\nlines"\n-1.5,TRUE,,#N/A,#NUM!,1e-7\n`,
    );
    expect(gridFromText(csv)[0]).toEqual(TEXTS);
  });

  test("xlsx holds no formula, and reads back", async () => {
    const bytes = await xlsxFromGrid(GRID);
    expect(strFromU8(unzipSync(bytes)[SHEET])).not.toMatch(/<f[ >]/);
    expect(await gridFromFile(bytes, "f")).toEqual([TEXTS, [-1.5, true, null, "#N/A", "#NUM!", 1e-7]]);
  });
});
