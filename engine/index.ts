// The library's public surface. Rates and spreads are fractions; dates are Excel serial numbers.
export * from "./bonds";
export * from "./calibration";
export * from "./curves";
export * from "./dates";
export { InputError, NoAnswerError } from "./errors";
export * from "./lookback";
export * from "./models";
export { BP } from "./units";
export * from "./valuation";
