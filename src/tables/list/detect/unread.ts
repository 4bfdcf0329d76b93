// What an unread column looks like, by its heading and its first cells.
import { FIELDS, fieldsWhere, type Field } from "../../fields";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { RESEMBLANCES, slipFor } from "../checks/unreadColumns";
import type { ColumnKeys, Columns } from "./columns";
import { nearlyMeans, type Column } from "./header";

const CELLS_SAMPLED = 30;
const MAY_BE_MISSPELT: readonly Field[] = [...fieldsWhere(({ isRare }) => isRare), "extraSpread"];
/** These name something other than the bond, or the rate that it is compared with. */
const OF_SOMETHING_ELSE =
  /fund|portfolio|account|book|strategy|issuer|parent|guarantor|counterparty|broker|manager|custod|curve|hedge|sector|industry/;

export function describesBond({ stem }: Column): boolean {
  return !OF_SOMETHING_ELSE.test(stem);
}

/** The names of the terms that a column looks like, unless a key or another column has settled them. */
export function termsResembled(column: Column, columns: Columns, keys: ColumnKeys, params: Params): string[] {
  // A column that a better heading has displaced is no term in disguise, but may hold a rate that the other lacks.
  const meant = column.meaning && !FIELDS[column.meaning.field].isOnDemand ? column.meaning.field : undefined;
  const isRate = meant === "coupon" || meant === "margin";
  if (meant && (keys.has(meant) || (columns[meant] && !isRate))) return [];
  const sample = column.sample().slice(0, CELLS_SAMPLED);
  const found = RESEMBLANCES.filter(({ fits }) => fits(column.words, sample));
  const isSettled = ({ field, countsBesideField }: (typeof found)[number]): boolean =>
    field !== undefined &&
    (keys.has(field) ||
      (columns[field] !== undefined && !countsBesideField && !isRate) ||
      (field === "coupon" && params.entry(KEYS.coupon) !== undefined));
  const first = found[0] ?? (column.meaning ? undefined : misspelt(column));
  return first && !isSettled(first) ? [first.term] : [];
}

function misspelt(column: Column): ReturnType<typeof slipFor> | undefined {
  const field = MAY_BE_MISSPELT.find((field) => nearlyMeans(column, field));
  // Settlement date is two letters from Settlement days, and no slip.
  return field && !(field === "settlementDays" && /dates?$/.test(column.stem)) ? slipFor(field) : undefined;
}
