import { widthOf, type Grid } from "../../tables/cells";
import type { Session } from "../session";
import { argumentOf, literalOf, SheetBuilder } from "../sheets/builder";
import { spilling, type Table } from "../sheets/plan";
import type { Input } from "../state/entries";
import { ROLE_NAMES, type Role } from "../state/roles";
import type { TaskContext } from "../state/task";
import { overlap } from "../workbook/addresses";
import type { Cells, Receipt } from "../workbook/workbook";
import { layoutOf, signatureOf, type Argument, type ListedFunction } from "./functionList";

interface Arguments {
  readonly inputs: readonly Input[];
  /** Set where they are an example's. */
  readonly note?: string;
}

/** At the active cell where all its inputs are in the workbook, and otherwise on a new sheet beside copies of them. */
export async function insertFunction(listed: ListedFunction, session: Session, context: TaskContext): Promise<Receipt> {
  const { workbook } = session;
  const [{ name, summary }, args] = [listed, Object.values(listed.args)];
  const { inputs, note } = await argumentsFor(args, session);
  const grids = inputs.map(({ grid }) => grid);
  const result = await listed.operation(grids, context);
  const tableFor = (references: readonly (string | undefined)[], prefix: string): Table => ({
    caption: name,
    ...layoutOf(listed, result),
    ...spilling(`=${prefix}${name}(${references.join(", ")})`, result),
  });

  // Spare rows would give the result a long empty tail, among the user's own cells.
  const references = inputs.map((input) => input.reference && argumentOf(input, input.filled ?? input.reference));
  if (workbook.cells && references.every(Boolean)) {
    const address = await areaAtCursor(name, result, inputs, workbook.cells, session);
    const warnings = address && (await workbook.cells.writeFormula(address, (prefix) => tableFor(references, prefix)));
    if (warnings) return { message: `Inserted ${name} at ${address}.`, warnings };
  }
  const { message, warnings } = await workbook.write((taken) => {
    const sheet = new SheetBuilder(taken, name, signatureOf(listed), [`${summary}.`, ...(note ? [note] : [])]);
    const nameOf = (arg: Argument): string =>
      (note ? "Example_" : "") + (typeof arg === "string" ? ROLE_NAMES[arg] : "");
    const onSheet = inputs.map((input, i) => sheet.refer(input, nameOf(args[i])));
    sheet.add(tableFor(onSheet, sheet.prefix));
    return sheet.finish();
  }, context);
  return { message: note ? `${message} It uses example data.` : message, warnings };
}

/** The user's inputs if every one is chosen, and otherwise an example's. A mix would give figures that mean nothing. */
async function argumentsFor(args: readonly Argument[], { sources, workbook }: Session): Promise<Arguments> {
  const roles = args.filter((arg) => typeof arg === "string");
  const inputsWith = (inputOf: (role: Role) => Input | Promise<Input>): Promise<Input[]> =>
    Promise.all(
      args.map((arg) =>
        typeof arg === "string" ? inputOf(arg) : { grid: arg, label: literalOf(arg), reference: literalOf(arg) },
      ),
    );
  if (roles.every((role) => role !== "spreads" && sources.isChosen(role))) {
    return { inputs: await inputsWith((role) => sources.required(role)) };
  }
  const examples = await import(/* webpackChunkName: "examples" */ "../home/examples");
  const system = await workbook.cells?.dateSystem();
  const { note, tables } = roles.includes("scenarioParams")
    ? examples.italyExample(system)
    : examples.marketExample(system);
  const byRole: Readonly<Record<string, Input>> = { ...tables, scenarioParams: tables.params, unquoted: tables.bonds };
  return { inputs: await inputsWith((role) => byRole[role]), note };
}

/** Undefined where the user would rather have a new sheet, or where the formula would stand in its own input. */
async function areaAtCursor(
  name: string,
  result: Grid,
  inputs: readonly Input[],
  cells: Cells,
  { questions }: Session,
): Promise<string | undefined> {
  const { address, isEmpty } = await cells.areaAtCursor(result.length, widthOf(result));
  if (inputs.some((input) => input.address && overlap(input.address, address))) return undefined;
  if (!isEmpty) {
    const choice = await questions.ask({
      title: "Replace these cells?",
      text: `${name} would fill ${address}, which is not empty. Undo may not bring the contents back.`,
      choices: ["Use a new sheet", "Replace"],
    });
    if (choice !== "Replace") return undefined;
  }
  return address;
}
