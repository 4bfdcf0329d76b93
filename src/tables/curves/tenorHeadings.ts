import type { Cell } from "../cells";
import { tryQuantity } from "../parse/numbers";
import { tryTenor } from "../parse/tenors";
import { MAX_VALUE_LENGTH, tidy, type MaybeCell } from "../parse/text";

export interface TenorHeading {
  /** Such as 5Y. */
  readonly tenor: string;
  /** What else the heading says, such as `par_spread_` or `bid`. */
  readonly rest: string;
}

const TENOR_WITHIN = /(\d+(?:[.,]\d+)?)[ _-]?(y|yrs?|years?|m|mos?|months?|w|wks?|weeks?|d|days?)(?![a-z\d])/i;
/** The Federal Reserve's series give years without a letter. */
const FED_SERIES = /^(dgs|sveny|svenpy)(\d+)$/i;
const OVERNIGHT = /^(o\/?n|overnight)$/i;

/** The tenor in `1 Mo`, `par_spread_5y` or `USD swap 10-year`. */
export function tenorInHeading(cell: MaybeCell): TenorHeading | undefined {
  if (typeof cell !== "string" || cell.length > 2 * MAX_VALUE_LENGTH) return undefined;
  const text = tidy(cell);
  if (tryTenor(text)) return { tenor: text, rest: "" };
  if (OVERNIGHT.test(text)) return { tenor: "1D", rest: "" };
  const series = FED_SERIES.exec(text);
  if (series) return { tenor: `${Number(series[2])}Y`, rest: series[1] };
  const parts = TENOR_WITHIN.exec(text);
  // 15-Mar-24 is no tenor, and nor is the forward 5Y5Y.
  if (!parts || /\d[ymwd]$/i.test(text.slice(0, parts.index))) return undefined;
  return {
    tenor: parts[1] + parts[2][0].toUpperCase(),
    rest: text.replace(parts[0], " ").replace(/^[\s_-]+|[\s_-]+$/g, ""),
  };
}

/** A time as params takes it. A bare number counts years, unless its heading says months or days. */
export function termUnder(heading: string, cell: Cell): Cell {
  const count = tryQuantity(cell);
  if (!count || count.unit) return tenorInHeading(cell)?.tenor ?? cell;
  if (/\bmonths?\b/i.test(heading)) return `${count.value}M`;
  return /\bdays?\b/i.test(heading) ? `${count.value}D` : count.value;
}
