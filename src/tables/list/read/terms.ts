import { type CouponBond } from "../../../../engine/bonds/terms";
import { settlementDateOf, validateBond } from "../../../../engine/bonds/validate";
import type { Doubt } from "../../doubts";
import { STRUCTURE_TERMS } from "../../fields/structureTerms";
import { KEYS } from "../../params/keys";
import { tryQuantity } from "../../parse/numbers";
import { parseCouponSteps } from "../../parse/schedules";
import { structureDoubts } from "../checks/structureDoubts";
import { MULTIPLES } from "../schema";
import type { Cells } from "../table";
import { callsReader } from "./calls";
import { couponPartsReader } from "./couponParts";
import { floatingReader } from "./floating";
import { withFirstCouponChecked, withLastCouponDate } from "./oddPeriods";
import { plainTermsReader } from "./plainTerms";
import type { TermColumns, TermsRow } from "./termColumns";

const STRUCTURE_FIELDS = Object.keys(STRUCTURE_TERMS) as (keyof typeof STRUCTURE_TERMS)[];

/** Reads the terms in a row, with what stands against them. */
export function termsReader(
  columns: TermColumns,
): (cells: Cells, currency?: string) => { bond: CouponBond; doubts: Doubt[] } {
  const { params } = columns;
  const readPlainTerms = plainTermsReader(columns);
  const readLastCouponDate = columns.optional("lastCouponDate");
  // Most lists have plain bonds alone, and are read in half the time without these.
  const hasStructures = STRUCTURE_FIELDS.some((field) => columns.table.holds(field) || params.entry(KEYS[field]));
  const readStructure = hasStructures && structureReader(columns);
  const readCouponParts = hasStructures && couponPartsReader(columns);
  const valuationTerms = params.valuationTerms();

  return (cells, currency) => {
    const row: TermsRow = { cells, doubts: [] };
    const { doubts } = row;
    let bond = readPlainTerms(row);
    const settlement = settlementDateOf(bond, valuationTerms);
    const lastCouponDate = readLastCouponDate(row);
    if (lastCouponDate !== undefined) bond = withLastCouponDate(bond, lastCouponDate, settlement, doubts);
    const isFrequencyAssumed = !columns.isGiven(row, "couponsPerYear") && !params.entry(KEYS.couponsPerYear);
    bond = withFirstCouponChecked(bond, isFrequencyAssumed, doubts);

    if (!readStructure || !readCouponParts) return { bond, doubts };
    const written = tryQuantity(columns.cell(row, "coupon"));
    const rateRow = { cells, doubts, couponIsPercent: written && !written.unit && written.value > 10 * bond.coupon };
    const structure = readStructure(rateRow, bond);
    const plain = bond;
    bond = readCouponParts(rateRow, Object.keys(structure).length > 0 ? { ...bond, ...structure } : bond, currency);
    if (bond !== plain) {
      validateBond(bond, valuationTerms);
      doubts.push(...structureDoubts(bond, settlement));
    }
    return { bond, doubts };
  };
}

export function nominalReader(columns: TermColumns): (cells: Cells) => number {
  const read = columns.required("nominal");
  const multiple = columns.table.fields.nominal?.multiple;
  return (cells) => {
    const row = { cells, doubts: [] };
    return multiple && columns.isGiven(row, "nominal") ? MULTIPLES[multiple] * read(row) : read(row);
  };
}

/** The floating terms, steps, repayments and calls that a row adds to its plain terms. */
function structureReader(columns: TermColumns): (row: TermsRow, bond: CouponBond) => Partial<CouponBond> {
  const stepDates = columns.dates("couponSteps");
  const readFloating = floatingReader(columns);
  const readSteps = columns.optional("couponSteps", (cell, row) =>
    parseCouponSteps(cell, stepDates, columns.unitsOf("couponSteps", row)),
  );
  const readRepayments = columns.optional("repayments");
  const readFirstRepayment = columns.optional("firstRepaymentDate");
  const readCalls = callsReader(columns);

  return (row, bond) => {
    const [floating, couponSteps, repayments] = [readFloating(row), readSteps(row), readRepayments(row)];
    const asksForStart = bond.amortisation === "Linear" || columns.isGiven(row, "firstRepaymentDate");
    const firstRepaymentDate = asksForStart ? readFirstRepayment(row) : undefined;
    return {
      ...(floating && { floating }),
      ...(couponSteps && { couponSteps }),
      ...(repayments && { repayments }),
      ...(firstRepaymentDate !== repayments?.[0].date && firstRepaymentDate && { firstRepaymentDate }),
      ...readCalls(row, bond),
    };
  };
}
