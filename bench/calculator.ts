import { openAddIn, valueOf } from "../test/browser/support";
import { callableLists, firstBonds, mixedList, sized, type Formula } from "./lists";
import type { Version } from "./versions";

export type Host = "Node" | "Chromium";

/** Times LIQSPREAD from the cells to the answer, in ms. */
export type TimeFormula = (formula: Formula) => Promise<number>;

interface Calculator {
  liqspread(formula: Formula): Promise<readonly (readonly unknown[])[]>;
  close(): unknown;
}

const WARM_UP = { plain: 1000, callable: 6 };
/** A published list has a few rows that are not bonds, or lack a term. */
const MAX_SHARE_UNVALUED = 0.05;

/** Runs `measure` on new workers that have started and compiled their code, and a cache that holds nothing of use. */
export async function withWorkers<T>(
  version: Version,
  host: Host,
  workers: number,
  measure: (time: TimeFormula) => Promise<T>,
): Promise<T> {
  const calculator = host === "Node" ? inNode(version, workers) : await inChromium(version, workers);
  // A single worker is given plain bonds alone.
  const warmsCalls = workers > 1;
  const time: TimeFormula = async (formula) => {
    const start = performance.now();
    const grid = await calculator.liqspread(formula);
    const ms = performance.now() - start;
    const cells = grid.flat();
    const faults = cells.filter((cell) => typeof cell !== "number");
    if (faults.length > MAX_SHARE_UNVALUED * cells.length + formula.days.length) {
      throw new Error(`${faults.length} of ${cells.length} cells were not valued: ${JSON.stringify(faults.at(-1))}`);
    }
    return ms;
  };
  try {
    await time(mixedList(sized(WARM_UP.plain), "BBB 2023", 15));
    for (const { formula } of warmsCalls ? callableLists() : []) {
      await time({ ...firstBonds(formula, WARM_UP.callable), days: [45, 135] });
    }
    return await measure(time);
  } finally {
    await calculator.close();
  }
}

function inNode({ startPool, spreads }: Version, workers: number): Calculator {
  const pool = startPool(workers);
  return {
    liqspread: ({ bonds, params, days }) => spreads([bonds, params, [days]], { pool }),
    close: () => pool.close(),
  };
}

/** The built add-in under office.js, which hands results over only every half second or so. */
async function inChromium({ site }: Version, workers: number): Promise<Calculator> {
  const addIn = await openAddIn({
    root: site,
    beforeLoad: (page) =>
      page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), workers),
  });
  return {
    liqspread: async ({ bonds, params, days }) => valueOf(await addIn.call("LIQSPREAD", [bonds, params, [days]])),
    close: () => addIn.close(),
  };
}
