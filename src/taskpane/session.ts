import type { Pool } from "../compute/pool";
import { Memory } from "./state/settingsFormat";
import { Sources } from "./state/sources";
import { Store } from "./state/store";
import { Questions, Task } from "./state/task";
import type { Workbook } from "./workbook/workbook";

export type View = "home" | "price" | "list" | "calibrate" | "month" | "functions" | "check";

/** The class that holds one view's state and runs its tasks. */
export type WorkClass<Work> = new (session: Session) => Work;

/** What all views share. It lives outside React, so a run goes on whichever view is shown, or none. */
export class Session {
  readonly view = new Store<View>("home");
  readonly questions = new Questions();
  /** What the pane is busy with, such as `Valuing`, for the status bar. */
  readonly activities = new Store<readonly string[]>([]);
  /** What views keep while another is shown, such as a grid's filter. */
  readonly kept = new Store<Readonly<Record<string, unknown>>>({});
  readonly memory: Memory;
  readonly sources: Sources;
  private readonly tasks = new Map<string, Task<unknown>>();
  private readonly works = new Map<WorkClass<unknown>, unknown>();

  constructor(
    readonly workbook: Workbook,
    readonly pool: Pool,
  ) {
    this.memory = new Memory(workbook.settings);
    this.sources = new Sources(workbook.cells, this.memory);
  }

  /** The session's one instance of that class, made when it is first asked for. */
  work<Work>(kind: WorkClass<Work>): Work {
    if (!this.works.has(kind)) this.works.set(kind, new kind(this));
    return this.works.get(kind) as Work;
  }

  /** The session's one task of that name, for a view that has no other state. */
  namedTask<Result>(name: string, activity?: string): Task<Result> {
    if (!this.tasks.has(name)) this.tasks.set(name, this.task(activity));
    return this.tasks.get(name) as Task<Result>;
  }

  /** The status bar shows `activity` while the task runs. */
  task<Result>(activity?: string): Task<Result> {
    const task = new Task<Result>(this.pool);
    if (activity === undefined) return task;
    task.subscribe(() => {
      const [before, isRunning] = [this.activities.current(), task.current().status === "running"];
      if (isRunning === before.includes(activity)) return;
      this.activities.set(isRunning ? [...before, activity] : before.filter((other) => other !== activity));
    });
    return task;
  }
}
