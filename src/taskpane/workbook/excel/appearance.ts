import { areaOf, numericColumns, type ChartPlan, type PlacedTable, type SheetPlan } from "../../sheets/plan";
import { rangeOf } from "./run";

const COLOURS = { title: "#0F548C", note: "#616161", heading: "#E4EEF8", input: "#0000FF", alarm: "#B10E1C" };
const POINTS_PER_CHARACTER = 5.7;

export function styleSheet(sheet: Excel.Worksheet, { notes, tables, columnWidths }: SheetPlan): void {
  const { font } = sheet.getRangeByIndexes(0, 0, 1, 1).format;
  font.bold = true;
  font.size = 15;
  font.color = COLOURS.title;
  if (notes.length > 0) sheet.getRangeByIndexes(1, 0, notes.length, 1).format.font.color = COLOURS.note;
  sheet.getRangeByIndexes(notes.length + 1, 0, 1, 1).format.font.color = COLOURS.alarm;
  columnWidths.forEach((characters, column) => {
    sheet.getRangeByIndexes(0, column, 1, 1).format.columnWidth = characters * POINTS_PER_CHARACTER;
  });
  for (const table of tables) styleTable(sheet, table);
}

function styleTable(sheet: Excel.Worksheet, table: PlacedTable): void {
  const area = areaOf(table);
  const caption = sheet.getRangeByIndexes(table.row - 1, table.column, 1, 1).format.font;
  caption.bold = true;
  caption.color = COLOURS.title;
  const firstValueRow = table.hasHeadings ? 1 : 0;
  // Blue is the modeller's mark for a value that one may type over.
  if (table.name && area.rows > firstValueRow) {
    const values = { ...area, row: area.row + firstValueRow, rows: area.rows - firstValueRow };
    rangeOf(sheet, values).format.font.color = COLOURS.input;
  }
  if (!table.hasHeadings) {
    rangeOf(sheet, table.isProse ? area : { ...area, columns: 1 }).format.horizontalAlignment = "Left";
    return;
  }
  const headings = rangeOf(sheet, { ...area, rows: 1 }).format;
  headings.font.bold = true;
  headings.fill.color = COLOURS.heading;
  for (const column of numericColumns(table)) {
    sheet.getRangeByIndexes(area.row, area.column + column, 1, 1).format.horizontalAlignment = "Right";
  }
}

/** Each series is given its ranges, because the formulas have no results yet from which Excel could guess them. */
export async function addChart(sheet: Excel.Worksheet, plan: ChartPlan): Promise<void> {
  const chart = sheet.charts.add("ColumnClustered", rangeOf(sheet, plan.series[0].values), "Columns");
  chart.series.load("items/name");
  await sheet.context.sync();
  for (const guessed of [...chart.series.items].reverse()) guessed.delete();
  for (const { name, values } of plan.series) {
    const series = chart.series.add(name);
    series.setValues(rangeOf(sheet, values));
    series.setXAxisValues(rangeOf(sheet, plan.categories));
  }
  chart.title.text = plan.title;
  chart.axes.valueAxis.title.text = plan.valueTitle;
  chart.axes.categoryAxis.title.text = plan.categoryTitle;
  chart.legend.visible = true;
  chart.legend.position = "Right";
  const { row, column, rows, columns } = plan.area;
  chart.setPosition(
    sheet.getRangeByIndexes(row, column, 1, 1),
    sheet.getRangeByIndexes(row + rows - 1, column + columns - 1, 1, 1),
  );
  await sheet.context.sync();
}
