import type { CashFlow } from "../../../../engine/bonds/terms";
import { validateBond } from "../../../../engine/bonds/validate";
import { InputError } from "../../../../engine/errors";
import type { Cell } from "../../cells";
import type { Doubt } from "../../doubts";
import { attempt, Fault, once, readAt } from "../../faults";
import { CASH_FLOW_FIELDS, FIELDS } from "../../fields";
import { checkBondCount } from "../../limits";
import type { Params } from "../../params/params";
import { parseNumber, tryQuantity, type MarkSource } from "../../parse/numbers";
import { dateFromTerm, parseTerm } from "../../parse/tenors";
import { comparable, isBlank, isErrorLike, unreadableAs, show, tidy, type MaybeCell } from "../../parse/text";
import { unaccountedDoubts } from "../checks/unreadColumns";
import { failedRow, idFrom, type BondRow, type GridList, type ValidRow } from "../rows";
import type { Table } from "../table";
import { settlementDaysReader } from "./conventions";
import { factsReader, issuerIn } from "./figures";
import { TermColumns } from "./termColumns";
import { nominalReader } from "./terms";

/** Facts of the whole bond, which any of its rows may give. */
const SHARED_FACTS = CASH_FLOW_FIELDS.filter((field) => field !== "id" && FIELDS[field].group !== "Cash flows");
const MAX_ROWS_OF_A_BOND = 10_000;
const MAX_AMOUNT = 1e15;
/** Bounds on the sum of a bond's payments per 100. */
const [LEAST_WITH_PRINCIPAL, MOST_PER_100] = [50, 6000];
const UNREADABLE_CHARACTER = "\ufffd";

const NO_PRINCIPAL: Doubt = {
  cause: "These payments repay no principal, though those of other bonds do.",
  advice: "Check that the bond's rows share one ID.",
};

interface Group {
  readonly id: string | number;
  /** Indexes in the grid of the bond's first and last rows. */
  readonly first: number;
  last: number;
}

interface Grouping {
  readonly groups: readonly Group[];
  /** For each row, the next one of the same bond: far cheaper to build than a list for each bond. */
  readonly nextRow: Int32Array;
}

/** One row for each ID, in the order in which they first appear. */
export function cashFlowRows(table: Table, params: Params): GridList {
  const terms = params.valuationTerms();
  const columns = new TermColumns(table, params);
  const dates = columns.dates("date");
  const { groups, nextRow } = groupById(table);
  const [readCalendar, readNominal] = [columns.required("calendar"), nominalReader(columns)];
  const readSettlementDays = settlementDaysReader(columns);
  const facts = factsReader(table, params);
  const othersRepay = once(() =>
    groups.some(
      ({ last }) => (tryQuantity(table.cell(table.grid[last], "amount"))?.value ?? 0) >= LEAST_WITH_PRINCIPAL,
    ),
  );

  function readFlow(row: number): CashFlow {
    const [date, amount] = [table.cell(table.grid[row], "date"), table.cell(table.grid[row], "amount")];
    return {
      date: readAt({ row: row + 1, field: "Date" }, () =>
        dateFromTerm(parseTerm(isBlank(date) ? null : date, dates), terms.valuationDate),
      ),
      amount: readAt({ row: row + 1, field: "Amount" }, () => parseAmount(amount, table.mark)),
    };
  }

  /** The bond's first row, with each fact of the whole bond filled in from whichever row gives it. */
  function sharedCells(rows: readonly number[]): Cell[] {
    const cells = [...table.grid[rows[0]]];
    for (const field of SHARED_FACTS) {
      const index = table.fields[field]?.index;
      if (index === undefined) continue;
      const given = rows.map((row) => table.grid[row][index]).filter((cell) => !isBlank(cell));
      const values = new Set(given.map((cell) => tryQuantity(cell)?.value ?? comparable(String(cell))));
      const { name, isOnDemand } = FIELDS[field];
      cells[index] = given[0] ?? null;
      if (values.size <= 1) continue;
      // A price that differs by row is no price of the bond, but nothing needs it until a key says so.
      if (isOnDemand || field === "rating") cells[index] = [...values].slice(0, 2).join(" and ");
      else throw new Fault("the bond's rows differ in it.", [], { place: { field: name }, advice: "Give one value." });
    }
    return cells;
  }

  function row(index: number): BondRow {
    const { id, first, last } = groups[index];
    const rows = [first];
    for (let next = first; next !== last;) rows.push((next = nextRow[next]));
    const listed = { place: `Row ${first + 1}`, rowNumber: first + 1, id };
    const read = attempt((): ValidRow => {
      if (rows.length > MAX_ROWS_OF_A_BOND) {
        throw new Fault(`the bond has over ${MAX_ROWS_OF_A_BOND} rows.`, [], {
          place: { field: "Date" },
          advice: "Give each bond its own ID.",
        });
      }
      const cells = sharedCells(rows);
      const nominal = readNominal(cells);
      Object.assign(listed, { nominal }, facts.labels(cells), facts.holding(cells));
      const flows = rows.map(readFlow);
      checkScale(flows, nominal);
      const [calendar, settlementDays] = [
        readCalendar({ cells, doubts: [] }),
        readSettlementDays({ cells, doubts: [] }),
      ];
      const cashFlows = flows.filter(({ amount }) => amount > 0).sort((a, b) => a.date - b.date || a.amount - b.amount);
      const bond = {
        kind: "cashFlows" as const,
        cashFlows,
        calendar,
        ...(settlementDays !== undefined && { settlementDays }),
      };
      validateBond(bond, terms);
      const doubts = totalOf(flows) < LEAST_WITH_PRINCIPAL && othersRepay() ? [NO_PRINCIPAL] : [];
      doubts.push(
        ...(rows.map((row) => unaccountedDoubts(table, table.grid[row])).find(({ length }) => length > 0) ?? []),
      );
      return {
        kind: "bond",
        ...listed,
        ...facts.onDemand(cells),
        bond,
        nominal,
        issuer: issuerIn(table, cells),
        doubts,
      };
    });
    return read instanceof InputError ? failedRow(listed, read) : read;
  }

  return { length: groups.length, row, cellsOf: (index) => table.grid[groups[index].first] };
}

