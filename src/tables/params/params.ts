import type { ValuationTerms } from "../../../engine/bonds/terms";
import type { DiscountCurve } from "../../../engine/curves/discountCurve";
import { DATE_OFFSET_1904 } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import type { LookbackModel, LookbackSettings } from "../../../engine/lookback/problem";
import type { G2Parameters } from "../../../engine/models/g2";
import type { Credit, PricingCurves } from "../../../engine/models/market";
import { BP } from "../../../engine/units";
import type { Grid } from "../cells";
import { readAt, attempt, once } from "../faults";
import { currencyCode } from "../parse/currencies";
import { dateOrderShown, type DateReading } from "../parse/dates";
import { readBlock } from "./block";
import type { CurveContext } from "./curves";
import { scopeOf, type Key } from "./key";
import { KEYS } from "./keys";
import { SectionFinder, type RowLabels } from "./sectionFinder";
import { sectionMarket, SectionValues, type SectionMarket } from "./sectionMarket";
import {
  givesCurve,
  inherit,
  placeOf,
  sectionsOf,
  type Block,
  type Entry,
  type Section,
  type SectionKind,
} from "./sections";

/** A row's labels, or its issuer alone. Nothing, or "", is the unnamed section. */
export type Labels = RowLabels | string;

const labelsOf = (labels: Labels = {}): RowLabels => (typeof labels === "string" ? { issuer: labels } : labels);

/** A block of names and values, or a preset's name in a single cell. Unknown and repeated names throw at once. */
export function readParams(grid: Grid): Params {
  return new Params(readBlock(grid));
}

interface Found {
  readonly rates: SectionValues;
  readonly credit: SectionValues;
  readonly market: SectionMarket;
}

/** Reads each value when it is first asked for, so that a function needs only the names it uses. */
export class Params {
  private readonly finder: SectionFinder;
  private readonly main: SectionValues;
  /** By currency section, and then by credit section. */
  private readonly found = new Map<Section, Map<Section | undefined, Found>>();

  constructor(readonly block: Block) {
    this.finder = new SectionFinder(block);
    this.main = new SectionValues(block.main, this);
  }

  /** Add it to a serial number from a cell, and subtract it from a date on its way to one. */
  get dateOffset(): number {
    return this.value(KEYS.dateSystem) === 1904 ? DATE_OFFSET_1904 : 0;
  }

  get issuers(): string[] {
    return this.finder.names("Issuer");
  }

  get ratings(): string[] {
    return this.finder.names("Rating");
  }

  get currencies(): string[] {
    return this.finder.names("Currency");
  }

  /** Where params name no issuers or ratings, a row's Issuer is only a label. */
  get namesCreditSections(): boolean {
    return this.finder.namesCreditSections;
  }

  /**
   * The market of a row, which is the same object for all rows of the same sections. A row that matches no credit
   * section gets the unnamed one: see `mismatchOf`. Throws where the row's currency has no curve.
   */
  marketOf(labels?: Labels): SectionMarket {
    return this.find(labelsOf(labels)).market;
  }

  /** Where params name issuers or ratings and the row matches none, its fault, unless its own figure anchors it. */
  mismatchOf(labels?: Labels): InputError | undefined {
    const row = labelsOf(labels);
    return this.finder.expectsSection(row) && !this.finder.creditSection(row) ? this.finder.mismatch(row) : undefined;
  }

  /** The key's row, unread. */
  entry(key: Key, labels?: Labels): Entry | undefined {
    return this.holderOf(key, labels).section.entries.get(key);
  }

  /** The key's value, or else its default, or else undefined. */
  optional<T>(key: Key<T>, labels?: Labels): T | undefined {
    return this.holderOf(key, labels).optional(key);
  }

  /** The key's value, or else its default. Throws where it has neither. */
  value<T>(key: Key<T>, labels?: Labels): T {
    return this.holderOf(key, labels).value(key);
  }

  /** The value in one row of a section of that kind. */
  read<T>(key: Key<T>, entry: Entry, kind?: SectionKind): T {
    const context = { unit: entry.unit, dates: this.dateReading, mark: () => this.optional(KEYS.decimalMark) };
    const value = attempt(() => readAt(placeOf(entry, key.name), () => key.parse(entry.value, context)));
    if (!(value instanceof InputError)) return value;
    // A fix is a key of the unnamed section, which would not mend another section's row.
    throw kind ? new InputError(value.message) : value;
  }

  /** For dates in other ranges, which show their own order. */
  readonly statedDateReading = once((): DateReading => ({
    offset: this.dateOffset,
    order: this.optional(KEYS.dateOrder),
  }));

  readonly valuationTerms = once((): ValuationTerms => ({
    valuationDate: this.value(KEYS.valuationDate),
    settlementDays: this.value(KEYS.settlementDays),
  }));

  readonly settings = once((): LookbackSettings => {
    const targetErrorBp = this.optional(KEYS.targetErrorBp);
    return {
      modelCase: this.value(KEYS.modelCase),
      saleToday: this.value(KEYS.saleToday),
      liquidIntervalHours: this.value(KEYS.liquidIntervalHours),
      timingFactor: this.value(KEYS.timingFactor),
      seed: this.value(KEYS.seed),
      ...(targetErrorBp !== undefined && { targetError: targetErrorBp * BP }),
    };
  });

