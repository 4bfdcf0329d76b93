import { cleanPriceFromStreetYield } from "../../engine/bonds/yield";
import reference from "../fixtures/oddBonds.json";
import { bondOf, dated, paramsOf, resolved } from "./reading";

// Odd first and last periods, month ends, steps, repayments, redemption, settlement days and ex-coupon periods, mixed.
test.each(reference.bonds)("generated bond %# agrees with QuantLib", ({ valuationDate, row, ...expected }) => {
  const keys = { "Valuation date": valuationDate };
  const bond = resolved(row, keys);
  expect(dated(bond, "payments")).toEqual(
    expected.payments.map(([date, amount]) => [date, expect.closeTo(Number(amount), 7)]),
  );
  expect(bond.accrued).toBeCloseTo(expected.accrued, 8);
  if (expected.dirtyPrice === undefined) return;
  const cleanPrice = cleanPriceFromStreetYield(bondOf(row, keys), paramsOf(keys).valuationTerms(), 0.05);
  expect(cleanPrice + bond.accrued).toBeCloseTo(expected.dirtyPrice, 8);
});
