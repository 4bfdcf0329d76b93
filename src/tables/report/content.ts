import type { Alternative } from "../../../engine/monthEnd/alternatives";
import type { ChallengerSpreads } from "../../../engine/monthEnd/challengers";
import type { Totals } from "../../../engine/monthEnd/totals";
import type { BondList } from "../bonds";
import type { Doubt } from "../doubts";
import type { ComparedRow } from "../output/monthEnd/compareTable";
import type { CurrencyBridge, ExplainedBond } from "../output/monthEnd/explainTable";
import type { TotalsRow } from "../output/monthEnd/summaryTable";
import type { ValuedRow } from "../output/reportTable";
import type { Params } from "../params/params";
import type { ReportInputs } from "./storedInputs";

/** Everything that a report shows, before it is laid out. */
export interface ReportContent {
  readonly inputs: ReportInputs;
  readonly params: Params;
  readonly list: BondList;
  readonly rows: readonly ValuedRow[];
  readonly compared: readonly ComparedRow[];
  /** By currency, and within one by frequency. */
  readonly totals: readonly ReportTotals[];
  readonly change?: ReportChange;
}

/** One currency at one frequency. */
export interface ReportTotals extends TotalsRow {
  /** The challengers' mean spreads, weighted as the look-back's is. */
  readonly challengers: ChallengerSpreads;
  readonly sensitivity?: Sensitivity;
}

export interface Sensitivity {
  readonly alternatives: readonly { readonly alternative: Alternative; readonly totals: Totals }[];
  /** Bonds that could not be valued under the alternatives, and keep their reported figures in them. */
  readonly unmoved: number;
}

export interface ReportChange {
  readonly before: { readonly params: Params };
  readonly rows: readonly ExplainedBond[];
  readonly bridges: readonly CurrencyBridge[];
  readonly doubts: readonly Doubt[];
}
