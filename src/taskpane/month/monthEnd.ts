import { explain, summary, type MonthChange, type OperationContext } from "../../operations";
import { partOfRun } from "../../operations/calls/runJobs";
import { changeSince } from "../../operations/monthEnd/explain";
import { buildReport } from "../../operations/monthEnd/report";
import type { Scenario } from "../../tables";
import { Fault } from "../../tables/faults";
import { checkFileSize } from "../../tables/limits";
import { EXPLAIN_COLUMNS } from "../../tables/output/explainTable";
import type { EarlierMonth } from "../../tables/report/storedInputs";
import { counted } from "../figures";
import { runFileJob } from "../files/files";
import { DAYS_FIELD, daysText } from "../form/typed";
import { ACCEPTED_BECAUSE, inputsOf, rowValuesOf, valueList, type ValuedList } from "../list/listValuation";
import type { Market } from "../market/market";
import type { Session } from "../session";
import { SheetBuilder } from "../sheets/builder";
import { blockFormats, headed } from "../sheets/formats";
import { spilling } from "../sheets/plan";
import { isSameInput, tableOf, without, type Input, type Source } from "../state/entries";
import { JobWork } from "../state/jobWork";
import { daysId } from "../state/roles";
import type { KeyChange } from "../state/sources";
import { Store } from "../state/store";
import type { Task, TaskContext } from "../state/task";
import { addDays, addTotals, assumptionNotes, type Planner } from "../valuation/valuationSheets";
import { daysOf, valuationDateOf, type ValuationInputs } from "../valuation/valued";

/** Last month's inputs. They are only ever read. */
export interface Earlier {
  /** The report's name, or where the inputs came from. */
  readonly label: string;
  readonly bonds: Input;
  readonly params: Input;
  readonly month: EarlierMonth;
}

export interface ClosedMonth extends ValuedList {
  readonly earlier?: Earlier;
  readonly change?: MonthChange;
  /** What stands against the month, beyond what the report finds by itself. */
  readonly doubts: readonly string[];
  /** Last month's manual prices, acceptances and calibration spreads that the same bonds now lack. */
  readonly lapsed: readonly KeyChange[];
}

/** Last month's list, where it came whole with its params and days, from a report or from the list's valuation. */
type Taken = Input & Pick<Earlier, "month"> & { readonly from: string };

export const takenFrom = (source?: Source): Taken | undefined =>
  typeof source === "object" && "month" in source ? (source as Taken) : undefined;

const EARLIER_DAYS = daysId("earlierParams");

function earlierOf(market: Market): Earlier | undefined {
  const [bonds, params] = ["earlierBonds", "earlierParams"].map((id) => tableOf(market.snapshot, id));
  if (!bonds && !params) return undefined;
  if (!bonds || !params) throw new Fault("Last month needs both its list and its params. Give both, or neither.");
  const taken = takenFrom(market.snapshot.entries.earlierBonds?.source);
  const month = taken?.month ?? { bonds: bonds.grid, params: params.grid, freq: [daysOf(market, EARLIER_DAYS)] };
  return { label: taken?.from ?? `${bonds.label} with ${params.label}`, bonds, params, month };
}

/** Holds each bond's own values against those that the bond with its ID had last month. */
function againstLastMonth(
  { valuedBonds, rowEntries, book }: ValuedList,
  change?: MonthChange,
): Pick<ClosedMonth, "lapsed" | "doubts"> {
  const rows = change?.before.list.has("id") && book.list.has("id") ? change.before.rows : [];
  const before = new Map(rows.map(({ subject }) => [String(subject.id), rowValuesOf(subject.row)]));
  const lapsed = valuedBonds.flatMap(({ id, outcome, row }): KeyChange[] => {
    const [now, entry] = [rowValuesOf(row), rowEntries[row.rowNumber - 1]];
    const gone = Object.entries(before.get(id) ?? {}).filter(
      ([name, text]) => text && !now[name] && (outcome !== "ok" || name !== ACCEPTED_BECAUSE),
    );
    return entry && gone.length > 0 ? [[entry, Object.fromEntries(gone)]] : [];
  });
  const stale = valuedBonds.filter(
    ({ id, row, outcome }) =>
      outcome === "manual" && before.get(id)?.["Manual price"] === rowValuesOf(row)["Manual price"],
  );
  const whose = stale.length === 1 ? stale[0].id : counted(stale.length, "bond");
  return { lapsed, doubts: stale.length > 0 ? [`The manual price of ${whose} is still last month's.`] : [] };
}

/** The work of Close the month. */
export class MonthEnd extends JobWork<ClosedMonth> {
  /** The days whose change is shown, by their place. */
  readonly scenario = new Store(0);
  readonly opening: Task<void>;

  constructor(session: Session) {
    super(session, "monthParams", "Closing the month");
    this.opening = session.task();
  }

  readonly openReport = (file: File): void => {
    const open = async (signal: AbortSignal): Promise<void> => {
      checkFileSize(file.size, `${file.name} is`);
      this.take(file.name, await runFileJob("earlierMonth", file, signal));
    };
    void this.opening.run(({ signal }) => this.session.sources.whileLoading(open(signal)));
  };

