import { remainingFlows } from "./flows";
import type { Bond, ValuationTerms } from "./terms";
import { settlementDateOf, validateBond } from "./validate";

/** As `resolveBond` gives it, without the cost of the periods and calls. */
export function accruedInterest(bond: Bond, terms: ValuationTerms): number {
  validateBond(bond, terms);
  return bond.kind === "fixed" ? remainingFlows(bond, settlementDateOf(bond, terms)).accrued : 0;
}
