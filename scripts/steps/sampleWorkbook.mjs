import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { writeXlsx } from "hucre/xlsx";

const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const OFFICE = "http://schemas.microsoft.com/office";
const OPEN_XML = "http://schemas.openxmlformats.org";

const BOLD = { font: { bold: true } };
const DATE = { numFmt: "yyyy-mm-dd" };
const PERCENT = { numFmt: "0.00%" };

// The formulas stand as text, to be typed: how a file stores an add-in's function is not documented.
const ROWS = [
  ["Liquidity Spread"],
  ["The pane opens beside this sheet. Choose Check this Excel in it first."],
  [],
  ["ID", "Maturity", "Coupon", "Day count", "Nominal"],
  ["The paper's bond", 46706, 0.045, "30/360", 1_000_000],
  ["An example of 2030", 47649, 0.0325, "30/360", 2_500_000],
  ["An example of 2034", 49018, 0.04, "30/360", 500_000],
  [],
  ["Type each formula in an empty part of the sheet, after an equals sign."],
  ['LIQSPREAD(A4:E7, "Italy 2024", 14)', null, null, "Each bond's spread in bp, for a sale every 14 days"],
  ['LIQPRICE(A4:E7, "Italy 2024", {14,30,90})', null, null, "Their prices, with three scenarios side by side"],
  ['LIQREPORT(A4:E7, "Italy 2024", 30)', null, null, "The figures behind each price"],
];

function sheet() {
  const cells = new Map([
    ["0,0", { style: { font: { bold: true, size: 14 } } }],
    ["8,0", { style: BOLD }],
  ]);
  ROWS[3].forEach((_, column) => cells.set(`3,${column}`, { style: BOLD }));
  for (const row of [4, 5, 6]) {
    cells.set(`${row},1`, { style: DATE }).set(`${row},2`, { style: PERCENT });
    cells.set(`${row},4`, { style: { numFmt: "#,##0" } });
  }
  return { name: "Sample", rows: ROWS, cells, columns: [24, 12, 10, 12, 12].map((width) => ({ width })) };
}

/** The parts by which Excel opens a sideloaded add-in's pane with a workbook. */
function paneParts(id, version) {
  return {
    "xl/webextensions/taskpanes.xml":
      `<wetp:taskpanes xmlns:wetp="${OFFICE}/webextensions/taskpanes/2010/11">` +
      '<wetp:taskpane dockstate="right" visibility="1" width="350" row="1">' +
      `<wetp:webextensionref xmlns:r="${OPEN_XML}/officeDocument/2006/relationships" r:id="rId1"/>` +
      "</wetp:taskpane></wetp:taskpanes>",
    "xl/webextensions/_rels/taskpanes.xml.rels":
      `<Relationships xmlns="${OPEN_XML}/package/2006/relationships">` +
      `<Relationship Id="rId1" Type="${OFFICE}/2011/relationships/webextension" Target="webextension.xml"/>` +
      "</Relationships>",
    "xl/webextensions/webextension.xml":
      `<we:webextension xmlns:we="${OFFICE}/webextensions/webextension/2010/11" id="{${id}}">` +
      `<we:reference id="${id}" version="${version}" store="developer" storeType="Registry"/>` +
      "<we:alternateReferences/><we:properties/><we:bindings/></we:webextension>",
  };
}

/** A workbook with a few bonds, which opens the pane of the add-in in `manifest` once that is sideloaded. */
export async function sampleWorkbook(manifest) {
  const [id, version] = ["Id", "Version"].map((tag) => manifest.split(`<${tag}>`)[1].split("<")[0]);
  const parts = unzipSync(await writeXlsx({ sheets: [sheet()] }));
  const append = (path, closingTag, xml) => {
    parts[path] = strToU8(strFromU8(parts[path]).replace(closingTag, xml + closingTag));
  };
  for (const [path, xml] of Object.entries(paneParts(id, version))) parts[path] = strToU8(XML + xml);
  append(
    "_rels/.rels",
    "</Relationships>",
    `<Relationship Id="rIdPane" Type="${OFFICE}/2011/relationships/webextensiontaskpanes" ` +
      'Target="xl/webextensions/taskpanes.xml"/>',
  );
  append(
    "[Content_Types].xml",
    "</Types>",
    '<Override PartName="/xl/webextensions/taskpanes.xml" ' +
      'ContentType="application/vnd.ms-office.webextensiontaskpanes+xml"/>' +
      '<Override PartName="/xl/webextensions/webextension.xml" ' +
      'ContentType="application/vnd.ms-office.webextension+xml"/>',
  );
  return zipSync(parts);
}
