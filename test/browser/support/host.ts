import type { Answer, Invocation, WorkbookRequest } from "./protocol";

export interface HostOptions {
  savedSettings: Record<string, string>;
  /** Of Office's theme, as 0xRRGGBB. Left out, the host tells no theme. */
  background?: number;
  excelApi: string;
}

/**
 * Plays desktop Excel's side of `window.external`, for Microsoft's office.js to start against.
 * Playwright sends this function to the page as text, so it can use nothing from outside itself.
 */
export function installHost({ savedSettings, background, excelApi }: HostOptions): void {
  const STATUS = { ok: 0, cellEditMode: 5004 };
  const MESSAGE = { invoke: 1000, cancel: 1001 };
  const CATEGORY = { functions: 1, workbook: 65_536 };
  const WAITS_FOR_EDITING = 64;
  const MESSAGE_EVENT = 33;
  const WORKBOOK_METHOD = 93;
  const REQUIREMENT_SETS = {
    CustomFunctions: "1.7",
    CustomFunctionsRuntime: "1.3",
    // office.js itself refuses a later member, so this holds the pane to the set that it claims.
    ExcelApi: excelApi,
    DelayForCellEdit: "1.1",
    Settings: "1.1",
    SharedRuntime: "1.1",
  };

  type Reply = (result: unknown) => void;
  type Listener = (event: number, payload: unknown) => void;

  const listeners: Record<number, Listener> = {};
  const calls = new Map<number, { answer: Promise<Answer>; settle(answer: Answer): void }>();
  let settings = Object.entries(savedSettings);
  let signalReady = (): void => {};

  /** COM's SAFEARRAY, as office.js reads one. */
  function safeArray(...items: unknown[]): unknown {
    return { dimensions: () => 1, toArray: () => items };
  }

  function acknowledge(reply: Reply): void {
    queueMicrotask(() => reply(safeArray(STATUS.ok)));
  }

  function post(kind: number, bodies: unknown[], category = CATEGORY.functions, target = ""): void {
    const rows = bodies.map((body) => safeArray(category, kind, target, JSON.stringify(body), "", false));
    listeners[MESSAGE_EVENT](MESSAGE_EVENT, safeArray(...rows));
  }

  /** Takes in the requests that office.js makes for itself, and tells whether this was one. */
  function takeRuntimeTraffic({ Actions }: WorkbookRequest): boolean {
    const results = Actions.filter(({ Name }) => Name === "SetInvocationArrayResults");
    for (const answer of results.flatMap(({ ArgumentInfo }) => ArgumentInfo?.Arguments[0] as Answer[])) {
      calls.get(answer[0])?.settle(answer);
    }
    const isStart = Actions.some(({ Name }) => Name === "_SetOsfControlContainerReadyForCustomFunctions");
    if (isStart) signalReady();
    return isStart || results.length > 0 || Actions.some(({ Name }) => Name === "NotifyActionHandlerReady");
  }

  async function answerRequest([, , , , json, , flags]: string[]): Promise<unknown> {
    const response = takeRuntimeTraffic(JSON.parse(json))
      ? { Results: [] }
      : await window.askWorkbook(json, (Number(flags) & WAITS_FOR_EDITING) > 0);
    if (response === "cell-edit-mode") return safeArray(STATUS.cellEditMode);
    return safeArray(STATUS.ok, safeArray(200, safeArray(), JSON.stringify(response)));
  }

  /** The npm copy of office.js predates value preview, so the flag is set by a wrapper under another name. */
  function previewNameFor(name: string): string {
    type Association = { mappings: Record<string, (...args: unknown[]) => unknown> };
    const { mappings } = (CustomFunctions as unknown as { _association: Association })._association;
    const previewName = `${name}.PREVIEW`;
    if (!mappings[previewName]) {
      CustomFunctions.associate(previewName, (...args: unknown[]) => {
        Object.assign(args.at(-1) as object, { isInValuePreview: true });
        return mappings[name](...args);
      });
    }
    return previewName;
  }

  const constants = {
    GetActivationMode: 2,
    GetAppCapabilities: 0,
    GetHostFullVersion: "16.0.17928.20114",
    GetAppDataLocale: "en-US",
    GetAppType: 1,
    GetAppUILocale: "en-US",
    GetAppVersionMajor: 16,
    GetAppVersionMinor: 1,
    GetControlIntegrationLevel: 0,
    GetDocUrl: "",
    GetSolutionRef: "liqspread",
    GetSolutionToken: "",
    GetSupportedMatrix: JSON.stringify(REQUIREMENT_SETS),
  };
  const settingsStore = {
    Read(names: string[], values: string[]): void {
      for (const [name, value] of settings) {
        names.push(name);
        values.push(value);
      }
    },
    Write(names: string[], values: string[]): void {
      settings = names.map((name, index) => [name, values[index]]);
    },
  };
  const external = {
    // The last field holds flags: 1 for a shared runtime, 2 for custom functions.
    GetHostInfo: () => ["Excel", "Win32", "16.01", "en-US", "", "", "disableLogging", 1 | 2].join("$"),
    GetContext: () => ({
      ...Object.fromEntries(Object.entries(constants).map(([getter, value]) => [getter, () => value])),
      GetSettings: () => settingsStore,
      ...(background !== undefined && {
        GetOfficeThemeInfo: () => JSON.stringify({ bodyBackgroundColor: background }),
      }),
    }),
    RegisterEvent(event: number, _target: string, listener: Listener, reply: Reply): void {
      listeners[event] = listener;
      acknowledge(reply);
    },
    UnregisterEvent(event: number, _target: string, reply: Reply): void {
      delete listeners[event];
      acknowledge(reply);
    },
    Execute(method: number, parameters: string[][], reply: Reply): void {
      if (method === WORKBOOK_METHOD) void answerRequest(parameters[0]).then(reply);
      else acknowledge(reply);
    },
  };
  Object.defineProperty(window, "external", { value: external, configurable: true });

  window.testHost = {
    ready: new Promise((resolve) => (signalReady = resolve)),
    invoke(invocationsJson) {
      const bodies = (JSON.parse(invocationsJson) as Invocation[]).map(({ id, name, args, flags, preview }) => {
        let settle: (answer: Answer) => void = () => {};
        const answer = new Promise<Answer>((resolve) => (settle = resolve));
        calls.set(id, { answer, settle });
        return [id, preview ? previewNameFor(name) : name, args, null, flags];
      });
      post(MESSAGE.invoke, bodies);
    },
    async answersJson(ids) {
      const answers = await Promise.all(ids.map((id) => calls.get(id)?.answer));
      ids.forEach((id) => calls.delete(id));
      return JSON.stringify(answers);
    },
    cancel: (invocationId) => post(MESSAGE.cancel, [{ invocationId }]),
    raise: (eventType, worksheetId) => post(eventType, [{ worksheetId }], CATEGORY.workbook, "Workbook"),
    settings: () => Object.fromEntries(settings),
  };
}
