// Loaded on demand, with the files that the command line's examples use.
import history from "../../../examples/generated/history.csv";
import params from "../../../examples/generated/params.csv";
import quotes from "../../../examples/generated/quotes.csv";
import spreads from "../../../examples/generated/spreads.csv";
import unquoted from "../../../examples/generated/unquoted.csv";
import volatilities from "../../../examples/generated/volatilities.csv";
import italianBond from "../../../examples/italy-2027.csv";
import { PRESETS } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { gridFromText } from "../../tables/files/csv";
import { fractionFrom, tryQuantity } from "../../tables/parse/numbers";
import { blockFormats, blockForWorkbook, dateCell, headed } from "../sheets/formats";
import type { Table } from "../sheets/plan";
import type { DateSystem } from "../workbook/workbook";

/** A table that is also an input. Its caption is the name that it asks for. */
export type ExampleTable = Table & { readonly label: string };

export interface Example<Part extends string> {
  readonly note: string;
  readonly tables: Readonly<Record<Part, ExampleTable>>;
}

/** The paper values one bond. These give the charts a second dimension. */
const VARIANT_YEARS = [2025, 2030, 2034];

function numberOrText(cell: Cell): Cell {
  const quantity = tryQuantity(cell);
  return quantity ? fractionFrom(quantity.value, quantity.unit ?? "fraction") : cell;
}

function list(label: string, grid: Grid, system: DateSystem | undefined): ExampleTable {
  const cells = grid.map((row) => row.map((cell) => dateCell(numberOrText(cell), system)));
  return { label, caption: label, ...headed(cells) };
}

function block(label: string, rows: Grid, system: DateSystem | undefined): ExampleTable {
  const cells = rows.map((row) => row.map(numberOrText));
  const grid = blockForWorkbook(cells, system);
  return { label, caption: label, grid, formats: blockFormats(grid) };
}

export function italyExample(system: DateSystem | undefined): Example<"params" | "bonds"> {
  const [headings, bond] = gridFromText(italianBond);
  const variants = VARIANT_YEARS.map((year) => [`Variant ${year}`, `${year}-11-15`, ...bond.slice(2)]);
  return {
    note: "The first bond and the params are those of Rossi, Spezzati and Tedeschi (arXiv 2501.11427). The variants are invented.",
    tables: {
      params: block("Italy_params", PRESETS["Italy 2024"], system),
      bonds: list("Italy_bonds", [headings, bond, ...variants], system),
    },
  };
}

export function marketExample(
  system: DateSystem | undefined,
): Example<"params" | "bonds" | "quotes" | "vols" | "spreads" | "history"> {
  const underTitle = (text: string): Grid => gridFromText(text).slice(1);
  return {
    note: String(gridFromText(params)[0][0]),
    tables: {
      params: block("Market_params", underTitle(params), system),
      bonds: list("Market_bonds", underTitle(unquoted), system),
      quotes: list("Market_quotes", underTitle(quotes), system),
      vols: list("Market_volatilities", underTitle(volatilities), system),
      spreads: list("Market_spreads", underTitle(spreads), system),
      history: list("Market_history", underTitle(history), system),
    },
  };
}
