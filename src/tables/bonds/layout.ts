// Finds a list's header, and the column behind each field.
import { InputError } from "../../../engine/errors";
import { widthOf, type Cell, type Grid } from "../cells";
import type { KeyFix } from "../doubts";
import { MendableError } from "../faults";
import type { Params } from "../params/params";
import { parseLabel, tryQuantity } from "../parse/numbers";
import { isEmpty, isErrorLike, MAX_VALUE_LENGTH, show, lettersAndDigits } from "../parse/text";
import {
  columnFix,
  columnKeysOf,
  headingsSeen,
  isColumnNumber,
  keyedColumn,
  NO_COLUMN,
  referenceTo,
  saysNone,
  showFix,
  type ColumnKeys,
} from "./columnKeys";
import { isLikelyCoupon, isLikelyDate, isWords, isYesOrNo, mostly, sampleOf } from "./content";
import {
  BOND_FIELDS,
  CASH_FLOW_FIELDS,
  DESCRIPTIONS,
  fieldName,
  isAmong,
  OWN_FIGURES,
  SPECIAL_TERMS,
  type Field,
} from "./fields";
import {
  findHeaderRow,
  findUnknownHeaderRow,
  isDirtyPrice,
  meaningOf,
  multipleOf,
  nearlyMeans,
  type Column,
  type Columns,
} from "./headings";
import { selfEvidentColumns } from "./selfEvident";

export interface Layout {
  /** The index in the grid of the header, or −1 where keys number the columns of a range without one. */
  readonly headerRow: number;
  readonly isCashFlows: boolean;
  /** Every column, with or without a heading. */
  readonly all: readonly Column[];
  readonly columns: Columns;
  readonly keys: ColumnKeys;
  /** What keeps the list from being read. The first is the one to mend first. */
  readonly faults: readonly InputError[];
  /** Why one of the list's own figures has no column. That is a fault only where the figure is needed. */
  readonly unclear: Partial<Record<Field, InputError>>;
}

/** A misspelt heading of these would value every bond with the column's default. */
const SPELLING_MATTERS: readonly Field[] = [
  "maturity",
  "coupon",
  "couponsPerYear",
  "dayCount",
  "issueDate",
  "firstCouponDate",
  "businessDay",
  "calendar",
  "amortisation",
  "exCouponDays",
  "nominal",
  "amount",
];
/** Notes in a heading that change what its numbers mean. */
const SCALES: Partial<Record<Field, RegExp>> = {
  maturity: /\b(months?|days?|weeks?)\b/,
  couponsPerYear: /\b(months?|days?)\b/,
  nominal: /000|\b(k|m|mm|mn|mio|mln|bn|thousands?|millions?|billions?)\b/,
  bid: /dirty|yield|ytm/,
  ask: /dirty|yield|ytm/,
  price: /dirty|yield|ytm/,
  yield: /worst|call|current|running|real|net/,
};
const [LEAST_REDEMPTION, MOST_REDEMPTION] = [20, 300];
const SUGGESTIONS = 3;

/** Undefined for a list that has no known header and no `Column` key, whose columns then come in a fixed order. */
export function layoutOf(grid: Grid, params: Params): Layout | undefined {
  const keys = columnKeysOf(params);
  const named = [...keys].filter(([, value]) => !saysNone(value));
  const keyedFields = new Map(
    named.flatMap(([field, value]) => (isColumnNumber(value) ? [] : [[lettersAndDigits(value), field] as const])),
  );
  const known = findHeaderRow(grid, (text) =>
    keyedFields.size > 0 ? keyedFields.get(lettersAndDigits(text.slice(0, MAX_VALUE_LENGTH))) : undefined,
  );
  if (known === undefined && named.length === 0) return undefined;
  return layoutUnder(grid, known ?? findUnknownHeaderRow(grid) ?? -1, keys);
}

