// Chooses the column behind each field: by its key, then by its heading, then by its content.
import type { SerialDate } from "../../../../engine/dates/serial";
import type { Cell } from "../../cells";
import type { KeyFix } from "../../doubts";
import { Fault } from "../../faults";
import { BOND_FIELDS, CASH_FLOW_FIELDS, FIELDS, type Field } from "../../fields";
import { COLUMN_KEYS } from "../../params/bondKeys";
import { tryQuantity } from "../../parse/numbers";
import { show } from "../../parse/text";
import { columnFinder, columnFix, mayMean, NO_COLUMN, saysNone, showFix } from "../columnKeys";
import { holdsCodes, isLikelyCoupon, isLikelyDate, isWords, isYesOrNo, mostly } from "../content";
import type { Decider } from "../schema";
import { multipleIn } from "../unitSizes";
import { columnsByContent, hasOneValue, likelyMaturities } from "./byContent";
import { nearlyMeans, type Column } from "./header";
import { isDirtyPrice } from "./units";

/** The value of each `Column` key that params has. */
export type ColumnKeys = ReadonlyMap<Field, string>;
export type Columns = Partial<Record<Field, Column>>;

const [LEAST_REDEMPTION, MOST_REDEMPTION] = [20, 300];

export class ColumnChoice {
  readonly columns: Columns = {};
  readonly deciders: Partial<Record<Field, Decider>> = {};
  readonly isCashFlows: boolean;
  /** What keeps the list from being read. The first is the one to mend first. */
  readonly faults: Fault[] = [];
  /** Why a field that is read on demand has no column. That is a fault only where the field is asked for. */
  readonly unclear: Partial<Record<Field, Fault>> = {};
  /** For each field, the columns whose headings mean it and that no key has taken, best first. */
  private readonly claims = new Map<Field, Column[]>();
  private readonly unknown: Column[] = [];

  /** `headingsSeen` is a sentence that lists the headings. */
  constructor(
    private readonly all: readonly Column[],
    private readonly keys: ColumnKeys,
    private readonly headingsSeen: () => string,
    private readonly today?: SerialDate,
  ) {
    this.takeKeyed();
    this.isCashFlows = this.holdsCashFlows();
    const wanted = this.isCashFlows ? CASH_FLOW_FIELDS : BOND_FIELDS;
    for (const field of wanted) if (!keys.has(field)) this.choose(field);
    for (const [field, column] of columnsByContent(all, this.columns)) {
      // The IDs of a cash-flow table group its rows, which no guess may do.
      if (!keys.has(field) && !(field === "id" && this.isCashFlows)) this.take(field, column, "content");
    }
    for (const field of keys.keys()) if (!wanted.includes(field)) delete this.columns[field];
    if (this.isCashFlows) for (const field of ["name", "dirtyPrice"] as const) delete this.columns[field];
  }

  private take(field: Field, column: Column, by: Decider): void {
    if (!this.isInUnit(field, column)) return;
    this.columns[field] = column;
    this.deciders[field] = by;
  }

  private takeKeyed(): void {
    const taken = new Set<Column>();
    for (const [field, value] of this.keys) {
      if (saysNone(value)) continue;
      const column = this.keyedColumn(field, value);
      // The quotes and the bonds of one calibration share their params, and only quotes have sizes.
      const isSize = field === "volume" || field === "amountOutstanding";
      if (!(column instanceof Fault)) this.take(field, column, "key");
      else if (isSize) this.unclear[field] = column;
      else this.faults.push(column);
      // One name can be the ID, the issuer and the description at once.
      if (!(column instanceof Fault) && field !== "issuer" && field !== "type" && field !== "name") taken.add(column);
    }
    for (const column of this.all) {
      if (column.stem === "" || taken.has(column)) continue;
      const field = column.meaning?.field;
      if (!field) this.unknown.push(column);
      else if (!this.claims.get(field)?.push(column)) this.claims.set(field, [column]);
    }
    for (const claims of this.claims.values()) claims.sort((a, b) => rankOf(a) - rankOf(b));
  }

  private keyedColumn(field: Field, value: string): Column | Fault {
    const [first, second] = columnFinder(this.all, ({ text }) => text)(value);
    const named = `${COLUMN_KEYS[field].name} in params names ${show(value)}`;
    if (!first) return new Fault(`${named}, which is not a column here.`, [], { advice: this.headingsSeen() });
    if (!second) return first;
    const fixes = [first, second].map(({ index }) => columnFix(field, `column ${index + 1}`));
    const advice = `Give the key the value "${fixes[0].value}" or "${fixes[1].value}".`;
    return new Fault(`${named}, which heads two columns.`, fixes, { advice });
  }

  private holdsCashFlows(): boolean {
    const rank = (field: Field): number =>
      this.keys.has(field) ? (this.columns[field] ? 0 : Infinity) : rankOf(this.claims.get(field)?.[0]);
    const has = (field: Field): boolean => rank(field) < Infinity;
    const hasFlows = has("date") && has("amount");
    if (!has("maturity") && !hasFlows) this.faults.push(this.withoutMaturity());
    if (hasFlows && rank("maturity") === 0 && !has("coupon") && !this.keys.has("maturity")) {
      const fixes = [columnFix("amount", NO_COLUMN), columnFix("maturity", NO_COLUMN)];
      const advice = `Rename one, or add ${showFix(fixes[0])} to params if these are bonds.`;
      this.faults.push(
        new Fault("Maturity heads a list of bonds, but Date and Amount head cash flows.", fixes, { advice }),
      );
    }
    return hasFlows && rank("maturity") > 0 && !(rank("maturity") === 1 && has("coupon"));
  }

