// What the library exports from this folder.
export { liquiditySpread, spreadsOnCommonPaths } from "./liquiditySpread";
export { DEFAULT_SETTINGS } from "./problem";
export type { LookbackModel, LookbackProblem, LookbackSettings, ModelCase, Payment, Probing } from "./problem";
export type { LiquiditySpread } from "./result";
