// Reads what a row says beside its bond's terms. Each field is read by its kind.
import { InputError } from "../../../../engine/errors";
import { attempt, Fault, once, readAt } from "../../faults";
import { FIELDS, HOLDING_FIELDS, OWN_FIGURES, type Field, type OwnFigure } from "../../fields";
import type { Params } from "../../params/params";
import { currencyCode, currencySignIn } from "../../parse/currencies";
import { lookingAhead, lookingBack, parseDate } from "../../parse/dates";
import { parseFrequency } from "../../parse/frequency";
import { parseNumber, tryQuantity } from "../../parse/numbers";
import {
  isBlank,
  isEmpty,
  isErrorLike,
  isPlaceholder,
  parseText,
  tidy,
  unreadableAs,
  type MaybeCell,
} from "../../parse/text";
import { parsePrice } from "../../parse/prices";
import { mayMean } from "../columnKeys";
import { isZero } from "../content";
import type { HoldingFacts, Labels, OwnFigures, ValidRow } from "../rows";
import type { Cells, Table } from "../table";
import { checkedPrice, LOWEST_QUOTED_PRICE, priceFormatOf, readRate } from "./units";

type Figures = Partial<Record<OwnFigure | "statedPrice", number>>;
type Faults = Partial<Record<OwnFigure, InputError>>;

export interface FactsReader {
  /** It throws nothing, so that a row that fails can still be named. */
  labels(cells: Cells): Labels;
  /** Throws for a bad cell, as every valuation uses these. */
  holding(cells: Cells): HoldingFacts;
  /** A bad cell is kept as a fault of its own figure. */
  onDemand(cells: Cells): Pick<ValidRow, "own" | "ownDays" | "ownDaysFault" | "purchase">;
}

export function factsReader(table: Table, params: Params): FactsReader {
  const [ownFields, holdingFields] = [OWN_FIGURES, HOLDING_FIELDS].map((fields) =>
    fields.filter((field) => table.fields[field]).map((field) => ({ field, parse: parserOf(table, field, params) })),
  );

  // Beside empty cells, a Manual price of 0 was typed. Otherwise it may be a filler, and the row is in doubt.
  const leavesPricesEmpty = once(() => table.bonds().some((cells) => isEmpty(table.cell(cells, "manualPrice"))));

  const likelyPurchase = Object.entries(table.schema.likelyPurchase ?? {}).map(([field, { index, heading }]) => ({
    index,
    fault: mayMean(field as Field, heading),
  }));
  const purchaseQuestion = (cells: Cells): Fault | undefined =>
    likelyPurchase.find(({ index }) => !isAbsent(cells[index]))?.fault;

  function ownFigures(cells: Cells): OwnFigures {
    const [figures, faults]: [Record<string, number>, Record<string, InputError>] = [{}, {}];
    for (const { field, parse } of ownFields) {
      const cell = table.cell(cells, field);
      const { name, kind, takesZero } = FIELDS[field];
      if (isAbsent(cell) || (cell === "0" && (kind === "price" || kind === "amount" || kind === "date"))) {
        if (takesZero) figures[field] = 0;
        continue;
      }
      const figure = attempt(() => readAt(name, () => Number(parse(cell))));
      if (figure instanceof InputError) faults[field] = figure;
      else figures[field] = figure;
    }
    takeMiddles(figures, faults);
    return Object.keys(faults).length > 0 ? { ...figures, faults } : figures;
  }

  return {
    labels(cells) {
      const label = (field: Field): string | undefined => labelIn(table.cell(cells, field));
      return {
        name: label("name"),
        currency: currencyIn(table, cells),
        rating: label("rating"),
        seniority: label("seniority"),
      };
    },
    holding(cells) {
      const facts: Record<string, string | number> = {};
      for (const { field, parse } of holdingFields) {
        const cell = table.cell(cells, field);
        const isGiven = isZero(cell) ? field === "manualPrice" && leavesPricesEmpty() : !isAbsent(cell);
        if (isGiven) facts[field] = readAt(FIELDS[field].name, () => parse(cell));
      }
      // A column of yes and no under that heading accepts nothing where it says no.
      if (/^(n|no|false)$/i.test(String(facts.acceptedBecause))) delete facts.acceptedBecause;
      return facts;
    },
    onDemand(cells) {
      const own = ownFigures(cells);
      const { purchaseDate: date, purchasePrice: price, purchaseCreditSpread: creditSpread, faults = {} } = own;
      const fault =
        faults.purchaseDate ?? faults.purchasePrice ?? faults.purchaseCreditSpread ?? purchaseQuestion(cells);
      const purchase = { date, price, creditSpread, fault };
      return { own, ownDays: own.daysBetweenSales, ownDaysFault: faults.daysBetweenSales, purchase };
    },
  };
}

