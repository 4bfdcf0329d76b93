// The examples and how each is opened. It is loaded on demand, with the files that the command line's examples use.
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
import { ListValuation } from "../list/listValuation";
import type { Session, View } from "../session";
import { SheetBuilder } from "../sheets/builder";
import { blockFormats, blockForWorkbook, dateCell, headed } from "../sheets/formats";
import type { Table } from "../sheets/plan";
import type { Source } from "../state/entries";
import type { TaskContext } from "../state/task";
import { addBondTables, addDays, SIMULATION_NOTE, valuationGrids } from "../valuation/valuationSheets";
import type { DateSystem, Receipt } from "../workbook/workbook";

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

type Opener = (session: Session, context: TaskContext) => Promise<{ readonly view: View; readonly receipt?: Receipt }>;

interface Heading {
  readonly name: string;
  readonly title: string;
  readonly notes: readonly string[];
}

/** The paper's three values for its Italian bond. */
const PAPER_DAYS = [14, 17, 19];

const italy: Opener = async (session, context) => {
  const example = italyExample(await session.workbook.cells?.dateSystem());
  const grids = await valuationGrids({ ...example.tables, days: PAPER_DAYS }, context);
  const heading = { name: "Italy 2024", title: "The paper's Italian bond", notes: [example.note, SIMULATION_NOTE] };
  const { sources, receipt } = await place(example, heading, session, context, (sheet, names) =>
    addBondTables(sheet, grids, { ...names, days: addDays(sheet, PAPER_DAYS) }),
  );
  session.work(ListValuation).open("The example", { ...sources, days: PAPER_DAYS });
  return { view: "list", receipt };
};

const market: Opener = async (session, context) => {
  const example = marketExample(await session.workbook.cells?.dateSystem());
  const heading = { name: "Generated market", title: "A generated market", notes: [example.note] };
  const { sources, receipt } = await place(example, heading, session, context);
  const { params, bonds, quotes, vols, history } = sources;
  const chosen = { params, unquoted: bonds, quotes, vols, history };
  session.sources.replaceAll("params", chosen, {}, "The example took the place of your inputs.");
  return { view: "calibrate", receipt };
};

export const OPENERS = { italy, market };

/** In Excel the tables go side by side on a new sheet, each with its name. In a browser the pane holds them. */
async function place<Part extends string>(
  { tables }: Example<Part>,
  { name, title, notes }: Heading,
  { workbook }: Session,
  context: TaskContext,
  addUnderLast?: (sheet: SheetBuilder, names: Record<Part, string>) => void,
): Promise<{ readonly sources: Readonly<Record<Part, Source>>; readonly receipt?: Receipt }> {
  if (!workbook.cells) return { sources: tables };
  const receipt = await workbook.write((taken) => {
    const sheet = new SheetBuilder(taken, name, title, notes);
    const names = {} as Record<Part, string>;
    for (const [part, table] of Object.entries(tables) as [Part, ExampleTable][]) {
      names[part] = sheet.newName(table.label);
      sheet.nextBand();
      sheet.add({ ...table, caption: names[part], name: names[part] });
    }
    addUnderLast?.(sheet, names);
    return { ...sheet.finish(), names };
  }, context);
  return { sources: receipt.plan.names, receipt };
}
