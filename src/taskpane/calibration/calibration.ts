import { InputError } from "../../../engine/errors";
import type { UnquotedRow } from "../../tables/output/frequencyTables";
import type { Session } from "../session";
import { blockFormats } from "../sheets/formats";
import { isSameInput } from "../state/input";
import { notChosen, type Chosen } from "../state/sources";
import type { Receipt } from "../workbook/workbook";
import { Scenarios } from "../scenarios/scenarios";
import type { Role } from "../state/roles";
import { Store } from "../state/store";
import { Task } from "../state/task";
import { calibrationSheet } from "./calibrationSheet";
import { reviseExclusions } from "./exclusions";
import {
  fittedParams,
  MARKET_ROLES,
  STAGE_IDS,
  STAGES,
  type Market,
  type MarketRole,
  type StageId,
  type StageResults,
} from "./stages";

/** What the stages' results rest on. */
export interface Basis {
  readonly market: Market;
  readonly chosen: Chosen;
  readonly time: Date;
  /** Set where one stage was asked for. */
  readonly goal?: StageId;
}

/** The Calibrate view's work. */
export class Calibration {
  readonly stages: { readonly [Id in StageId]: Task<StageResults[Id]> };
  /** Reads the inputs, and takes the stages in turn. */
  readonly control: Task<void>;
  readonly writing: Task<Receipt>;
  readonly basis = new Store<Basis | undefined>(undefined);
  /** The unquoted bond in view, and a bucket that the user looks at in place of that bond's. */
  readonly focus = new Store<{ readonly target: number; readonly bucket?: number }>({ target: 0 });
  /** The stages whose cells were found to have changed since they ran. */
  readonly stale = new Store<readonly StageId[]>([]);
  private written?: { readonly of: StageResults["frequencies"] | undefined; readonly name: string };

  constructor(private readonly session: Session) {
    const task = <Result>(): Task<Result> => new Task(session.pool);
    this.stages = { curve: task(), rates: task(), credit: task(), frequencies: task(), values: task() };
    this.control = session.task("Calibrating");
    this.writing = task();
  }

  get results(): Partial<StageResults> {
    return Object.fromEntries(STAGE_IDS.map((id) => [id, this.stages[id].result]));
  }

  /** One stage and those it rests on or, with none named, all. A result whose inputs are unchanged is kept. */
  readonly run = (goal?: StageId): void =>
    void this.control.run(async ({ signal }) => {
      const chosen = this.session.sources.current();
      const read = await this.readMarket();
      signal.throwIfAborted();
      const { quotes, params } = read;
      const excluded = quotes ? await reviseExclusions(this.session.memory, quotes, params, signal) : read.excluded;
      const market = { ...read, excluded };
      const wanted = goal ? [...STAGES[goal].after, goal] : STAGE_IDS;
      const needed = goal === "rates" ? "vols" : "quotes";
      if (!market[needed]) throw notChosen(needed);
      const changed = this.changedStages(market);
      for (const id of STAGE_IDS) if (!this.stages[id].result || changed.includes(id)) this.stages[id].reset();
      this.basis.set({ market, chosen, time: new Date(), goal });
      this.stale.set([]);
      this.writing.reset();

      signal.addEventListener("abort", () => STAGE_IDS.forEach((id) => this.stages[id].cancel()));
      for (const id of wanted.filter((id) => market[STAGES[id].needs])) {
        const isDone = this.stages[id].result !== undefined || (await this.runStage(id, market));
        signal.throwIfAborted();
        if (!isDone) return;
      }
    });

  private runStage<Id extends StageId>(id: Id, market: Market): Promise<boolean> {
    return this.stages[id].run((context) => STAGES[id].compute(market, this.results as StageResults, context));
  }

  private async readMarket(): Promise<Market> {
    const { sources, memory } = this.session;
    const { excluded } = memory.current();
    const market: Market = { params: await sources.required("params"), excluded };
    for (const role of MARKET_ROLES)
      if (role !== "params") Object.assign(market, { [role]: await sources.optional(sourceRole(role)) });
    return market;
  }