function parserOf(table: Table, field: Field, params: Params): (cell: MaybeCell) => string | number {
  const { kind, group, isPast, computedRange } = FIELDS[field];
  const column = table.fields[field] ?? {};
  if (kind === "yield" || kind === "spread") return (cell) => readRate(cell, kind, column, computedRange);
  if (field === "manualPrice") return parseManualPrice;
  // Price format is that of the list's quotes. What the valuer adds is in decimals.
  if (kind === "price" && group !== "Own figures") return (cell) => checkedPrice(cell, "decimal");
  const sample = once(() => table.sample(table.fields[field]));
  if (kind === "price") return (cell) => checkedPrice(cell, priceFormatOf(table.schema), sample);
  if (kind === "amount") return (cell) => parseSize(cell, table);
  if (kind === "days") return (cell) => parseFrequency(cell);
  if (kind !== "date") return kind === "number" ? (cell) => parseNumber(cell) : parseText;
  const looking = isPast ? lookingBack : lookingAhead;
  const dates = looking(table.dates(field, params.dateOffset), params.valuationTerms().valuationDate);
  return (cell) => parseDate(cell, dates);
}

/** The price is the middle of Bid and Ask, and a missing Yield is the middle of its sides. */
function takeMiddles(figures: Figures, faults: Faults): void {
  const { bid, ask } = figures;
  const sideFault =
    bid !== undefined && ask !== undefined && bid > ask
      ? new Fault(`${bid} is above the Ask, ${ask}.`, [], {
          place: { field: FIELDS.bid.name },
          advice: "Check both, and that they are prices.",
          kind: "crossed",
        })
      : (faults.bid ?? faults.ask);
  if (sideFault) {
    // A row with a Price of its own does not need its sides.
    if (figures.price === undefined) faults.price ??= sideFault;
    if (bid !== undefined && ask !== undefined) figures.bid = figures.ask = undefined;
  } else if (bid !== undefined && ask !== undefined) {
    if (figures.price !== undefined) figures.statedPrice = figures.price;
    figures.price = (bid + ask) / 2;
    delete faults.price;
  }
  const sides = [figures.bidYield, figures.askYield].filter((side) => side !== undefined);
  const yieldFault = faults.yield ?? faults.bidYield ?? faults.askYield;
  if (figures.yield === undefined && yieldFault) faults.yield = yieldFault;
  else if (sides.length > 0) figures.yield ??= (sides[0] + sides[sides.length - 1]) / 2;
}

/** The row's own figure. Where it has none, the fault says why. */
export function requireOwn({ own }: Pick<ValidRow, "own">, field: OwnFigure): number {
  const figure = own[field];
  if (figure !== undefined) return figure;
  const advice = field === "price" ? "Give both Bid and Ask, or a Price." : "Fill it in, as 0 bp if it is nil.";
  throw own.faults?.[field] ?? new Fault("it is missing.", [], { place: { field: FIELDS[field].name }, advice });
}

/** The field of the list's yield: Yield, or else one of its sides. */
export function yieldFieldOf({ fields }: Table): "yield" | "askYield" | "bidYield" {
  return (["yield", "askYield", "bidYield"] as const).find((field) => fields[field]) ?? "yield";
}

export function currencyIn(table: Table, cells: Cells): string | undefined {
  const { currencySigns } = table.schema;
  if (currencySigns)
    return currencySigns[currencySignIn(table.cell(cells, "nominal")) || currencySignIn(table.cell(cells, "price"))];
  const label = labelIn(table.cell(cells, "currency"));
  return label === undefined ? undefined : currencyCode(label);
}

export function issuerIn(table: Table, cells: Cells): string {
  const cell = table.cell(cells, "issuer");
  return isBlank(cell) ? "" : readAt(FIELDS.issuer.name, () => parseText(cell));
}

function isAbsent(cell: MaybeCell): boolean {
  return isBlank(cell) || (isPlaceholder(cell) && !isErrorLike(cell));
}

function labelIn(cell: MaybeCell): string | undefined {
  return isAbsent(cell) || isErrorLike(cell) ? undefined : tidy(String(cell));
}

/** A holding may be written down to nothing, but a bare number near 1 is as likely a price per 1. */
function parseManualPrice(cell: MaybeCell): number {
  const price = parsePrice(cell, "decimal");
  if (price < 0 || price >= LOWEST_QUOTED_PRICE) return checkedPrice(cell, "decimal");
  if (price === 0 || tryQuantity(cell)?.unit) return price;
  const advice = `Give it per 100, or write ${price}% if that is meant.`;
  throw new Fault(`${price} could be a price per 1 or per 100.`, [], { advice, kind: "per 1" });
}

function parseSize(cell: MaybeCell, { mark }: Table): number {
  const size = parseNumber(cell, mark);
  if (size < 0) throw unreadableAs(cell, "an amount", "Use 0 or more.");
  return size;
}
