// The kernel's tables were built for a nominal that stays level or falls. With PIK it rises.
import { serialFromIso as date } from "../../engine/dates/serial";
import { BP } from "../../engine/units";
import { valueBond } from "../../engine/valuation/valuation";
import { BruteForce } from "../structures/bruteForce";
import { referenceTolerance } from "../structures/measures";
import { referenceBond, resolved } from "../structures/referenceBonds";

const [note, loan] = ["callable at par each year", "prepayable loan"].map(referenceBond);
const calls = [{ date: date("2025-09-15"), price: 100 }];

it.each([
  {
    name: "note",
    model: note.model,
    terms: { ...note.terms, maturity: date("2028-03-15"), coupon: 0.006, pik: { rate: 0.04 }, calls },
  },
  {
    name: "loan",
    model: loan.model,
    terms: {
      ...loan.terms,
      maturity: date("2027-07-15"),
      coupon: loan.terms.coupon - 0.04,
      floating: { margin: loan.terms.floating!.margin - 0.04 },
      pik: { rate: 0.04 },
    },
  },
])("a callable PIK $name agrees with brute force", ({ terms, model }) => {
  const bond = resolved(terms);
  const ours = valueBond(bond, { everyDays: 30 }, model);
  const slow = new BruteForce(bond, model, ours.spread);
  expect(Math.abs(ours.liquidValueToday - slow.liquidValue)).toBeLessThan(0.03);
  const { spread, standardError } = slow.spread(30, 2000);
  const reference = { spreadBp: spread / BP, standardErrorBp: standardError / BP };
  expect(Math.abs(ours.spread / BP - reference.spreadBp)).toBeLessThan(referenceTolerance(ours, reference));
});
