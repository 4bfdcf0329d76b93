// Puts the draft through the reader that the functions use, and says where each fault belongs on the form.
import type { DiscountCurve } from "../../../engine/curves/discountCurve";
import { InputError } from "../../../engine/errors";
import { KEYS, readParams } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import { attempt } from "../../tables/faults";
import { readClassificationSettings } from "../../tables/market/classificationSettings";
import type { DateOrder } from "../../tables/parse/dates";
import { fractionFrom, parseLabel, tryQuantity, type DecimalMark, type Unit } from "../../tables/parse/numbers";
import { keyNamed } from "../state/paneParams";
import { cellFor, CURVE_NAMES, isReadLater, type CurveDraft, type Draft, type SectionDraft } from "./draft";

/** A field of the form. */
export interface Place {
  readonly section: number;
  /** A key, a curve, or the section's kind for its name. */
  readonly name: string;
  readonly point?: number;
}

export interface Fault {
  /** Left out where the fault is of the whole block. */
  readonly place?: Place;
  readonly text: string;
}

export interface Review {
  /** With dates as ISO text. */
  readonly block: Grid;
  /** Any one keeps the block from being written. */
  readonly faults: readonly Fault[];
  /** The risk-free curves that could be read, each with its currency or "". */
  readonly curves: readonly (readonly [currency: string, curve: DiscountCurve])[];
  /** What a valuation would still ask for, and a calibration can fit. */
  readonly missing?: string;
}

interface Row {
  readonly place: Place;
  readonly cells: readonly [name: Cell, value: Cell];
}

export function reviewDraft(draft: Draft): Review {
  const faults: Fault[] = [];
  const rows = draft.flatMap((section, index) => sectionRows(section, index, draft[0], faults));
  const block = rows.map(({ cells }) => cells);
  const checked = <Value>(read: () => Value): Value | undefined => {
    const outcome = attempt(read);
    if (!(outcome instanceof InputError)) return outcome;
    const fault = faultAmong(rows, outcome);
    if (!faults.some(({ text }) => text === fault.text)) faults.push(fault);
    return undefined;
  };
  const params = rows.length > 0 ? checked(() => readParams(block)) : undefined;
  if (!params) return { block, faults, curves: [] };

  const curves = draft.flatMap((section, index) => {
    const isGiven = rows.some(
      ({ place }) => place.section === index && ["Curve", KEYS.beta0.name].includes(place.name),
    );
    const curve = isGiven ? checked(() => params.curve(section.name || undefined)) : undefined;
    return curve ? [[section.name, curve] as const] : [];
  });
  const markets = draft.flatMap(({ kind = "Currency", name }, index) => {
    const market = attempt(() =>
      params.marketOf({ currency: params.currencies[0], ...(name && { [kind.toLowerCase()]: name }) }),
    );
    return market instanceof InputError ? [] : [{ market, index }];
  });
  for (const { market } of markets) checked(market.spreadCurve);
  const inUse = markets.filter(
    ({ index }) => params.namesCreditSections === ["Issuer", "Rating"].includes(draft[index].kind ?? ""),
  );
  const lack = inUse.map(({ market }) => attempt(market.model)).find((model) => model instanceof InputError);
  return { block, faults, curves, missing: lack && sentence(lack) };
}

function sectionRows(section: SectionDraft, index: number, main: SectionDraft, faults: Fault[]): Row[] {
  const { kind, name, values, curves, doubts } = section;
  const row = (own: string, value: Cell): Row => ({ place: { section: index, name: own }, cells: [own, value] });
  const keyRows = Object.entries(values).flatMap(([own, typed]) => {
    const cell = typed.trim() ? attempt(() => keyCell(own, typed, main)) : undefined;
    if (!(cell instanceof InputError)) return cell === undefined ? [] : [row(own, cell)];
    faults.push({ place: { section: index, name: own }, text: sentence(cell) });
    return [];
  });
  const curveRows = CURVE_NAMES.flatMap((own) => {
    const curve = curves[own];
    const keyed = own === "Curve" ? (values[KEYS.curveUnit.name] as Unit | undefined) : undefined;
    const points = curve ? pointRows(curve, { section: index, name: own }, keyed) : [];
    return curve && points.length > 0 ? [row(own, curve.kind), ...points] : [];
  });
  return [
    ...(kind ? [row(kind, name.trim())] : []),
    ...keyRows,
    ...curveRows,
    ...doubts.map((doubt) => row(doubt.row, doubt.text)),
  ];
}

function keyCell(name: string, typed: string, { values }: SectionDraft): Cell {
  const key = keyNamed(name);
  if (!key) return typed;
  const value = key.parse(typed, {
    dates: () => ({ offset: 0, order: (values[KEYS.dateOrder.name] || undefined) as DateOrder | undefined }),
    mark: () => (values[KEYS.decimalMark.name] || undefined) as DecimalMark | undefined,
  });
  if (key === KEYS.bucketEdges) readClassificationSettings(readParams([[name, typed]]));
  if (!isReadLater(key)) return cellFor(key, value);
  return key.kind === "text" ? typed : numberIn(typed);
}

/** A number where the text is one in `unit`, or in none. Other text stays, and carries its own unit. */
function numberIn(text: string, unit?: Unit): Cell {
  const quantity = tryQuantity(text);
  if (!quantity) return text.trim();
  if (!quantity.unit) return quantity.value;
  if (!unit) return text.trim();
  return Number((fractionFrom(quantity.value, quantity.unit) / fractionFrom(1, unit)).toPrecision(15));
}

function pointRows({ kind, points }: CurveDraft, place: Place, keyedUnit: Unit | undefined): Row[] {
  const unit = parseLabel(kind).unit ?? (/^discount/i.test(kind) ? "fraction" : keyedUnit);
  return points.flatMap(([time, value], point): Row[] =>
    time.trim() || value.trim() ? [{ place: { ...place, point }, cells: [numberIn(time), numberIn(value, unit)] }] : [],
  );
}

/** The reader names a row of the block, which the form shows as a field. */
function faultAmong(rows: readonly Row[], error: InputError): Fault {
  const placeOf = (number: string | undefined): Place | undefined => rows[Number(number) - 1]?.place;
  const text = sentence(error).replace(/from row (\d+)/, (_, number: string) => {
    const point = placeOf(number)?.point;
    return point === undefined ? "from above" : `from point ${point + 1}`;
  });
  return { place: placeOf(/^Params row (\d+)/.exec(error.message)?.[1]), text };
}

function sentence({ message }: InputError): string {
  const text = message.replace(/^Params( row \d+)?(, [^:]+)?: /, "");
  return text[0].toUpperCase() + text.slice(1);
}

/** What keeps the block from being written. Each fault is shown once, where it is, so this only points to it. */
export function obstacleOf({ block, faults, curves }: Review): string | undefined {
  const { place } = faults[0] ?? {};
  if (place) return `Mend ${place.name}${place.point === undefined ? "" : `, point ${place.point + 1}`} first.`;
  if (faults.length > 0) return "Mend the fault first.";
  if (!block.some(([name]) => name === KEYS.valuationDate.name)) return "Give the valuation date.";
  return curves.length === 0 ? "Give the risk-free curve." : undefined;
}
