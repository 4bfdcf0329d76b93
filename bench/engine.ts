// The engine alone, on one thread, against the paper's own scheme.
import { measureBaseline } from "./baseline";
import { measureG2Fit } from "./g2Fit";
import { measureImpliedFrequency } from "./impliedFrequency";
import { sized } from "./lists";
import { figure } from "./markdown";
import { measureDailyCost, measureMemory, measurePaperBond } from "./oneBond";
import type { Row } from "./rows";

const BASELINE_PATHS = 2000;

export function engineRows(): Row[] {
  const paperBond = measurePaperBond();
  const baseline = measureBaseline(sized(BASELINE_PATHS));
  const speed = (work: string, ms: number, atLeast: number): Row => ({
    work,
    value: baseline.ms / ms,
    unit: "× the speed of the hourly scheme",
    atLeast,
    ms,
  });
  const { pathRatio, memoryRatio } = measureMemory();
  const search = measureImpliedFrequency();
  const fit = measureG2Fit();
  return [
    {
      work: "The hourly scheme on the paper's bond",
      value: baseline.pathsNeeded,
      unit: "paths for 0.1 bp",
      ms: baseline.ms,
    },
    speed("The paper's bond, each time with a new seed", paperBond.ms, 25_000),
    speed("The same as a process's first call, with compilation", paperBond.firstMs, 2000),
    { work: "A 30-year bond at 1 day against 120 days", value: measureDailyCost(), unit: "× cost", atMost: 10 },
    { work: `${figure(pathRatio, 2)} times the paths`, value: memoryRatio, unit: "× memory" },
    {
      work: `LIQFREQ on the paper's ${search.bonds} bonds`,
      value: search.meanValuations,
      unit: "valuations a bond",
      atMost: 6,
    },
    { work: "The same by the clock", value: search.timeRatio, unit: "valuations a bond", atMost: 6 },
    speed(`G2++ fit to ${fit.volatilities} volatilities (${fit.source}, ${figure(fit.errorBp)} bp)`, fit.fitMs, 150),
  ];
}
