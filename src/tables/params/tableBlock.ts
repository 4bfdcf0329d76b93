// A curve table as published, made into the block of params that gives the same curve.
import { isoFromSerial, type SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import { askForKind, familiesIn, kindShown, parseCurveKind, spacedWords, type Family } from "../curves/curveKinds";
import { curveOfDay, svenssonOfDay, type CurveOfDay, type TableContext } from "../curves/curveOfDay";
import type { CurveTable } from "../curves/tableLayout";
import { askForCurveUnit, mayBeFormattedAsPercent, rateUnitShown, spreadUnitOf } from "../curves/units";
import { readAt } from "../faults";
import { looksLikeDate } from "../parse/dates";
import { parseLabel, type Unit } from "../parse/numbers";
import { parseText, show } from "../parse/text";
import { counted } from "../wording";
import { KEYS, SVENSSON_KEYS } from "./keys";
import { placeOf, type CurveRows, type Entry, type Section } from "./sections";

/** What params say about a table. */
export interface TableSettings extends TableContext {
  /** The row Curve or Spread curve that has no points of its own. */
  readonly kindRow?: Entry;
  readonly column?: string;
  readonly unit?: Unit;
}

/** How a table was read, for the user to check. */
export interface CurveReading {
  readonly name: string;
  /** Such as `Par rate annual`, `CDS bp` or `Svensson`. */
  readonly kind: string;
  readonly date?: SerialDate;
  /** The headings of the filled columns that were not read. */
  readonly unread: readonly string[];
  /** Whole sentences. */
  readonly summary: string;
}

const NAMES_LISTED = 10;
/** Negative rates lift a discount factor above 1, but not far. */
const MAX_FACTOR = 1.3;
const FAMILY_NAMES: Record<Family, string> = {
  discount: "discount factors",
  zero: "zero rates",
  par: "par rates",
  forward: "forward rates",
  spread: "spreads",
  cds: "CDS spreads",
};

/** Whether a table holds credit spreads or rates, where its headings or titles show it. */
export function subjectOf({ series, texts }: CurveTable): "spreads" | "rates" | undefined {
  const namesSpreads = (text: string): boolean => ["cds", "spread"].includes(familiesIn(text)[0]);
  const headings = [...new Set(series.map(({ heading }) => heading))];
  if (headings.every(namesSpreads)) return "spreads";
  const namesRates = (text: string): boolean =>
    /\b(bid|ask|mid|par|swap)?(rate|yield)s?\b/.test(spacedWords(text)) ||
    (familiesIn(text).length > 0 && !namesSpreads(text));
  if (headings.some(namesRates)) return "rates";
  if (texts.some(namesSpreads)) return "spreads";
  return texts.some((text) => familiesIn(text).length > 0) ? "rates" : undefined;
}

export function putSvensson(section: Section, grid: Grid, settings: TableSettings): CurveReading {
  const { name, unit } = settings;
  const { date, row, values, unread } = svenssonOfDay(grid, settings);
  const place = `${name} row ${row}`;
  SVENSSON_KEYS.forEach((key, i) => section.entries.set(key, { row, place, name: key.name, value: values[i] }));
  if (unit) putUnit(section, unit, name);
  const summary = `Read ${name} as Svensson's parameters${onDay(date)}.${notRead(unread)}`;
  return { name, kind: "Svensson", date, unread, summary };
}

export function putRiskFreeCurve(section: Section, table: CurveTable, settings: TableSettings): CurveReading {
  const { name, kindRow, column } = settings;
  const stated =
    kindRow &&
    readAt(placeOf(kindRow, "Curve"), () => {
      const text = parseText(kindRow.value);
      return { text, family: parseCurveKind(text).family, unit: parseLabel(text).unit ?? kindRow.unit };
    });
  const curve = curveOfDay(table, { key: KEYS.curveColumn.name, wanted: column, family: stated?.family }, settings);
  const kind = stated?.text ?? kindShown(curve.family, curve.texts);
  if (!kind) throw unknownKind(curve, name);
  const [headed] = familiesIn(curve.headings[0]);
  if (stated && headed && headed !== stated.family && !column) {
    const heading = show(curve.headings[0]);
    const text =
      `The column ${heading} of ${name} is headed as ${FAMILY_NAMES[headed]}, but is read as ${kind}, as Curve says. ` +
      `Correct Curve, or confirm it by naming ${heading} as the Curve column.`;
    section.doubts.push({ row: "Doubt on curve", text });
  }
  if (stated?.family === "forward" && table.texts.some((text) => /^(period )?end( date)?$/.test(spacedWords(text))))
    throw new InputError(
      `${name}: each forward rate runs from its own date, but these are end dates. Add a Start date column.`,
    );
  const isFactors = parseCurveKind(kind).family === "discount";
  const unit = isFactors
    ? undefined
    : (sharedUnit(curve) ?? stated?.unit ?? settings.unit ?? readAt(name, () => rateUnit(curve)));
  if (unit) putUnit(section, unit, name);
  section.curve = curveRows("Curve", kind, curve, unit, name);
  if (curve.doubt) section.doubts.push({ row: "Doubt on curve", text: curve.doubt });
  const compounded = kind === "Zero rate" ? ", continuously compounded" : "";
  return readingOf(name, kind, `${compounded}${unit ? `, in ${unit === "fraction" ? "fractions" : unit}` : ""}`, curve);
}

export function putSpreadCurve(section: Section, table: CurveTable, settings: TableSettings): CurveReading {
  const { name, kindRow, column } = settings;
  const stated = typeof kindRow?.value === "string" ? kindRow.value : "";
  const curve = curveOfDay(table, { key: KEYS.spreadColumn.name, wanted: column, family: "spread" }, settings);
  const bare = curve.points.filter((point) => !point.unit);
  const unit =
    sharedUnit(curve) ?? parseLabel(stated).unit ?? readAt(name, () => spreadUnitOf(bare, curve.unit, settings.unit));
  const isCds = curve.family === "cds" || familiesIn(stated).includes("cds");
  const kind = `${isCds ? "CDS" : "Zero spread"} ${unit === "percent" ? "%" : unit}`;
  section.spreadCurve = curveRows("Spread curve", kind, curve, unit, name);
  if (curve.doubt) section.doubts.push({ row: "Doubt on spread curve", text: curve.doubt });
  return readingOf(name, kind, "", curve);
}

/** The unit that every cell states. A 0 needs none. */
function sharedUnit({ points }: CurveOfDay): Unit | undefined {
  const units = new Set(points.flatMap(({ value, unit }) => (value === 0 && !unit ? [] : [unit])));
  return units.size === 1 ? [...units][0] : undefined;
}

function rateUnit({ points, unit }: CurveOfDay): Unit {
  const bare = points.filter((point) => !point.unit);
  if (unit !== "percent" || !mayBeFormattedAsPercent(bare))
    return unit ?? rateUnitShown(bare.map(({ value }) => value));
  throw askForCurveUnit("the heading says percent, but the rates look like fractions.", ["fraction", "percent"]);
}

function putUnit({ entries }: Section, unit: Unit, place: string): void {
  entries.set(KEYS.curveUnit, { row: 0, place, name: KEYS.curveUnit.name, value: unit });
}

/** Where all values are in `unit` they become plain numbers, which a user can retype without changing their meaning. */
function curveRows(key: string, kind: string, curve: CurveOfDay, unit: Unit | undefined, name: string): CurveRows {
  const isShared = unit !== undefined && sharedUnit(curve) === unit;
  const points = curve.points.map(({ term, value, unit: own, row }): Entry => ({
    row,
    place: `${name} row ${row}, tenor ${show(term)}`,
    name: term,
    // Text keeps a true 0 from being taken for an empty cell.
    value: own && !isShared ? `${value}${own === "bp" ? " bp" : "%"}` : value === 0 && unit ? "0%" : value,
  }));
  return { start: { row: 0, place: name, name: key, value: kind }, points };
}

function unknownKind({ family, points, texts }: CurveOfDay, name: string): InputError {
  if (family === "par") return askForKind(`${name}: the table does not say how often its par rates pay.`, [family]);
  if (family === "forward") {
    return texts.some((text) => /\binstantaneous\b/i.test(text))
      ? new InputError(`${name}: the table holds instantaneous forward rates. Give the zero rates of that curve.`)
      : askForKind(`${name}: the table does not say how its forward rates count days.`, [family]);
  }
  const families: Family[] = ["par", "zero"];
  if (points.every(({ value, unit }) => !unit && value < MAX_FACTOR) && points[0].value > 0.5)
    families.push("discount");
  if (points.every(({ term }) => looksLikeDate(term))) families.push("forward");
  return askForKind(`${name}: the table does not say what kind of rates it holds.`, families);
}

function readingOf(name: string, kind: string, more: string, curve: CurveOfDay): CurveReading {
  const { points, headings, date, gaps, unread } = curve;
  const column =
    headings.length > 1
      ? ` from the mean of ${headings.map(show).join(" and ")}`
      : headings[0] && ` from ${show(headings[0])}`;
  const lacking = gaps.length > 0 ? `, with no value for ${some(gaps.map(show))}` : "";
  const what = `${kind}${more}: ${counted(points.length, "point")}${column}${onDay(date)}${lacking}`;
  return { name, kind, date, unread, summary: `Read ${name} as ${what}.${notRead(unread)}` };
}

const onDay = (date?: SerialDate): string => (date === undefined ? "" : ` on ${isoFromSerial(date)}`);

function notRead(headings: readonly string[]): string {
  const names = headings.map((heading) => (heading ? show(heading) : "a column without a heading"));
  return names.length > 0 ? ` Not read: ${some(names)}.` : "";
}

function some(names: readonly string[]): string {
  const more = names.length - NAMES_LISTED;
  return names.slice(0, NAMES_LISTED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