export function layoutUnder(grid: Grid, headerRow: number, keys: ColumnKeys): Layout {
  const header = grid[headerRow] ?? [];
  const all = Array.from({ length: widthOf(grid) }, (_, index) => columnHeaded(header[index], index));
  const samples: Cell[][] = [];
  const sample = ({ index }: Column): Cell[] => (samples[index] ??= sampleOf(grid, headerRow + 1, index));
  const chooser = new ColumnChooser(all, keys, sample);
  const lost = header.findIndex(isErrorLike);
  if (lost >= 0) chooser.fail(`the heading of column ${lost + 1} is ${show(header[lost])}. Mend it, or clear it.`);
  chooser.takeKeyed();
  const isCashFlows = chooser.holdsCashFlows();
  const wanted = isCashFlows ? CASH_FLOW_FIELDS : BOND_FIELDS;
  for (const field of wanted) if (!keys.has(field) && !isAmong(DESCRIPTIONS, field)) chooser.choose(field);
  // The IDs of a cash-flow table group its rows, which no guess may do.
  const { id, ...evident } = selfEvidentColumns(all, chooser.columns, keys, sample);
  const found: Columns = { ...(!isCashFlows && { id }), ...evident, ...chooser.columns };
  const columns = Object.fromEntries(wanted.flatMap((field) => (found[field] ? [[field, found[field]]] : [])));
  return { headerRow, isCashFlows, all, columns, keys, faults: chooser.faults, unclear: chooser.unclear };
}

function columnHeaded(cell: Cell | undefined, index: number): Column {
  if (typeof cell === "string" && !isEmpty(cell)) return { ...parseLabel(cell), index, heading: cell };
  return { name: "", stem: "", note: "", index, heading: `column ${index + 1}` };
}

class ColumnChooser {
  readonly columns: Columns = {};
  readonly faults: InputError[] = [];
  readonly unclear: Partial<Record<Field, InputError>> = {};
  /** For each field, the columns whose headings mean it and that no key has taken, best first. */
  private readonly claims = new Map<Field, { column: Column; rank: number }[]>();
  private readonly unknown: Column[] = [];

  constructor(
    private readonly all: readonly Column[],
    private readonly keys: ColumnKeys,
    private readonly sample: (column: Column) => Cell[],
  ) {}

  fail(message: string, fixes: readonly KeyFix[] = []): void {
    this.faults.push(new MendableError(message, fixes));
  }

  takeKeyed(): void {
    const taken = new Set<Column>();
    for (const [field, value] of this.keys) {
      if (saysNone(value)) continue;
      const column = keyedColumn(this.all, field, value);
      // The quotes and the bonds of one calibration share their params, and only quotes have sizes.
      if (column instanceof InputError && (field === "volume" || field === "amountOutstanding"))
        this.unclear[field] = column;
      else if (column instanceof InputError) this.faults.push(column);
      else if (this.isInUnit(field, column)) this.columns[field] = column;
      // One name can be the ID, the issuer and the description at once.
      if (!(column instanceof InputError) && field !== "issuer" && !isAmong(DESCRIPTIONS, field)) taken.add(column);
    }
    for (const column of this.all) {
      if (column.stem === "" || taken.has(column)) continue;
      const meaning = meaningOf(column);
      if (!meaning) this.unknown.push(column);
      else this.claims.set(meaning.field, [...(this.claims.get(meaning.field) ?? []), { column, rank: meaning.rank }]);
    }
    for (const claims of this.claims.values()) claims.sort((a, b) => a.rank - b.rank);
  }

  holdsCashFlows(): boolean {
    const rankOf = (field: Field): number =>
      this.keys.has(field) ? (this.columns[field] ? 0 : Infinity) : (this.claims.get(field)?.[0].rank ?? Infinity);
    const has = (field: Field): boolean => rankOf(field) < Infinity;
    const hasFlows = has("date") && has("amount");
    if (!has("maturity") && !hasFlows) this.failWithoutMaturity();
    if (hasFlows && rankOf("maturity") === 0 && !has("coupon") && !this.keys.has("maturity")) {
      const fix = columnFix("amount", NO_COLUMN);
      this.fail(
        "Maturity heads a list of bonds, but Date and Amount head cash flows. " +
          `Rename one, or add ${showFix(fix)} to params if these are bonds.`,
        [fix, columnFix("maturity", NO_COLUMN)],
      );
    }
    return hasFlows && rankOf("maturity") > 0 && !(rankOf("maturity") === 1 && has("coupon"));
  }

  choose(field: Field): void {
    const claims = (this.claims.get(field) ?? []).filter(({ column, rank }) => this.mayHold(field, column, rank));
    const [first, second] = claims;
    if (!first) return this.checkSpelling(field);
    const isLabel = field === "currency" || field === "rating";
    if (second?.rank === first.rank && !isLabel && first.rank >= 0) {
      const [one, other] = [first.column, second.column];
      const fixes = [one, other].map((column) => this.fixFor(field, column));
      const message =
        `${show(one.heading)} (column ${one.index + 1}) and ${show(other.heading)} (column ${other.index + 1}) ` +
        `both mean ${fieldName(field)}. Rename one, or choose one with ${fixes[0].key} in params.`;
      return this.refuse(field, new MendableError(message, fixes));
    }
    if (this.isInUnit(field, first.column)) this.columns[field] = first.column;
  }

