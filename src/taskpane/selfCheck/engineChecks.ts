// The checks that need no Excel.
import { InputError } from "../../../engine/errors";
import type { Pool } from "../../compute/pool";
import { cashFlows, spreads } from "../../operations";
import { isErrorCell, type Cell, type Grid } from "../../tables/cells";
import { fixed } from "../figures";
import { failed, passed, type Findings, type Verdict } from "./findings";
import { BOND, bondWith, COUPON_COLUMN, LIST_WITH_BLANKS, NEW_COUPON, PRESET, PROBING_DAYS } from "./probes";
import type { TimeLimits } from "./timeLimits";

/** The paper's bond by brute force on an hourly grid, each good to 0.05 bp: test/fixtures/spreads.json. */
const REFERENCE_BP = [21.298, 23.371, 24.618];
/** Three standard errors: the reference's, and the simulation's default target of 0.5 %. */
const toleranceBp = (reference: number): number => 3 * Math.hypot(0.05, 0.005 * reference);

/** A module whose one function returns `i8x16.splat(0)`. */
const SIMD_MODULE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

const NO_ANSWER = "The workers did not answer in time. Let other calculations finish, then check again.";

/** What the pane itself computes for the scratch sheet's inputs. Excel's cells must show the same. */
export interface Figures {
  readonly spreads: readonly Cell[];
  readonly withBlanks: readonly Cell[];
  readonly withNewCoupon: Cell;
}

/** Gives no figures where they cannot be computed. */
export async function checkEngine(findings: Findings, limits: TimeLimits, pool: Pool): Promise<Figures | undefined> {
  await findings.make("workers", [], async () => {
    // Cash flows need no simulation. A coupon that is new each time keeps the cache from answering.
    const bonds = [bondWith(COUPON_COLUMN, 0.04 + Math.random() / 100)];
    const table = await limits.within(NO_ANSWER, (signal) => cashFlows([bonds, [[PRESET]]], { pool, signal }));
    const lastRow = table[table.length - 1];
    if (lastRow.some((cell) => typeof cell === "number")) return passed("A worker starts and answers.");
    return failed(`A worker gave no cash flows: ${lastRow.map((cell) => Object(cell).message ?? cell).join(" ")}`);
  });
  await findings.make("simd", [], checkSimd);

  let figures: Figures | undefined;
  await findings.make("figures", ["workers", "simd"], async () => {
    figures = await limits.within(NO_ANSWER, (signal) => computeFigures(pool, signal));
    return judgeSpreads(figures.spreads.map(Number));
  });
  return figures;
}

function checkSimd(): Verdict {
  const bytes = new Uint8Array(SIMD_MODULE);
  if (typeof WebAssembly !== "undefined" && WebAssembly.validate(bytes)) return passed("The simulation can run here.");
  return failed(
    "The simulation cannot run without it. Update WebView2 on Windows, or Safari to 16.4 or later on a Mac.",
  );
}

async function computeFigures(pool: Pool, signal: AbortSignal): Promise<Figures> {
  async function spreadsOf(bonds: Grid, days = PROBING_DAYS.slice(0, 1)): Promise<Cell[]> {
    const cells = (await spreads([bonds, [[PRESET]], [days]], { pool, signal })).flat();
    const fault = cells.find(isErrorCell);
    if (fault) throw new InputError(fault.message ?? fault.error);
    return cells.map((cell) => cell ?? "");
  }
  return {
    spreads: await spreadsOf([BOND], PROBING_DAYS),
    withBlanks: await spreadsOf(LIST_WITH_BLANKS),
    withNewCoupon: (await spreadsOf([bondWith(COUPON_COLUMN, NEW_COUPON)]))[0],
  };
}

function judgeSpreads(found: readonly number[]): Verdict {
  const listed = (values: readonly number[]): string => `${values.map((value) => fixed(value, 2)).join(", ")} bp`;
  const seen = `The paper's bond gives ${listed(found)}, against a reference of ${listed(REFERENCE_BP)}.`;
  const isRight = REFERENCE_BP.every((reference, i) => Math.abs(found[i] - reference) <= toleranceBp(reference));
  return isRight
    ? passed(`${seen} That is within the simulation's error.`)
    : failed(`${seen} Do not use figures from this computer.`);
}
