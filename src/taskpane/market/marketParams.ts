// The params that a market makes: the block, one block of all that was typed, and the user's own curve tables.
import { KEYS, mergeParams, readParams, type Key } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import type { KeyFix } from "../../tables/doubts";
import { attempt, Fault } from "../../tables/faults";
import { checkBlankValues, readBlock } from "../../tables/params/block";
import { scopeOf } from "../../tables/params/key";
import { givesCurve, sectionsOf } from "../../tables/params/sections";
import { currencyCode } from "../../tables/parse/currencies";
import { keyNamed } from "../form/typed";
import { blockFormats, dateCell } from "../sheets/formats";
import { describedTables, tableOf, typedRows, type Input, type Snapshot } from "../state/entries";
import { dateId, JOBS } from "../state/roles";
import type { CurveRead } from "./curveTables";
import { whyUnused } from "./fieldNotes";
import { ASSUMED, assumedRow, BY_CURRENCY, USUAL, type Market } from "./market";
import { CURVE_ROWS, curveId, FOR_ALL, isCredit, keysId, type SectionName } from "./sections";

const DATE = KEYS.valuationDate.name;

/** `more` are rows that the job itself adds. Throws, in the form's own words, for what a valuation would lack. */
export function paramsOf(market: Market, more: Grid = []): Input {
  const { job, snapshot } = market;
  const block = tableOf(snapshot, job);
  if (block && snapshot.dateSystem) checkBlankValues(block.grid);
  const sections = market.namedSections().map((section) => ({
    section,
    curves: CURVE_ROWS.flatMap((row) => market.curve(section, row) ?? []),
  }));
  checkComplete(market);
  const assumed = assumptionsOf(market);
  const settings = describedTables(job).flatMap((id) => typedRows(snapshot.entries, id));
  const dateSource = tableOf(snapshot, dateId(job));

  // A date that the first table gives is left to it, so that a formula follows that table.
  const [firstCurve] = sections.flatMap(({ curves }) => curves);
  const dateFrom = dateSource || market.typed(KEYS.valuationDate) ? "pane" : market.fallback(KEYS.valuationDate)?.from;

  /** With `isLive`, a table of the workbook is only announced, for LIQPARAMS to read. */
  function typedBlock(isLive: (curve: CurveRead) => boolean): Input {
    const statesDate = dateFrom === "pane" || (dateFrom === "from curve" && !isLive(firstCurve));
    const grid = [
      ...(snapshot.dateSystem === 1904 ? [[KEYS.dateSystem.name, 1904]] : []),
      ...(statesDate ? [[DATE, dateCell(market.date() ?? "", snapshot.dateSystem)]] : []),
      ...settings.filter(([name]) => !more.some(([own]) => own === name)),
      ...more,
      ...assumed.notes,
      ...sections.flatMap(({ section, curves }) => {
        const rows = [
          ...valueRows(market, section, assumed.rows),
          ...curves.flatMap((curve) => (isLive(curve) ? curve.heading : curve.rows)),
        ];
        return section.kind && (rows.length > 0 || curves.length > 0 || keysId(job, section) in snapshot.entries)
          ? [[section.kind, section.name], ...rows]
          : rows;
      }),
    ];
    const links = dateSource?.reference && { [grid.findIndex(([name]) => name === DATE)]: dateSource.reference };
    return { label: "Set in the pane", grid, formats: blockFormats(grid), ...(links && { links }) };
  }

  const copied = typedBlock(() => false);
  if (block && copied.grid.length === 0) return { ...block, assumed: assumed.values };
  const tables = sections.flatMap(({ curves }) => curves.map(({ table }) => table));
  const withBlock = (parts: readonly Input[]): Input[] => [block ?? [], parts].flat().filter(({ grid }) => grid.length);
  const merge = (parts: readonly Input[]): Grid => mergeParams(parts.map(({ grid }) => grid));
  const inWorkbook = tables.filter(({ reference }) => reference);
  const [plain, live] = [[copied], [typedBlock(({ table }) => inWorkbook.includes(table)), ...inWorkbook]].map(
    withBlock,
  );
  const grid = merge(plain);
  // LIQPARAMS reads each table beside all the others, so a formula refers to them only where that gives the same curves.
  const staysLive = attempt(() => inWorkbook.length > 0 && curvesOf(merge(live)) === curvesOf(grid)) === true;
  const parts = staysLive ? live : plain;
  const labels = [block ?? [], tables].flat().map(({ label }) => label);
  return {
    label: `${[...new Set(labels)].join(", ")}, with the values in the pane`,
    grid,
    formats: blockFormats(grid),
    assumed: assumed.values,
    parts: parts.some(({ reference, links }) => reference ?? links) ? parts : undefined,
  };
}