function totalOf(flows: readonly CashFlow[]): number {
  return flows.reduce((sum, { amount }) => sum + amount, 0);
}

function checkScale(flows: readonly CashFlow[], nominal: number): void {
  const total = totalOf(flows);
  const last = flows.reduce((latest, flow) => (flow.date >= latest.date ? flow : latest));
  // Desktop Excel passes an empty cell as 0.
  if (last.amount === 0 && total > 0 && total < LEAST_WITH_PRINCIPAL) {
    throw new Fault("the last one is empty or 0, and the others repay no principal.", [], {
      place: { field: "Amount" },
      advice: "Fill it in, or remove its row.",
    });
  }
  if (nominal > MOST_PER_100 && total > MOST_PER_100) {
    throw new Fault("these look like money, which Nominal would scale again.", [], {
      place: { field: "Amount" },
      advice: "Give them per 100, or leave Nominal out.",
    });
  }
}

function parseAmount(cell: MaybeCell, mark: MarkSource): number {
  // Amounts are per 100, so 102.250 has decimals unless the table shows otherwise.
  const amount = parseNumber(cell, () => mark() ?? (String(cell).includes(".") ? "point" : undefined));
  if (amount >= 0 && amount <= MAX_AMOUNT) return amount;
  throw unreadableAs(
    cell,
    "a payment to the holder",
    "Use an amount per 100 of 0 or more, and leave the purchase price out.",
  );
}

/** A row without an ID continues the bond above, provided that every ID is written just once, as merged cells are. */
function groupById(table: Table): Grouping {
  const nextRow = new Int32Array(table.grid.length);
  const groups = new Map<string, Group>();
  let current: Group | undefined;
  let currentCell: MaybeCell;
  let unnamedRow: number | undefined;
  let idsRepeat = false;
  // This loop can run a million times without a pause, so it finds its columns once.
  const idColumn = table.fields.id;
  for (let row = table.start; row < table.grid.length; row++) {
    const cells = table.bondAt(row);
    if (!cells) continue;
    const idCell = idColumn && cells[idColumn.index];
    const continues = current !== undefined && currentCell !== undefined && idCell === currentCell;
    if (current && continues) {
      idsRepeat = true;
    } else if (isBlank(idCell)) {
      unnamedRow ??= row;
      if (!current) groups.set("", (current = { id: 1, first: row, last: row }));
    } else {
      if (isErrorLike(idCell) || String(idCell).includes(UNREADABLE_CHARACTER)) throw unownedPayment(row, idCell);
      const id = idFrom(idCell, groups.size + 1);
      const key = comparable(id);
      current = groups.get(key);
      currentCell = idCell;
      if (current && tidy(String(current.id)) !== tidy(String(id))) throw differsInCase(row, id, current);
      if (current) idsRepeat = true;
      else groups.set(key, (current = { id, first: row, last: row }));
      checkBondCount(groups.size);
    }
    nextRow[current.last] = row;
    current.last = row;
  }
  if (unnamedRow !== undefined && (idsRepeat || (groups.has("") && groups.size > 1)))
    throw unownedPayment(unnamedRow, null);
  return { groups: [...groups.values()], nextRow };
}

/** Any of the bonds might be short of this payment, so none of them can be valued. */
function unownedPayment(row: number, id: MaybeCell): InputError {
  return new Fault(`${show(id)} does not say which bond this payment belongs to.`, [], {
    place: { row: row + 1, field: "ID" },
    advice: "Give its ID.",
  });
}

function differsInCase(row: number, id: Group["id"], earlier: Group): InputError {
  return new Fault(`${show(id)} differs only in case from ${show(earlier.id)} in row ${earlier.first + 1}.`, [], {
    place: { row: row + 1, field: "ID" },
    advice: "Write one bond's ID one way, and give another bond another ID.",
  });
}
