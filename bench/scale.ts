import { withWorkers } from "./calculator";
import { ownPricedList, sized } from "./lists";
import type { Row } from "./rows";
import { CURRENT } from "./versions";

/** How time and memory grow with a list. The short one is timed before and after, so that a drift in load cancels. */
export async function scaleRows(): Promise<Row[]> {
  const run = (count: number): Promise<{ ms: number; againMs: number }> =>
    withWorkers(CURRENT, "Node", 2, async (time) => ({
      ms: await time(ownPricedList(sized(count))),
      againMs: await time(ownPricedList(sized(count))),
    }));
  const before = await run(1000);
  const long = await run(10_000);
  // The system's own record of the highest resident memory, in kilobytes. It includes the workers.
  const peakMegabytes = process.resourceUsage().maxRSS / 1024;
  const after = await run(1000);
  return [
    {
      work: "10,000 rows on their own prices, of 2,000 issuers, against a tenth of both",
      value: long.ms / ((before.ms + after.ms) / 2),
      unit: "× time",
      atMost: 11,
      ms: long.ms,
    },
    { work: "Peak memory for those rows", value: peakMegabytes, unit: "MB", atMost: 500 },
    {
      work: "Recalculating them unchanged",
      value: (100 * long.againMs) / long.ms,
      unit: "% of the first run",
      atMost: 2,
      ms: long.againMs,
    },
  ];
}
