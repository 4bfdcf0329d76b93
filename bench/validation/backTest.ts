import { mean, median } from "../../engine/calibration/sampleStatistics";
import { startPool } from "../../src/cli/workers";
import { backTest, type Trial } from "../../test/calibration/backTest";
import { HAS_US_ISSUERS, US_ISSUERS } from "../../test/calibration/usIssuers";
import { markdownTable } from "../markdown";

type Groups = Record<string, readonly Trial[]>;

const METHODS: Record<string, (trial: Trial) => number> = {
  "The model, at the median days": (trial) => trial.median,
  "A flat add-on": ({ flatAddOn }) => flatAddOn,
  "An add-on by maturity and age": ({ matchedAddOn }) => matchedAddOn,
  "The liquid price": ({ liquid }) => liquid,
  "The model, at mean + 2 sd": ({ prudent }) => prudent[1],
};

/** Undefined without the market files. No quote appears in the tables, as those are other people's data. */
export async function backTestTables(): Promise<{ table: string } | undefined> {
  if (!HAS_US_ISSUERS) return undefined;
  const context = { pool: startPool(2) };
  const [small, large]: Groups[] = [{}, {}];
  for (const issuer of US_ISSUERS) {
    small[issuer] = await backTest(issuer, "small", context);
    large[issuer] = await backTest(issuer, "large", context);
  }
  const byAge = {
    "Verizon, issued in the past year": small.Verizon.filter(({ isRecent }) => isRecent),
    "Verizon, older": small.Verizon.filter(({ isRecent }) => !isRecent),
  };
  const methods = Object.keys(METHODS);
  const tables = [
    missTable("Small notes", pooled(small), methods),
    missTable("Small notes by age", byAge, methods.slice(0, 3)),
    missTable("Large bonds", pooled(large), ["The liquid price"]),
  ];
  return { table: tables.join("\n\n") };
}

function pooled(groups: Groups): Groups {
  return { ...groups, Pooled: Object.values(groups).flat() };
}

function missTable(title: string, groups: Groups, methods: readonly string[]): string {
  const cellOf = (method: string, trials: readonly Trial[]): string => {
    const errors = trials.map((trial) => METHODS[method](trial) - trial.market);
    const sizes = errors.map(Math.abs);
    return [median(sizes), mean(sizes), mean(errors)].map((figure) => figure.toFixed(2)).join(", ");
  };
  return markdownTable(
    [title, ...Object.entries(groups).map(([name, trials]) => `${name} (${trials.length})`)],
    methods.map((method) => [method, ...Object.values(groups).map((trials) => cellOf(method, trials))]),
  );
}
