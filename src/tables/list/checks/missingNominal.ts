// A holding without its amount counts as 100, which takes it out of the totals unseen.
import { PAR } from "../../../../engine/bonds/terms";
import type { Doubt } from "../../doubts";
import { once } from "../../faults";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { tryQuantity } from "../../parse/numbers";
import { isBlank } from "../../parse/text";
import { isGiven } from "../content";
import type { Table } from "../table";
import type { CheckedRow } from "./subject";

/** Where fewer of its rows have an amount, a list uses the default on purpose. */
const USUAL_SHARE = 0.75;
const NO_NOMINAL: Doubt = {
  cause: "No Nominal is given, though most rows have one, so the amounts of money are for a nominal of 100.",
  advice: "Give the amount held, or leave the row out.",
};

export function missingNominalDoubter(table: Table, params: Params): (row: CheckedRow) => Doubt | undefined {
  if (!table.fields.nominal || params.entry(KEYS.nominal)) return () => undefined;
  const mostHaveAmounts = once(() => {
    const amounts = table.cellsOf(["nominal"]).filter((cell) => isGiven(cell) && tryQuantity(cell)?.value !== PAR);
    return amounts.length >= USUAL_SHARE * table.cellsOf(["maturity"]).filter(isGiven).length;
  });
  return ({ cells }) => (isBlank(table.cell(cells, "nominal")) && mostHaveAmounts() ? NO_NOMINAL : undefined);
}
