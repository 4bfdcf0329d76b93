import type { Anchor } from "../../../engine/anchoring/anchor";
import type { Shiftable } from "../../../engine/anchoring/creditShift";
import { creditFromTerms, type CreditTerms } from "../../../engine/curves/creditTerms";
import { flatCurve } from "../../../engine/curves/discountCurve";
import { InputError } from "../../../engine/errors";
import type { PricingCurves } from "../../../engine/models/market";
import type { BondInput, SectionModel } from "../../compute/bondJobs";
import { KEYS, OWN_FIGURE, requireOwn, type Params, type ValidRow } from "../../tables";
import { attempt } from "../../tables/faults";
import type { SectionMarket } from "../../tables/params/sectionMarket";

/** The two parts of any job on one row. In the worker, `bondInModel` puts them together. */
export interface RowJob<Model> {
  readonly input: BondInput;
  /** The same object for all rows of a section. */
  readonly shared: Model;
}

/** The row's own figure that `Liquid price from` asks for, if it has one. Throws where that cell cannot be read. */
export function anchorOf(row: ValidRow, params: Params): Anchor | undefined {
  const source = params.value(KEYS.liquidPriceFrom);
  if (source === "Curve") return undefined;
  const field = OWN_FIGURE[source];
  if (row.own[field] === undefined && !row.own.faults?.[field]) return undefined;
  const figure = requireOwn(row, field);
  if (field === "price") return { cleanPrice: figure };
  return field === "yield" ? { streetYield: figure } : ({ [field]: figure } as Record<typeof field, number>);
}

/** The fault of a row that lacks the figure which `Liquid price from` asks for. */
export function missingAnchor(row: ValidRow, params: Params): InputError | undefined {
  const source = params.value(KEYS.liquidPriceFrom);
  const figure = source === "Curve" ? undefined : attempt(() => requireOwn(row, OWN_FIGURE[source]));
  return figure instanceof InputError ? figure : undefined;
}

/** For a simulation. The row comes from `openBook`, which has matched it to its sections. */
export function rowJob(row: ValidRow, params: Params, anchor = anchorOf(row, params)): RowJob<SectionModel> {
  const input = bondInput(row, params, anchor);
  const market = params.marketOf(row);
  if (!input.anchor) market.credit();
  return { input, shared: remembered(models, market, simulationModel) };
}

/** For today's prices alone. They need no volatility unless the bond has an option, which the engine then reports. */
export function rowPricingJob(row: ValidRow, params: Params): RowJob<Shiftable<PricingCurves>> {
  const input = bondInput(row, params, anchorOf(row, params));
  const market = params.marketOf(row);
  if (!input.anchor) market.pricingCurves();
  return { input, shared: remembered(pricingModels, market, pricingModel) };
}

/** A fault in what every bond needs fails the call. A fault in one section fails that section's rows. */
export function requireModel(params: Params): void {
  params.valuationTerms();
  params.settings();
  requireOfSomeMarket(params, (market) => {
    market.g2();
    market.curve();
    if (params.namesCreditSections) return;
    if (params.value(KEYS.liquidPriceFrom) === "Curve") market.credit();
    else market.creditTerms();
  });
}

/** The same for calls that only price. */
export function requirePricingCurves(params: Params): void {
  params.valuationTerms();
  requireOfSomeMarket(params, (market) => {
    market.curve();
    if (!params.namesCreditSections && params.value(KEYS.liquidPriceFrom) === "Curve") market.pricingCurves();
  });
}

/** Beside one currency's section, the rows above it may be a market too, or only lend it their keys. */
function requireOfSomeMarket(params: Params, require: (market: SectionMarket) => void): void {
  if (params.currencies.length > 1) return;
  const faults = [undefined, ...params.currencies].map((currency) =>
    attempt(() => require(params.marketOf({ currency }))),
  );
  if (faults.every((fault) => fault instanceof InputError)) throw faults[0];
}

function bondInput(row: ValidRow, params: Params, anchor?: Anchor): BondInput {
  const { bond, extraSpread, calibrationSpread, firstSaleDate = -Infinity } = row;
  const terms = params.valuationTerms();
  const firstSaleDay = firstSaleDate - terms.valuationDate;
  return {
    bond,
    terms,
    ...(anchor && { anchor }),
    ...(extraSpread ? { extraSpread } : {}),
    ...(calibrationSpread ? { calibrationSpread } : {}),
    ...(firstSaleDay >= 0 && { firstSaleDay }),
  };
}

const models = new WeakMap<SectionMarket, SectionModel>();
const pricingModels = new WeakMap<SectionMarket, Shiftable<PricingCurves>>();

function remembered<Model>(
  known: WeakMap<SectionMarket, Model>,
  market: SectionMarket,
  make: (market: SectionMarket) => Model,
): Model {
  const model = known.get(market) ?? make(market);
  known.set(market, model);
  return model;
}

function simulationModel(market: SectionMarket): SectionModel {
  return { g2: market.g2(), ...curvesOf(market, market.creditTerms()), ...market.settings() };
}

function pricingModel(market: SectionMarket): Shiftable<PricingCurves> {
  const whole = attempt(() => simulationModel(market));
  return whole instanceof InputError ? curvesOf(market, market.pricingTerms()) : whole;
}

/** The short form without a spread curve starts from a spread of 0, which a row's anchor then shifts. */
function curvesOf(market: SectionMarket, terms: CreditTerms): Shiftable<PricingCurves> {
  const { dynamics, spreadCurve } = terms;
  if ("kappa" in dynamics) return { curve: market.curve(), credit: creditFromTerms(terms) };
  return { curve: market.curve(), credit: creditFromTerms(terms, spreadCurve ?? flatCurve(0)), shortForm: dynamics };
}
