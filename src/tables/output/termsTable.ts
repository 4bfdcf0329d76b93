// Each row as it was read, with every default and unit applied: the columns of LIQCHECK and of the report's Terms.
import { resolveBond } from "../../../engine/bonds/resolve";
import { maturityOf, type ResolvedBond } from "../../../engine/bonds/terms";
import { BP } from "../../../engine/units";
import { statusOf } from "../doubts";
import { once } from "../faults";
import { BOND_FIELDS, FIELDS, isTerm, TERMS, type Field, type FieldKind } from "../fields";
import type { BondRow, ListFacts, ValidRow } from "../list";
import type { Params } from "../params/params";
import { FORMATS } from "./columns";

type Shown = string | number | undefined;

export interface TermsColumn {
  readonly heading: string;
  /** An Excel number format. Left out, it is General. */
  readonly format?: string;
  readonly field?: Field;
  valueOf(row: ValidRow, resolved: () => ResolvedBond, params: Params): Shown;
}

const { date, percent, price, money, bp } = FORMATS;
const FORMAT_OF: Partial<Record<FieldKind, string>> = {
  date,
  coupon: percent,
  rate: percent,
  yield: percent,
  spread: percent,
  price,
  amount: money,
};

export const CHECK_HEADINGS: readonly string[] = (
  "ID,Maturity,Coupon,Coupons per year,Day count,Issue date,First coupon date,Business day,Calendar,Amortisation," +
  "Ex-coupon days,Nominal,Issuer,Settlement date,Payments,Accrued,Status"
).split(",");

/** What `"all"` gave in release 1.1. Workbooks rely on this width, so it never grows. */
export const ALL_CHECK_HEADINGS: readonly string[] = [
  ...CHECK_HEADINGS,
  ...(
    "Currency,Rating,Last coupon date,Redemption,Settlement days,Margin,Margin bp,Index floor,Coupon floor,Coupon cap," +
    "Reset date,Coupon steps,Repayments,First repayment date,Calls,First call date,Call price,Call style,Price,Bid,Ask," +
    "Yield,List accrued,Credit spread,Extra spread"
  ).split(","),
];

/** Fields of release 1.1 that `"all"` left out. */
const ONLY_BY_NAME: readonly Field[] = [
  "type",
  "name",
  "dirtyPrice",
  "bidYield",
  "askYield",
  "volume",
  "amountOutstanding",
];

/** The terms that cash-flow tables have too. */
const OF_ANY_BOND: Partial<Record<Field, TermsColumn["valueOf"]>> = {
  maturity: ({ bond }) => maturityOf(bond),
  calendar: ({ bond }) => bond.calendar,
  settlementDays: ({ bond }, _, params) => bond.settlementDays ?? params.valuationTerms().settlementDays,
};

function valueOfField(field: Field, row: ValidRow): Shown {
  const of = isTerm(field) ? TERMS[field].of : undefined;
  if (of) return row.bond.kind === "fixed" ? of(row.bond) : undefined;
  const facts: Partial<Record<Field, unknown>> = FIELDS[field].isOnDemand ? row.own : row;
  return facts[field] as Shown;
}

const COLUMNS: readonly TermsColumn[] = [
  ...BOND_FIELDS.filter((field) => field !== "type").map((field) => ({
    // Accrued is our own figure.
    heading: field === "accrued" ? "List accrued" : FIELDS[field].name,
    format: field === "accrued" ? price : FORMAT_OF[FIELDS[field].kind],
    field,
    valueOf: OF_ANY_BOND[field] ?? ((row: ValidRow) => valueOfField(field, row)),
  })),
  { heading: "Settlement date", format: date, valueOf: (_, resolved) => resolved().settlementDate },
  { heading: "Payments", valueOf: (_, resolved) => new Set(resolved().periods.map(({ day }) => day)).size },
  { heading: "Accrued", format: price, valueOf: (_, resolved) => resolved().accrued },
  { heading: "Status", valueOf: (row) => statusOf(row.doubts, row) },
  {
    heading: "Margin bp",
    format: bp,
    valueOf: ({ bond }) =>
      bond.kind === "fixed" && bond.floating ? Number((bond.floating.margin / BP).toPrecision(12)) : undefined,
  },
];

/** Every column that can be asked for, by its heading. */
export const TERMS_COLUMNS: ReadonlyMap<string, TermsColumn> = new Map(
  COLUMNS.map((column) => [column.heading, column]),
);

/** What `"all"` means for a list: the columns of release 1.1, and then any newer field that the list has. */
export function allHeadingsOf(list: Pick<ListFacts, "has">): string[] {
  const newer = COLUMNS.filter(
    ({ heading, field }) =>
      field && list.has(field) && !ONLY_BY_NAME.includes(field) && !ALL_CHECK_HEADINGS.includes(heading),
  );
  return [...ALL_CHECK_HEADINGS, ...newer.map(({ heading }) => heading)];
}

/** A row's cells under those headings. Status has any doubt or fault. */
export function checkRow(row: BondRow, params: Params, headings = CHECK_HEADINGS): (string | number)[] {
  if (row.kind !== "bond") {
    const shown: Record<string, Shown> = row.kind === "error" ? { ID: row.id, Status: row.error.message } : {};
    return headings.map((heading) => shown[heading] ?? "");
  }
  const resolve = once(() => resolveBond(row.bond, params.valuationTerms()));
  return headings.map((heading) => {
    const column = TERMS_COLUMNS.get(heading);
    const value = column?.valueOf(row, resolve, params) ?? "";
    return column?.format === date && typeof value === "number" ? value - params.dateOffset : value;
  });
}
