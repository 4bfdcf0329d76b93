import { cleanPriceFromStreetYield } from "../../../engine/bonds/yield";
import { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import { attempt } from "../faults";
import type { Params } from "../params/params";
import { requireOwn } from "./read/figures";
import { readBonds, type ListFacts } from "./readBonds";
import { failedRow, type BlankRow, type FailedRow, type RowList, type ValidRow } from "./rows";

/** Clean prices per 100. */
export interface Quote {
  /** The middle of bid and ask where the row has both, and otherwise its Price, or else the price at its Yield. */
  readonly price: number;
  /** What the price is: the middle of two sides, one side's yield, or the figure under Price or Yield. */
  readonly basis: "mid" | "bid" | "ask" | "stated";
  /** The Price column's own figure, also where the middle replaces it. */
  readonly statedPrice?: number;
  /** Both or neither. */
  readonly bid?: number;
  readonly ask?: number;
  /** Left out only where the table has no such column. An empty cell is 0: not traded. */
  readonly volume?: number;
  readonly amountOutstanding?: number;
}

export type QuoteRow = BlankRow | FailedRow | (ValidRow & Quote);

/** A list of bonds under a header, with Bid and Ask, Price or Yield, and perhaps Volume or Amount outstanding. */
export function readQuotes(grid: Grid, params: Params): RowList<QuoteRow> & ListFacts {
  const bonds = readBonds(grid, params, "Quotes");
  return {
    ...bonds,
    row(index) {
      const row = bonds.row(index);
      if (row.kind !== "bond") return row;
      const quote = attempt(() => quoteOf(row, params));
      return quote instanceof InputError ? failedRow(row, quote) : { ...row, ...quote };
    },
  };
}

function quoteOf(row: ValidRow, params: Params): Quote {
  const { bid, ask, volume, amountOutstanding, faults } = row.own;
  // A size that cannot be read must not pass for none, since a bond without one may make the liquid curve.
  const sizeFault = faults?.volume ?? (volume === undefined ? faults?.amountOutstanding : undefined);
  if (sizeFault) throw sizeFault;
  const sides = bid !== undefined && ask !== undefined && { bid, ask };
  const statedPrice = sides ? row.own.statedPrice : row.own.price;
  return {
    price: priceOf(row, params),
    basis: sides ? "mid" : basisOf(row),
    statedPrice,
    ...sides,
    volume,
    amountOutstanding,
  };
}

function basisOf({ own }: ValidRow): Quote["basis"] {
  const { price, bidYield, askYield } = own;
  if (price !== undefined || (bidYield ?? askYield) === undefined) return "stated";
  if (bidYield !== undefined && askYield !== undefined) return "mid";
  return own.yield === bidYield ? "bid" : own.yield === askYield ? "ask" : "stated";
}

function priceOf(row: ValidRow, params: Params): number {
  const { bond, own } = row;
  const hasPrice = own.price !== undefined || own.faults?.price;
  const hasYield = own.yield !== undefined || own.faults?.yield;
  if (hasPrice || !hasYield || bond.kind !== "fixed") return requireOwn(row, "price");
  return cleanPriceFromStreetYield(bond, params.valuationTerms(), requireOwn(row, "yield"));
}
