// What stands against the amount that is held, and against its currency.
import { PAR } from "../../../../engine/bonds/terms";
import type { Doubt } from "../../doubts";
import { attempt, once } from "../../faults";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { currencyCode, currencySignIn } from "../../parse/currencies";
import { parseNumber, tryQuantity } from "../../parse/numbers";
import { isBlank, MAX_VALUE_LENGTH, show, wordsOf } from "../../parse/text";
import { isGiven } from "../content";
import type { Table } from "../table";
import { multipleIn } from "../unitSizes";
import type { Doubter } from "./checkedRow";

/** Where fewer of its rows have an amount, a list uses the default on purpose. */
const USUAL_SHARE = 0.75;
const NO_NOMINAL: Doubt = {
  cause: "No Nominal is given, though most rows have one, so the amounts of money are for a nominal of 100.",
  advice: "Give the amount held, or leave the row out.",
};
const SIGN_FITS: Record<string, RegExp | undefined> = { $: /D$|^MXN$|^\$$/, "¥": /^(JPY|CN[YH]|¥)$/ };
const STILL_OWED = /^(?=.*\b(outstanding|current|remaining|drawn|funded)\b).*\b(principal|par|face|nominal|balance)\b/;
const NUMBER_HELD = /^(quantity|qty|units( held)?|shares|stück(zahl)?|(number|no) of (bonds|notes|units))$/;
const STATES_A_UNIT =
  /\b(in|en) \S{0,3} ?(thousands|millions|tausend|tsd|mio|milioni|migliaia|milliers)|[('$€£]000s?\b/i;
const DENOMINATIONS = [25, 100, 1000, 5000];

/** A holding without its amount counts as 100, which takes it out of the totals unseen. */
export function missingNominalDoubter(table: Table, params: Params): Doubter {
  if (!table.fields.nominal || params.entry(KEYS.nominal)) return undefined;
  const mostHaveAmounts = once(() => {
    const amounts = table.cellsOf(["nominal"]).filter((cell) => isGiven(cell) && tryQuantity(cell)?.value !== PAR);
    return amounts.length >= USUAL_SHARE * table.cellsOf(["maturity"]).filter(isGiven).length;
  });
  return ({ cells }) => (isBlank(table.cell(cells, "nominal")) && mostHaveAmounts() ? NO_NOMINAL : undefined);
}

/** The column that was taken for the Nominal may hold what was first lent, or the size of one bond. */
export function otherNominalDoubter(table: Table): Doubter {
  const { nominal: read } = table.fields;
  if (!read || read.by === "key" || STILL_OWED.test(wordsOf(read.heading))) return undefined;
  const rivals = table.schema.columns.flatMap(({ use, index, heading }) => {
    const words = use === "unread" ? wordsOf(heading) : "";
    const isOwed = STILL_OWED.test(words);
    return isOwed || NUMBER_HELD.test(words) ? [{ index, heading, isOwed }] : [];
  });
  return ({ cells, nominal }) => {
    const rival = rivals.find(({ index, isOwed }) => {
      const other = isGiven(cells[index]) && attempt(() => parseNumber(cells[index], table.mark));
      if (typeof other !== "number" || other === nominal) return false;
      return isOwed ? other < nominal : DENOMINATIONS.includes(nominal) && other > 1;
    });
    return (
      rival && {
        cause: `The Nominal is taken from ${show(read.heading)}, but ${show(rival.heading)} suggests that another amount is held.`,
        advice: "Name the column of the amount now held with Column Nominal in params.",
        detail: `It says ${show(cells[rival.index])}.`,
      }
    );
  };
}

/** A schedule states its scale once, in a title or in a second row of headings. */
export function scaleDoubter({ fields: { nominal }, grid, start }: Table): Doubter {
  if (!nominal || nominal.multiple) return undefined;
  const titles = grid
    .slice(0, Math.max(0, start - 1))
    .flat()
    .filter((cell) => STATES_A_UNIT.test(String(cell)));
  const under = grid[start]?.[nominal.index];
  const text = [...titles, ...(/[1-9]/.test(String(under)) ? [] : [under])].find(
    (cell) => typeof cell === "string" && multipleIn(cell.slice(0, MAX_VALUE_LENGTH)),
  );
  if (typeof text !== "string") return undefined;
  const doubt = {
    cause: `The list says ${show(text)}, but the Nominal is read as it stands.`,
    advice: `Head its column Nominal (${multipleIn(text)}), or remove that remark.`,
  };
  return () => doubt;
}

/** A Nominal is taken to be in the bond's currency. */
export function nominalCurrencyDoubter(table: Table): Doubter {
  const { nominal } = table.fields;
  if (!nominal || table.schema.currencySigns) return undefined;
  const othersLackSigns = once(() => table.sample(nominal).some((cell) => !currencySignIn(cell)));
  return ({ cells, currency }) => {
    const sign = currencySignIn(table.cell(cells, "nominal"));
    const named = sign ? currencyCode(sign) : nominal.currency;
    if (!named) return undefined;
    const isOther = currency
      ? !(SIGN_FITS[named]?.test(currency) ?? named === currency)
      : sign !== "" && sign !== "$" && othersLackSigns();
    if (!isOther) return undefined;
    return {
      cause: "The Nominal seems to be in another currency than the one in which the bond is valued.",
      advice: "Give each bond its Currency, and its Nominal in that currency.",
      detail: `It is in ${named}.`,
    };
  };
}

/** Dollar schedules often have no column of currencies, and show a foreign loan by its index alone. */
export function indexCurrencyDoubter(table: Table): Doubter {
  if (!table.schema.hasWrittenRates) return undefined;
  const isMixed = once(() => {
    const rates = table.bonds().map((cells) => table.writtenRate(cells));
    return new Set(rates.flatMap((rate) => (rate?.margin ? [rate.currency] : []))).size > 1;
  });
  return ({ cells, currency }) => {
    const named = table.writtenRate(cells)?.currency;
    if (!named || (currency ? currency === named : named === "USD" || !isMixed())) return undefined;
    return {
      cause: "The rate's index seems to be that of another currency than the one in which the bond is valued.",
      advice: "Give each bond its Currency.",
      detail: `It is an index of ${named}.`,
    };
  };
}
