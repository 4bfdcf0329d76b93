// This version against release 1.0, from the cells to the answer, at the default target error.
import { generatedBook } from "../test/support/generatedBook";
import { withWorkers, type Host, type TimeFormula, type Timed } from "./calculator";
import { DOLLAR_PARAMS, NO_HOLDINGS, copies, holdings, mixedList, type Formula } from "./lists";
import { figure } from "./markdown";
import { skipped, type Row } from "./rows";
import { CURRENT, release } from "./versions";

const HOLDINGS = "`lqd-holdings.csv` at 7, 30 and 90 days";
const BOOK_BONDS = 500;
/** Release 1.0 is timed on this share of the copies of one bond. */
const RELEASE_SHARE = 1 / 4;

export async function speedRows(host: Host): Promise<Row[]> {
  const old = release();
  const withBoth = (workers: number, measure: Measure): Promise<Row[]> =>
    withWorkers(CURRENT, host, workers, (now) =>
      typeof old === "string" ? measure(now, old) : withWorkers(old, host, workers, (before) => measure(now, before)),
    );
  // office.js answers only twice a second, which longer lists average out.
  const length = host === "Node" ? 1 : 2;
  return [
    ...(await withBoth(2, (now, before) => listRows(now, before, length))),
    ...(await withBoth(1, (now, before) => oneBondRows(now, before, length))),
  ];
}

/** `before` times release 1.0, or says why that cannot be done. */
type Measure = (now: TimeFormula, before: TimeFormula | string) => Promise<Row[]>;

async function listRows(now: TimeFormula, before: TimeFormula | string, length: number): Promise<Row[]> {
  const rows: Row[] = [];
  const compare = async (work: string, formula: Formula, atLeast: number): Promise<Timed[]> => {
    const timed = await now(formula);
    const old = typeof before === "string" ? before : await before(formula);
    rows.push(gainRow(work, timed.ms, typeof old === "string" ? old : old.ms, atLeast));
    return typeof old === "string" ? [timed] : [timed, old];
  };

  const [fund, ownPriced] = [holdings(), holdings([["Liquid price from", "Price"]])];
  if (fund && ownPriced) {
    const [timed, old] = await compare(HOLDINGS, fund, 4);
    if (old)
      rows.push({
        work: "Its spreads, on average",
        value: 100 * meanChange(timed, old),
        unit: "% over release 1.0's",
        atLeast: -1,
        atMost: 1,
      });
    const { ms } = await now(ownPriced);
    rows.push({
      work: "The same with each row on its own price",
      value: ms / timed.ms,
      unit: "× the time on one curve",
      ms,
    });
  } else rows.push(skipped(HOLDINGS, NO_HOLDINGS));

  const count = 3000 * length;
  for (const preset of ["BBB 2023", "BB 2023"]) {
    await compare(`${figure(count)} bonds of up to 10 years, ${preset}`, mixedList(count, preset), 1);
  }
  const { ms, cells } = await now({ ...generatedBook(BOOK_BONDS)[0], days: [7, 30, 90] });
  const work = `${BOOK_BONDS} bonds, half of them floating or callable, at 7, 30 and 90 days`;
  return [...rows, { work, value: ms / cells.length, unit: "ms a valuation", ms }];
}

async function oneBondRows(now: TimeFormula, before: TimeFormula | string, length: number): Promise<Row[]> {
  const msEach = async (time: TimeFormula, count: number, list: (count: number) => Formula): Promise<number> => {
    const whole = Math.round(count * length * (time === now ? 1 : RELEASE_SHARE));
    return (await time(list(whole))).ms / whole;
  };
  const paperBond = (time: TimeFormula): Promise<number> =>
    msEach(time, 6000, (count) => copies(count, "2027-11-15", 4.5, [["Italy 2024"]], 14));
  const longOverShort = async (time: TimeFormula): Promise<{ value: number; ms: number }> => {
    const short = await msEach(time, 4000, (count) => copies(count, "2030-12-18", 5, DOLLAR_PARAMS, 30));
    const long = await msEach(time, time === now ? 1000 : 200, (count) =>
      copies(count, "2065-12-18", 5, DOLLAR_PARAMS, 30),
    );
    return { value: long / short, ms: long };
  };
  const ms = await paperBond(now);
  return [
    gainRow("The paper's bond, one worker", ms, typeof before === "string" ? before : await paperBond(before), 1),
    { work: "A 40-year bond over a 5-year one, at 30 days", unit: "× cost", atMost: 8, ...(await longOverShort(now)) },
    typeof before === "string"
      ? skipped("The same in release 1.0", before)
      : { work: "The same in release 1.0", unit: "× cost", ...(await longOverShort(before)) },
  ];
}

function gainRow(work: string, ms: number, releaseMs: number | string, atLeast: number): Row {
  if (typeof releaseMs === "string") return { work, value: ms, unit: `ms. Not compared: ${releaseMs}` };
  return { work, value: releaseMs / ms, unit: "× the speed of release 1.0", atLeast, ms };
}

/** The mean relative change of the cells that both versions valued. */
function meanChange({ cells }: Timed, old: Timed): number {
  const changes = cells.flatMap((cell, i) => {
    const was = old.cells[i];
    return typeof cell === "number" && typeof was === "number" && was > 0 ? [cell / was - 1] : [];
  });
  return changes.reduce((sum, change) => sum + change, 0) / changes.length;
}
