export { cashFlows, check, mergedParams } from "./inspections";
export { cases, prices, report, sensitivities, spreads, spreadsOnDates } from "./valuations";
