// A job's market: which value each field will use, and where that comes from. The editor draws it, and a run values on it.
import type { DiscountCurve } from "../../../engine/curves/discountCurve";
import { isoFromSerial } from "../../../engine/dates/serial";
import { KEYS, type Key } from "../../tables";
import type { Cell } from "../../tables/cells";
import { Fault, ifReadable, once } from "../../tables/faults";
import { readBlock } from "../../tables/params/block";
import { CIR_KEYS, G2_KEYS, SHORT_SPREAD_KEYS } from "../../tables/params/keys";
import { Params } from "../../tables/params/params";
import { USUAL_VOLATILITIES } from "../../tables/params/sectionMarket";
import {
  emptyBlock,
  givesAny,
  givesCurve,
  SECTION_KINDS,
  sectionId,
  sectionsOf,
  type Section,
} from "../../tables/params/sections";
import { currencyCode } from "../../tables/parse/currencies";
import { parseDate } from "../../tables/parse/dates";
import { valueText } from "../figures";
import { fieldFor, inUnit, readTyped } from "../form/typed";
import { previewList, type ListPreview } from "../list/listPreview";
import { dateOffsetOf } from "../sheets/formats";
import {
  isListKey,
  tableDescribedBy,
  tableOf,
  within,
  type Input,
  type KeyValues,
  type Snapshot,
} from "../state/entries";
import { dateId, JOBS, type ParamsRole, type Role } from "../state/roles";
import { readCurveTable, type CurveRead } from "./curveTables";
import { curveId, FOR_ALL, idOf, isCredit, keysId, sectionOfId, type CurveRow, type SectionName } from "./sections";

/** The value that holds while a field is empty. */
export interface Fallback {
  readonly text: string;
  /** In the words that stand beside the field's name. */
  readonly from:
    | "this month"
    | "last month"
    | "block"
    | "assumed"
    | "default"
    | "as above"
    | "as the quotes"
    | "from curve"
    | "from list"
    | "fitted";
}

/** The usual values, and the input to which a calibration fits each of them instead. */
export const USUAL = new Map<Key, { readonly value: string; readonly fittedTo: Role }>([
  [KEYS.rateVolatility, { value: USUAL_VOLATILITIES.rate, fittedTo: "vols" }],
  [KEYS.spreadVolatility, { value: USUAL_VOLATILITIES.spread, fittedTo: "history" }],
]);

/** The row that marks a usual value as assumed, so that it stays so in whatever takes these params on. */
export const assumedRow = ({ name }: Key): string => `Fit ${name}`;
export const ASSUMED = "assumed";

export const BY_CURRENCY: Fallback = { text: "By currency", from: "as above" };
const CIR_FORM = "CIR keys";

export class Market {
  /** Empty where there is none, or it cannot be read. */
  readonly block;
  readonly snapshot: Snapshot;
  private readonly blockParams: Params;

  constructor(
    readonly job: ParamsRole,
    given: Snapshot,
  ) {
    // Until this month has a list or a block of its own, it has last month's.
    const { earlierBonds: monthBonds, earlierParams: monthParams } = given.tables;
    this.snapshot = { ...given, tables: { monthBonds, monthParams, ...given.tables } };
    this.block = ifReadable(() => readBlock(tableOf(this.snapshot, job)?.grid ?? [])) ?? emptyBlock();
    this.blockParams = new Params(this.block);
  }

  /** How the job's list reads under its own settings and the block's. */
  readonly list = once((): ListPreview | undefined => {
    const role = JOBS[this.job].list;
    const table = role && ifReadable(() => tableOf(this.snapshot, role));
    if (!table) return undefined;
    const ofBlock = [...this.block.main.entries].filter(([key]) => isListKey(key.name));
    const typed = Object.entries(this.keysOf(role)).filter(([, text]) => text);
    return previewList(table.grid, {
      ...Object.fromEntries([...ofBlock.map(([key, { value }]) => [key.name, value]), ...typed]),
      [KEYS.dateSystem.name]: this.snapshot.dateSystem ?? this.blockParams.value(KEYS.dateSystem),
      [KEYS.valuationDate.name]: ifReadable(this.date) ?? new Date().toISOString().slice(0, 10),
    });
  });

  /** Those that the user or the block has named, in the order of a block. */
  readonly namedSections = once((): SectionName[] => {
    const typed = Object.keys(this.snapshot.entries).flatMap((id) => sectionOfId(this.job, id) ?? []);
    return inOrder([FOR_ALL, ...typed, ...sectionsOf(this.block)]);
  });

