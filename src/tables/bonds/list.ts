import { InputError } from "../../../engine/errors";
import type { Cell } from "../cells";
import { at } from "../faults";
import { checkBondCount, MAX_BONDS } from "../limits";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { isBlank, parseText, show, type MaybeCell } from "../parse/text";
import type { HeaderlessTable } from "./headerless";
import { meaningOf, type Column, type Field } from "./headings";
import { marketFactsReader } from "./marketFacts";
import { BLANK_ROW, failedRow, holdsNoBond, idFrom, rowFrom, type BondRow, type RowList } from "./rows";
import {
  isFlagRaised,
  isOptionDateHeading,
  isTypeHeading,
  structureFlagged,
  structureNamed,
  type Structure,
} from "./structures";
import type { Table } from "./table";
import { termsReader } from "./termsReader";

export { BOND_FIELDS } from "./fields";

const TERMS_OF: Partial<Record<Structure, readonly Field[]>> = {
  floating: ["margin"],
  "step-up": ["couponSteps"],
  "sinking-fund": ["repayments", "firstRepaymentDate"],
  callable: ["calls", "firstCallDate", "callStyle"],
};
const CALLS_UNKNOWN = { cause: "The bond is marked callable but gives no call dates, and is valued to maturity." };

interface Refusal {
  readonly field: string;
  readonly cell: MaybeCell;
  readonly structure: Structure;
}

/** One row for each row under the header. `headings` is empty for a list without one. */
export function bondList(
  table: Table | HeaderlessTable,
  headings: readonly Column[],
  params: Params,
): RowList<BondRow> {
  const { grid, start } = table;
  checkSize(table);
  const readTerms = termsReader(table, params);
  const readFacts = marketFactsReader(table, params);
  const types = headings.filter(({ stem }) => isTypeHeading(stem));
  const flags = headings.flatMap((column) => {
    const structure = structureFlagged(column.stem);
    return structure ? [{ ...column, structure }] : [];
  });
  const named = [...types, ...headings.filter((column) => meaningOf(column)?.field === "id")];
  const mustBeReadable = [...types, ...flags.filter(({ stem }) => !isOptionDateHeading(stem))];
  const defaultType = params.optional(KEYS.type);

  function refusalOf(cells: readonly Cell[]): Refusal | undefined {
    const texts: [string, MaybeCell][] = named.map(({ heading, index }) => [heading, cells[index]]);
    if (headings.length === 0) texts.push(["ID", table.cell(cells, "id")]);
    if (defaultType && types.every(({ index }) => isBlank(cells[index]))) texts.push(["Type", defaultType]);
    const lacksTerms = (structure: Structure): boolean =>
      (TERMS_OF[structure] ?? []).every((field) => isBlank(table.cell(cells, field)));
    for (const [field, cell] of texts) {
      const structure = structureNamed(cell);
      if (structure && lacksTerms(structure)) return { field, cell, structure };
    }
    const flag = flags.find(({ index, structure }) => isFlagRaised(cells[index]) && lacksTerms(structure));
    return flag && { field: flag.heading, cell: cells[flag.index], structure: flag.structure };
  }

  function row(index: number): BondRow {
    const cells = grid[start + index];
    const maturity = table.cell(cells, "maturity");
    if (holdsNoBond(cells, maturity) || (start > 0 && maturity === table.columns.maturity?.heading)) return BLANK_ROW;
    const idCell = table.cell(cells, "id");
    const identity = { place: `Row ${start + index + 1}`, id: idFrom(idCell, index + 1) };
    const refusal = refusalOf(cells);
    const toMaturity = refusal?.structure === "callable" && params.value(KEYS.unknownCalls) === "To maturity";
    if (refusal && !toMaturity) {
      const { field, cell, structure } = refusal;
      const fault = `${show(cell)} marks the bond as ${structure}, and only fixed payments can be valued.`;
      return failedRow(identity, `${field.trim()}: ${fault} Leave it out, or give it as a cash-flow table.`, structure);
    }
    return rowFrom(identity, params, () => {
      at("ID", () => parseText(idCell));
      for (const column of mustBeReadable) at(column.heading.trim(), () => parseText(cells[column.index]));
      const holding = { ...readTerms(cells), ...readFacts(cells) };
      const surplus = "surplus" in table ? table.surplus(cells) : undefined;
      if (surplus === undefined)
        return toMaturity ? { ...holding, doubts: [...(holding.doubts ?? []), CALLS_UNKNOWN] } : holding;
      throw new InputError(
        `last column: ${show(surplus)} lies beyond Issue date. Add a header row, or narrow the range.`,
      );
    });
  }

  return { length: grid.length - start, row };
}

function checkSize(table: Table): void {
  if (table.grid.length - table.start <= MAX_BONDS) return;
  let bonds = 0;
  for (let row = table.start; row < table.grid.length; row++) {
    const cells = table.grid[row];
    if (!holdsNoBond(cells, cells[table.columns.maturity?.index ?? 0])) checkBondCount(++bonds);
  }
}
