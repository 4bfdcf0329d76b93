// Holds what a row's types, names and flags say of its structure against the terms that it gives.
import type { CouponBond } from "../../../../engine/bonds/terms";
import type { Cell } from "../../cells";
import type { Doubt, KeyFix } from "../../doubts";
import { attempt, Fault } from "../../faults";
import { KEYS } from "../../params/keys";
import type { Params } from "../../params/params";
import { YES_OR_NO } from "../../parse/choices";
import { lookingAhead, tryDate } from "../../parse/dates";
import { isBlank, show, type MaybeCell } from "../../parse/text";
import { columnFix, showFix } from "../columnKeys";
import { isGiven } from "../content";
import type { Field } from "../../fields";
import type { Table } from "../table";
import {
  saysFixedCoupon,
  saysFixedThenFloating,
  saysNoOptions,
  saysVariable,
  signsIn,
  structuresInType,
  type Structure,
} from "../structureWords";

/** A cell that says that the bond has a structure. */
export interface Mark {
  readonly structure: Structure;
  readonly heading: string;
  readonly cell: MaybeCell;
  /** Set where something speaks against the mark, which then only raises a doubt. */
  readonly against?: "type" | "company";
}

export interface Refusal {
  readonly structure: Structure;
  readonly fault: Fault;
}

export interface Markings {
  marksOf(cells: readonly Cell[]): Mark[];
  /** `bond` is left out where the row's terms cannot be read. */
  refusalOf(marks: readonly Mark[], cells: readonly Cell[], bond?: CouponBond): Refusal | undefined;
  doubtsOf(marks: readonly Mark[], bond: CouponBond): Doubt[];
}

interface StructureTerms {
  readonly fields: readonly Field[];
  readonly areIn: (bond: CouponBond) => boolean;
  /** What the row lacks, and how to give it. */
  readonly lacking: string;
  readonly advice: string;
}

/** The structures that are valued where their terms are given. */
const TERMS: Partial<Record<Structure, StructureTerms>> = {
  floating: {
    fields: ["margin"],
    areIn: (bond) => bond.floating !== undefined,
    lacking: "Margin",
    advice: "Add that column, with the running period's whole rate under Coupon.",
  },
  "step-up": {
    fields: ["couponSteps"],
    areIn: (bond) => bond.couponSteps !== undefined,
    lacking: "Coupon steps",
    advice: "Add that column, with text such as 2026-06-15: 3.5%; 2028-06-15: 5%.",
  },
  "sinking-fund": {
    fields: ["repayments", "firstRepaymentDate"],
    areIn: (bond) => bond.repayments !== undefined || bond.amortisation === "Linear",
    lacking: "Repayments",
    advice: "Add that column, with text such as 2028-06-15: 25; 2029-06-15: 25, or set Amortisation to Linear.",
  },
  "paid-in-kind": {
    fields: ["pikRate"],
    areIn: (bond) => bond.pik !== undefined,
    lacking: "PIK rate",
    advice: "Add that column.",
  },
  callable: {
    fields: ["calls", "firstCallDate"],
    areIn: (bond) => bond.calls !== undefined || bond.callStyle === "Make-whole",
    lacking: "call dates",
    advice: "Add the column Calls or First call date, or add Unknown calls | To maturity to params.",
  },
};
const TO_MATURITY: KeyFix = { key: KEYS.unknownCalls.name, value: "To maturity" };
/** These only put a row in doubt. */
const NEVER_REFUSED: readonly Structure[] = ["paid-in-kind", "irregular"];
/** 9999-12-31 in any spelling, which templates give as the maturity of a perpetual bond. */
const LAST_YEAR = /^\s*9999[-/.]|[-/. ]9999\s*$|^(99991231|295846\d)$/;
export const CALLS_UNKNOWN: Doubt = {
  cause: "The bond is marked callable but gives no call dates, and is valued to maturity.",
};
const RESET_UNKNOWN: Doubt = {
  cause: "The coupon is marked variable, and is valued as floating now.",
  advice: "If it is still fixed, give its Reset date.",
};
const IN_DEFAULT = /^\s*[SR]?D\s*$/;
const OF_THE_COUPON: readonly Structure[] = ["floating", "step-up"];

