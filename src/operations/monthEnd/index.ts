export { explainTable, type CurrencyBridge, type ExplainedBond } from "../../tables/output/monthEnd/explainTable";
export { summaryTable, type TotalsRow } from "../../tables/output/monthEnd/summaryTable";
export type { MonthInputs } from "../../tables/report/storedInputs";
export { bookRemarks, type Remark } from "../../tables/report/remarks";
export { compare } from "./compare";
export { explain, explainMonth, type MonthChange } from "./explain";
export { impliedDays, marketSpreads } from "./purchase";
export { checkFxRates, summarise, summary } from "./summary";
