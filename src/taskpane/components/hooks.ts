import { createContext, useContext, useSyncExternalStore } from "react";
import type { Market } from "../market/market";
import type { Session, WorkClass } from "../session";
import type { JobWork } from "../state/jobWork";
import type { Task, TaskState } from "../state/task";

export const SessionContext = createContext<Session | undefined>(undefined);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error("The pane is drawn outside its session.");
  return session;
}

export function useWork<Work>(kind: WorkClass<Work>): Work {
  return useSession().work(kind);
}

/** The job whose form and results are being drawn. */
export const JobContext = createContext<JobWork<unknown> | undefined>(undefined);

export function useJob(): JobWork<unknown> {
  const work = useContext(JobContext);
  if (!work) throw new Error("A form is drawn outside its job.");
  return work;
}

export const useMarket = (): Market => useStore(useJob().market);

/** Like `useState`, but it outlives a change of view. */
export function useKept<Value>(name: string, initial: Value): [Value, (value: Value) => void] {
  const [{ kept }, key] = [useSession(), `${useJob().job} ${name}`];
  const value = useSyncExternalStore(kept.subscribe, () => kept.current()[key] as Value | undefined);
  return [value ?? initial, (changed) => kept.update({ [key]: changed })];
}

export function useStore<Value>(store: { subscribe(listener: () => void): () => void; current(): Value }): Value {
  return useSyncExternalStore(store.subscribe, store.current);
}

/** Changes with a task's status but not with its progress, so that a report of progress does not redraw the charts. */
export function useStatus<Result>(task: Task<Result>): TaskState<Result>["status"] {
  return useSyncExternalStore(task.subscribe, () => task.current().status);
}

export function useResult<Result>(task: Task<Result>): Result | undefined {
  return useSyncExternalStore(task.subscribe, () => task.result);
}