/** Whether a bond has the terms that a structure needs. */
export function hasTermsOf(structure: Structure, bond: CouponBond): boolean {
  return TERMS[structure]?.areIn(bond) ?? false;
}

/** Whether a list has a column for them. */
export function holdsTermsOf(structure: Structure, table: Table): boolean {
  return TERMS[structure]?.fields.some((field) => table.holds(field)) ?? false;
}

export function markingsOf(table: Table, params: Params): Markings {
  const { types, names } = table;
  const flags = table.schema.searched.flatMap(({ structure, ...column }) =>
    structure ? { ...column, structure } : [],
  );
  const defaultType = params.optional(KEYS.type);
  const callsMayBeUnknown = params.value(KEYS.unknownCalls) === "To maturity";
  const isHeaderless = table.schema.layout === "headerless";
  const ratings = table.schema.columns.filter(
    ({ index, isRating }) => isRating || index === table.fields.rating?.index,
  );
  const { valuationDate } = params.valuationTerms();
  const dates = lookingAhead(table.dates("maturity", params.dateOffset), valuationDate);

  function hasPassed(cell: Cell): boolean {
    return (tryDate(cell, dates) ?? Infinity) < valuationDate;
  }

  function marksOf(cells: readonly Cell[]): Mark[] {
    const typed = types
      .map((column) => ({ heading: column.heading, as: column.as, cell: table.said(cells, column) }))
      .filter(({ cell }) => !isBlank(cell));
    if (defaultType && typed.length === 0) typed.push({ heading: "Type", as: "type", cell: defaultType });
    const named = names.map(({ heading, index }) => ({ heading, cell: cells[index] as MaybeCell }));
    if (isHeaderless) named.push({ heading: "ID", cell: table.cell(cells, "id") });
    // Lists write FLOATING in place of the rate.
    const coupon = { heading: "Coupon", cell: table.cell(cells, "coupon") };

    const marks: Mark[] = [];
    for (const { heading, cell } of [...typed, coupon]) {
      for (const structure of structuresInType(cell)) marks.push({ structure, heading, cell });
    }
    const maturity = table.cell(cells, "maturity");
    if (LAST_YEAR.test(String(maturity))) marks.push({ structure: "perpetual", heading: "Maturity", cell: maturity });
    for (const { heading, index } of ratings) {
      if (IN_DEFAULT.test(String(cells[index]))) marks.push({ structure: "irregular", heading, cell: cells[index] });
    }
    for (const { structure, heading, index } of flags) {
      const hasExpired = (): boolean =>
        flags.some((flag) => flag.structure === structure && flag.expires && hasPassed(cells[flag.index]));
      if (isRaised(cells[index]) && !hasExpired()) marks.push({ structure, heading, cell: cells[index] });
    }
    const isDenied = (structure: Structure): boolean =>
      typed.some(({ as, cell }) => denies(as === "couponType", cell, structure)) ||
      flags.some((flag) => flag.structure === structure && isGiven(cells[flag.index]) && !isRaised(cells[flag.index]));
    const isPlain = (): boolean => typed.some(({ cell }) => saysFixedCoupon(cell) || saysNoOptions(cell));
    for (const { heading, cell } of named) {
      for (const sign of signsIn(cell)) {
        // A type outranks a word in a name. A word that can mean nothing else is still left as a doubt.
        const { structure, strength } = sign;
        const isOverruled = isDenied(structure);
        if (strength !== "clear" && (isOverruled || isPlain() || NEVER_REFUSED.includes(structure))) continue;
        const against = isOverruled ? "type" : strength === "company" ? strength : undefined;
        marks.push({ structure, heading, cell, against });
      }
    }
    return marks;
  }

  function refusalOf(marks: readonly Mark[], cells: readonly Cell[], bond?: CouponBond): Refusal | undefined {
    const firm = marks.filter(({ against, structure }) => !against && !NEVER_REFUSED.includes(structure));
    // No column would help a bond that is also of a kind that is never valued.
    for (const mark of [...firm.filter(({ structure }) => !TERMS[structure]), ...firm]) {
      const terms = TERMS[mark.structure];
      if (!terms)
        return refusal(
          mark,
          "and such bonds are not valued",
          "Give it a Manual price, or give it as a cash-flow table.",
        );
      const hasTerms = bond ? terms.areIn(bond) : terms.fields.some((field) => !isBlank(table.cell(cells, field)));
      const floatsLater = mark.structure === "floating" && saysFixedThenFloating(mark.cell);
      if (floatsLater && (!hasTerms || isBlank(table.cell(cells, "resetDate")))) {
        return refusal(mark, "but only after a fixed period", "Give both its Margin and its Reset date.");
      }
      if (hasTerms || (mark.structure === "callable" && callsMayBeUnknown)) continue;
      const offer = mark.structure === "floating" ? marginOffer(table) : undefined;
      const fixes = mark.structure === "callable" ? [TO_MATURITY] : offer?.fixes;
      return refusal(mark, `but the row gives no ${terms.lacking}`, offer?.advice ?? terms.advice, fixes);
    }
    return undefined;
  }

  function doubtsOf(marks: readonly Mark[], bond: CouponBond): Doubt[] {
    const doubts = new Map<Structure, Doubt>();
    for (const mark of marks) {
      const { structure, against, cell } = mark;
      if (bond.floating && saysVariable(cell) && !table.fields.resetDate) doubts.set(structure, RESET_UNKNOWN);
      if (hasTermsOf(structure, bond)) continue;
      if (structure === "callable" && !against) doubts.set(structure, CALLS_UNKNOWN);
      else if (!doubts.has(structure)) doubts.set(structure, doubtOf(mark));
    }
    return [...doubts.values()];
  }

  return { marksOf, refusalOf, doubtsOf };
}

