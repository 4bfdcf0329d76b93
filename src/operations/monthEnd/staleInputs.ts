// A month often starts as a copy of the last, so what has stayed the same may have been forgotten.
import { KEYS, type Params } from "../../tables";
import type { Doubt } from "../../tables/doubts";
import { attempt, ifReadable } from "../../tables/faults";
import type { MatchedBond } from "../../tables/output/explainTable";
import type { ValuedRow } from "../../tables/output/reportTable";
import { listed } from "../../tables/wording";
import { anchorOf } from "../calls/rowModels";
import { currencyOf } from "./groups";

export interface TwoMarkets {
  readonly before: Params;
  /** The earlier params, read on the later date. They give the later curve where its quotes are unchanged. */
  beforeOnLaterDate(): Params;
  readonly after: Params;
}

export function staleInputDoubts(
  { before, beforeOnLaterDate, after }: TwoMarkets,
  bonds: readonly MatchedBond[],
): Doubt[] {
  const currencies = [...new Set(bonds.flatMap((bond) => (bond.after ? currencyOf(bond.after) : [])))].sort();
  function staleCause(
    what: string,
    among: readonly string[],
    of: (params: Params, currency: string) => unknown,
  ): string {
    const same = among.filter(
      (currency) => attempt(() => isSame(of(beforeOnLaterDate(), currency), of(after, currency))) === true,
    );
    return same.length > 0 ? `The ${what}${same[0] && ` of ${listed(same)}`} is still last month's.` : "";
  }
  const base = after.optional(KEYS.baseCurrency);
  const foreign = currencies.filter((currency) => base && currency && currency !== base);
  const anchors = bonds.flatMap((bond) => {
    const [from, to] = [anchorIn(bond.before, before), anchorIn(bond.after, after)];
    return from && to ? [isSame(from, to)] : [];
  });
  const figure = after.value(KEYS.liquidPriceFrom).toLowerCase();
  return [
    before.valuationTerms().valuationDate === after.valuationTerms().valuationDate &&
      "The valuation date is still last month's.",
    staleCause("risk-free curve", currencies, (params, currency) => params.curve(currency || undefined)),
    staleCause("FX rate", foreign, (params, currency) => params.fxRate(currency)),
    anchors.length > 0 &&
      anchors.every(Boolean) &&
      `Each bond's own ${figure}, which fixes its liquid price, is still last month's.`,
  ].flatMap((cause) => (cause ? [{ cause }] : []));
}

function anchorIn(valued: ValuedRow | undefined, params: Params): unknown {
  const row = valued?.subject.row;
  return row?.kind === "bond" && ifReadable(() => anchorOf(row, params));
}

export function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}
