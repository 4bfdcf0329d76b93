import type { DiscountCurve } from "../../../engine/curves/discountCurve";
import type { LookbackModel, LookbackSettings } from "../../../engine/lookback/problem";
import { creditFromTerms, type CreditTerms } from "../../../engine/curves/creditTerms";
import type { G2Parameters } from "../../../engine/models/g2";
import type { Credit, PricingCurves } from "../../../engine/models/market";
import type { Doubt } from "../doubts";
import { once } from "../faults";
import { doubtsOnSpreadUnit } from "./curveChecks";
import { CIR_KEYS, KEYS } from "./keys";
import { givesAny, type SectionKind } from "./sections";
import type { SectionValues } from "./sectionValues";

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
