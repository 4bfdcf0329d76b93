import { KEYS, NO_COLUMN, type Key } from "../../tables";
import { Fault } from "../../tables/faults";
import { ALL_FIELDS, FIELDS } from "../../tables/fields";
import { COLUMN_KEYS } from "../../tables/params/bondKeys";
import { listFromTerms } from "../form/bondTerms";
import type { Market } from "../market/market";
import { paramsOf } from "../market/marketParams";
import type { Session } from "../session";
import { JobWork } from "../state/jobWork";
import type { TaskContext } from "../state/task";
import { priceSheet } from "../valuation/valuationSheets";
import { anyFigures, daysOf, valueInputs, type ValuationInputs, type Valued } from "../valuation/valued";
import type { SheetForm } from "../workbook/workbook";

function inputsOf(market: Market): ValuationInputs {
  const bonds = listFromTerms(market);
  const headings = bonds.grid[0].map(String);
  const from = headings.includes("Price") ? "Price" : "Curve";
  const more = from === market.effective(KEYS.liquidPriceFrom) ? [] : [[KEYS.liquidPriceFrom.name, from]];
  if (from === "Price" || market.gives(KEYS.priceFormat)) more.push([KEYS.priceFormat.name, "decimal"]);
  // A block may say how some list is read, whereas the form's bond is read as it was typed.
  const asTyped = new Map<Key, string>([
    [KEYS.couponIncludesPik, "No"],
    [KEYS.ignoreColumns, "all"],
  ]);
  for (const field of ALL_FIELDS) {
    const heading = headings.find((own) => own.replace(/ (%|bp)$/, "") === FIELDS[field].name);
    asTyped.set(COLUMN_KEYS[field], heading ?? NO_COLUMN);
  }
  for (const [key, value] of asTyped) if (market.block.main.entries.has(key)) more.push([key.name, value]);
  return { bonds, days: daysOf(market), params: paramsOf(market, more), curves: market.riskFreeTables() };
}

/** The work of Price a bond. */
export class Pricing extends JobWork<Valued> {
  constructor(session: Session) {
    super(session, "priceParams", "Valuing");
  }

  protected async compute(market: Market, context: TaskContext): Promise<Valued> {
    const valued = await valueInputs({ ...inputsOf(market), isForm: true }, context, true);
    if (anyFigures(valued.valuedBonds[0])) return valued;
    const [{ cause, fixes, advice }] = valued.problems;
    throw new Fault(cause, fixes, { advice });
  }

  write(form: SheetForm): void {
    void this.deliver(async (priced, market, context) =>
      this.session.workbook.write(await priceSheet({ ...priced, ...inputsOf(market) }, context), context, form),
    );
  }
}
