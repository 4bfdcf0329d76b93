/** Zero-coupon bonds: when each falls due, and its share of today's liquid price. */
export interface Zeros {
  readonly years: readonly number[];
  readonly weights: readonly number[];
}

/**
 * Gauss's rule for the zeros from index `first` on, which are in order: `count` zeros that sum any polynomial in
 * maturity of a degree below twice `count` as they do. Their maturities are the roots of an orthogonal polynomial, whose
 * recurrence comes from Stieltjes's procedure. It is undefined where the weight rests on too few dates for that many.
 */
export function gaussRule({ years: points, weights }: Zeros, first: number, count: number): Zeros | undefined {
  const last = points[points.length - 1];
  const span = last - points[first];
  // The monic polynomials: p₊(u) = (u − centre) p(u) − coupling · p₋(u). `norms` are their weighted sums of squares.
  const centres: number[] = [];
  const couplings: number[] = [];
  const norms: number[] = [];
  for (let degree = 0; degree < count; degree++) {
    let norm = 0;
    let moment = 0;
    for (let i = first; i < points.length; i++) {
      let lower = 0;
      let value = 1;
      for (let j = 0; j < degree; j++) {
        const higher = (points[i] - centres[j]) * value - couplings[j] * lower;
        lower = value;
        value = higher;
      }
      norm += weights[i] * value * value;
      moment += weights[i] * value * value * points[i];
    }
    const coupling = degree > 0 ? norm / norms[degree - 1] : 0;
    if (!(degree === 0 ? norm > 0 && span > 0 : coupling > 1e-12 * span * span)) return undefined;
    centres.push(moment / norm);
    couplings.push(coupling);
    norms.push(norm);
  }

  // All roots are real, so Newton's method falls from above to the largest of those not yet divided out.
  const rule = { years: [] as number[], weights: [] as number[] };
  for (let found = 0; found < count; found++) {
    let root = last + span / 1000;
    let christoffel = 0;
    for (let change = Infinity, tries = 0; Math.abs(change) > 1e-10 * span && tries < 100; tries++) {
      let lower = 0;
      let value = 1;
      let lowerSlope = 0;
      let slope = 0;
      christoffel = 0;
      for (let j = 0; j < count; j++) {
        christoffel += (value * value) / norms[j];
        const higher = (root - centres[j]) * value - couplings[j] * lower;
        const higherSlope = value + (root - centres[j]) * slope - couplings[j] * lowerSlope;
        lower = value;
        value = higher;
        lowerSlope = slope;
        slope = higherSlope;
      }
      for (let j = 0; j < found; j++) slope -= value / (root - rule.years[j]);
      change = value / slope;
      root -= change;
    }
    if (!Number.isFinite(root)) return undefined;
    rule.years.push(root);
    rule.weights.push(1 / christoffel);
  }
  return rule;
}
