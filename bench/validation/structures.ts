// Floating and callable bonds beside values that come from elsewhere, and beside themselves on finer grids.
import { CallPrices } from "../../engine/instruments/calls/callPrices";
import { structuredInstrument } from "../../engine/instruments/structuredInstrument";
import { liquiditySpread } from "../../engine/lookback/liquiditySpread";
import type { LiquiditySpread } from "../../engine/lookback/result";
import { BP } from "../../engine/units";
import { dirtyPrice } from "../../engine/valuation/prices";
import { spreadOf, valueBond } from "../../engine/valuation/valuation";
import { scatterOverSeeds } from "../../test/reference/scatter";
import { BruteForce } from "../../test/structures/bruteForce";
import { ONE_FACTOR_CASES, OTHER_CASES } from "../../test/structures/hardCases";
import {
  onFinerGrids,
  precise,
  referenceTolerance,
  SCATTER_STRUCTURES,
  structureScatter,
} from "../../test/structures/measures";
import { REFERENCE_BONDS, referenceBond, resolved } from "../../test/structures/referenceBonds";
import { TAIL_CASES } from "../../test/structures/tails";
import { markdownTable } from "../markdown";
import { inBp, percent, scatterRow, SCATTER_HEADINGS } from "./simulation";

const withError = ({ spread, standardError }: Pick<LiquiditySpread, "spread" | "standardError">): string =>
  `${inBp(spread)} ± ${inBp(standardError)}`;

export function structureReferencesTable(): string {
  const shares: number[] = [];
  const priceGaps: number[] = [];
  const rows = REFERENCE_BONDS.flatMap(({ name, bond, model, liquidCleanPrice, results }) => {
    const price = dirtyPrice(bond, model) - bond.accrued;
    priceGaps.push(Math.abs(price - liquidCleanPrice));
    return results.map((reference, i) => {
      const everyDays = reference.probingDays;
      const ours = spreadOf(bond, { everyDays }, precise(bond, everyDays, model, 0.003));
      shares.push(Math.abs(ours.spread / BP - reference.spreadBp) / referenceTolerance(ours, reference));
      const theirs = withError({ spread: reference.spreadBp * BP, standardError: reference.standardErrorBp * BP });
      const prices = i === 0 ? [price.toFixed(4), liquidCleanPrice.toFixed(4)] : ["", ""];
      return [name, ...prices, everyDays, withError(ours), theirs, percent(ours.spread / BP / reference.spreadBp)];
    });
  });
  return (
    `${shares.filter((share) => share <= 1).length} of ${rows.length} spreads are within the tolerance. The worst uses ` +
    `${(100 * Math.max(...shares)).toFixed(0)} % of it. The largest difference in price is ` +
    `${Math.max(...priceGaps).toFixed(4)}.\n\n` +
    markdownTable(["Bond", "Price", "Reference", "Days", "liqspread, bp", "Reference, bp", "Difference"], rows)
  );
}

const PROBING_DAYS = 30;

export function bruteForceTable(): string {
  const rows = ONE_FACTOR_CASES.map(({ name, bond, model }) => {
    const ours = valueBond(bond, { everyDays: PROBING_DAYS }, precise(bond, PROBING_DAYS, model, 0.003));
    const slow = new BruteForce(bond, model, ours.spread);
    const theirs = slow.spread(PROBING_DAYS, 40_000);
    const prices = [ours.liquidValueToday, slow.liquidValue].map((price) => price.toFixed(4));
    return [name, ...prices, withError(ours), withError(theirs), percent(ours.spread / theirs.spread)];
  });
  return markdownTable(["Bond", "Dirty price", "Brute force", "liqspread, bp", "Brute force, bp", "Difference"], rows);
}

export function structureScatterTable(): string {
  const rows = SCATTER_STRUCTURES.map((name) => scatterRow(name, (seeds) => structureScatter(name, seeds)));
  // The first needs 170,000 paths a seed, and is left to the long tests.
  const tails = Object.entries(TAIL_CASES).slice(1);
  const tailRows = tails.map(([name, problem]) =>
    scatterRow(`${name}, at 90 days`, (seeds) => scatterOverSeeds(problem(), seeds)),
  );
  return markdownTable(SCATTER_HEADINGS, [...rows, ...tailRows]);
}

export function structureGridTable(): string {
  const references = ["floater, floor near the money", "callable near the money", "prepayable loan"].map(referenceBond);
  const rows = [...references, ...OTHER_CASES].map(({ name, bond, model }) => {
    const target = precise(bond, PROBING_DAYS, model, 0.004);
    const [usual, fine] = [
      spreadOf(bond, { everyDays: PROBING_DAYS }, target),
      onFinerGrids(bond, PROBING_DAYS, target),
    ];
    const [callValue, finer] = [1, 2].map((n) =>
      bond.calls.length > 0 ? new CallPrices(bond, model, n).callValue() : 0,
    );
    const priceError = bond.calls.length > 0 ? (finer - callValue).toFixed(4) : "";
    return [name, inBp(usual.spread), inBp(fine.spread), percent(usual.spread / fine.spread), priceError];
  });
  return markdownTable(["Bond", "Usual grids, bp", "Finer, bp", "Difference", "Difference in price"], rows);
}

export function bridgedCallsTable(): string {
  const [nearTheMoney, loan] = ["callable near the money", "prepayable loan"].map(referenceBond);
  const long = OTHER_CASES.filter(({ name }) => name.includes("30 years"))[0];
  const { terms } = nearTheMoney;
  const parCall = resolved({ ...terms, callStyle: "Any day", calls: [{ date: terms.maturity - 91, price: 100 }] });
  const cases = [
    { ...nearTheMoney, everyDays: 2 },
    { ...loan, everyDays: 1 },
    { ...long, everyDays: 7 },
    { ...nearTheMoney, name: "Par call three months before maturity", bond: parCall, everyDays: 14 },
  ];
  const rows = cases.map(({ name, bond, model: daily, everyDays }) => {
    const model = precise(bond, everyDays, { ...daily, liquidIntervalHours: 1 }, 0.004);
    const instrument = structuredInstrument(bond);
    const [usual, exact] = [instrument, { ...instrument, maxExactDates: 2000 }].map(
      (own) => liquiditySpread({ instrument: own, probing: { everyDays }, model }).spread,
    );
    return [name, everyDays, inBp(usual), inBp(exact), percent(usual / exact)];
  });
  return markdownTable(["Bond", "Days", "Bridged, bp", "Every date exact, bp", "Difference"], rows);
}
