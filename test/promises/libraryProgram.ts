/** A program as it could have been written against release 1.0. Its results are split by how closely they must repeat. */
export function runLibraryProgram(lib) {
  const terms = { valuationDate: lib.serialFromIso("2024-05-31"), settlementDays: 2 };
  const bondOf = (iso, coupon) => ({
    ...lib.DEFAULT_CONVENTIONS,
    kind: "fixed",
    maturity: lib.serialFromIso(iso),
    coupon,
  });
  const bond = bondOf("2027-11-15", 0.045);
  const resolved = lib.resolveBond(bond, terms);
  const curve = lib.curveFromZeroRates([1, 5, 10], [0.035, 0.028, 0.027]);
  const g2 = { a: 0.02, sigma: 0.0062, b: 0.05, eta: 0.0062, rho: 0.1 };
  const credit = { cir: { kappa: 0.3, theta: 0.004, sigma: 0.03, s0: 0.002 }, recovery: 0.4 };
  const model = { ...lib.DEFAULT_SETTINGS, curve, g2, credit, targetError: 0.03 * lib.BP };
  const problem = { payments: resolved.payments, probing: { everyDays: 14 }, model };
  const quotes = [1, 2, 3, 4, 5, 7, 10, 15, 20].map((years) => {
    const quoted = bondOf(`${2024 + years}-08-15`, 0.03);
    const price = lib.cleanPriceFromStreetYield(quoted, terms, 0.045 - 0.015 * Math.exp(-years / 4));
    return { id: `Q${years}`, bond: quoted, price, volume: 10 };
  });
  const market = { quotes, terms, settings: lib.DEFAULT_CLASSIFICATION };
  const { payments, accrued, settlementDay } = resolved;
  const { spread, liquidCleanPrice, illiquidCleanPrice } = lib.valueBond(resolved, { everyDays: 14 }, model);
  return {
    exact: {
      resolved,
      iso: lib.isoFromSerial(46706),
      curve: [lib.discountFactor(curve, 3), lib.zeroRate(curve, 3), lib.forwardRate(curve, 2, 7)],
      yields: [lib.streetYieldFromCleanPrice(bond, terms, 101), lib.continuousYieldFromDirtyPrice(resolved, 101)],
      range: lib.frequencyRange([175, 10, 11, 9, 6, 8, 9, 12, 14]),
      liquidCleanPrice,
      isInputError: new lib.NoAnswerError("") instanceof lib.InputError,
    },
    simulated: {
      spreads: [
        spread,
        lib.liquiditySpread(problem).spread,
        lib.valueBond({ payments, accrued, settlementDay }, { onDays: [100, 400] }, model).spread,
        ...lib.spreadsOnCommonPaths(problem, [{ ...problem, probing: { everyDays: 30 } }]).map((each) => each.spread),
      ],
      illiquidCleanPrice,
    },
    shaped: {
      valuation: lib.valueBond(resolved, { everyDays: 14 }, model),
      frequency: lib.impliedFrequency(payments, model, 20 * lib.BP),
      classification: lib.classify(market),
      allBonds: lib.fitAllBonds(market),
      cir: lib.fitCirToSpreads([1, 3, 5, 10], [0.004, 0.0053, 0.0061, 0.0071], 0.05),
    },
  };
}

/** The same for what release 1.1 added. None of it is simulated. */
export function runSecondProgram(lib) {
  const today = lib.serialFromIso("2026-11-30");
  const quotes = (...rates) => rates.map((rate, i) => ({ maturity: today + 730 * (i + 1), rate }));
  const curve = lib.curveFromParRates(today, quotes(0.035, 0.037, 0.04), { paymentsPerYear: 2 });
  const spreadCurve = lib.spreadCurveFromCds(today, quotes(0.008, 0.012), curve, 0.4);
  const credit = lib.creditFromTerms({ dynamics: { volatility: 0.35, reversion: 0.15 }, recovery: 0.4, spreadCurve });
  const terms = { kind: "fixed", maturity: today + 1000, coupon: 0.05, floating: { margin: 0.015 } };
  const floater = lib.resolveBond(
    { ...lib.DEFAULT_CONVENTIONS, ...terms },
    { valuationDate: today, settlementDays: 0 },
  );
  return {
    curves: [curve, spreadCurve, lib.flatCurve(0.03), lib.continuousRate(0.05, 2, 3)],
    credit,
    floater,
    price: lib.dirtyPrice(floater, { curve, credit }),
  };
}
