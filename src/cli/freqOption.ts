import { Option } from "commander";
import { InputError } from "../../engine/errors";
import { openBook } from "../operations/calls/book";
import { firstWithoutOwnDays } from "../operations/calls/ownDays";
import { OWN_DAYS, parseScenario, readParams, type Params, type Scenario } from "../tables";
import type { Grid } from "../tables/cells";
import { readAt } from "../tables/faults";

export function freqOption(): Option {
  return new Option(
    "--freq <list>",
    "days between chances to sell, such as 14,17,19 or 2w,6h; or each holding's own days and their multiples, as in " +
      "0.5x,own,2x (default: own, if every holding has its days)",
  ).argParser((text: string, earlier?: string) => (earlier === undefined ? text : `${earlier},${text}`));
}

/** The scenarios of --freq, which can be left out where every holding has its own days. */
export function frequenciesIn(list: string | undefined, bonds: Grid, given: Grid | Params): Scenario[] {
  if (list !== undefined) return list.split(",").map((text) => readAt("--freq", () => parseScenario(text.trim())));
  const params = "valuationTerms" in given ? given : readParams(given);
  const lacking = firstWithoutOwnDays(openBook(bonds, params), params);
  if (!lacking) return [OWN_DAYS];
  throw new InputError(
    `--freq is needed, since ${lacking.place} has no Days between sales of its own. Give the days, as in --freq 30.`,
  );
}