  private choose(field: Field): void {
    const [first, second] = this.claims.get(field)?.filter((column) => this.mayHold(field, column)) ?? [];
    if (!first) return this.checkSpelling(field);
    const isLabel = field === "currency" || field === "rating" || field === "seniority";
    if (rankOf(second) > rankOf(first) || isLabel || rankOf(first) < 0) return this.take(field, first, "heading");
    const fixes = [first, second].map(({ heading }) => columnFix(field, heading));
    const [one, other] = [first, second].map(({ text, index }) => `${show(text)} (column ${index + 1})`);
    const advice = `Rename one, or choose one with ${fixes[0].key} in params.`;
    this.refuse(field, `${one} and ${other} both mean ${FIELDS[field].name}.`, advice, fixes);
  }

  private refuse(field: Field, problem: string, advice: string, fixes: readonly KeyFix[]): void {
    const fault = new Fault(problem, fixes, { advice });
    if (FIELDS[field].isOnDemand && !this.keys.has(field)) this.unclear[field] = fault;
    else this.faults.push(fault);
  }

  private isInUnit(field: Field, column: Column): boolean {
    const { name, otherUnits } = FIELDS[field];
    const isScaled = field === "nominal" && multipleIn(column.note);
    if (!isScaled && !otherUnits?.test(FIELDS[field].kind === "days" ? column.words : column.note)) return true;
    const converts = isScaled || (field === "price" && isDirtyPrice(column));
    // Where a key names the column, the user knows what it holds.
    if ((converts || field === "yield") && this.keys.has(field)) return true;
    const fix = columnFix(field, column.heading);
    const advice = converts
      ? `Add ${showFix(fix)} to params to read it as its heading says.`
      : `Convert the column and head it ${name}${field === "maturity" ? "" : `, or set ${fix.key} to none if it holds something else`}.`;
    this.refuse(field, `${show(column.text)} is not in the unit of ${name}.`, advice, converts ? [fix] : []);
    return false;
  }

  /** Some headings have other uses: Redemption may hold dates, Calls a yes or a no, and Ticker that of the fund. */
  private mayHold(field: Field, column: Column): boolean {
    const isFigure = (cell: Cell): boolean => isLikelyDate(cell) || tryQuantity(cell) !== undefined;
    if (field === "currency" || (field === "seniority" && rankOf(column) > 0))
      return !mostly(column.sample(), isFigure);
    if (field === "id") return rankOf(column) === 0 || this.isCashFlows || !hasOneValue(column, this.maturityColumn());
    if (field === "pikRate" && rankOf(column) > 0 && !column.unit && holdsCodes(column.sample())) return false;
    if (!FIELDS[field].isRare) return true;
    if (mostly(column.sample(), isYesOrNo)) return false;
    if (field !== "redemption") return true;
    const isPrice = (value = NaN): boolean => value >= LEAST_REDEMPTION && value <= MOST_REDEMPTION;
    const isOther = (cell: Cell): boolean =>
      rankOf(column) > 0 ? !isPrice(tryQuantity(cell)?.value) : isWords(cell) || isLikelyDate(cell);
    return !mostly(column.sample(), isOther);
  }

  private maturityColumn(): Column | undefined {
    return this.columns.maturity ?? this.claims.get("maturity")?.[0];
  }

  private checkSpelling(field: Field): void {
    if (this.unknown.length === 0 || !FIELDS[field].spellingMatters) return;
    const holdsNoRate = ({ sample }: Column): boolean =>
      mostly(sample(), (cell) => isWords(cell) || isLikelyDate(cell));
    const nearly = this.unknown.filter(
      (column) => nearlyMeans(column, field) && !(field === "coupon" && holdsNoRate(column)),
    );
    const near = nearly.find(({ sample }) => field === "coupon" && mostly(sample(), isLikelyCoupon)) ?? nearly[0];
    if (near) this.faults.push(mayMean(field, near.heading, near.text));
  }

  private withoutMaturity(): Fault {
    const free = this.all.filter(({ meaning }) => !meaning);
    const maturities = likelyMaturities(free, this.today).map(({ heading }) => columnFix("maturity", heading));
    const hasCoupon = this.claims.has("coupon") || this.keys.has("coupon");
    const coupon = hasCoupon ? undefined : free.find(({ sample }) => mostly(sample(), isLikelyCoupon));
    const guesses = [...maturities.slice(0, 1), ...(coupon ? [columnFix("coupon", coupon.heading)] : [])];
    const perhaps = guesses.length > 0 ? `, perhaps ${guesses.map(showFix).join(" and ")}` : "";
    return new Fault(`no column is headed Maturity. ${this.headingsSeen()}`, maturities, {
      advice:
        `Name the columns in params with keys such as Column Maturity and Column Coupon${perhaps}. ` +
        "A cash-flow table is headed Date and Amount.",
    });
  }
}

function rankOf(column?: Column): number {
  return column?.meaning?.rank ?? Infinity;
}
