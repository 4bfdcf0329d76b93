// What params give and no bond uses. The list's reader answers for the keys that say how a list is read.
import { InputError } from "../../../engine/errors";
import { familiesIn } from "../curves/curveKinds";
import { groupBy } from "../curves/tableLayout";
import { attempt } from "../faults";
import { parseLabel, tryQuantity } from "../parse/numbers";
import { listed } from "../wording";
import { scopeOf, type Key, type KeyGroup } from "./key";
import { CIR_KEYS, KEYS } from "./keys";
import type { Params } from "./params";
import type { RowLabels } from "./sectionFinder";
import { givesAny, sectionsOf, type CurveRows, type Entry, type Section, type SectionKind } from "./sections";

/** What a bond asks of params. */
export interface ParamsUse extends RowLabels {
  /** The keys in whose place the bond has a figure of its own. */
  readonly overrules?: readonly Key[];
  /** A row that failed keeps its currency's section in use, and says nothing about any key. */
  readonly isFailed?: boolean;
}

export interface UnusedParam {
  /** A key, `Curve` or `Spread curve`. Left out where the whole section is unused. */
  readonly name?: string;
  /** Left out for the rows above all sections. */
  readonly section?: { readonly kind: SectionKind; readonly name: string };
  readonly reason: Reason;
}

const REASONS = {
  section: "no valued bond belongs there",
  overruled: "every bond's section has its own",
  list: "the list gives every bond its own figure",
  calibration: "only calibrations and fits read such keys",
  base: "params name no Base currency",
  unit: "the curve states its own unit, or needs none",
  fitted: "the calibration fits its own",
};
type Reason = keyof typeof REASONS;

const OF_THE_LIST: readonly KeyGroup[] = ["Bonds", "Reading", "Columns"];
const NAMES_LISTED = 8;

/** A key's row, or a curve. */
interface Given {
  readonly name: string;
  readonly key?: Key;
  readonly rows: Entry | CurveRows;
}

type RowSections = ReturnType<Params["sectionsFor"]>;

export function unusedParams(params: Params, uses: Iterable<ParamsUse | undefined>): UnusedParam[] {
  const [seen, reached, usedContents] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const awaited = new Set<string>();
  /** For each row that reaches a bond: why it has no effect, or undefined once it has one on any bond. */
  const idle = new Map<Given["rows"], Reason | undefined>();
  for (const use of uses) {
    const sections = use && attempt(() => params.sectionsFor(use));
    if (!sections || sections instanceof InputError) continue;
    if (use.isFailed) {
      awaited.add(titleOf(sections.rates));
      continue;
    }
    const titles = Object.values(sections).map(titleOf);
    const id = [...titles, ...(use.overrules ?? []).map(({ name }) => name)].join("\n");
    if (seen.has(id)) continue;
    seen.add(id);
    for (const title of titles) reached.add(title);
    for (const given of inEffect(sections)) {
      const reason = given.key && whyIdle(given.key, use, sections, params);
      if (!reason && (!idle.has(given.rows) || idle.get(given.rows))) usedContents.add(contentOf(given));
      if (!reason || !idle.has(given.rows)) idle.set(given.rows, reason);
    }
  }
  if (reached.size === 0) return [];

  return sectionsOf(params.block).flatMap((own): UnusedParam[] => {
    const section = own.kind && { kind: own.kind, name: own.name };
    if (section && !reached.has(titleOf(own))) return awaited.has(titleOf(own)) ? [] : [{ section, reason: "section" }];
    return givenIn(own).flatMap((given) => {
      if (idle.has(given.rows) && !idle.get(given.rows)) return [];
      // A merge puts a key both above the only currency and under it.
      if (!section && params.currencies.length === 1 && usedContents.has(contentOf(given))) return [];
      return { name: given.name, section, reason: idle.get(given.rows) ?? "overruled" };
    });
  });
}

