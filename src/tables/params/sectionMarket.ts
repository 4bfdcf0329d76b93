// What a section's rows mean: its risk-free curve and rate model, or its credit.
import { flatCurve, type DiscountCurve } from "../../../engine/curves/discountCurve";
import type { LookbackModel, LookbackSettings } from "../../../engine/lookback/problem";
import { creditFromTerms, type CreditTerms } from "../../../engine/curves/creditTerms";
import type { G2Parameters } from "../../../engine/models/g2";
import type { Credit, PricingCurves } from "../../../engine/models/market";
import type { Doubt, KeyFix } from "../doubts";
import { Fault, once } from "../faults";
import { doubtsOnSpreadUnit } from "./curveChecks";
import { BETA_KEYS, CIR_KEYS, G2_KEYS, KEYS, SHORT_RATE_KEYS, SHORT_SPREAD_KEYS, SVENSSON_KEYS } from "./keys";
import { givesAny, type Entry, type Section, type SectionKind } from "./sections";
import { InputError } from "../../../engine/errors";
import { parseQuantity } from "../parse/numbers";
import { readRiskFreePoints, readSpreadPoints, svenssonFromBetas, type CurveContext } from "./curves";
import type { Key } from "./key";

/** The market of all rows that share a currency section and a credit section. Each part is read once, when asked for. */
export interface SectionMarket {
  /** The Currency section's name, or "" where the unnamed section gives the curve. */
  readonly currency: string;
  /** Left out where the unnamed section gives the credit. */
  readonly creditSection?: { readonly kind: SectionKind; readonly name: string };
  readonly doubts: readonly Doubt[];
  curve(): DiscountCurve;
  g2(): G2Parameters;
  settings(): LookbackSettings;
  spreadCurve(): DiscountCurve | undefined;
  /** Needs no spread curve. */
  creditTerms(): CreditTerms;
  /** The terms that today's price of a bond without options needs: with a spread curve, or none at all, no volatility. */
  pricingTerms(): CreditTerms;
  credit(): Credit;
  /** Enough for today's liquid price of a bond without options. */
  pricingCurves(): PricingCurves;
  model(): LookbackModel;
}

const CONSTANT_SPREAD = { kappa: 0, theta: 0, sigma: 0, s0: 0 };

/** `credit` is `rates` itself for rows that have no credit section. */
export function sectionMarket(
  rates: SectionValues,
  credit: SectionValues,
  settings: () => LookbackSettings,
): SectionMarket {
  const { curve, g2 } = rates;
  const { kind, name, doubts } = credit.section;
  const spreadCurve = once(() => credit.spreadCurve(curve));
  const termsWith = (dynamics: CreditTerms["dynamics"]): CreditTerms => {
    const [own, correlation] = [spreadCurve(), credit.value(KEYS.correlation)];
    return {
      dynamics,
      recovery: credit.value(KEYS.recovery),
      ...(correlation !== 0 && { correlation }),
      ...(own && { spreadCurve: own }),
    };
  };
  const givesCir = givesAny(credit.section, CIR_KEYS);
  const withLevel = (terms: () => CreditTerms): Credit => {
    if (!spreadCurve() && !givesCir) throw credit.missingCreditSpread();
    return creditFromTerms(terms());
  };
  const creditTerms = once(() => termsWith(credit.spreadDynamics()));
  const pricingTerms = once(() => (givesCir && !spreadCurve() ? creditTerms() : termsWith(CONSTANT_SPREAD)));
  const wholeCredit = once(() => withLevel(creditTerms));
  return {
    currency: rates.section.name,
    ...(kind && credit !== rates && { creditSection: { kind, name } }),
    doubts: [...doubts.map(({ text }) => ({ cause: text })), ...doubtsOnSpreadUnit(credit.section.spreadCurve)],
    curve,
    g2,
    settings,
    spreadCurve,
    creditTerms,
    pricingTerms,
    credit: wholeCredit,
    pricingCurves: once(() => ({ curve: curve(), credit: withLevel(pricingTerms) })),
    model: once(() => ({ g2: g2(), credit: wholeCredit(), curve: curve(), ...settings() })),
  };
}

/** What a section needs of the block as a whole. */
export interface BlockReader {
  read<T>(key: Key<T>, entry: Entry, kind?: SectionKind): T;
  curveContext(): Omit<CurveContext, "unit">;
  readonly namesCreditSections: boolean;
}

/** Values that suit investment-grade bonds in a major currency, offered where the key is missing. */
export const USUAL_VOLATILITIES = { rate: "90 bp", spread: "35%" };

/** Reads each value when it is first asked for. Asking again gives the same object. */
export class SectionValues {
  /** `section` already holds what it inherits. */
  constructor(
    readonly section: Section,
    private readonly block: BlockReader,
  ) {}

  optional<T>(key: Key<T>): T | undefined {
    const entry = this.section.entries.get(key);
    return entry ? this.block.read(key, entry, this.section.kind) : key.default;
  }

  value<T>(key: Key<T>): T {
    const value = this.optional(key);
    if (value !== undefined) return value;
    throw new InputError(`Params: ${key.name} is missing. Add a row with that name and its value${this.under(key)}.`);
  }

