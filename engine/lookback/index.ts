// What the library exports from this folder.
export { liquiditySpread, spreadsOnCommonPaths, type AnyProblem } from "./liquiditySpread";
export type { Instrument, InstrumentProblem } from "./instrument";
export { DEFAULT_SETTINGS } from "./problem";
export type { LookbackModel, LookbackProblem, LookbackSettings, ModelCase, Payment, Probing } from "./problem";
export type { LiquiditySpread } from "./result";
