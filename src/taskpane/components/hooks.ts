import { createContext, useContext, useEffect, useSyncExternalStore } from "react";
import type { Session, WorkClass } from "../session";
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

/** Calls back when the view opens, and whenever the user comes back to the pane, perhaps from editing cells. */
export function useOnReturn(callback: () => unknown): void {
  useEffect(() => {
    callback();
    window.addEventListener("focus", callback);
    return () => window.removeEventListener("focus", callback);
  }, [callback]);
}