/** What params give the bonds of these labels, and the calibrated params no longer do. */
export function replacedByFit(given: Params, fitted: Params, labels: RowLabels = {}): UnusedParam[] {
  const kept = new Set(inEffect(fitted.sectionsFor(labels)).map(contentOf));
  const isOfModel = ({ key, name }: Given): boolean =>
    key ? ["Rates", "Credit"].includes(key.group) : name !== "Curve";
  return inEffect(given.sectionsFor(labels))
    .filter((own) => isOfModel(own) && !kept.has(contentOf(own)))
    .map(({ name }) => ({ name, reason: "fitted" }));
}

/** One sentence for each reason. */
export function unusedSentences(unused: readonly UnusedParam[]): string[] {
  const byReason = groupBy(unused, ({ reason }) => reason);
  return Array.from(byReason, ([reason, own]) => {
    const names = own.map(({ name, section }) => [name, section && titleOf(section)].filter(Boolean).join(" under "));
    const more = names.length - NAMES_LISTED;
    const some = listed(more > 1 ? [...names.slice(0, NAMES_LISTED), `${more} more`] : names);
    if (reason !== "section") return `No bond uses ${some}, since ${REASONS[reason]}.`;
    return `The ${names.length > 1 ? `sections ${some} are` : `section ${some} is`} not used, since ${REASONS[reason]}.`;
  });
}

function titleOf({ kind, name }: Pick<Section, "kind" | "name">): string {
  return kind ? `${kind} ${name}` : "";
}

function givenIn({ entries, curve, spreadCurve }: Section): Given[] {
  const keys = Array.from(entries, ([key, rows]) => ({ name: key.name, key, rows }));
  return [
    ...keys.filter(({ key }) => !OF_THE_LIST.includes(key.group)),
    ...(curve ? [{ name: "Curve", rows: curve }] : []),
    ...(spreadCurve ? [{ name: "Spread curve", rows: spreadCurve }] : []),
  ];
}

/** Each row comes from the section that the bond asks for it. */
function inEffect(sections: RowSections): Given[] {
  const holderOf = ({ key, name }: Given): keyof RowSections => {
    if (key === KEYS.daysBetweenSales) return "days";
    return (key ? scopeOf(key) === "section" : name === "Spread curve") ? "credit" : "rates";
  };
  return Object.entries(sections).flatMap(([role, section]) =>
    givenIn(section).filter((own) => holderOf(own) === role),
  );
}

function contentOf({ name, rows }: Given): string {
  const cells = "points" in rows ? [rows.start, ...rows.points] : [rows];
  return JSON.stringify([name, ...cells.map(({ value, unit }) => ({ unit, ...(tryQuantity(value) ?? { value }) }))]);
}

/** Why a key that reaches the bond has no effect on it. In doubt, it has one. */
function whyIdle(
  key: Key,
  { overrules }: ParamsUse,
  { rates, credit }: RowSections,
  params: Params,
): Reason | undefined {
  // Beside CIR keys, a flat spread still flattens the curve that the bond's own figure shifts.
  if (overrules?.includes(key)) return key === KEYS.creditSpread && givesAny(credit, CIR_KEYS) ? undefined : "list";
  if (key === KEYS.fxRate) return params.entry(KEYS.baseCurrency) ? undefined : "base";
  if (key === KEYS.curveUnit) {
    const unit = attempt(() => params.optional(key, { currency: rates.name }));
    return rates.curve && statesItsUnit(rates.curve, unit) ? "unit" : undefined;
  }
  const isForTables = key === KEYS.spreadUnit || (key === KEYS.spreadColumn && credit.spreadCurve);
  return key.group === "Calibration" && !isForTables ? "calibration" : undefined;
}

function statesItsUnit({ start, points }: CurveRows, keyUnit: unknown): boolean {
  const headed = parseLabel(String(start.value)).unit ?? start.unit;
  if (headed && headed !== keyUnit && !(headed === "percent" && keyUnit === "fraction")) return true;
  if (familiesIn(String(start.value))[0] === "discount") return true;
  return points.every(({ unit, value }) => unit ?? tryQuantity(value)?.unit);
}
