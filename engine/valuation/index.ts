// What the library exports from this folder.
export { valueBond, type Valuation } from "./valuation";
