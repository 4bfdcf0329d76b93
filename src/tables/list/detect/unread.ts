// What an unread column looks like, by its heading and its first cells.
import { attempt } from "../../faults";
import { FIELDS, fieldsWhere, HOLDING_FIELDS, isTerm, TERM_FIELDS, TERMS, type Field } from "../../fields";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { wordsOf } from "../../parse/text";
import { namedAs, RESEMBLANCES, slipFor } from "../checks/unreadColumns";
import type { Resemblance } from "../checks/resemblance";
import { mostly } from "../content";
import type { ColumnKeys, Columns } from "./columns";
import { headingsOf, nearlyMeans, type Column } from "./header";

const CELLS_SAMPLED = 30;
const MAY_BE_MISSPELT: readonly Field[] = [...fieldsWhere(({ isRare }) => isRare), "extraSpread"];
/** These name something other than the bond, or the rate that it is compared with. */
const OF_SOMETHING_ELSE =
  /\b(fund(?!ed)|portfolio|account(?!ing)|book|strateg|issuer|parent|guarantor|counterparty|broker|manager|custod|curve|hedge|sector|industry)/;
/** Beside the word Nominal, these make it the issue's and not the holding's. */
const OF_THE_ISSUE = /\b(outstanding|issued?|min\w*|denom\w*|lot|volume|traded|yield|rate|spread)\b/;
/** A list is refused without its Maturity, and asked about any other rate. A margin has a resemblance of its own. */
const FOUND_OTHERWISE: readonly Field[] = ["maturity", "coupon", "margin"];
/** The fields that change a figure, each with the headings that can mean nothing else. */
const NAMED = [...TERM_FIELDS, ...HOLDING_FIELDS, "issuer" as const, "rating" as const]
  .filter((field) => !FOUND_OTHERWISE.includes(field))
  .map((field) => {
    const [own, others = []] = headingsOf(field);
    return {
      field,
      phrases: [...own, ...others.filter((name) => name.includes(" "))].map((name) => ` ${wordsOf(name)} `),
    };
  });

export function describesBond({ words }: Column): boolean {
  return !OF_SOMETHING_ELSE.test(words);
}

/** The names of the terms that a column looks like, unless a key or another column has settled them. */
export function termsResembled(column: Column, columns: Columns, keys: ColumnKeys, params: Params): string[] {
  // A column that a better heading has displaced is no term in disguise, but may hold a rate that the other lacks.
  const meant = column.meaning && !FIELDS[column.meaning.field].isOnDemand ? column.meaning.field : undefined;
  const isRate = meant === "coupon" || meant === "margin";
  if (meant && (keys.has(meant) || (columns[meant] && !isRate))) return [];
  const isOpen = ({ field, countsBesideField }: Resemblance): boolean =>
    !field ||
    (!keys.has(field) &&
      (!columns[field] || !!countsBesideField || isRate) &&
      !(field === "coupon" && params.entry(KEYS.coupon)));
  const sample = column.sample().slice(0, CELLS_SAMPLED);
  const named = column.meaning ? undefined : fieldNamedIn(column, params);
  const found =
    RESEMBLANCES.find(({ fits }) => fits(column.words, sample)) ??
    ((column.meaning ?? named) ? undefined : misspelt(column));
  return [found, named && namedAs(named)].flatMap((known) => (known && isOpen(known) ? known.term : []));
}

/** The field whose heading stands among the column's words, and which could read its cells. */
function fieldNamedIn({ words, sample, unit }: Column, params: Params): Field | undefined {
  const context = {
    unit,
    dates: () => ({ offset: 0, orderShown: () => "DMY" as const }),
    mark: () => "point" as const,
  };
  return NAMED.find(({ field, phrases }) => {
    if (!phrases.some((phrase) => ` ${words} `.includes(phrase))) return false;
    if (field === "issuer" || field === "rating")
      return (field === "issuer" ? params.issuers : params.ratings).length > 0;
    if (field === "nominal" && OF_THE_ISSUE.test(words)) return false;
    // A rate may be unreadable only for want of its unit.
    const isRead = !isTerm(field) || TERMS[field].kind === "rate";
    return isRead || mostly(sample(), (cell) => !(attempt(() => TERMS[field].parse(cell, context)) instanceof Error));
  })?.field;
}

function misspelt(column: Column): Resemblance | undefined {
  const field = MAY_BE_MISSPELT.find((field) => nearlyMeans(column, field));
  // Settlement date is two letters from Settlement days, and no slip.
  return field && !(field === "settlementDays" && /dates?$/.test(column.stem)) ? slipFor(field) : undefined;
}
