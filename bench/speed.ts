// This version against release 1.1, from the cells to the answer, at the default target error.
import { withWorkers, type Host, type TimeFormula } from "./calculator";
import {
  callableLists,
  copies,
  firstBonds,
  holdings,
  NO_HOLDINGS,
  repeated,
  sized,
  withoutCalls,
  type Formula,
} from "./lists";
import { skipped, type Row } from "./rows";
import { CURRENT, release } from "./versions";

/** This version repeats a short list up to this length, since office.js answers only twice a second. */
const REPEATED_BONDS = 600;
const PLAIN_AIM = 2;

/** `before` times release 1.1, or says why that cannot be done. */
type Measure = (now: TimeFormula, before: TimeFormula | string) => Promise<Row[]>;

export async function speedRows(host: Host): Promise<Row[]> {
  const old = release();
  const withBoth = (workers: number, measure: Measure): Promise<Row[]> =>
    withWorkers(CURRENT, host, workers, (now) =>
      typeof old === "string" ? measure(now, old) : withWorkers(old, host, workers, (before) => measure(now, before)),
    );
  return [...(await withBoth(2, listRows)), ...(await withBoth(1, paperBondRows))];
}

async function listRows(now: TimeFormula, before: TimeFormula | string): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { work: list, formula: whole, timed, atLeast, aim } of callableLists()) {
    const [work, formula, times] = [
      `${list} (first ${sized(timed)})`,
      firstBonds(whole, timed),
      REPEATED_BONDS / timed,
    ];
    const msNow = async (own: Formula): Promise<number> => (await now(repeated(own, times))) / times;
    const ms = await msNow(formula);
    rows.push({ ...gainRow(work, ms, typeof before === "string" ? before : await before(formula)), atLeast, aim });
    if (aim) continue;
    const value = ms / (await msNow(withoutCalls(formula)));
    rows.push({ work: "The same against those bonds without calls", value, unit: "× cost", aim: 2 });
  }
  const [work, fund] = ["`lqd-holdings.csv`", holdings()];
  return [...rows, fund ? await plainRow(work, fund, now, before) : skipped(work, NO_HOLDINGS)];
}

async function paperBondRows(now: TimeFormula, before: TimeFormula | string): Promise<Row[]> {
  const formula = copies(sized(5000), "2027-11-15", 4.5, [["Italy 2024"]], 14);
  return [await plainRow(`The paper's bond ${sized(5000)} times, at 14 days, on one worker`, formula, now, before)];
}

/** The two versions are close here, so they take turns on halves of the list, and a drift in load cancels. */
async function plainRow(work: string, formula: Formula, now: TimeFormula, before: TimeFormula | string): Promise<Row> {
  if (typeof before === "string") return gainRow(work, await now(formula), before);
  const header = formula.bonds.findIndex((row) => row.includes("Maturity"));
  const [even, odd] = [0, 1].map((half) => ({
    ...formula,
    bonds: formula.bonds.filter((_, row) => row <= header || row % 2 === half),
  }));
  const times = [await now(even), await before(even), await before(odd), await now(odd)];
  return { ...gainRow(work, times[0] + times[3], times[1] + times[2]), atLeast: 1, aim: PLAIN_AIM };
}

function gainRow(work: string, ms: number, releaseMs: number | string): Row {
  if (typeof releaseMs === "string") return { work, unit: `${Math.round(ms)} ms. Not compared: ${releaseMs}` };
  return { work, value: releaseMs / ms, unit: "× the speed", ms };
}
