export * from "./calibration";
export type { Operation, OperationContext, Progress } from "./calls/operation";
export * from "./monthEnd";
export * from "./valuation";
