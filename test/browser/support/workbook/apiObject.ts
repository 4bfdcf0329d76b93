import { demand, type Range } from "./model";

export interface ApiObject {
  readonly type: string;
  /** What office.js finds the object by in a later request. */
  readonly id?: object;
  readonly range?: Range;
  readonly items?: () => ApiObject[];
  /** Loadable values, and the objects that hang from this one. */
  readonly get?: Record<string, () => unknown>;
  readonly set?: Record<string, (value: never) => unknown>;
  /** `Item` is the indexer. */
  readonly call?: Record<string, (...args: never[]) => ApiObject | null | void>;
}

export function found<Item>(item: Item | undefined, key: unknown): Item {
  demand(item, `There is no ${String(key)}.`, "ItemNotFound");
  return item;
}
