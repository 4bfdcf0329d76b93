export { cashFlows, check, mergedParams } from "./inspections";
export { calibrateBook, purchases, type CalibratedBook } from "./purchases";
export { cases, prices, report, reportTable, sensitivities, spreads, spreadsOnDates } from "./valuations";
export { casesOfRow, valueBook, valueBookIn, type BookOptions, type ValuedBook } from "./valueBook";