/** A linker's real coupon is fixed too, so the type of the coupon speaks of the coupon alone. */
function denies(isOfCouponAlone: boolean, cell: MaybeCell, structure: Structure): boolean {
  if (saysNoOptions(cell)) return !OF_THE_COUPON.includes(structure) && structure !== "inflation-linked";
  return saysFixedCoupon(cell) && (OF_THE_COUPON.includes(structure) || !isOfCouponAlone);
}

function isRaised(cell: MaybeCell): boolean {
  return isGiven(cell) && !saysNoOptions(cell) && attempt(() => YES_OR_NO.parse(cell)) !== false;
}

function refusal(
  { structure, heading, cell }: Mark,
  reason: string,
  advice: string,
  fixes?: readonly KeyFix[],
): Refusal {
  const problem = `${show(cell)} marks the bond as ${structure}, ${reason}.`;
  return {
    structure,
    fault: new Fault(problem, fixes, { place: { field: heading }, advice, kind: `${structure}, ${reason}` }),
  };
}

/** For a row that floats and has no Margin, where an unread column may hold it. */
export function marginOffer({ schema }: Table): Pick<Doubt, "advice" | "fixes"> | undefined {
  const fix = schema.likelyMargin && columnFix("margin", schema.likelyMargin.heading);
  return (
    fix && {
      advice: `If ${show(fix.value)} is its margin over the index, add ${showFix(fix)} to params.`,
      fixes: [fix],
    }
  );
}

/** A doubt that the bond has a structure whose terms its row does not give. */
export function doubtOf({ structure, heading, cell, against }: Mark): Doubt {
  const detail = `It says ${show(cell)}.`;
  const place = `The column ${show(heading)}`;
  if (structure === "irregular" && /toggle/i.test(String(cell))) {
    const cause = `${place} suggests that interest is paid either in cash or in kind, and it is valued with all that the row gives.`;
    return { cause, advice: "Give only the rate that is expected, under Coupon or under PIK rate.", detail };
  }
  if (structure === "irregular") {
    return { cause: `${place} suggests payments that are not certain, and they are valued as scheduled.`, detail };
  }
  const lacking = TERMS[structure]?.lacking;
  const valued = lacking ? `the row gives no ${lacking}` : "it is valued as a plain bond";
  const reason = against === "type" ? `its type says otherwise and ${valued}` : valued;
  const advice = against === "company" ? "A Type of Fixed settles it." : undefined;
  return { cause: `${place} suggests that the bond is ${structure}, but ${reason}.`, advice, detail };
}
