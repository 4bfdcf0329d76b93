import { accruedInterest } from "../../../../engine/bonds/resolve";
import { validateBond } from "../../../../engine/bonds/validate";
import { InputError } from "../../../../engine/errors";
import type { Doubt } from "../../doubts";
import { attempt, Fault, readAt } from "../../faults";
import { FIELDS } from "../../fields";
import { checkBondCount, MAX_BONDS } from "../../limits";
import type { Params } from "../../params/params";
import { parseText, show } from "../../parse/text";
import { markingsOf, type Mark } from "../checks/markings";
import { rowChecker } from "../checks/rowChecks";
import type { CheckedRow } from "../checks/checkedRow";
import { BLANK_ROW, failedRow, idFrom, type BondRow, type FailedRow, type GridList, type ValidRow } from "../rows";
import type { Cells, Table } from "../table";
import { factsReader, issuerIn } from "./figures";
import { isTypedZero, TermColumns } from "./termColumns";
import { nominalReader, termsReader } from "./terms";

const MANUAL_ZERO: Doubt = {
  cause: "The Manual price is 0, which may be a filler, and is not used.",
  advice: "Write 0% to book the holding at nothing, or clear the cell.",
};

/** One row for each row under the header. */
export function bondRows(table: Table, params: Params): GridList {
  const { grid, start } = table;
  const length = grid.length - start;
  if (length > MAX_BONDS) checkBondCount(table.bonds(MAX_BONDS + 1).length);
  const terms = params.valuationTerms();
  const columns = new TermColumns(table, params);
  const [readTerms, readNominal] = [termsReader(columns), nominalReader(columns)];
  const facts = factsReader(table, params);
  const markings = markingsOf(table, params);
  const checkRow = rowChecker(table, { length, at: sampled }, params);
  const mustBeReadable = table.schema.searched.filter(({ isDecisive }) => isDecisive);

  function unchecked(index: number, cells: Cells): ValidRow | FailedRow {
    const rowNumber = start + index + 1;
    const [nominal, holding] = [attempt(() => readNominal(cells)), attempt(() => facts.holding(cells))];
    const [id, amount] = [
      idFrom(table.cell(cells, "id"), index + 1),
      nominal instanceof InputError ? undefined : nominal,
    ];
    const listed = Object.assign(
      { place: `Row ${rowNumber}`, rowNumber, id, nominal: amount },
      facts.labels(cells),
      holding instanceof InputError ? undefined : holding,
    );
    const row = attempt((): ValidRow => {
      if (holding instanceof InputError) throw holding;
      readAt("ID", () => parseText(table.cell(cells, "id")));
      for (const { heading, index } of mustBeReadable) readAt(heading, () => parseText(cells[index]));
      const { bond, doubts } = readTerms(cells, listed.currency);
      if (nominal instanceof InputError) throw nominal;
      if (holding.manualPrice === undefined && isTypedZero(table, table.cell(cells, "manualPrice")))
        doubts.push(MANUAL_ZERO);
      const issuer = issuerIn(table, cells);
      checkNoSurplus(table, cells);
      validateBond(bond, terms);
      const onDemand = facts.onDemand(cells);
      const { price, bid, ask } = onDemand.own;
      const isDirty = table.fields.price?.variant === "dirty" && price !== undefined && !(bid && ask);
      const own = isDirty ? { ...onDemand.own, price: price - accruedInterest(bond, terms) } : onDemand.own;
      return Object.assign(listed, onDemand, { kind: "bond" as const, bond, nominal, issuer, own, doubts });
    });
    return row instanceof InputError ? failedRow(listed, row) : row;
  }

  function subjectOf(row: ValidRow | FailedRow, cells: Cells, marks: readonly Mark[]): CheckedRow | undefined {
    if (row.kind !== "bond" || row.bond.kind !== "fixed") return undefined;
    const { bond, nominal, own, currency } = row;
    const isMarkedZero = bond.coupon === 0 && table.isMarkedZero(cells);
    const mayBeCalled = bond.calls !== undefined || marks.some(({ structure }) => structure === "callable");
    return { cells, bond, nominal, own, currency, terms, isMarkedZero, mayBeCalled };
  }

  function sampled(index: number): CheckedRow | undefined {
    const cells = table.bondAt(start + index);
    if (!cells) return undefined;
    const marks = markings.marksOf(cells);
    const subject = subjectOf(unchecked(index, cells), cells, marks);
    return subject && !markings.refusalOf(marks, cells, subject.bond) ? subject : undefined;
  }

  function row(index: number): BondRow {
    const cells = table.bondAt(start + index);
    if (!cells) return BLANK_ROW;
    const marks = markings.marksOf(cells);
    const read = unchecked(index, cells);
    const subject = subjectOf(read, cells, marks);
    const refusal = markings.refusalOf(marks, cells, subject?.bond);
    // A Manual price that cannot be read comes first, since it is the way out of a refusal.
    const hasBadPrice = read.kind === "error" && read.error.place.field === FIELDS.manualPrice.name;
    if (refusal && !hasBadPrice) return failedRow(read, refusal.fault, refusal.structure);
    if (read.kind !== "bond" || !subject) return read;
    const doubts = attempt(() => [...markings.doubtsOf(marks, subject.bond), ...checkRow(subject, marks)]);
    if (doubts instanceof InputError) return failedRow(read, doubts);
    return doubts.length === 0 ? read : { ...read, doubts: [...new Set([...read.doubts, ...doubts])] };
  }

  return { length, row, cellsOf: (index) => table.bondAt(start + index) };
}

function checkNoSurplus(table: Table, cells: Cells): void {
  const surplus = table.surplus(cells);
  if (surplus === undefined) return;
  throw new Fault(`${show(surplus)} lies beyond Issue date.`, [], {
    place: { field: "last column" },
    advice: "Add a header row, or narrow the range.",
    kind: "surplus",
  });
}
