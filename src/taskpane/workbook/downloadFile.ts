import { BYTE_ORDER_MARK, csvFromGrid } from "../../tables/files/csv";
import { xlsxFromSheets, type SheetToWrite } from "../../tables/files/xlsxWriter";
import { widthsOf } from "../sheets/builder";
import { GENERAL } from "../sheets/formats";
import type { SheetPlan, Table } from "../sheets/plan";

const MAX_SHEET_NAME = 31;

/** A workbook with a sheet for each table or, where the plan asks for it, its one table as CSV. */
export async function fileFromPlan(plan: SheetPlan): Promise<{ name: string; content: Blob }> {
  const stem = plan.name.toLowerCase().replace(/\W+/g, "-");
  if (plan.downloadsAsCsv) {
    const text = BYTE_ORDER_MARK + csvFromGrid(plan.tables[0].grid);
    return { name: `${stem}.csv`, content: new Blob([text], { type: "text/csv" }) };
  }
  const command = plan.command ? ["The command line gives the same figures:", plan.command(`${stem}.xlsx`)] : [];
  const about = { name: "About", rows: [plan.title, ...plan.notes, ...command].filter(Boolean).map((text) => [text]) };
  const bytes = await xlsxFromSheets({ sheets: [...plan.tables.map(sheetOf), about] });
  return { name: `${stem}.xlsx`, content: new Blob([new Uint8Array(bytes)]) };
}

function sheetOf(table: Table): SheetToWrite {
  const { caption, grid, formats, hasHeadings } = table;
  const cells: NonNullable<SheetToWrite["cells"]> = new Map();
  grid.forEach((own, row) =>
    own.forEach((cell, column) => {
      const numFmt = typeof cell === "number" ? (formats?.(row, column) ?? GENERAL) : GENERAL;
      const style = {
        ...(numFmt !== GENERAL && { numFmt }),
        ...(hasHeadings && row === 0 && { font: { bold: true } }),
      };
      if (Object.keys(style).length > 0) cells.set(`${row},${column}`, { style });
    }),
  );
  return {
    // Excel keeps the name History for itself.
    name: caption
      .replace(/[:\\/?*[\]]/g, " ")
      .replace(/^history$/i, "$& table")
      .slice(0, MAX_SHEET_NAME),
    rows: grid,
    columns: widthsOf(table).map((width) => ({ width })),
    cells,
    ...(hasHeadings && { freezePane: { rows: 1 } }),
  };
}