  /** From a copy of the values, so that last month stays as it was when its cells are overwritten with this month's. */
  takeValuation({ bonds, params, days }: ValuationInputs): void {
    this.opening.reset();
    this.take(`The valuation of ${bonds.label}`, { bonds: bonds.grid, params: params.grid, freq: [days] });
  }

  /** This month's own fields stay as they are. Where they are empty, they stand for last month's. */
  private take(from: string, month: EarlierMonth): void {
    const bonds: Taken = { label: "Last month's list", grid: month.bonds, month, from };
    const params = { label: "Last month's params", grid: month.params, formats: blockFormats(month.params) };
    const days = month.freq.length === 1 ? daysText(month.freq[0] as Scenario[]) : "";
    this.session.sources.replace(
      {
        earlierBonds: { source: bonds },
        earlierParams: { source: params },
        [EARLIER_DAYS]: { keys: { [DAYS_FIELD.name]: days } },
      },
      `Last month is now ${from}.`,
    );
  }

  readonly clearEarlier = (): void =>
    this.session.sources.replace(without(["earlierBonds", "earlierParams", EARLIER_DAYS]), "Cleared last month.");

  protected async compute(market: Market, context: TaskContext): Promise<ClosedMonth> {
    const earlier = earlierOf(market);
    const valued = await valueList(market, "monthBonds", { ...context, ...partOfRun(context, 0, earlier ? 0.4 : 1) });
    const change = earlier && (await changeSince(earlier.month, valued.book, partOfRun(context, 0.4, 1)));
    this.scenario.set(Math.max(0, valued.days.indexOf("own")));
    const isOldList = earlier !== undefined && isSameInput(tableOf(market.snapshot, "monthBonds"), earlier.bonds);
    const { lapsed, doubts } = againstLastMonth(valued, change);
    return { ...valued, earlier, change, lapsed, doubts: isOldList ? ["The list is still last month's."] : doubts };
  }

  takeAgain({ lapsed }: ClosedMonth): void {
    this.apply(lapsed, "Took last month's values for single bonds.");
  }

  /** A file of its own, named by its date, since `verify` reads a report whole and nothing may overwrite an earlier one. */
  readonly saveReport = (): void =>
    void this.deliver(async ({ bonds, params, days, earlier, book, doubts }, _, context) => {
      const sources = [
        ["List", bonds.label],
        ["Market data", params.label],
        ...(earlier ? [["Earlier month", earlier.label]] : []),
      ];
      const inputs = { bonds: bonds.grid, params: params.grid, freq: [days], earlier: earlier?.month, sources };
      const { workbook } = await buildReport({ ...inputs, doubts: [...doubts, ...assumptionNotes(params)] }, context);
      const bytes = await runFileJob("report", workbook, context.signal);
      const receipt = await this.session.workbook.saveFile(`liquidity-report-${valuationDateOf(book)}.xlsx`, bytes);
      return { ...receipt, message: `${receipt.message} Keep it as it is: next month starts from it.` };
    });

  write(): void {
    void this.deliver(async (closed, market, context) => {
      const fresh = { ...closed, ...inputsOf(market, "monthBonds"), earlier: earlierOf(market) };
      return this.session.workbook.write(await monthSheet(fresh, this.scenario.current(), context), context);
    });
  }
}

const NOTE = "Prices are clean, per 100. The five parts of a bond's change add up to the change in its illiquid price.";
/** Room for the totals of a further currency. */
const FREE_ROWS = 6;

/**
 * The totals, and each bond's change at the days in that place. Each date has a new sheet and new names, so that an
 * earlier month's cells and formulas stay as they are.
 */
async function monthSheet(months: ClosedMonth, scenario: number, context: OperationContext): Promise<Planner> {
  const { book, bonds, params, days, earlier, change } = months;
  const before = change?.bridges.find((bridge) => bridge.scenario === days[scenario])?.scenarioBefore;
  const freqBefore = { label: "", grid: before === undefined ? (earlier?.month.freq ?? []) : [[before]] };
  const freq = { label: "", grid: [[days[scenario]]] };
  const compared = earlier ? [earlier.bonds, earlier.params, freqBefore, bonds, params, freq] : [];
  const grids = compared.map(({ grid }) => grid);
  const totals = await summary([bonds.grid, params.grid, [days]], context);
  const explained = earlier && (await explain(grids, context));

  return (taken) => {
    const date = valuationDateOf(book);
    const doubts = (change?.doubts ?? []).map(({ cause }) => `When this was written: ${cause}`);
    const notes = [NOTE, ...book.notes, ...assumptionNotes(params), ...doubts];
    const sheet = new SheetBuilder(taken, `Month end ${date}`, `Month end on ${date}`, notes);
    const suffix = date.replace(/-/g, "_");
    const names = `Bonds_before Params_before Days_before Bonds_${suffix} Params_${suffix} Days_explained`.split(" ");
    const now = { bonds: sheet.refer(bonds, names[3]), params: sheet.refer(params, names[4]) };
    addTotals(sheet, totals, { ...now, days: addDays(sheet, days) });
    if (!explained) return sheet.finish();

    sheet.nextTier(FREE_ROWS);
    sheet.add({
      caption: "Change of each price",
      ...headed(explained, EXPLAIN_COLUMNS),
      ...spilling(sheet.call("LIQEXPLAIN", ...compared.map((input, i) => sheet.refer(input, names[i]))), explained),
    });
    return sheet.finish();
  };
}