  /** The risk-free curve. */
  readonly curve = once((): DiscountCurve => {
    const points = this.section.curve;
    const isSvensson = givesAny(this.section, SVENSSON_KEYS);
    if (points && isSvensson) throw this.givenTwice("Curve and Svensson keys", "the risk-free curve");
    if (points) return readRiskFreePoints(points, this.curveContext());
    if (isSvensson) return this.svensson();
    throw new InputError(
      `Params: the risk-free Curve is missing${this.under(KEYS.curveUnit)}. ` +
        "Add a row Curve with its kind, such as Par rate annual or Zero rate, and its points below.",
    );
  });

  readonly g2 = once((): G2Parameters => {
    this.checkOneForm("Rates");
    if (givesAny(this.section, G2_KEYS)) {
      const [a, sigma, b, eta, rho] = G2_KEYS.map((key) => this.value(key));
      return { a, sigma, b, eta, rho };
    }
    const sigma = this.optional(KEYS.rateVolatility);
    if (sigma === undefined) throw this.missingVolatility(KEYS.rateVolatility, USUAL_VOLATILITIES.rate, G2_KEYS);
    const a = this.value(KEYS.rateReversion);
    return { a, sigma, b: a, eta: 0, rho: 0 };
  });

  /** From Spread curve or Credit spread. CDS spreads need the risk-free curve, which only they ask for. */
  spreadCurve(riskFree: () => DiscountCurve): DiscountCurve | undefined {
    const [points, flat] = [this.section.spreadCurve, this.optional(KEYS.creditSpread)];
    if (points && flat !== undefined) throw this.givenTwice("Spread curve and Credit spread", "the credit spread");
    if (flat !== undefined) return flatCurve(flat);
    return (
      points && readSpreadPoints(points, this.curveContext(), { riskFree, recovery: () => this.value(KEYS.recovery) })
    );
  }

  readonly spreadDynamics = once((): CreditTerms["dynamics"] => {
    this.checkOneForm("Credit");
    if (givesAny(this.section, CIR_KEYS)) {
      const [kappa, theta, sigma, s0] = CIR_KEYS.map((key) => this.value(key));
      return { kappa, theta, sigma, s0 };
    }
    const volatility = this.optional(KEYS.spreadVolatility);
    if (volatility === undefined)
      throw this.missingVolatility(KEYS.spreadVolatility, USUAL_VOLATILITIES.spread, CIR_KEYS);
    return { volatility, reversion: this.value(KEYS.spreadReversion) };
  });

  /** Within one block, neither form of a model is the later one. */
  checkOneForm(group: "Rates" | "Credit"): void {
    const [long, short, model] =
      group === "Rates" ? [G2_KEYS, SHORT_RATE_KEYS, "G2"] : [CIR_KEYS, SHORT_SPREAD_KEYS, "CIR"];
    const given = short.find((key) => this.section.entries.has(key));
    if (given && givesAny(this.section, long))
      throw this.givenTwice(`${given.name} and the ${model} keys`, "the model");
  }

  missingCreditSpread(): InputError {
    const advice =
      `Add Credit spread, such as 150 bp, a Spread curve, or CIR kappa, theta, sigma and s0${this.under(KEYS.creditSpread)}. ` +
      "Or take it from each bond's own price, with Liquid price from | Price.";
    const fixes = [{ key: "Liquid price from", value: "Price" }];
    // The advice names the section, so it tells one section's fault from another's.
    return new Fault("Params: the credit spread is missing.", fixes, { advice, kind: advice });
  }

  private missingVolatility(key: Key, usual: string, [firstLongKey]: readonly Key[]): InputError {
    // Every section inherits a volatility from the unnamed one, where a fix is put.
    const fixes: KeyFix[] = [{ key: key.name, value: usual }];
    const advice = `Add ${key.name}, such as ${usual}, or all the ${firstLongKey.name.split(" ")[0]} keys${this.under(key)}.`;
    return new Fault(`Params: ${key.name} or ${firstLongKey.name} is missing.`, fixes, { advice, kind: advice });
  }

  private givenTwice(forms: string, subject: string): InputError {
    const { kind, name } = this.section;
    return new InputError(`Params: both ${forms} give ${subject}${kind ? ` of ${name}` : ""}. Remove one.`);
  }

  /** Where a missing key belongs. */
  private under({ group }: Key): string {
    const { kind, name } = this.section;
    if (kind) return ` under ${kind} | ${name}`;
    const isForUnnamed = group === "Credit" && this.block.namesCreditSections;
    return isForUnnamed ? " above the first Issuer or Rating, for the bonds that name neither" : "";
  }

  private curveContext(): CurveContext {
    return { ...this.block.curveContext(), unit: this.optional(KEYS.curveUnit) };
  }

  private svensson(): DiscountCurve {
    const [, , , , tau1, tau2] = SVENSSON_KEYS.map((key) => this.value(key));
    const betas = BETA_KEYS.map((key) => {
      const entry = this.section.entries.get(key);
      const { value, unit } = parseQuantity(entry?.value);
      return { value, unit: unit ?? entry?.unit };
    });
    return svenssonFromBetas(betas, tau1, tau2, this.optional(KEYS.curveUnit));
  }
}