  /** With one for each of the list's currencies, unless a single curve can serve it. */
  readonly sections = once((): SectionName[] => {
    const [named, currencies] = [this.namedSections(), this.list()?.currencies ?? []];
    const needsOwn = currencies.length > 1 || named.some(({ kind }) => kind === "Currency");
    return inOrder([...named, ...(needsOwn ? currencies : []).map((name) => ({ kind: "Currency" as const, name }))]);
  });

  currencies(): SectionName[] {
    return this.sections().filter(({ kind }) => kind === "Currency");
  }

  keysOf(entry: string): KeyValues {
    return this.snapshot.entries[entry]?.keys ?? {};
  }

  /** The entry into which the key is typed. */
  holderOf(key: Key, section = FOR_ALL): string {
    return tableDescribedBy(key.name, this.job) ?? keysId(this.job, section);
  }

  typed(key: Key, section = FOR_ALL): string | undefined {
    return this.keysOf(this.holderOf(key, section))[key.name]?.trim() || undefined;
  }

  /** Whether the user or the block states it for all bonds. */
  gives(key: Key): boolean {
    return this.typed(key) !== undefined || this.block.main.entries.has(key);
  }

  /** For a term of the typed bond, which a key fills as it fills a list's empty cells. */
  termFallback(key?: Key): Fallback | undefined {
    const text = key && this.typed(key);
    return text ? { text, from: this.job === "params" ? "as the quotes" : "as above" } : key && this.fallback(key);
  }

  inBlock({ kind, name }: SectionName): Section | undefined {
    return kind ? this.block.named[kind].get(sectionId(kind, name)) : this.block.main;
  }

  /** What the block's own section says, in that key or in another form of it. */
  blockValue(key: Key, section: SectionName): Fallback | undefined {
    const own = this.inBlock(section);
    const entry = own?.entries.get(key);
    if (!own || !entry) {
      const other = own && otherFormOf(key, own);
      // The CIR keys give the spread's level too, and go when its volatility is typed.
      const isGone = key === KEYS.creditSpread && other === CIR_FORM && this.replacesCir(section);
      return other && !isGone ? { text: other, from: "block" } : undefined;
    }
    const value = ifReadable(() => this.blockParams.read(key, entry));
    const text = value === undefined || typeof value === "object" ? valueText(entry.value) : textOf(key, value);
    return { text, from: this.marksAssumed(key) && text === usualText(key) ? "assumed" : "block" };
  }

  /** Whether the block notes that its value of the key was assumed. */
  marksAssumed(key: Key): boolean {
    return this.block.notes.some(({ name, value }) => name === assumedRow(key) && value === ASSUMED);
  }

  private replacesCir(section: SectionName): boolean {
    return SHORT_SPREAD_KEYS.some((key) => this.typed(key, section) ?? this.typed(key));
  }

  /** A value typed for all bonds comes before the block's, since the user typed it to change the figures. */
  fallback(key: Key, section = FOR_ALL): Fallback | undefined {
    const usual = USUAL.get(key);
    if (usual && this.job === "params" && this.has(usual.fittedTo)) return { text: "", from: "fitted" };
    if (key === KEYS.creditSpread && this.has(curveId(this.job, section, "Spread curve"))) {
      return { text: "Spread curve", from: "from curve" };
    }
    const ofBlock = this.blockValue(key, section);
    const gives = (own: SectionName): unknown =>
      this.typed(key, own) ?? (!this.typed(key) && this.inBlock(own)?.entries.has(key));
    const isShared = key !== KEYS.creditSpread && !CIR_KEYS.includes(key as Key<number>);
    if (isCredit(section) && isShared && !ofBlock && this.currencies().some(gives)) return BY_CURRENCY;
    const takesFromAll = section.kind !== undefined && key !== KEYS.fxRate;
    const forAll = takesFromAll ? this.typed(key) : undefined;
    if (forAll) return { text: forAll, from: "as above" };
    const inherits = isCredit(section) ? isShared && this.block.main.entries.has(key) : takesFromAll;
    const own = ofBlock ?? (inherits ? this.blockValue(key, FOR_ALL) : undefined);
    if (own) return own;
    if (usual) return { text: usualText(key), from: "assumed" };
    const date = key === KEYS.valuationDate && ifReadable(this.date);
    if (date) return { text: date, from: "from curve" };
    return key.default === undefined ? undefined : { text: textOf(key, key.default), from: "default" };
  }

