// A curve table as published, made into the block of params that gives the same curve.
import { isoFromSerial, type SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import { askForKind, familiesIn, kindShown, parseCurveKind, type Family } from "../curves/curveKinds";
import { curveOfDay, describeCurve, type CurveOfDay, type TableContext } from "../curves/curveOfDay";
import { svenssonOfDay } from "../curves/svenssonTable";
import type { CurveTable } from "../curves/tableLayout";
import { askForUnit, CURVE_UNIT_FIX, mayBeFormattedAsPercent, rateUnitShown, spreadUnitOf } from "../curves/units";
import { readAt } from "../faults";
import { parseLabel, type Unit } from "../parse/numbers";
import { parseText, show } from "../parse/text";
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
  /** Whole sentences. */
  readonly summary: string;
}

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
  if (
    headings.some(
      (heading) => /rate|yield/i.test(heading) || (familiesIn(heading).length > 0 && !namesSpreads(heading)),
    )
  )
    return "rates";
  if (texts.some(namesSpreads)) return "spreads";
  return texts.some((text) => familiesIn(text).length > 0) ? "rates" : undefined;
}

export function putSvensson(section: Section, grid: Grid, settings: TableSettings): CurveReading {
  const { name, unit } = settings;
  const { date, row, values } = svenssonOfDay(grid, settings);
  const place = `${name} row ${row}`;
  SVENSSON_KEYS.forEach((key, i) => section.entries.set(key, { row, place, name: key.name, value: values[i] }));
  if (unit) putUnit(section, unit, name);
  const summary = `Read ${name} as Svensson's parameters${date === undefined ? "" : ` on ${isoFromSerial(date)}`}.`;
  return { name, kind: "Svensson", date, summary };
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
  const [headed] = familiesIn(curve.headings[0]);
  if (headed === "forward" || (stated && headed && headed !== stated.family)) {
    const lead = `${name}: the column ${show(curve.headings[0])} holds ${FAMILY_NAMES[headed]}`;
    throw headed === "forward"
      ? new InputError(`${lead}. Give par rates, zero rates or discount factors.`)
      : askForKind(`${lead}, but Curve says ${stated?.text}.`);
  }
  const kind = stated?.text ?? kindShown(curve.family, curve.texts);
  if (!kind) {
    throw curve.family === "par"
      ? askForKind(`${name}: the table does not say how often its par rates pay.`, "Par")
      : askForKind(`${name}: the table does not say what kind of rates it holds.`);
  }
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

/** The unit that every cell states. */
function sharedUnit({ points }: CurveOfDay): Unit | undefined {
  return points.every(({ unit }) => unit === points[0].unit) ? points[0].unit : undefined;
}

function rateUnit({ points, unit }: CurveOfDay): Unit {
  const bare = points.filter((point) => !point.unit);
  if (unit !== "percent" || !mayBeFormattedAsPercent(bare))
    return unit ?? rateUnitShown(bare.map(({ value }) => value));
  const message = `the heading says percent, but the rates look like fractions. ${CURVE_UNIT_FIX}`;
  throw askForUnit(message, KEYS.curveUnit.name, ["fraction", "percent"]);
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

function readingOf(name: string, kind: string, more: string, curve: CurveOfDay): CurveReading {
  const summary = `Read ${name} as ${kind}${more}: ${describeCurve(curve)}.`;
  return { name, kind, date: curve.date, summary };
}