  private refuse(field: Field, fault: InputError): void {
    if (isAmong(OWN_FIGURES, field) && !this.keys.has(field)) this.unclear[field] = fault;
    else this.faults.push(fault);
  }

  private fixFor(field: Field, column: Column): KeyFix {
    return columnFix(field, referenceTo(this.all, column));
  }

  private isInUnit(field: Field, column: Column): boolean {
    // Where a key names the column, the user knows what it holds.
    const converts = (field === "price" && isDirtyPrice(column)) || (field === "nominal" && multipleOf(column));
    if (!SCALES[field]?.test(column.note) || ((converts || field === "yield") && this.keys.has(field))) return true;
    if (converts) {
      const keyed = this.fixFor(field, column);
      const message = `${show(column.heading)} is not in the unit of ${fieldName(field)}. Add ${showFix(keyed)} to params to read it as its heading says.`;
      this.refuse(field, new MendableError(message, [keyed]));
      return false;
    }
    const [name, fix] = [fieldName(field), columnFix(field, NO_COLUMN)];
    const isOptional = field !== "maturity";
    const message =
      `${show(column.heading)} is not in the unit of ${name}. Convert the column and head it ${name}` +
      (isOptional ? `, or add ${showFix(fix)} to params to leave it unread.` : ".");
    this.refuse(field, new MendableError(message, isOptional ? [fix] : []));
    return false;
  }

  /** Some headings have other uses: Redemption may hold dates, Calls a yes or a no, and Valuta a value date. */
  private mayHold(field: Field, column: Column, rank: number): boolean {
    if (field !== "currency" && !isAmong(SPECIAL_TERMS, field)) return true;
    const sample = this.sample(column);
    if (field === "currency") return !mostly(sample, (cell) => isLikelyDate(cell) || tryQuantity(cell) !== undefined);
    if (mostly(sample, isYesOrNo)) return false;
    if (field !== "redemption") return true;
    const isPrice = (value = NaN): boolean => value >= LEAST_REDEMPTION && value <= MOST_REDEMPTION;
    const isOther = (cell: Cell): boolean =>
      rank > 0 ? !isPrice(tryQuantity(cell)?.value) : isWords(cell) || isLikelyDate(cell);
    return !mostly(sample, isOther);
  }

  private checkSpelling(field: Field): void {
    if (!SPELLING_MATTERS.includes(field)) return;
    const holdsNoRate = (column: Column): boolean =>
      mostly(this.sample(column), (cell) => isWords(cell) || isLikelyDate(cell));
    const nearly = this.unknown.filter(
      (column) => nearlyMeans(column, field) && !(field === "coupon" && holdsNoRate(column)),
    );
    const near =
      nearly.find((column) => field === "coupon" && mostly(this.sample(column), isLikelyCoupon)) ?? nearly[0];
    if (!near) return;
    const fixes = [this.fixFor(field, near), columnFix(field, NO_COLUMN)];
    this.fail(
      `${show(near.heading)} may mean ${fieldName(field)}. Add ${showFix(fixes[0])} to params if it does, ` +
        `and ${showFix(fixes[1])} if it does not.`,
      fixes,
    );
  }

  private failWithoutMaturity(): void {
    const likely = (field: Field, fits: (cell: Cell) => boolean): KeyFix[] =>
      this.all
        .filter((column) => !meaningOf(column) && mostly(this.sample(column), fits))
        .slice(0, SUGGESTIONS)
        .map((column) => this.fixFor(field, column));
    const maturities = likely("maturity", isLikelyDate);
    const coupons = this.claims.has("coupon") || this.keys.has("coupon") ? [] : likely("coupon", isLikelyCoupon);
    const guesses = [...maturities.slice(0, 1), ...coupons.slice(0, 1)].map(showFix).join(" and ");
    this.fail(
      `no column is headed Maturity. ${headingsSeen(this.all)} Name the columns in params with keys such as ` +
        `Column Maturity and Column Coupon${guesses && `, perhaps ${guesses}`}. A cash-flow table is headed Date and Amount.`,
      maturities,
    );
  }
}
