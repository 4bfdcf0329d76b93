import type { Alternative } from "../../../engine/monthEnd/alternatives";
import type { ChallengerSpreads } from "../../../engine/monthEnd/challengers";
import type { Totals } from "../../../engine/monthEnd/totals";
import type { Doubt } from "../doubts";
import type { BondList } from "../list";
import type { ComparedRow } from "../output/compareTable";
import type { CurrencyBridge, ExplainedBond } from "../output/explainTable";
import type { ValuedRow } from "../output/reportTable";
import type { TotalsRow } from "../output/summaryTable";
import type { Params } from "../params/params";
import type { ReportInputs } from "./storedInputs";

/** Everything that a report shows, before it is laid out. */
export interface ReportContent {
  readonly inputs: ReportInputs;
  readonly params: Params;
  readonly list: BondList;
  readonly rows: readonly ValuedRow[];
  /** What was given and is not used. */
  readonly notes: readonly string[];
  /** Empty without a Base currency. */
  readonly fxRates: ReadonlyMap<string, number>;
  readonly compared: readonly ComparedRow[];
  /** By currency and within one by scenario, with those in the base currency last. */
  readonly totals: readonly ReportTotals[];
  readonly change?: ReportChange;
}

/** One currency in one scenario. */
export interface ReportTotals extends TotalsRow {
  /** The challengers' mean spreads, weighted as the look-back's is. */
  readonly challengers: ChallengerSpreads;
  readonly sensitivity?: Sensitivity;
}

export interface Sensitivity {
  readonly alternatives: readonly { readonly alternative: Alternative; readonly totals: Totals }[];
  /** The IDs of bonds that could not be valued under an alternative, and keep their reported figures in it. */
  readonly unmoved: readonly (string | number)[];
}

export interface ReportChange {
  readonly before: { readonly params: Params; readonly list: BondList };
  readonly rows: readonly ExplainedBond[];
  readonly bridges: readonly CurrencyBridge[];
  readonly doubts: readonly Doubt[];
}
