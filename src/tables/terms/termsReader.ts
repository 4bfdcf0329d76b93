import { type FixedRateBond } from "../../../engine/bonds/terms";
import { settlementDateOf, validateBond } from "../../../engine/bonds/validate";
import { InputError } from "../../../engine/errors";
import type { Holding } from "../bonds/rows";
import type { Table } from "../bonds/table";
import type { Cell } from "../cells";
import { readAt } from "../faults";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { tryQuantity } from "../parse/numbers";
import { isBlank, parseText } from "../parse/text";
import { callsReader } from "./calls";
import { floatingReader } from "./floating";
import { withFirstCouponChecked, withLastCouponDate } from "./oddPeriods";
import { plainTermsReader } from "./plainTerms";
import { parseCouponSteps } from "./schedules";
import { structureDoubts } from "./structureDoubts";
import { TermColumns, type TermsRow } from "./termColumns";

/** Reads the terms in a row. A fault in a default of `params` throws here, once, and not in every row. */
export function termsReader(table: Table, params: Params): (cells: readonly Cell[]) => Holding {
  const columns = new TermColumns(table, params);
  const readPlainTerms = plainTermsReader(columns);
  const readLastCouponDate = columns.optional("lastCouponDate", KEYS.lastCouponDate);
  const readStructure = structureReader(columns);
  const readNominal = columns.required("nominal", KEYS.nominal);
  const valuationTerms = params.valuationTerms();

  return (cells) => {
    const row: TermsRow = { cells, doubts: [] };
    const { doubts } = row;
    let bond = readPlainTerms(row);
    const settlement = settlementDateOf(bond, valuationTerms);
    const lastCouponDate = readLastCouponDate(row);
    if (lastCouponDate !== undefined) bond = withLastCouponDate(bond, lastCouponDate, settlement, doubts);
    const isFrequencyAssumed = !columns.isGiven(row, "couponsPerYear") && !params.entry(KEYS.couponsPerYear);
    bond = withFirstCouponChecked(bond, isFrequencyAssumed, doubts);

    const structure = readStructure(row, bond);
    if (Object.keys(structure).length > 0) {
      bond = { ...bond, ...structure };
      validateBond(bond, valuationTerms);
      doubts.push(...structureDoubts(bond, settlement));
    }
    return { bond, nominal: readNominal(row), issuer: issuerIn(table, cells), doubts };
  };
}

export function issuerIn(table: Table, cells: readonly Cell[]): string {
  const cell = table.cell(cells, "issuer");
  return isBlank(cell) ? "" : readAt("Issuer", () => parseText(cell));
}

/** The floating terms, steps, repayments and calls that a row adds to its plain terms. */
function structureReader(columns: TermColumns): (row: TermsRow, bond: FixedRateBond) => Partial<FixedRateBond> {
  const stepDates = columns.datesAhead("couponSteps");
  const readFloating = floatingReader(columns);
  const readSteps = columns.optional("couponSteps", KEYS.couponSteps, (cell, row) =>
    parseCouponSteps(cell, stepDates, columns.unitsOf("couponSteps", row)),
  );
  const readRepayments = columns.optional("repayments", KEYS.repayments);
  const readFirstRepayment = columns.optional("firstRepaymentDate", KEYS.firstRepaymentDate);
  const readCalls = callsReader(columns);

  return (plainRow, bond) => {
    const written = tryQuantity(columns.cell(plainRow, "coupon"));
    const couponIsPercent = written && !written.unit && written.value > 10 * bond.coupon;
    const row = { cells: plainRow.cells, doubts: plainRow.doubts, couponIsPercent };
    const [floating, couponSteps, repayments] = [readFloating(row), readSteps(row), readRepayments(row)];
    if (floating && !columns.isGiven(row, "coupon") && !columns.params.entry(KEYS.coupon)) {
      throw new InputError(
        "Coupon: it is missing, and a bond with a Margin needs the whole rate of its running period. Give it, as 0 bp if it is nil.",
      );
    }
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
