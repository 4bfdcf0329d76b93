import { ListValuation } from "../list/listValuation";
import type { Session, View } from "../session";
import { SheetBuilder } from "../sheets/builder";
import { without } from "../state/entries";
import type { Source } from "../state/input";
import type { TaskContext } from "../state/task";
import { addBondTables, addDays, SIMULATION_NOTE, valuationGrids } from "../valuation/valuationSheets";
import type { Receipt } from "../workbook/workbook";
import { italyExample, marketExample, type Example, type ExampleTable } from "./examples";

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
  const chosen = Object.entries({ params, unquoted: bonds, quotes, vols, history }).map(([id, source]) => [
    id,
    { source },
  ]);
  session.sources.replace(
    { ...without(Object.keys(session.sources.entriesOf("params"))), ...Object.fromEntries(chosen) },
    "The example took the place of your inputs.",
  );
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
