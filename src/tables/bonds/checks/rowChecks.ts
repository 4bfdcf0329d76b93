// Everything in a row that can stand against its terms as they were read.
import type { Doubt } from "../../doubts";
import type { Params } from "../../params/params";
import { looksLikeDate } from "../../parse/dates";
import type { MaybeCell } from "../../parse/text";
import { findUnknownHeaderRow } from "../headings";
import type { Source } from "../source";
import type { Mark } from "./markings";
import { couponDoubt, maturityDoubt } from "./names";
import type { CheckedRow } from "./subject";

const READ_BY_POSITION: Doubt = {
  cause:
    "No heading is known, so the columns were read in the order ID, Maturity, Coupon, Coupons per year, Day count, " +
    "Issue date. Name them with keys such as Column Maturity.",
};

export function rowChecker(source: Source, _params: Params): (row: CheckedRow, marks: readonly Mark[]) => Doubt[] {
  const { table, layout, descriptions, unread } = source;
  const isByPosition = !layout && findUnknownHeaderRow(table.grid) !== undefined;

  function nameDoubts({ cells, bond, terms }: CheckedRow): Doubt[] {
    const names: MaybeCell[] = layout ? descriptions.names.map(({ index }) => cells[index]) : [table.cell(cells, "id")];
    const first = (doubtOf: (name: MaybeCell) => Doubt | undefined): Doubt[] =>
      names.flatMap((name) => doubtOf(name) ?? []).slice(0, 1);
    // Years and tenors are round, and need not meet a date.
    const isDated = looksLikeDate(table.cell(cells, "maturity"));
    return [
      ...first((name) => couponDoubt(name, bond)),
      ...(isDated ? first((name) => maturityDoubt(name, bond, terms.valuationDate)) : []),
    ];
  }

  return (row, marks) => [
    ...(isByPosition ? [READ_BY_POSITION] : []),
    ...(unread?.doubtsOf(row, marks) ?? []),
    ...nameDoubts(row),
  ];
}
