// What floating and callable bonds cost beside the same bonds with a fixed coupon and no call.
import type { CouponBond } from "../engine/bonds/terms";
import { DEFAULT_SETTINGS, type LookbackModel } from "../engine/lookback/problem";
import { valueBond } from "../engine/valuation/valuation";
import { MODELS } from "../test/reference/problems";
import { referenceBond, resolved } from "../test/structures/referenceBonds";
import { sized } from "./lists";
import type { Row } from "./rows";
import { elapsedMs } from "./timing";

const BONDS = [
  { work: "A 5-year quarterly floater", reference: "floater", atMost: 4 },
  { work: "A 4-year floater with a floor near the money", reference: "floater, floor near the money", atMost: 8 },
  { work: "A 7-year callable bond", reference: "callable near the money", atMost: 25 },
];
const MARKETS = [["in its reference's market"], ["under BBB 2023", MODELS.BBB], ["under BB 2023", MODELS.BB]] as const;
const SEEDS = sized(20);
const ROUNDS = 5;

function meanMs(terms: CouponBond, model: LookbackModel): number {
  const bond = resolved(terms);
  const valueAll = (): void => {
    for (let seed = 1; seed <= SEEDS; seed++) valueBond(bond, { everyDays: 14 }, { ...model, seed });
  };
  return elapsedMs(valueAll) / SEEDS;
}

/** Whole valuations, prices included, at 14 days and the default target. The two bonds take turns, and the best round counts. */
export function structureRows(): Row[] {
  return BONDS.flatMap(({ work, reference, atMost }) =>
    MARKETS.map(([market, preset]) => {
      const { terms, model: own } = referenceBond(reference);
      const model = preset ?? { ...own, liquidIntervalHours: DEFAULT_SETTINGS.liquidIntervalHours };
      const plain = { ...terms, floating: undefined, calls: undefined, callStyle: undefined };
      const rounds = Array.from({ length: ROUNDS }, () => [terms, plain].map((bond) => meanMs(bond, model)));
      const [ms, plainMs] = [0, 1].map((i) => Math.min(...rounds.map((round) => round[i])));
      return {
        work: `${work}, ${market}`,
        value: ms / plainMs,
        unit: "× cost",
        atMost,
        ms,
      };
    }),
  );
}
