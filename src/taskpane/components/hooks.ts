import {
  createContext,
  useContext,
  useEffect,
  useId,
  useLayoutEffect,
  useState,
  useSyncExternalStore,
  type RefObject,
} from "react";
import type { Market } from "../market/market";
import type { Session, WorkClass } from "../session";
import type { JobWork } from "../state/jobWork";
import { Store } from "../state/store";
import type { Task, TaskContext, TaskState } from "../state/task";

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
  const [{ kept }, key] = [useSession(), `${useContext(JobContext)?.job} ${name}`];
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

/** A task that runs `work` while its caller is shown, and again whenever `work` is another function. */
export function useShownTask<Result>(work: (context: TaskContext) => Promise<Result>): Task<Result> {
  const session = useSession();
  const [task] = useState(() => session.task<Result>());
  useEffect(() => {
    void task.run(work);
    return task.reset;
  }, [task, work]);
  return task;
}

/** The element's width inside any scroll bar. It is 0 until it has been measured. */
export function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(Math.floor(contentRect.width)));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return width;
}

const claims = new Store<readonly { readonly text: string; readonly id: string }[]>([]);

/** Whether the caller is the one to show this text. Of several that would, the latest does, since it has the user's eye. */
export function useOnce(text: string | undefined): boolean {
  const id = useId();
  useLayoutEffect(() => {
    if (text === undefined) return undefined;
    claims.set([{ text, id }, ...claims.current()]);
    return () => claims.set(claims.current().filter((claim) => claim.id !== id));
  }, [text, id]);
  return (useStore(claims).find((claim) => claim.text === text)?.id ?? id) === id;
}