function curvesOf(grid: Grid): string {
  const params = readParams(grid);
  const curves = sectionsOf(readBlock(grid)).map((section) => {
    const { kind = "Currency", name, spreadCurve } = section;
    const labels = { ...(kind !== "Currency" && { currency: params.currencies[0] }), [kind.toLowerCase()]: name };
    return [name, givesCurve(section) && params.curve(name), spreadCurve && params.marketOf(labels).spreadCurve()];
  });
  return JSON.stringify([params.value(KEYS.valuationDate), curves]);
}

/** The section's own typed values, and those typed for all bonds that it would not otherwise take. */
function valueRows(market: Market, section: SectionName, assumed: ReadonlyMap<string, Grid>): Grid {
  const { job, snapshot } = market;
  const isForIt = (key: Key): boolean =>
    market.fallback(key, section)?.from === "as above" &&
    !market.typed(key, section) &&
    (isCredit(section)
      ? scopeOf(key) === "section" && (key === KEYS.creditSpread || market.blockValue(key, section) !== undefined)
      : market.blockValue(key, section) !== undefined);
  // Sections that only set days leave all credit to the first, whereas a spread in one would demand a section of each bond.
  const setsOnlyDays = (own: SectionName): boolean =>
    !market.inBlock(own) &&
    !market.has(curveId(job, own, "Spread curve")) &&
    typedValues(snapshot, keysId(job, own))
      .map(([key]) => key.name)
      .join() === KEYS.daysBetweenSales.name;
  const isPolicy = isCredit(section) && market.namedSections().filter(isCredit).every(setsOnlyDays);
  const forAll = section.kind && !isPolicy ? typedValues(snapshot, job).filter(([key]) => isForIt(key)) : [];
  // These two would contradict the table of spreads or the base currency, so they are left out, as their fields say.
  const isIdle = (key: Key): boolean =>
    key === KEYS.creditSpread
      ? market.has(curveId(job, section, "Spread curve"))
      : key === KEYS.fxRate && market.isBase(section);
  const own = typedValues(snapshot, keysId(job, section)).filter(([key]) => !isIdle(key));
  const rows = [...own, ...forAll].map(([key, value]) => [key.name, asNumber(key, value)]);
  return [...rows, ...(assumed.get(keysId(job, section)) ?? [])];
}

function typedValues({ entries }: Snapshot, id: string): [Key, Cell][] {
  const { [DATE]: _, ...keys } = entries[id]?.keys ?? {};
  return typedRows({ [id]: { keys } }, id).flatMap(([name, value]): [Key, Cell][] => {
    const key = keyNamed(name);
    return key ? [[key, value]] : [];
  });
}

/** A cell that holds 90 bp as text would change its meaning when someone retyped it, so it holds the number. */
function asNumber(key: Key, value: Cell): Cell {
  if (key.kind !== "number" || key.group === "Curve") return value;
  const number = Number(key.parse(value, { dates: () => ({ offset: 0 }), mark: () => "point" }));
  // Without its unit, the reader would take an unusually large value for a slip.
  return number > (key.usualMax ?? Infinity) ? value : number;
}

