// The simulation beside values that come from elsewhere, and beside itself.
import { liquiditySpread, refinedLiquiditySpread } from "../../engine/lookback/liquiditySpread";
import type { LookbackProblem } from "../../engine/lookback/problem";
import { BP } from "../../engine/units";
import { LONGSTAFF_SPREADS, QUADRATURE_SPREADS } from "../../test/reference/closedForms";
import { MODELS, PAPER_BOND, REFERENCE_SPREADS, bullet, problemOf, withModel } from "../../test/reference/problems";
import { SCATTER_BONDS, scatterOverSeeds } from "../../test/reference/scatter";
import { markdownTable } from "../markdown";

export const inBp = (fraction: number): string => (fraction / BP).toFixed(3);
export const percent = (ratio: number): string => `${(100 * (ratio - 1)).toFixed(2)} %`;

const REFERENCES_SHOWN = 6;

export function referencesTable(): string {
  const shares: number[] = [];
  const rows = REFERENCE_SPREADS.map(({ name, probingDays, problem, spreadBp, standardErrorBp }) => {
    const { spread, standardError } = liquiditySpread(withModel(problem, { targetError: 0.04 * BP }));
    const combined = Math.hypot(standardError / BP, standardErrorBp);
    const difference = spread / BP - spreadBp;
    shares.push(Math.abs(difference) / (3 * combined + 0.01 * spreadBp));
    const ours = `${inBp(spread)} ± ${inBp(standardError)}`;
    return [
      name,
      probingDays,
      ours,
      `${spreadBp.toFixed(3)} ± ${standardErrorBp.toFixed(3)}`,
      (difference / combined).toFixed(1),
    ];
  });
  const furthest = rows
    .map((row, i) => ({ row, share: shares[i] }))
    .sort((a, b) => b.share - a.share)
    .slice(0, REFERENCES_SHOWN);
  const within = shares.filter((share) => share <= 1).length;
  return (
    `${within} of ${rows.length} are within the tolerance. The worst uses ${(100 * Math.max(...shares)).toFixed(0)} % of it. These come nearest to it:\n\n` +
    markdownTable(
      ["Bond", "Days", "liqspread, bp", "Reference, bp", "Difference in standard errors"],
      furthest.map(({ row }) => row),
    )
  );
}

export function closedFormsTable(): string {
  const rows = [...LONGSTAFF_SPREADS, ...QUADRATURE_SPREADS].map(({ name, problem, spreadBp }) => {
    const { spread, standardError } = liquiditySpread(withModel(problem, { targetError: 0.0005 * spreadBp * BP }));
    return [name, `${inBp(spread)} ± ${inBp(standardError)}`, spreadBp.toFixed(3), percent(spread / BP / spreadBp)];
  });
  return markdownTable(["Bond", "liqspread, bp", "Known, bp", "Difference"], rows);
}

export const SCATTER_HEADINGS = [
  "Bond",
  "Mean, bp",
  "Scatter, bp",
  "Reported error, bp",
  "Ratio",
  "Ratio over 400 seeds",
];

export function scatterRow(name: string, overSeeds: (seeds: number) => ReturnType<typeof scatterOverSeeds>): string[] {
  const [few, many] = [overSeeds(40), overSeeds(400)];
  const ratios = [few, many].map(({ scatter, reported }) => (scatter / reported).toFixed(2));
  return [name, inBp(few.mean), inBp(few.scatter), inBp(few.reported), ...ratios];
}

export function scatterTable(): string {
  const rows = SCATTER_BONDS.map(({ name, problem }) => scatterRow(name, (seeds) => scatterOverSeeds(problem, seeds)));
  return markdownTable(SCATTER_HEADINGS, rows);
}

const GRID_BONDS: readonly [string, LookbackProblem][] = [
  ["The paper's bond, 14 days", PAPER_BOND],
  ["Italy 4 %, 30 years, 14 days", problemOf(bullet(30, 4), 14, MODELS.Italy)],
  ["BBB 4 %, 10 years, 14 days", problemOf(bullet(10, 4), 14, MODELS.BBB)],
  ["BB zero, 1 year, 1 day", problemOf(bullet(1, 0), 1, MODELS.BB)],
  ["BB 6 %, 5 years, 14 days", problemOf(bullet(5, 6), 14, MODELS.BB)],
  ["BB 6 %, 5 years, 120 days", problemOf(bullet(5, 6), 120, MODELS.BB)],
  ["B 9 %, 4 years, 20 days (Feller fails)", problemOf(bullet(4, 9), 20, MODELS.B)],
];

export function gridTable(): string {
  const rows = GRID_BONDS.map(([name, problem]) => {
    const precise = withModel(problem, { targetError: 0.001 * liquiditySpread(problem).spread });
    const [usual, fine] = [1, 6].map((refinement) => refinedLiquiditySpread(precise, refinement).spread);
    return [name, inBp(usual), inBp(fine), percent(usual / fine)];
  });
  return markdownTable(["Bond", "Usual grid, bp", "Six times finer, bp", "Difference"], rows);
}
