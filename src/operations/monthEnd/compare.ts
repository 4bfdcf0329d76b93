import type { Doubt } from "../../tables/doubts";
import { COMPARE_COLUMNS, compareTable, type ComparedRow } from "../../tables/output/compareTable";
import type { ValuedRow } from "../../tables/output/reportTable";
import { cachedOperation, type Call } from "../calls/operation";
import { jobOnValuedRow } from "../calls/runItems";
import { outcomesOf } from "../calls/runJobs";
import { valueBookIn } from "../valuation/valueBook";

const NO_SPREAD = "Over so long a wait a challenger's discount takes the bond's whole value, so it has no spread.";

/** LIQCOMPARE(bonds, params, freq) */
export const compare = cachedOperation("compare", 1, async ([bonds = [], freq = []], call) => {
  const { rows } = await valueBookIn(call, bonds, freq, { tableWidth: COMPARE_COLUMNS.length });
  return compareTable(await compareRows(rows, call));
});

/** Valued rows, each with its challengers. */
export async function compareRows(rows: readonly ValuedRow[], call: Call): Promise<ComparedRow[]> {
  const outcomes = await outcomesOf(rows, (row) => jobOnValuedRow("challengers", row, call.params), call);
  return rows.map((row, index) => {
    const outcome = outcomes[index];
    if (!outcome) return { row, challengers: {} };
    if ("failure" in outcome) {
      const doubt = { cause: "The challengers could not be valued.", detail: outcome.failure.message };
      return { row: withDoubt(row, doubt), challengers: {} };
    }
    const isComplete = !Object.values<number | undefined>(outcome.value).includes(undefined);
    return { row: isComplete ? row : withDoubt(row, { cause: NO_SPREAD }), challengers: outcome.value };
  });
}

function withDoubt(row: ValuedRow, doubt: Doubt): ValuedRow {
  return { ...row, subject: { ...row.subject, doubts: [...row.subject.doubts, doubt] } };
}
