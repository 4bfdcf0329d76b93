import { InputError } from "../../../engine/errors";
import { buildInSlices } from "../../compute/timeSlices";
import {
  KEYS,
  readBonds,
  unusedParams,
  unusedSentences,
  type UnusedParam,
  type BondList,
  type BondRow,
  type Params,
  type ParamsUse,
  type ValidRow,
} from "../../tables";
import type { Grid } from "../../tables/cells";
import type { Doubt, KeyFix } from "../../tables/doubts";
import { asFault, attempt, Fault, once } from "../../tables/faults";
import { failedRow, type Schema } from "../../tables/list";
import type { Subject } from "../../tables/output/results";
import { OWN_FIGURE } from "../../tables/params/readingKeys";
import { firstFew } from "../../tables/wording";
import { holdingDoubts } from "./holdingDoubts";
import { unusedOwnDays } from "./ownDays";
import { anchorOf, missingAnchor } from "./rowModels";

const CURRENCIES_NAMED = 4;

/**
 * A list with each row matched to the sections of params. A row that has no market fails, and the others gain their
 * section's doubts and currency.
 */
export function openBook(
  bonds: Grid,
  params: Params,
  needsNoCredit?: (row: ValidRow) => boolean,
  schema?: Schema,
): BondList {
  const list = readBonds(bonds, params, "Bonds", schema);
  const currencyFault = once(() => ({ fault: mixedCurrencies(list, params) }));
  const sharedCurves = once(() => currenciesWithSeveralIssuers(list, params));

  function doubtsOf(row: ValidRow): Doubt[] {
    const { fault } = currencyFault();
    if (fault) throw fault;
    const market = params.marketOf(row);
    if (needsNoCredit?.(row) || anchorOf(row, params)) return [...market.doubts];
    const missing = missingAnchor(row, params);
    const mismatch = params.mismatchOf(row);
    if (missing && (mismatch || attempt(market.pricingCurves) instanceof InputError)) throw missing;
    if (mismatch) throw offeringOwnFigures(mismatch, () => list);
    if (missing) return [valuedOnCurve(params), ...market.doubts];
    return row.issuer && sharedCurves().has(market.currency)
      ? [oneCurveFor(list), ...market.doubts]
      : [...market.doubts];
  }

  function matched(row: BondRow): BondRow {
    if (row.kind === "blank") return row;
    const section = attempt(() => params.marketOf({ currency: row.currency }).currency);
    const currency = section instanceof InputError || section === "" ? row.currency : section;
    if (row.kind === "error") return { ...row, currency };
    const doubts = attempt(() => doubtsOf(row));
    if (doubts instanceof InputError) return { ...failedRow(row, doubts), currency };
    const carried = row.calibrationDoubt ? [{ cause: row.calibrationDoubt }] : [];
    return { ...row, currency, doubts: [...row.doubts, ...carried, ...doubts, ...holdingDoubts(row, params)] };
  }

  return { ...list, row: (index) => matched(list.row(index)) };
}

/** What a row of an open book asks of params. Of a failed row, only the currency is known. */
export function useOf(row: BondRow, params: Params): ParamsUse | undefined {
  if (row.kind === "blank") return undefined;
  if (row.kind === "error") return { currency: row.currency, isFailed: true };
  const { issuer, rating, currency, ownDays, bond } = row;
  const overrules = [
    anchorOf(row, params) && KEYS.creditSpread,
    ownDays !== undefined && KEYS.daysBetweenSales,
    bond.settlementDays !== undefined && KEYS.settlementDays,
  ];
  return { issuer, rating, currency, overrules: overrules.flatMap((key) => key || []) };
}

/** What was given for these rows and is not used: as sentences for the reading, and the part in params as data. */
export async function unusedInputs(
  rows: readonly { readonly subject: Subject }[],
  params: Params,
  signal?: AbortSignal,
): Promise<{ notes: string[]; unused: UnusedParam[] }> {
  const subjects = rows.map(({ subject }) => subject);
  const unused = unusedParams(
    params,
    await buildInSlices(rows.length, (at) => useOf(subjects[at].row, params), signal),
  );
  return { notes: [...unusedOwnDays(subjects, params), ...unusedSentences(unused)], unused };
}

function mixedCurrencies(list: BondList, params: Params): InputError | undefined {
  if (params.currencies.length > 0) return undefined;
  const currencies = [...new Set(list.labels().flatMap(({ currency }) => currency ?? []))].sort();
  if (currencies.length < 2) return undefined;
  const named = firstFew(currencies, CURRENCIES_NAMED);
  return new InputError(
    `Currency: the list has bonds in ${currencies.length} currencies (${named}), and params has one curve. ` +
      `Give each its own section: a row such as Currency | ${currencies[0]}, with its curve and rate volatility below.`,
  );
}

/** The currency sections whose one credit curve would serve bonds of more than one issuer. */
function currenciesWithSeveralIssuers(list: BondList, params: Params): Set<string> {
  const [seen, shared] = [new Set<string>(), new Set<string>()];
  if (params.namesCreditSections) return shared;
  for (const { issuer, currency } of list.labels()) {
    const section = attempt(() => params.marketOf({ currency }).currency);
    if (issuer && typeof section === "string") (seen.has(section) ? shared : seen).add(section);
  }
  return shared;
}

function valuedOnCurve(params: Params): Doubt {
  const figure = params.value(KEYS.liquidPriceFrom).toLowerCase();
  return { cause: `The row has no ${figure} of its own, so its liquid price comes from the credit curve.` };
}

function oneCurveFor(list: BondList): Doubt {
  return {
    cause: "Bonds of several issuers are valued on one credit curve.",
    advice: "Add an Issuer or Rating section for each, or take each bond's own price with Liquid price from.",
    fixes: ownFigureKeys(list),
  };
}

/** A value of Liquid price from for each own figure that the list has. */
function ownFigureKeys(list: BondList): KeyFix[] {
  return Object.entries(OWN_FIGURE)
    .filter(([, field]) => list.has(field) || (field === "price" && list.has("bid")))
    .map(([value]) => ({ key: KEYS.liquidPriceFrom.name, value }));
}

/** A fault of params suggests the bonds' own prices. This replaces that fix with the figures that the list really has. */
export function offeringOwnFigures(error: InputError, list: () => BondList): InputError {
  const { problem, fixes, place, advice, kind } = asFault(error);
  if (fixes[0]?.key !== KEYS.liquidPriceFrom.name) return error;
  const read = attempt(list);
  return new Fault(problem, read instanceof InputError ? [] : ownFigureKeys(read), { place, advice, kind });
}