  /** The days that the row's sections give it. An Issuer without any leaves them to the row's Rating. */
  daysBetweenSales(labels: RowLabels = {}): number | undefined {
    const { kind, entries } = this.sectionsFor(labels).days;
    const entry = entries.get(KEYS.daysBetweenSales);
    return entry && this.read(KEYS.daysBetweenSales, entry, kind);
  }

  /** The sections that give a row its rates, its credit and its days, each with what it inherits. */
  sectionsFor(labels: RowLabels): Record<"rates" | "credit" | "days", Section> {
    const { rates, credit } = this.find(labels);
    const days = this.finder.sectionsOf(labels).find(({ entries }) => entries.has(KEYS.daysBetweenSales));
    return { rates: rates.section, credit: credit.section, days: days ?? rates.section };
  }

  /** Units of the Base currency for one unit of a bond's currency. Throws where the base or the rate is missing. */
  fxRate(currency?: string): number {
    const base = this.value(KEYS.baseCurrency);
    const { rates } = this.find({ currency });
    const { kind, name, entries } = rates.section;
    const [code, entry] = [currencyCode(currency || name), entries.get(KEYS.fxRate)];
    const rate = rates.optional(KEYS.fxRate);
    if (entry && code === base && rate !== 1) {
      throw new InputError(
        `${placeOf(entry, "FX rate")}: ${base} is the Base currency, so it takes no rate. Remove the row.`,
      );
    }
    if (rate !== undefined || code === base) return rate ?? 1;
    throw new InputError(
      code
        ? `Params: the FX rate of ${code} is missing. Add FX rate${kind ? ` under Currency | ${name}` : ""}, with the ${base} for one ${code}.`
        : `Params: the bonds name no currency, so they cannot be added up in ${base}. Give the list a Currency column, or add FX rate | 1 if they are in ${base}.`,
    );
  }

  /** The risk-free curve. */
  curve(currency?: string): DiscountCurve {
    return this.marketOf({ currency }).curve();
  }

  g2(currency?: string): G2Parameters {
    return this.marketOf({ currency }).g2();
  }

  // The next four throw for a row that matches no section.

  credit(labels?: Labels): Credit {
    return this.matched(labels).market.credit();
  }

  pricingCurves(labels?: Labels): PricingCurves {
    return this.matched(labels).market.pricingCurves();
  }

  model(labels?: Labels): LookbackModel {
    return this.matched(labels).market.model();
  }

  spreadCurve(labels?: Labels): DiscountCurve | undefined {
    return this.matched(labels).market.spreadCurve();
  }

  /** Throws the first fault of any risk-free curve that has points, once the valuation date is known. */
  checkRiskFreeCurves(): void {
    if (!this.entry(KEYS.valuationDate)) return;
    for (const section of [this.block.main, ...this.block.named.Currency.values()]) {
      if (givesCurve(section)) this.ofSections(section).rates.curve();
    }
  }

  /** Reads every value and curve that is given, and throws the first fault. Nothing is asked for that is left out. */
  checkAll(): void {
    const sections = sectionsOf(this.block);
    for (const { entries, kind } of sections) for (const [key, entry] of entries) this.read(key, entry, kind);
    this.checkRiskFreeCurves();
    // A credit section serves every currency, so any one will do.
    const [currency = this.block.main] = this.block.named.Currency.values();
    for (const section of sections) {
      const isCredit = section.kind === "Issuer" || section.kind === "Rating";
      const { rates, credit, market } = isCredit
        ? this.ofSections(currency, section)
        : this.ofSections(section.kind ? section : currency);
      if (section.curve) this.ofSections(section).rates.curve();
      rates.checkOneForm("Rates");
      credit.checkOneForm("Credit");
      market.spreadCurve();
    }
  }

  curveContext(): CurveContext {
    return { dates: this.dateReading(), today: () => this.valuationTerms().valuationDate };
  }

  private holderOf(key: Key, labels?: Labels): SectionValues {
    const scope = scopeOf(key);
    if (scope === "section") return this.matched(labels).credit;
    return scope === "currency" ? this.find({ currency: labelsOf(labels).currency }).rates : this.main;
  }

  private matched(labels?: Labels): Found {
    const mismatch = this.mismatchOf(labels);
    if (mismatch) throw mismatch;
    return this.find(labelsOf(labels));
  }

  private find(labels: RowLabels): Found {
    return this.ofSections(this.finder.currencySection(labels.currency), this.finder.creditSection(labels));
  }

  private ofSections(currency: Section, own?: Section): Found {
    const byCredit = this.found.get(currency) ?? new Map<Section | undefined, Found>();
    const known = byCredit.get(own);
    if (known) return known;
    this.found.set(currency, byCredit);
    const over = ({ section }: SectionValues, named: Section): SectionValues =>
      new SectionValues(inherit(section, named), this);
    const rates = own ? this.ofSections(currency).rates : currency.kind ? over(this.main, currency) : this.main;
    const credit = own ? over(rates, own) : rates;
    const found = { rates, credit, market: sectionMarket(rates, credit, this.settings) };
    byCredit.set(own, found);
    return found;
  }

  /** For the block's own dates, where the valuation date and the curves' dates show each other's order. */
  private readonly dateReading = once((): DateReading => {
    const orderShown = once(() => {
      const curveDates = sectionsOf(this.block).flatMap(({ curve }) => curve?.points.map(({ name }) => name) ?? []);
      return dateOrderShown([this.entry(KEYS.valuationDate)?.value, ...curveDates]);
    });
    return { ...this.statedDateReading(), orderShown };
  });
}