  private changedStages(market: Market): readonly StageId[] {
    const before = this.basis.current()?.market;
    if (!before) return STAGE_IDS;
    const changed = MARKET_ROLES.filter((role) => !isSameInput(before[role], market[role]));
    return STAGE_IDS.filter((id) => differs(id, before.excluded, market.excluded, (role) => changed.includes(role)));
  }

  /** Reads the cells again, to mark the results that no longer rest on them. */
  readonly checkCells = async (): Promise<void> => {
    const basis = this.basis.current();
    if (!basis) return;
    // Cells cannot be read while one is being edited. Writing and running report that.
    const market = await this.readMarket().catch(() => undefined);
    if (!market || basis !== this.basis.current()) return;
    this.stale.set(this.changedStages({ ...market, excluded: basis.market.excluded }));
  };

  readonly setExcluded = (id: string, isExcluded: boolean): void => {
    const { memory } = this.session;
    const others = memory.current().excluded.filter((other) => other !== id);
    memory.remember({ excluded: isExcluded ? [...others, id] : others });
  };

  readonly write = (): void =>
    void this.writing.run(async (context) => {
      const { workbook } = this.session;
      const { results } = this;
      const [market, time] = [await this.readMarket(), this.basis.current()?.time];
      // A record beside live formulas must be of the cells that those formulas read.
      if (!time || this.changedStages(market).some((id) => results[id])) {
        throw new InputError("The inputs have changed since the run. Run it again, then write the results.");
      }
      const params = results.frequencies?.calibrated.block ?? (await fittedParams(market, results, context)).block;
      const { plan, ...receipt } = await workbook.write(
        (taken) => calibrationSheet(taken, { market, results, params, time, prefix: taken.prefix }),
        context,
      );
      this.written = workbook.cells && { of: results.frequencies, name: plan.paramsName };
      return receipt;
    });

  /** Hands over the days together with the params, because they hold only under those. False if they are stale. */
  readonly sendToScenarios = async ({ scenarios }: UnquotedRow): Promise<boolean> => {
    const { sources } = this.session;
    const { frequencies } = this.results;
    await this.checkCells();
    if (!frequencies || this.stale.current().includes("values")) return false;
    const grid = frequencies.calibrated.block;
    const name = this.written?.of === frequencies ? this.written.name : undefined;
    const present = name && (await sources.read(name).catch(() => undefined));
    const unwritten = { label: "Calibrated params", grid, formats: blockFormats(grid) };
    const params = present && isSameInput(present, unwritten) ? present.label : unwritten;
    const days = scenarios.flatMap(({ days }) => (typeof days === "number" ? [days] : []));
    const { unquoted: bonds } = sources.current();
    if (!bonds) return false;
    this.session.work(Scenarios).open({ bonds, params, days: [...new Set(days)].sort((a, b) => a - b) });
    return true;
  };
}

export const sourceRole = (role: MarketRole): Role => (role === "bonds" ? "unquoted" : role);

function differs(
  id: StageId,
  excludedBefore: readonly string[],
  excluded: readonly string[],
  isChanged: (role: MarketRole) => boolean,
): boolean {
  const { inputs } = STAGES[id];
  const exclusionsDiffer = [...excludedBefore].sort().join("\n") !== [...excluded].sort().join("\n");
  return inputs.some(isChanged) || (inputs.includes("quotes") && exclusionsDiffer);
}

/** Whether the choices in the pane have moved on since the stage ran. */
export function isOutdated(
  id: StageId,
  basis: Basis | undefined,
  chosen: Chosen,
  excluded: readonly string[],
): boolean {
  return (
    basis !== undefined &&
    differs(id, basis.market.excluded, excluded, (role) => basis.chosen[sourceRole(role)] !== chosen[sourceRole(role)])
  );
}
