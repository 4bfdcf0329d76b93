import type { FitWarning } from "../../../engine/calibration/fit";
import type { CirFit } from "../../../engine/calibration/fitCir";
import type { G2Fit } from "../../../engine/calibration/fitG2";
import { MIN_BONDS_UNPOOLED } from "../../../engine/calibration/frequencyRange";
import {
  calibrateCir,
  calibrateG2,
  implyMarket,
  liquidSpreadTable,
  paramsWithFits,
  surveyQuotes,
  type ImpliedMarket,
  type OperationContext,
  type QuoteSurvey,
} from "../../operations";
import { readUnquoted, soleIssuerOf } from "../../operations/calibration/impliedChain";
import { valueUnquoted } from "../../operations/calibration/unquoted";
import { KEYS, mergeParams, readParams, type BondRow } from "../../tables";
import type { Grid } from "../../tables/cells";
import type { UnquotedRow } from "../../tables/output/frequencyTables";
import { counted } from "../figures";
import type { Input } from "../state/input";

export const MARKET_ROLES = ["params", "quotes", "vols", "history", "bonds"] as const;
export type MarketRole = (typeof MARKET_ROLES)[number];

/** Everything that a run has read. */
export interface Market extends Partial<Record<MarketRole, Input>> {
  readonly params: Input;
  readonly excluded: readonly string[];
}

export interface StageResults {
  readonly curve: QuoteSurvey;
  readonly rates: G2Fit;
  readonly credit: CirFit;
  readonly frequencies: ImpliedMarket;
  readonly values: readonly UnquotedRow[];
}

export type StageId = keyof StageResults;

interface Stage<Id extends StageId> {
  readonly title: string;
  /** Without it, the stage is passed over. */
  readonly needs: MarketRole;
  /** Every input that its result depends on. With the quotes go the exclusions. */
  readonly inputs: readonly MarketRole[];
  /** Those of these stages that have their data run first, so `earlier` holds their results. */
  readonly after: readonly StageId[];
  compute(market: Market, earlier: StageResults, context: OperationContext): Promise<StageResults[Id]>;
}

const gridOf = (input: Input | undefined): Grid => input?.grid ?? [];

/** The chain of `calibrateAll`, cut into stages that can run and fail one by one. */
export const STAGES: { readonly [Id in StageId]: Stage<Id> } = {
  curve: {
    title: "Liquid curve and classes",
    needs: "quotes",
    inputs: ["params", "quotes"],
    after: [],
    compute: (market, _, context) => surveyQuotes([gridOf(market.quotes), baseParams(market)], context),
  },
  rates: {
    title: "Rates (G2++)",
    needs: "vols",
    inputs: ["params", "vols"],
    after: [],
    compute: ({ vols, params }, _, context) => calibrateG2(gridOf(vols), readParams(params.grid), context),
  },
  credit: {
    title: "Credit (CIR)",
    needs: "history",
    inputs: ["params", "quotes", "history"],
    after: ["curve"],
    compute(market, { curve }, context) {
      const params = readParams(market.params.grid);
      return calibrateCir(liquidSpreadTable(curve, params), gridOf(market.history), params, context);
    },
  },
  frequencies: {
    title: "Implied frequencies",
    needs: "quotes",
    inputs: MARKET_ROLES,
    after: ["curve", "rates", "credit"],
    async compute(market, earlier, context) {
      const { issuer, block } = await fittedParams(market, earlier, context);
      return implyMarket([gridOf(market.quotes), block], context, issuer);
    },
  },
  values: {
    title: "Unquoted bonds",
    needs: "bonds",
    inputs: MARKET_ROLES,
    after: ["curve", "rates", "credit", "frequencies"],
    compute: async (market, { frequencies }, context) =>
      valueUnquoted(await unquotedRows(market, context), frequencies, context),
  },
};

export const STAGE_IDS = Object.keys(STAGES) as StageId[];

/** The given params with the fits so far, and the issuer that the CIR keys belong to. */
export async function fittedParams(
  market: Market,
  { curve, rates, credit }: Partial<StageResults>,
  context: OperationContext,
): Promise<{ issuer: string; block: Grid }> {
  const named = curve?.sheet.issuer || soleIssuerOf(await unquotedRows(market, context));
  const issuer = curve ? readParams(market.params.grid).issuerName(named) : "";
  return { issuer, block: paramsWithFits(baseParams(market), issuer, rates, credit) };
}

/** The pane's exclusions join those of params, so the written block repeats the run without the pane. */
function baseParams({ params: { grid }, excluded }: Market): Grid {
  if (excluded.length === 0) return grid;
  const listed = [readParams(grid).optional(KEYS.exclude) ?? [], excluded].flat();
  return mergeParams([grid, [[KEYS.exclude.name, listed.join("; ")]]]);
}

async function unquotedRows({ bonds, params }: Market, context: OperationContext): Promise<BondRow[]> {
  return bonds ? readUnquoted(bonds.grid, readParams(params.grid), context) : [];
}

/** Each once, with the first stage that has it. */
export function warningsOf({ curve, rates, credit, frequencies, values }: Partial<StageResults>): [StageId, string][] {
  const messagesOf = (warnings: readonly FitWarning[] = []): string[] => warnings.map(({ message }) => message);
  const found = frequencies?.frequencies.filter(({ days }) => typeof days === "number").length ?? Infinity;
  const tooFew = `The quotes give ${counted(found, "frequency", "frequencies")} in all, too few to rely on.`;
  const byStage: Record<StageId, readonly string[]> = {
    curve: messagesOf(curve && [...curve.warnings, ...curve.buckets.flatMap(({ warning }) => warning ?? [])]),
    rates: messagesOf(rates?.warnings),
    credit: messagesOf(credit?.warnings),
    frequencies: [...messagesOf(frequencies?.calibrated.warnings), ...(found < MIN_BONDS_UNPOOLED ? [tooFew] : [])],
    values: values?.flatMap(({ notes }) => notes) ?? [],
  };
  const stageOf = new Map<string, StageId>();
  for (const id of STAGE_IDS) for (const message of byStage[id]) if (!stageOf.has(message)) stageOf.set(message, id);
  return Array.from(stageOf, ([message, id]) => [id, message]);
}
