// The work of Value a list. What the user types for single bonds, such as a manual price, becomes columns of the list.
import { summarise, type TotalsRow } from "../../operations";
import type { FailedRow, FieldReading, Scenario, ValidRow } from "../../tables";
import { widthOf, type Cell, type Grid } from "../../tables/cells";
import { Fault } from "../../tables/faults";
import { comparable } from "../../tables/parse/text";
import { valueText } from "../figures";
import { DAYS_FIELD, daysText, inUnit } from "../form/typed";
import type { Market } from "../market/market";
import { paramsOf } from "../market/marketParams";
import type { Session } from "../session";
import { tableOf, typedRows, type Input, type KeyValues, type Source } from "../state/entries";
import { JobWork } from "../state/jobWork";
import { daysId, JOBS, rowId, type Role } from "../state/roles";
import { notChosen } from "../state/sources";
import type { TaskContext } from "../state/task";
import { listSheet } from "../valuation/valuationSheets";
import { daysOf, valueInputs, type ValuationInputs, type Valued } from "../valuation/valued";
import type { SheetForm } from "../workbook/workbook";
import type { ListPreview } from "./listPreview";

const knownEntries = new WeakMap<object, string[]>();
const WHY_COPIED = "The list is a copy, because it has values that were typed in the pane for single bonds.";

/**
 * The entry of each row of the list, by its place in the table. A bond is known by its ID, and without one of its own by
 * all its cells, so that a value never passes to another bond when rows move. Empty for a list without headings.
 */
export function rowEntries(market: Market): string[] {
  const [role, reading] = [JOBS[market.job].list, market.list()?.reading];
  if (!role || reading?.layout !== "bonds") return [];
  const known = knownEntries.get(reading);
  if (known?.[0]?.startsWith(role)) return known;
  const grid = tableOf(market.snapshot, role)?.grid ?? [];
  const idColumn = reading.fields.find(({ field }) => field === "id")?.column?.index ?? -1;
  const counts = new Map<string, number>();
  const ids = grid.map((cells) => valueText(cells[idColumn]).trim());
  for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
  const entries = grid.map((cells, i) =>
    rowId(role, ids[i] && counts.get(ids[i]) === 1 ? ids[i] : JSON.stringify(cells)),
  );
  knownEntries.set(reading, entries);
  return entries;
}

export const ACCEPTED_BECAUSE = "Accepted because";

/** What a valued row has for each field that can be typed for it, as the user would type it. */
export function rowValuesOf(row: ValidRow | FailedRow): KeyValues {
  const spread = row.kind === "bond" ? row.calibrationSpread : undefined;
  return {
    "Manual price": valueText(row.manualPrice),
    "Calibration spread": valueText(spread && inUnit(spread, "bp")),
    [ACCEPTED_BECAUSE]: row.acceptedBecause ?? "",
  };
}

/** The entries of rows that hold a typed value. */
export function filledRows({ snapshot: { entries } }: Market, role: Role): string[] {
  const isFilled = (id: string): boolean => Object.values(entries[id]?.keys ?? {}).some((text) => text.trim());
  return Object.keys(entries).filter((id) => id.startsWith(rowId(role, "")) && isFilled(id));
}

/** Maturity or Coupon, where no column is read as that and the user has not said that there is none. */
export function missingColumn({ has, reading }: ListPreview): FieldReading | undefined {
  const isNeeded = ({ field, isKeyed }: FieldReading): boolean =>
    field === "maturity" || (field === "coupon" && !isKeyed);
  return reading.fields.find((own) => isNeeded(own) && !has(own.field));
}

/** The job's list with what was typed for single bonds, and the keys of params that it takes to read those values. */
export function listOf(market: Market, role: Role): { readonly bonds: Input; readonly keys: Grid } {
  const [table, preview] = [tableOf(market.snapshot, role), market.list()];
  if (!table) throw notChosen(role);
  const [reading, lacking] = [preview?.reading, preview?.fault && missingColumn(preview)];
  // The reader's own words for this name keys of params, where the form has menus.
  if (lacking) throw new Fault(`No column is read as ${lacking.name}. Choose one under Columns.`);
  const filled = new Set(filledRows(market, role));
  const ids = filled.size > 0 ? rowEntries(market) : [];
  if (!reading?.headerRow || !ids.some((id) => filled.has(id))) return { bonds: table, keys: [] };

  const { headerRow } = reading;
  const isIgnored = (name: string): boolean =>
    reading.ignored.some(({ heading }) => comparable(heading) === comparable(name));
  const grid: Cell[][] = table.grid.map((cells) => [...cells]);
  const columns = new Map(reading.fields.flatMap(({ name, column }) => (column ? [[name, column.index]] : [])));
  const keys: string[][] = [];
  let width = widthOf(grid);
  ids.forEach((id, row) => {
    for (const [name, value] of filled.has(id) ? typedRows(market.snapshot.entries, id) : []) {
      const column = columns.get(name) ?? width++;
      if (!columns.has(name)) {
        // Where the user has set aside the list's own column for this field, the new one must not go the same way.
        const declined = reading.fields.find((own) => own.name === name && (own.isKeyed || isIgnored(name)));
        grid[headerRow - 1][column] = declined ? `Typed ${name.toLowerCase()}` : name;
        if (declined) keys.push([declined.key, `Typed ${name.toLowerCase()}`]);
      }
      columns.set(name, column);
      // A usual price is a plain number, as in the list's own cells.
      grid[row][column] = name === "Manual price" && parseFloat(String(value)) >= 2 ? parseFloat(String(value)) : value;
    }
  });
  const bonds = {
    label: `${table.label}, with the values in the pane`,
    grid: grid.map((cells) => Array.from({ length: width }, (_, column) => cells[column] ?? null)),
    formats: table.formats,
    whyCopied: table.reference && WHY_COPIED,
  };
  return { bonds, keys };
}

export interface ValuedList extends Valued {
  readonly totals: readonly TotalsRow[];
  /** The entry for what is typed about each row of the table. */
  readonly rowEntries: readonly string[];
  /** As it stood at the run. */
  readonly market: Market;
}

export function inputsOf(market: Market, list: Role): ValuationInputs {
  const { bonds, keys } = listOf(market, list);
  return { bonds, days: daysOf(market), params: paramsOf(market, keys), curves: market.riskFreeTables() };
}

export async function valueList(market: Market, list: Role, context: TaskContext): Promise<ValuedList> {
  const valued = await valueInputs(inputsOf(market, list), context);
  return { ...valued, totals: summarise(valued.book), rowEntries: rowEntries(market), market };
}

interface ListInputs {
  readonly bonds: Source;
  readonly params: Source;
  readonly days: readonly Scenario[];
}

/** The work of Value a list. */
export class ListValuation extends JobWork<ValuedList> {
  constructor(session: Session) {
    super(session, "scenarioParams", "Valuing");
  }

  protected compute(market: Market, context: TaskContext): Promise<ValuedList> {
    return valueList(market, "bonds", context);
  }

  write(form: SheetForm): void {
    void this.deliver(async (valued, market, context) =>
      this.session.workbook.write(await listSheet({ ...valued, ...inputsOf(market, "bonds") }, context), context, form),
    );
  }

  /** Values these inputs in place of all that the form holds. `what` names them in the offer to undo that. */
  open(what: string, { bonds, params, days }: ListInputs): void {
    const typed = { [daysId(this.job)]: { keys: { [DAYS_FIELD.name]: daysText(days) } } };
    const text = `${what} took the place of your list, market and days.`;
    this.session.sources.replaceAll(this.job, { [this.job]: params, bonds }, typed, text);
    void this.run();
  }
}
