import { InputError } from "../../../engine/errors";
import type { Cell } from "../cells";
import { readAt, attempt, MendableError, once } from "../faults";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { currencyCode } from "../parse/currencies";
import { parseNumber, type MarkSource } from "../parse/numbers";
import { looksLike32nds, parsePrice, type PriceFormat } from "../parse/prices";
import { isBlank, isErrorLike, isPlaceholder, unreadableAs, tidy, type MaybeCell } from "../parse/text";
import { showFix } from "./columnKeys";
import { fieldName, OWN_FIGURES, type Field, type OwnFigure } from "./fields";
import { rateColumn } from "./rateColumns";
import type { MarketFacts, OwnFigures, ValidRow } from "./rows";
import { cellsOf, decimalMarkOf, type Table } from "./table";

const PRICE_FIELDS = ["bid", "ask", "price"] as const satisfies Field[];
/** Outside these a price is per 1 or per 1,000, or is not a price. */
const [MIN_PRICE, MAX_PRICE] = [2, 500];
const ROWS_FOR_FORMAT = 2000;

/** Reads what a row says beside the bond's terms. Only a bad Extra spread throws, as every valuation uses it. */
export function marketFactsReader(table: Table, params: Params): (cells: readonly Cell[]) => MarketFacts {
  const mark = decimalMarkOf(table, params);
  const format = once(() => priceFormatOf(table, params));
  const price = (cell: MaybeCell): number => checkedPrice(cell, format());
  const size = (cell: MaybeCell): number => parseSize(cell, mark);
  const parsers: Record<OwnFigure, (cell: MaybeCell) => number> = {
    price,
    bid: price,
    ask: price,
    yield: rateColumn(table, "yield", params).read,
    bidYield: rateColumn(table, "bidYield", params).read,
    askYield: rateColumn(table, "askYield", params).read,
    accrued: (cell) => parseNumber(cell),
    creditSpread: rateColumn(table, "creditSpread", params).read,
    yieldToWorst: rateColumn(table, "yieldToWorst", params).read,
    discountMargin: rateColumn(table, "discountMargin", params).read,
    volume: size,
    amountOutstanding: size,
  };
  const present = OWN_FIGURES.filter((field) => table.columns[field]);
  const extraSpread = rateColumn(table, "extraSpread", params).read;

  function ownFigures(cells: readonly Cell[]): OwnFigures {
    const figures: Partial<Record<OwnFigure, number>> = {};
    const faults: Partial<Record<OwnFigure, InputError>> = {};
    for (const field of present) {
      const cell = table.cell(cells, field);
      if (isAbsent(cell) || (cell === "0" && (parsers[field] === price || field === "amountOutstanding"))) {
        if (field === "volume") figures.volume = 0;
        continue;
      }
      const figure = attempt(() => readAt(fieldName(field), () => parsers[field](cell)));
      if (figure instanceof InputError) faults[field] = figure;
      else figures[field] = figure;
    }
    const { bid, ask } = figures;
    const sideFault =
      bid !== undefined && ask !== undefined && bid > ask
        ? new InputError(`Bid: ${bid} is above the Ask, ${ask}. Check both, and that they are prices.`)
        : (faults.bid ?? faults.ask);
    if (sideFault) {
      faults.price = sideFault;
      delete figures.price;
    } else if (bid !== undefined && ask !== undefined) {
      figures.price = (bid + ask) / 2;
      delete faults.price;
    }
    const sides = [figures.bidYield, figures.askYield].filter((side) => side !== undefined);
    const yieldFault = faults.yield ?? faults.bidYield ?? faults.askYield;
    if (figures.yield === undefined && yieldFault) faults.yield = yieldFault;
    else if (sides.length > 0) figures.yield ??= (sides[0] + sides[sides.length - 1]) / 2;
    return Object.keys(faults).length > 0 ? { ...figures, faults } : figures;
  }

  return (cells) => {
    const currency = currencyIn(table.cell(cells, "currency"));
    const rating = labelIn(table.cell(cells, "rating"));
    const extra = table.cell(cells, "extraSpread");
    return {
      own: ownFigures(cells),
      ...(currency && { currency }),
      ...(rating && { rating }),
      ...(!isAbsent(extra) && { extraSpread: readAt("Extra spread", () => extraSpread(extra)) }),
    };
  };
}

/** The row's own figure. Where it has none, the fault says why, and starts with the field. */
export function requireOwn({ own }: Pick<ValidRow, "own">, field: OwnFigure): number {
  const figure = own[field];
  if (figure !== undefined) return figure;
  const fix = field === "price" ? "Give both Bid and Ask, or a Price." : "Fill it in, as 0 bp if it is nil.";
  throw own.faults?.[field] ?? new InputError(`${fieldName(field)}: it is missing. ${fix}`);
}

function isAbsent(cell: MaybeCell): boolean {
  return isBlank(cell) || (isPlaceholder(cell) && !isErrorLike(cell));
}

function labelIn(cell: MaybeCell): string | undefined {
  return isAbsent(cell) || isErrorLike(cell) ? undefined : tidy(String(cell));
}

export function currencyIn(cell: MaybeCell): string | undefined {
  const label = labelIn(cell);
  return label === undefined ? undefined : currencyCode(label);
}

/** Throws where prices look like 32nds and nothing says whether they are. */
export function priceFormatOf(table: Table, params: Params): PriceFormat {
  const stated = params.optional(KEYS.priceFormat);
  if (PRICE_FIELDS.some((field) => /32/.test(table.columns[field]?.note ?? ""))) return "32nds";
  if (stated || !looksLike32nds(cellsOf(table, PRICE_FIELDS, ROWS_FOR_FORMAT))) return stated ?? "decimal";
  throw new MendableError(
    "the prices look like 32nds, where 99.16 is 99 and 16/32. Add Price format (32nds or decimal) to params.",
    ["32nds", "decimal"].map((value) => ({ key: KEYS.priceFormat.name, value })),
  );
}

export function checkedPrice(cell: MaybeCell, format: PriceFormat): number {
  const price = parsePrice(cell, format);
  if (price >= MIN_PRICE && price <= MAX_PRICE) return price;
  const other = price < MIN_PRICE ? "per 1" : "per 1000";
  const { message } = unreadableAs(
    cell,
    "a likely price",
    `Use a clean price per 100, from ${MIN_PRICE} to ${MAX_PRICE}.`,
  );
  if (format !== "decimal" || price <= 0) throw new InputError(message);
  const fix = { key: KEYS.priceFormat.name, value: other };
  throw new MendableError(`${message} If all are ${other}, add ${showFix(fix)} to params.`, [fix]);
}

function parseSize(cell: MaybeCell, mark: MarkSource): number {
  const size = parseNumber(cell, mark);
  if (size < 0) throw unreadableAs(cell, "an amount", "Use 0 or more.");
  return size;
}