/** The usual values that stand in for missing volatilities: their rows by section, and the rows that mark them. */
function assumptionsOf(market: Market): { values: KeyFix[]; rows: Map<string, Grid>; notes: Grid } {
  const [values, rows, notes] = [[] as KeyFix[], new Map<string, Grid>(), [] as Cell[][]];
  const [named, held] = [market.namedSections(), market.list()?.currencies];
  const withCurve = named.filter((section) => market.hasCurve(section));
  const inUse = withCurve.filter(
    ({ kind, name }) => !held?.length || (kind ? held.includes(currencyCode(name)) : market.currencies().length === 0),
  );
  const credits = named.filter(isCredit);
  for (const [key, { value }] of USUAL) {
    const holders = key === KEYS.rateVolatility ? withCurve : [...withCurve, ...credits];
    const isAssumed = (section: SectionName): boolean =>
      !market.typed(key, section) && market.fallback(key, section)?.from === "assumed";
    const lacking = holders.filter((section) => isAssumed(section) && !market.blockValue(key, section));
    // A row for all bonds could replace another form of the model, so beside one of the block's each gets its own.
    const isInBlock = named.some((section) => market.blockValue(key, section));
    const targets = isInBlock ? lacking : lacking.slice(0, 1).map(() => FOR_ALL);
    for (const id of targets.map((section) => keysId(market.job, section))) {
      rows.set(id, [...(rows.get(id) ?? []), [key.name, asNumber(key, value)]]);
    }
    const reachBonds =
      credits.length === 0 || hasOwnPrices(market) || credits.some((own) => market.fallback(key, own) === BY_CURRENCY);
    const users = key === KEYS.rateVolatility || reachBonds ? inUse : [];
    const considered = key === KEYS.rateVolatility ? users : [...users, ...credits];
    const assuming = considered.filter(isAssumed);
    const where = assuming.length < considered.length ? assuming.map(({ name }) => name || "other bonds") : [];
    if (assuming.length > 0)
      values.push({ key: key.name, value: where.length ? `${value} (${where.join(", ")})` : value });
    const wasMarked = market.marksAssumed(key);
    if (wasMarked !== assuming.length > 0) notes.push([assumedRow(key), wasMarked ? "given" : ASSUMED]);
  }
  return { values, rows, notes };
}

const hasOwnPrices = (market: Market): boolean => market.effective(KEYS.liquidPriceFrom) !== "Curve";

function checkComplete(market: Market): void {
  const sections = market.sections();
  const [currencies, held] = [market.currencies(), market.list()?.currencies ?? []];
  const needed =
    held.length > 0 && currencies.length > 0
      ? currencies.filter(({ name }) => held.includes(currencyCode(name)))
      : sections;
  if (!needed.some((section) => market.hasCurve(section))) {
    const each =
      currencies.length > 0
        ? ` for ${needed.flatMap(({ kind, name }) => (kind === "Currency" ? name : [])).join(", ")}`
        : "";
    throw new Fault(`Give a risk-free curve${each} under Market.`);
  }
  if (!market.date()) throw new Fault("Type the valuation date under Market.");

  const base = !whyUnused(market, KEYS.baseCurrency) && market.effective(KEYS.baseCurrency);
  const lacksRate = (section: SectionName): boolean =>
    section.kind === "Currency" &&
    !market.isBase(section) &&
    market.hasCurve(section) &&
    !market.effective(KEYS.fxRate, section);
  const withoutRate = base && held.length > 0 ? needed.filter(lacksRate).map(({ name }) => name) : [];
  if (withoutRate.length > 0) throw new Fault(`Type the FX rate of ${withoutRate.join(", ")} under Market.`);
  if (base && currencies.length === 0 && !market.isBase(FOR_ALL) && !market.effective(KEYS.fxRate)) {
    throw new Fault("Type the FX rate under Market, or clear the base currency.");
  }

  const isFixedElsewhere = whyUnused(market, KEYS.creditSpread) !== undefined;
  if (isFixedElsewhere || sections.some((section) => market.effective(KEYS.creditSpread, section))) return;
  if (!JOBS[market.job].list) throw new Fault("Type the credit spread under Market, or the bond's liquid price.");
  const fixes = (market.list()?.ownFigures ?? []).map((value) => ({ key: KEYS.liquidPriceFrom.name, value }));
  const way = fixes.length > 0 ? "Value each bond on its own figure in the list, or type" : "Type";
  throw new Fault(`${way} a credit spread under Market.`, fixes);
}
