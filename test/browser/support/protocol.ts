interface ArgumentInfo {
  Arguments: unknown[];
  /** Beside each argument, the path of the object that it stands for, or 0. */
  ReferencedObjectPathIds?: number[];
}

/** What office.js sends for one `context.sync()`. Action types: 1 instantiate, 2 query, 3 method, 4 set. */
export interface WorkbookRequest {
  Actions: {
    Id: number;
    ActionType: number;
    Name: string;
    ObjectPathId: number;
    ArgumentInfo?: ArgumentInfo;
    QueryInfo?: { Select?: string[]; Expand?: string[] };
  }[];
  ObjectPaths: Record<
    string,
    { ObjectPathType: number; Name: string; ParentObjectPathId?: number; ArgumentInfo?: ArgumentInfo }
  >;
}

export type WorkbookResponse =
  | { Results: { ActionId: number; Value: unknown }[] }
  | { Error: { Code: string; Message: string; ActionIndex: number } }
  | "cell-edit-mode";

/** Answers `Excel.run`. It lives in Node, where a test can fill and inspect it. */
export type Workbook = (
  request: WorkbookRequest,
  waitsForEditing?: boolean,
) => WorkbookResponse | Promise<WorkbookResponse>;

export interface Invocation {
  id: number;
  name: string;
  args: unknown[];
  flags: number;
  preview: boolean;
}

/** A function's answer as office.js gives it to Excel. When it failed, `value` is the message. */
export type Answer = [id: number, succeeded: boolean, value: unknown, errorCode?: number];

/** The host's controls, in the page. Bulk data crosses as JSON, which Playwright carries much faster than objects. */
export interface HostControls {
  ready: Promise<void>;
  invoke(invocationsJson: string): void;
  answersJson(ids: number[]): Promise<string>;
  cancel(id: number): void;
  /** Raises one of the workbook's events, by the number that office.js has for it. */
  raise(eventType: number, worksheetId: string): void;
  settings(): Record<string, string>;
}

declare global {
  interface Window {
    testHost: HostControls;
    askWorkbook(requestJson: string, waitsForEditing: boolean): Promise<WorkbookResponse>;
  }
}
