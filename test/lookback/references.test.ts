import { liquiditySpread } from "../../engine/lookback/liquiditySpread";
import { LONGSTAFF_SPREADS, QUADRATURE_SPREADS, longstaffMaximum } from "../reference/closedForms";
import { MODELS, NO_CREDIT, REFERENCE_SPREADS, bullet, problemOf, withModel } from "../reference/problems";

function inBp(problem, targetErrorBp = 0.04) {
  const { spread, standardError } = liquiditySpread(withModel(problem, { targetError: targetErrorBp * 1e-4 }));
  return { spreadBp: spread * 1e4, errorBp: standardError * 1e4 };
}

describe("the brute-force references", () => {
  it("are all here", () => expect(REFERENCE_SPREADS).toHaveLength(43));

  it.each(REFERENCE_SPREADS)("$name at $probingDays days", ({ problem, spreadBp, standardErrorBp }) => {
    const ours = inBp(problem);
    expect(ours.errorBp).toBeLessThanOrEqual(0.04);
    expect(Math.abs(ours.spreadBp - spreadBp)).toBeLessThan(
      3 * Math.hypot(ours.errorBp, standardErrorBp) + 0.01 * spreadBp,
    );
  });
});

describe("values that need no simulation", () => {
  it("has Longstaff's formula right", () => expect(longstaffMaximum(0.72)).toBeCloseTo(1.877157849047459, 14));

  it.each(LONGSTAFF_SPREADS)("Longstaff: $name [long]", ({ problem, spreadBp }) => {
    const ours = inBp(problem, 0.0005 * spreadBp);
    expect(Math.abs(ours.spreadBp - spreadBp)).toBeLessThan(3 * ours.errorBp + 0.001 * spreadBp);
  });

  it.each(QUADRATURE_SPREADS)("quadrature: $name", ({ problem, spreadBp }) => {
    const ours = inBp(problem, 0.01);
    expect(Math.abs(ours.spreadBp - spreadBp)).toBeLessThan(3 * ours.errorBp + 0.02);
  });

  it("without any noise, charges only for a default before the one sale", () => {
    // The liquid holder sells just before default or at maturity: E[e^(s·min(τ, T))]. The other's M is a martingale.
    const [s, recovery, years] = [0.03, 0.4, 5];
    const intensity = s / (1 - recovery);
    const survivor = Math.exp((s - intensity) * years);
    const liquid = survivor + (intensity * (1 - survivor)) / (intensity - s);
    // The recovery is a share of the value after γ, so γ solves this.
    const illiquid = (gamma) => {
      const speed = intensity - s - gamma;
      return Math.exp(-speed * years) + (recovery * intensity * (1 - Math.exp(-speed * years))) / speed;
    };
    const g2 = { ...MODELS.BB.g2, sigma: 0, eta: 0 };
    const credit = { cir: { kappa: 1, theta: s, sigma: 0, s0: s }, recovery };
    const { spread, liquidOption } = liquiditySpread(problemOf(bullet(years, 0), 1e5, MODELS.BB, { g2, credit }));
    expect(liquidOption).toBeCloseTo(liquid, 4);
    expect(illiquid(spread)).toBeCloseTo(liquid, 4);
  });

  it("is 0 where nothing moves", () => {
    const g2 = { ...MODELS.BB.g2, sigma: 0, eta: 0 };
    expect(inBp(problemOf(bullet(3, 4), 14, MODELS.BB, { g2, credit: NO_CREDIT })).spreadBp).toBeCloseTo(0, 6);
  });
});
