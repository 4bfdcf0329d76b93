// Rates as loan schedules write them: `SOFR + 5.50%`, `SF+325, 3.0% PIK` or `10.5% (E + 600, 0% floor)`.
import { tryQuantity } from "./numbers";
import { MAX_VALUE_LENGTH, tidy, type MaybeCell } from "./text";

/** Each part is text with its unit, as a cell of that field would hold it. */
export interface WrittenRate {
  readonly coupon?: string;
  readonly margin?: string;
  readonly indexFloor?: string;
  readonly pikRate?: string;
  /** Whether the coupon and the margin have the PIK rate in them. Brackets around it mostly mean that they do. */
  readonly includesPik?: boolean | "likely";
  /** The index is a bank's lending rate, which lies well above the risk-free curve. */
  readonly isOverPrime?: boolean;
  /** That of the index, where only one currency has an index of that name. */
  readonly currency?: string;
}

const NUMBER = String.raw`(\d{1,4}(?:[.,]\d{1,5})?)`;
const TENOR = String.raw`(?:\(?\d{1,2}[- ]?(?:m|mo|mth|month)\)?|\([mqs]\))`;
const INDEXES_BY_CURRENCY = {
  USD: "sofr|tsfr|sf",
  EUR: "euribor|e|estr|€str",
  GBP: "sonia|sn|sa",
  CHF: "saron",
  SEK: "stibor",
  NOK: "nibor",
  DKK: "cibor",
  PLN: "wibor",
  CZK: "pribor",
  AUD: "bbsw|bbsy",
  NZD: "bkbm",
  CAD: "cdor|corra|c",
  JPY: "tona",
};
const RISK_FREE_INDEX = [...Object.values(INDEXES_BY_CURRENCY), "s|libor|l|index"].join("|");
const INDEX_AND_MARGIN = new RegExp(
  String.raw`(?:^|[ (/,;])(?:${TENOR} ?)?(?:(?:term|daily|compounded|usd|eur|gbp) )*(?:(${RISK_FREE_INDEX})|(prime|p|base rate|abr))(?: ?${TENOR})? ?(\+|-|plus) ?${NUMBER} ?(%|bps?)?`,
);
const PIK = new RegExp(String.raw`(incl[a-z]*\.? |of which )?(?:${NUMBER} ?% ?pik|pik:? ?${NUMBER} ?%)`);
const FLOOR = new RegExp(String.raw`${NUMBER} ?% ?floor|floor(?: of|:)? ?${NUMBER} ?%`);
/** Such as the 5% of `SOFR + 0.10% + 5%`, where the first figure adjusts the index. */
const FURTHER_MARGIN = new RegExp(String.raw`(?:csa ?)?\+ ?${NUMBER} ?(%|bps?)?`);
const CASH = new RegExp(String.raw`${NUMBER} ?%`);
const FILLERS = /\b(cash|fixed|plus|and|with|p\.a)\b|[ ,;:/()+.]/g;
/** A bare margin from here on is in basis points, and under it in percent. */
const BP_FROM = 20;

/** Undefined unless the text has an index with a margin or a PIK rate, and nothing that is not understood. */
export function tryWrittenRate(cell: MaybeCell): WrittenRate | undefined {
  if (typeof cell !== "string" || cell.length > MAX_VALUE_LENGTH || !/[a-z].*\d|pik/i.test(cell)) return undefined;
  let rest = tidy(cell).toLowerCase();
  function take(pattern: RegExp): (string | undefined)[] {
    const found = pattern.exec(rest);
    if (found) rest = rest.replace(pattern, " ");
    return found?.slice(1) ?? [];
  }
  const isPikInBrackets = /%.*\([^)]*pik[^)]*\)|\d *\([^)]*pik/.test(rest) && !/cash|plus/.test(rest);
  const [index = "", prime, sign, margin, unit] = take(INDEX_AND_MARGIN);
  const [included, pikBefore, pik = pikBefore] = take(PIK);
  const [floorBefore, floor = floorBefore] = take(FLOOR);
  const [further, furtherUnit] = margin ? take(FURTHER_MARGIN) : [];
  const [cash] = take(CASH);
  if ((margin ?? pik) === undefined || rest.replace(FILLERS, "") !== "") return undefined;
  // In bp, since 0.00% would be a file's filler.
  const percent = (rate?: string): string | undefined => rate && (tryQuantity(rate)?.value ? `${rate}%` : "0 bp");
  const marginBp = (sign === "-" ? -1 : 1) * inBp(margin, unit) + inBp(further, furtherUnit);
  return {
    coupon: percent(cash) ?? (margin ? undefined : "0 bp"),
    margin:
      margin &&
      (unit === "%" && marginBp ? `${Number((marginBp / 100).toFixed(7))}%` : `${Number(marginBp.toFixed(5))} bp`),
    indexFloor: percent(floor),
    pikRate: percent(pik),
    includesPik: included !== undefined || (isPikInBrackets && "likely"),
    isOverPrime: prime !== undefined,
    currency: Object.entries(INDEXES_BY_CURRENCY).find(([, names]) => names.split("|").includes(index))?.[0],
  };
}

function inBp(number?: string, unit?: string): number {
  const { value = 0 } = tryQuantity(number) ?? {};
  return (unit ? unit === "%" : value < BP_FROM) ? 100 * value : value;
}
