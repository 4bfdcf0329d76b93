// Edits that leave every value as it was. Each is made in the file's XML, as a spreadsheet would save it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { openReport } from "../../src/tables/report";
import { showsItself } from "../../src/tables/report/appearance";
import { addressOf, totalsIn } from "../../src/tables/report/format";
import { ROOT } from "../support/bundle";

const [SUMMARY, BONDS] = [1, 2].map((sheet) => `xl/worksheets/sheet${sheet}.xml`);

describe.each([1, 2])("a report of format %i", (format) => {
  const bytes = readFileSync(join(ROOT, `test/fixtures/report.v${format}.xlsx`));
  let total: string, totalRow: number;
  beforeAll(async () => {
    const { firstRow, headings } = totalsIn((await openReport(bytes, "report.xlsx")).sheets);
    [total, totalRow] = [addressOf("", firstRow, headings.indexOf("Adjustment")).slice(1), firstRow + 1];
  });

  async function after(edit: (parts: Record<string, string>) => void) {
    const parts = Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, part]) => [path, strFromU8(part)]));
    edit(parts);
    const zipped = zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])), {
      level: 0,
    });
    const { edits, remarks } = await openReport(zipped, "report.xlsx");
    return { edits, remarks };
  }
  const replacing = (path: string, from: string | RegExp, to: string) => (parts) => {
    expect(parts[path]).toMatch(from);
    parts[path] = parts[path].replace(from, to);
  };
  const restyled =
    (numberFormat: string, colour = "FF000000") =>
    (parts) => {
      const styles = parts["xl/styles.xml"];
      const [font, style] = ["fonts", "cellXfs"].map((list) => new RegExp(`<${list} count="(\\d+)"`).exec(styles)[1]);
      parts["xl/styles.xml"] = styles
        .replace("</numFmts>", `<numFmt numFmtId="300" formatCode="${numberFormat.replaceAll('"', "&quot;")}"/>$&`)
        .replace("</fonts>", `<font><sz val="10"/><color rgb="${colour}"/></font>$&`)
        .replace("</cellXfs>", `<xf numFmtId="300" fontId="${font}" applyNumberFormat="1" applyFont="1"/>$&`);
      replacing(SUMMARY, new RegExp(`(<c r="${total}"[^>]* s=")\\d+`), `$1${style}`)(parts);
    };
  const withSheet =
    (name: string, isFirst: boolean, xml: (parts) => string, type = "worksheet") =>
    (parts) => {
      const tab = `<sheet name="${name}" sheetId="99" r:id="rId99"/>`;
      parts[`xl/${type}s/added.xml`] = xml(parts);
      const relation = `http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}`;
      const link = `<Relationship Id="rId99" Type="${relation}" Target="${type}s/added.xml"/>`;
      replacing("xl/_rels/workbook.xml.rels", "</Relationships>", `${link}$&`)(parts);
      replacing("xl/workbook.xml", isFirst ? "<sheets>" : "</sheets>", isFirst ? `$&${tab}` : `${tab}$&`)(parts);
      if (isFirst)
        parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace(/(?<=localSheetId=")\d+/g, (id) => +id + 1);
    };
  const only = (kind: "edits" | "remarks", text: string) => ({
    edits: [],
    remarks: [],
    [kind]: [expect.stringContaining(text)],
  });

  it("is unedited as it was written, and with more decimals", async () => {
    expect(await after(() => {})).toEqual({ edits: [], remarks: [] });
    expect(await after(restyled("#,##0.00"))).toEqual({ edits: [], remarks: [] });
  });

  it.each(['"30,625"', "#,##0,", ";;;"])("is edited by the number format %s", async (numberFormat) => {
    expect(await after(restyled(numberFormat))).toEqual(only("edits", `the value of Summary!${total}.`));
  });

  it("is edited by white letters, a formula, or merged cells", async () => {
    expect(await after(restyled("#,##0", "FFFFFFFF"))).toEqual(only("edits", `The font hides Summary!${total}.`));
    expect(await after(replacing(SUMMARY, new RegExp(`<c r="${total}"[^>]*>`), "$&<f>2*3</f>"))).toEqual(
      only("edits", `A formula was put in Summary!${total}.`),
    );
    expect(await after(replacing(SUMMARY, "</mergeCells>", `<mergeCell ref="A${totalRow}:${total}"/>$&`))).toEqual(
      only("edits", "Merged cells cover Summary!B"),
    );
  });

  it("is edited by what hides a part of the Summary, and names the same elsewhere", async () => {
    const rule = '<conditionalFormatting sqref="A1"><cfRule type="expression" priority="1"/></conditionalFormatting>';
    for (const [from, to, text] of [
      [`<row r="${totalRow}"`, '$& hidden="1"', `1 hidden row: ${totalRow}.`],
      ['<col min="2" ', '$&hidden="1" ', "1 hidden column: B."],
      [/(<col min="2" [^>]*width=")[\d.]+/, "$10.1", "1 hidden column: B."],
      [/(<col min="2" [^>]*width=")[\d.]+/, "$11.5", "1 hidden column: B."],
      [
        new RegExp(`<row r="${totalRow}"[^>]*`),
        `<row r="${totalRow}" ht="4" customHeight="1"`,
        `1 hidden row: ${totalRow}.`,
      ],
      ["<pageMargins", `${rule}$&`, "conditional formats"],
    ] as const) {
      expect(await after(replacing(SUMMARY, from, to))).toEqual(only("edits", text));
      expect(await after(replacing(BONDS, from, to))).toEqual(only("remarks", text));
    }
    const area = '<definedName name="_xlnm.Print_Area" localSheetId="0">Summary!$1:$9</definedName>';
    expect(await after(replacing("xl/workbook.xml", "</definedNames>", `${area}$&`))).toEqual(
      only("edits", "print area"),
    );
  });

  it.each([
    ["fingerprint", /Fingerprint \w{4}/, "Fingerprint 0000"],
    ["date", /at \d{4}(?=-\d\d-\d\d\. liqspread)/, "at 1999"],
  ])("is edited by another %s at the foot of a page", async (_, from, to) => {
    expect(await after(replacing(BONDS, from, to))).toEqual(only("edits", "print another"));
  });

  it("names a chart tab", async () => {
    const chart = withSheet("Chart", false, () => "<chartsheet/>", "chartsheet");
    expect(await after(chart)).toEqual(only("remarks", "Chart was added."));
  });

  it("is edited by a copy of the Summary before it, and names any other added sheet", async () => {
    const copy = (parts) => parts[SUMMARY].replace(new RegExp(`(<c r="${total}"[^>]*><v>)`), "$&1");
    const notes = () => '<worksheet><sheetData><row r="1"><c r="A1"><v>1</v></c></row></sheetData></worksheet>';
    expect(await after(withSheet("Total", true, copy))).toEqual(only("edits", "Total copies the Summary"));
    expect(await after(withSheet("Total", false, copy))).toEqual(only("remarks", "Total, which copies the Summary"));
    expect(await after(withSheet("Notes", true, notes))).toEqual(only("remarks", "Notes was added before the Summary"));
    expect(await after(withSheet("Notes", false, notes))).toEqual(only("remarks", "Notes was added."));
  });
});

// What each format prints is from ECMA-376, part 1, 18.8.31.
it.each([
  [-1234.5, "#,##0.00_);[Red]\\(#,##0.00\\)", true],
  [1234.5, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"??_);_(@_)', true],
  [0, '_(* #,##0_);_(* \\(#,##0\\);_(* "-"??_);_(@_)', true],
  [0.035, "0.0%", true],
  ["2030-06-15", "dd/mm/yyyy", true],
  ["Check", "0.00", true],
  [-1234.5, "#,##0;#,##0", false],
  [1234.5, "-#,##0", false],
  [1234.5, '#,##0"0"', false],
  [1234.5, '[>1000]"900";0', false],
  [1234.5, "[White]0.0", false],
  [1234.5, "0E+00", false],
  [0.035, "0", false],
  ["Check", ';;;"OK"', false],
  ["Check", ";;;", false],
  ["2030-06-15", '"2031"-mm-dd', false],
])("knows whether %s is shown by the format %s", (value, numberFormat, isShown) => {
  expect(showsItself(value, numberFormat)).toBe(isShown);
});
