// Thirteen floating, stepped, callable and correlated bonds. Their prices come from finite differences in (x, y, s), and
// their spreads from looking those up along 150,000 daily paths. Neither shares any code or method with the engine.
import { resolveBond } from "../../engine/bonds/resolve";
import { DEFAULT_CONVENTIONS, type FixedRateBond, type ResolvedBond } from "../../engine/bonds/terms";
import { serialFromIso } from "../../engine/dates/serial";
import { DEFAULT_SETTINGS, type LookbackModel } from "../../engine/lookback/problem";
import { BP } from "../../engine/units";
import fixture from "../fixtures/structures.json";

export const TODAY = serialFromIso("2024-05-31");

export interface ReferenceBond {
  readonly name: string;
  readonly terms: FixedRateBond;
  readonly bond: ResolvedBond;
  readonly model: LookbackModel;
  readonly liquidCleanPrice: number;
  readonly results: readonly { probingDays: number; spreadBp: number; standardErrorBp: number }[];
}

export function resolved(terms: FixedRateBond): ResolvedBond {
  return resolveBond(terms, { valuationDate: TODAY, settlementDays: 0 });
}

/** "2026-03-15: 102.5; 2027-03-15: 101.25" */
function schedule(text: string | undefined): { date: number; value: number }[] | undefined {
  return text
    ?.split("; ")
    .map((entry) => ({ date: serialFromIso(entry.slice(0, 10)), value: parseFloat(entry.slice(12)) }));
}

function termsOf(row: (typeof fixture)[number]["bond"]): FixedRateBond {
  const margin = row["Margin bp"];
  return {
    ...DEFAULT_CONVENTIONS,
    kind: "fixed",
    maturity: serialFromIso(row.Maturity),
    coupon: row.Coupon,
    couponsPerYear: row["Coupons per year"] as FixedRateBond["couponsPerYear"],
    dayCount: row["Day count"] as FixedRateBond["dayCount"],
    businessDay: "Unadjusted",
    floating:
      margin === undefined
        ? undefined
        : {
            margin: margin * BP,
            indexFloor: row["Index floor"],
            couponCap: row["Coupon cap"],
            resetDate: row["Reset date"] ? serialFromIso(row["Reset date"]) : undefined,
          },
    couponSteps: schedule(row["Coupon steps"])?.map(({ date, value }) => ({ date, rate: value / 100 })),
    repayments: schedule(row.Repayments)?.map(({ date, value }) => ({ date, amount: value })),
    calls: schedule(row.Calls)?.map(({ date, value }) => ({ date, price: value })),
    callStyle: row["Call style"] as FixedRateBond["callStyle"],
  };
}

export const REFERENCE_BONDS: readonly ReferenceBond[] = fixture.map((row) => {
  const { name, curve, g2, cir, recovery, correlation, flatSpreadCurveBp: flat, liquidIntervalHours } = row;
  const spreadCurve = flat === null ? undefined : { years: [1], discountFactors: [Math.exp(-flat * BP)] };
  const credit = { cir, recovery, correlation, spreadCurve };
  const terms = termsOf(row.bond);
  const model = { ...DEFAULT_SETTINGS, curve, g2, credit, liquidIntervalHours };
  return { name, terms, bond: resolved(terms), model, liquidCleanPrice: row.liquidCleanPrice, results: row.results };
});

export function referenceBond(name: string): ReferenceBond {
  const found = REFERENCE_BONDS.find((reference) => reference.name === name);
  if (!found) throw new Error(`No reference bond is called ${name}.`);
  return found;
}
