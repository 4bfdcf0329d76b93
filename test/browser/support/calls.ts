import type { Page } from "playwright-core";
import type { Answer, Invocation } from "./protocol";

/** The parts of functions.json that decide how Excel calls a function. */
export interface Metadata {
  allowCustomDataForDataTypeAny?: boolean;
  allowErrorForDataTypeAny?: boolean;
  functions: { id: string; options?: { cancelable?: boolean }; parameters: { dimensionality?: string }[] }[];
}

/**
 * Microsoft 365 on Windows, on a Mac or on the web; or volume-licensed Excel 2021, which has no data types.
 * What each does with cells is in docs/installing.md.
 */
export type Edition = "desktop" | "mac" | "web" | "2021";

export type Call = readonly [name: string, args: readonly unknown[]];
export type CallResult = { ok: true; value: unknown } | { ok: false; error: string; message: string };

export interface RunningCall {
  /** What office.js reports. After a cancellation it may report nothing. */
  readonly result: Promise<CallResult>;
  cancel(): Promise<void>;
}

export interface Calls {
  call(name: string, args: readonly unknown[]): Promise<CallResult>;
  /** Starts all the calls in one message, as a recalculation does. */
  callAll(calls: readonly Call[]): Promise<CallResult[]>;
  /** Calls as Excel does while a formula is being typed. */
  preview(name: string, args: readonly unknown[]): Promise<CallResult>;
  start(name: string, args: readonly unknown[]): Promise<RunningCall>;
}

const FLAG = { cancelable: 1, errorsAllowed: 4, dataTypes: 8 };
/** Of a request in Excel on the web. */
const WEB_LIMIT_BYTES = 5_000_000;
const ERRORS: Record<number, string> = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 7: "#VALUE!", 8: "#NULL!" };

const ERROR_TYPES: Record<string, string> = { "#N/A": "NotAvailable", "#VALUE!": "Value", "#DIV/0!": "Div0" };

/** An argument cell that holds an error, such as "#N/A". Any other of Excel's `CellValue` objects can be a cell too. */
export function errorCell(code: string, spelling = code): unknown {
  return { type: "Error", basicType: "Error", basicValue: spelling, errorType: ERROR_TYPES[code] };
}

const errorIn = (cell: unknown): string | undefined =>
  Object(cell).basicType === "Error" ? Object(cell).basicValue : undefined;

const isOverWebLimit = (payload: unknown): boolean => Buffer.byteLength(JSON.stringify(payload)) > WEB_LIMIT_BYTES;
const refusal = (error: string): CallResult => ({ ok: false, error, message: "" });

/** The value of a call that must have succeeded. */
export function valueOf<Value = unknown[][]>(result: CallResult): Value {
  if (!result.ok) throw new Error(`The call gave ${result.error} ${result.message}`);
  return result.value as Value;
}

function resultOf([, succeeded, value, errorCode = 0]: Answer): CallResult {
  if (succeeded) return { ok: true, value };
  return { ok: false, error: ERRORS[errorCode] ?? `error ${errorCode}`, message: String(value) };
}

/** Release 1.0's declarations of the functions that have gained an argument since. */
export function withoutAppendedArguments(metadata: Metadata): Metadata {
  const counts: Record<string, number> = { LIQREPORT: 3, LIQCHECK: 2 };
  const functions = metadata.functions.map((own) => ({ ...own, parameters: own.parameters.slice(0, counts[own.id]) }));
  return { ...metadata, functions };
}

/** Throws where Excel would not survive the metadata. */
export function checkMetadata({ allowCustomDataForDataTypeAny, allowErrorForDataTypeAny }: Metadata): void {
  if (allowCustomDataForDataTypeAny && allowErrorForDataTypeAny) {
    throw new Error("Excel 2021 crashes on a functions.json with both flags for data types (office-js issue 4385).");
  }
}

/** Calls as Excel makes them. In a range, null is a blank cell. */
export function callsOn(page: Page, metadata: Metadata, edition: Edition = "desktop"): Calls {
  const hasDataTypes = Boolean(metadata.allowCustomDataForDataTypeAny) && edition !== "2021";
  const errorsAllowed = Boolean(metadata.allowErrorForDataTypeAny);
  let lastId = 0;

  function onTheWire(cell: unknown): unknown {
    if (Array.isArray(cell)) return cell.map(onTheWire);
    if (cell === null || cell === undefined) return edition === "web" ? null : 0;
    if (typeof cell !== "object") return cell;
    // office.js unpacks this in _transferCustomFunctionRichData.
    if (hasDataTypes) return { value: JSON.stringify(cell) };
    return errorIn(cell) ? { type: "CustomFunctionError", code: errorIn(cell) } : Object(cell).basicValue;
  }

  /**
   * As in Excel, an omitted argument is null, and a single value for a range is a range of one cell. Gives a result
   * where Excel would not call the function at all.
   */
  function invocation([name, args]: Call, preview: boolean): Invocation | CallResult {
    const declared = metadata.functions.find(({ id }) => id === name);
    if (!declared) return refusal("#NAME?");
    if (args.length > declared.parameters.length) return refusal("#VALUE!");
    const error = hasDataTypes || errorsAllowed ? undefined : args.flat(3).map(errorIn).find(Boolean);
    if (error) return refusal(error);
    const sent = declared.parameters.map(({ dimensionality }, index) => {
      const arg = args[index] ?? null;
      if (arg === null) return null;
      return onTheWire(dimensionality === "matrix" && !Array.isArray(arg) ? [[arg]] : arg);
    });
    if (edition === "web" && isOverWebLimit(sent)) return refusal("#CALC!");
    const flags =
      (declared.options?.cancelable ? FLAG.cancelable : 0) |
      (errorsAllowed ? FLAG.errorsAllowed : 0) |
      (hasDataTypes ? FLAG.dataTypes : 0);
    return { id: ++lastId, name, args: sent, flags, preview };
  }

  async function send(calls: readonly Call[], preview = false): Promise<(Invocation | CallResult)[]> {
    const made = calls.map((call) => invocation(call, preview));
    await page.evaluate((json) => window.testHost.invoke(json), JSON.stringify(made.filter((each) => "id" in each)));
    return made;
  }

  async function receive(made: (Invocation | CallResult)[]): Promise<CallResult[]> {
    const ids = made.flatMap((each) => ("id" in each ? [each.id] : []));
    const answers = JSON.parse(await page.evaluate((ids) => window.testHost.answersJson(ids), ids)) as Answer[];
    let next = 0;
    return made.map((each) => {
      if (!("id" in each)) return each;
      const answer = answers[next++];
      // Such a cell stays busy for ever.
      return edition === "web" && isOverWebLimit(answer) ? refusal("#BUSY!") : resultOf(answer);
    });
  }

  return {
    call: async (name, args) => (await receive(await send([[name, args]])))[0],
    callAll: async (calls) => receive(await send(calls)),
    preview: async (name, args) => (await receive(await send([[name, args]], true)))[0],
    async start(name, args) {
      const [made] = await send([[name, args]]);
      const result = receive([made]).then(([first]) => first);
      // Closing the page rejects a result that never came, which nobody need be waiting for.
      result.catch(() => {});
      const cancel = async () =>
        void ("id" in made && (await page.evaluate((id) => window.testHost.cancel(id), made.id)));
      return { result, cancel };
    },
  };
}