  isBase({ kind, name }: SectionName): boolean {
    const sole = !kind && this.currencies().length === 0 && this.list()?.currencies[0];
    const currency = kind === "Currency" ? currencyCode(name) : sole;
    return currency === currencyCode(this.effective(KEYS.baseCurrency) ?? "");
  }

  blockCurve(section: SectionName): DiscountCurve | undefined {
    const own = this.inBlock(section);
    return own && givesCurve(own) ? ifReadable(() => this.blockParams.curve(own.name || undefined)) : undefined;
  }

  effective(key: Key, section = FOR_ALL): string | undefined {
    return this.typed(key, section) ?? this.fallback(key, section)?.text;
  }

  has(id: string): boolean {
    return this.snapshot.entries[id]?.source !== undefined;
  }

  hasCurve(section: SectionName): boolean {
    const own = this.inBlock(section);
    return this.has(curveId(this.job, section, "Curve")) || Boolean(own && givesCurve(own));
  }

  /** As an ISO date: from a cell, typed, the block's, or else that of the first curve table that holds one day. */
  readonly date = once((): string | undefined => {
    const dateOfCurve = (own: SectionName): string | undefined =>
      ifReadable(() => this.curveOn(undefined, own, "Curve"))?.date;
    return this.statedDate() ?? this.namedSections().map(dateOfCurve).find(Boolean);
  });

  private statedDate(): string | undefined {
    const [key, cell] = [KEYS.valuationDate, tableOf(this.snapshot, dateId(this.job))];
    if (cell) {
      const [only, ...more] = cell.grid.flat();
      const date = ifReadable(() => parseDate(only, { offset: dateOffsetOf(this.snapshot.dateSystem) }));
      if (date && more.length === 0) return isoFromSerial(date);
      throw new Fault(`${cell.label} is not one cell with a date.`, [], { place: { field: key.name } });
    }
    const typed = this.typed(key);
    if (typed) return String(within(this.job, () => readTyped(fieldFor(key.name), typed)));
    const ofBlock = this.blockParams.optional(key);
    return ofBlock === undefined ? undefined : isoFromSerial(ofBlock);
  }

  /** Undefined where the section has no such table. */
  curve(section: SectionName, row: CurveRow): CurveRead | undefined {
    return this.curveOn(this.date(), section, row);
  }

  riskFreeTables(): Input[] {
    const isAllNamed = this.currencies().length > 0 && Boolean(this.list()?.currencies.length);
    return (isAllNamed ? this.currencies() : this.namedSections()).flatMap(
      (own) => this.curve(own, "Curve")?.table ?? [],
    );
  }

  private curveOn(date: string | undefined, section: SectionName, row: CurveRow): CurveRead | undefined {
    const id = curveId(this.job, section, row);
    const table = tableOf(this.snapshot, id);
    const values = {
      [KEYS.dateSystem.name]: this.snapshot.dateSystem === 1904 ? "1904" : undefined,
      [KEYS.valuationDate.name]: date,
      ...this.keysOf(id),
    };
    const keys = Object.entries(values).flatMap(([key, value]) => (value ? [{ key, value }] : []));
    return table && within(id, () => readCurveTable(table, row, keys));
  }
}

function inOrder(sections: readonly SectionName[]): SectionName[] {
  const distinct = new Map<string, SectionName>();
  for (const { kind, name } of sections)
    if (!distinct.has(idOf({ kind, name }))) distinct.set(idOf({ kind, name }), { kind, name });
  return [undefined, ...SECTION_KINDS].flatMap((kind) => [...distinct.values()].filter((own) => own.kind === kind));
}

function otherFormOf(key: Key, section: Section): string | undefined {
  if (key === KEYS.rateVolatility && givesAny(section, G2_KEYS)) return "G2++ keys";
  if (key === KEYS.creditSpread && section.spreadCurve) return "Spread curve";
  const isOfCredit = key === KEYS.spreadVolatility || key === KEYS.creditSpread;
  return isOfCredit && givesAny(section, CIR_KEYS) ? CIR_FORM : undefined;
}

/** A value of the key, as its field shows it. */
function textOf(key: Key, value: unknown): string {
  if (key.kind === "date") return isoFromSerial(value as number);
  return valueText(typeof value === "number" ? inUnit(value, fieldFor(key.name).unit) : (value as Cell));
}

const usualText = (key: Key): string => String(parseFloat(USUAL.get(key)?.value ?? ""));
