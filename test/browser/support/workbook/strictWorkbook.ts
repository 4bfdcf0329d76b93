import type { Workbook, WorkbookRequest, WorkbookResponse } from "../protocol";
import type { ApiObject } from "./apiObject";
import { Book } from "./book";
import { demand, ExcelError } from "./model";
import { globalObject } from "./objects";

/** That of Excel on the web, for a request and for its answer. */
const MAX_PAYLOAD_BYTES = 5_000_000;
const PATH = { global: 1, method: 3, property: 4, indexer: 5, reference: 6 };
const ACTION = { instantiate: 1, query: 2, method: 3, set: 4, trace: 5 };

type Action = WorkbookRequest["Actions"][number];
type Arguments = Action["ArgumentInfo"];

function member<Member>(table: Record<string, Member> | undefined, object: ApiObject, name: string): Member {
  const key = Object.keys(table ?? {}).find((own) => own.toLowerCase() === name.toLowerCase());
  demand(table && key, `The test host has no ${object.type}.${name}.`, "ApiNotFound");
  return table[key];
}

/** A workbook that answers `Excel.run` and refuses what Excel would, along with every member that it does not know. */
export class StrictWorkbook extends Book {
  /** Says of each request whether the user is editing a cell when it arrives. */
  isEditing: (request: WorkbookRequest) => boolean = () => false;
  /** Holds each request back until it resolves. */
  gate: Promise<unknown> = Promise.resolve();
  /** Every request that it has refused, other than for cell editing. */
  readonly refusals: string[] = [];
  private readonly references = new Map<string, ApiObject>();

  readonly answer: Workbook = async (request, waitsForEditing) => {
    await this.gate;
    while (waitsForEditing && this.isEditing(request)) await new Promise((resolve) => setTimeout(resolve, 20));
    return this.isEditing(request) ? "cell-edit-mode" : this.perform(request);
  };

  /** As in Excel, the actions before a failing one have taken effect. */
  private perform(request: WorkbookRequest): WorkbookResponse {
    const objectAt = this.resolver(request);
    const Results: { ActionId: number; Value: unknown }[] = [];
    const checkSize = (payload: unknown, code: string) =>
      demand(Buffer.byteLength(JSON.stringify(payload)) <= MAX_PAYLOAD_BYTES, "The payload is too large.", code);
    try {
      checkSize(request, "RequestPayloadSizeLimitExceeded");
      for (const action of request.Actions) Results.push({ ActionId: action.Id, Value: this.act(action, objectAt) });
      checkSize(Results, "ResponsePayloadSizeLimitExceeded");
      return { Results };
    } catch (error) {
      const Code = error instanceof ExcelError ? error.code : "GeneralException";
      this.refusals.push(`${Code}: ${(error as Error).message}`);
      return {
        Error: {
          Code,
          Message: (error as Error).message,
          ActionIndex: Math.min(Results.length, request.Actions.length - 1),
        },
      };
    }
  }

  private act(action: Action, objectAt: (id: number) => ApiObject | null): unknown {
    const { ActionType, Name, ObjectPathId, ArgumentInfo, QueryInfo } = action;
    // office.js marks the place at which an event was asked for, and listens once the mark has come back.
    if (ActionType === ACTION.trace) return null;
    const object = objectAt(ObjectPathId);
    if (ActionType === ACTION.instantiate) return object && this.identify(object);
    if (ActionType === ACTION.query) return object && this.load(object, QueryInfo?.Select ?? []);
    if (!object && Name === "_KeepReference") return null;
    demand(object, `${Name} was asked of a null object.`, "InvalidObjectPath");
    const args = argumentsOf(ArgumentInfo, objectAt);
    if (ActionType === ACTION.set) member(object.set, object, Name)(args[0]);
    else if (ActionType === ACTION.method) member(object.call, object, Name)(...args);
    else demand(false, `The test host has no action of type ${ActionType}.`, "ApiNotFound");
    return null;
  }

  private identify(object: ApiObject): object {
    if (!object.range) return object.id ?? {};
    const _ReferenceId = this.newId();
    this.references.set(_ReferenceId, object);
    return { _ReferenceId };
  }

  private load(object: ApiObject, names: readonly string[]): object {
    demand(names.length > 0, `A load of ${object.type} must name its properties.`);
    if (object.items) return { _Items: object.items().map((item) => this.load(item, names)) };
    const values = names.map((path) => {
      const name = path.replace(/^items\//, "");
      return [name[0].toUpperCase() + name.slice(1), member(object.get, object, name)()];
    });
    return { ...object.id, ...Object.fromEntries(values) };
  }

  /** Each path is followed once in a request, since following one may add a sheet. */
  private resolver({ ObjectPaths }: WorkbookRequest): (id: number) => ApiObject | null {
    const known = new Map<number, ApiObject | null>();
    const follow = (id: number): ApiObject | null => {
      const { ObjectPathType: type, Name, ParentObjectPathId, ArgumentInfo } = ObjectPaths[id];
      if (type === PATH.global) return globalObject(this);
      if (type === PATH.reference) return this.references.get(Name) ?? null;
      const parent = ParentObjectPathId === undefined ? null : objectAt(ParentObjectPathId);
      demand(parent, `${Name} was asked of a null object.`, "InvalidObjectPath");
      if (type === PATH.property) return member(parent.get, parent, Name)() as ApiObject;
      const method = member(parent.call, parent, type === PATH.indexer ? "Item" : Name);
      return method(...argumentsOf(ArgumentInfo, objectAt)) ?? null;
    };
    const objectAt = (id: number): ApiObject | null => {
      if (!known.has(id)) known.set(id, follow(id));
      return known.get(id) ?? null;
    };
    return objectAt;
  }
}

function argumentsOf(info: Arguments, objectAt: (id: number) => ApiObject | null): never[] {
  const resolve = (value: unknown, path: unknown): unknown => {
    if (Array.isArray(path)) return (value as unknown[]).map((item, i) => resolve(item, path[i]));
    return path ? objectAt(path as number) : value;
  };
  return resolve(info?.Arguments ?? [], info?.ReferencedObjectPathIds ?? []) as never[];
}
