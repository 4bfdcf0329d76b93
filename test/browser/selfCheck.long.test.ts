// Check this Excel names each way in which a host can be broken.
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { manifestFor } from "../../src/site/manifest";
import { CalculatingExcel, changingBonds, changingResults, changingWrites, inWorkers } from "./selfCheckHost";
import { changingNumbers, check, faultsIn, linesOf, mentions, refusing, start, type Quirks } from "./selfCheckHost";
import type { AddInOptions } from "./support";
import { withoutAppendedArguments } from "./support/calls";

const never = new Promise<never>(() => {});
const hasError = (cells: unknown[][]) => cells.flat().some((cell) => cell && typeof cell === "object");

async function until(condition: () => unknown): Promise<void> {
  while (!(await condition())) await new Promise((resolve) => setTimeout(resolve, 20));
}

async function inAnother(options: AddInOptions, use: (excel: CalculatingExcel) => Promise<unknown>): Promise<void> {
  const other = await CalculatingExcel.open(options);
  try {
    await use(other);
  } finally {
    await other.addIn.close();
  }
}

describe("in Excel", () => {
  let excel: CalculatingExcel;
  beforeAll(async () => {
    excel = await CalculatingExcel.open({ beforeLoad: (page) => page.clock.install() });
  });
  afterAll(() => excel?.addIn.close());

  /** Moves the page's clock past one step's limit, once Excel has had a request that `isStuck` picks. */
  function outwait(isStuck: (request: Parameters<typeof mentions>[0]) => boolean, times: number, quirks: Quirks) {
    let seen = 0;
    const request: Quirks["request"] = (own, book) => ((seen += Number(isStuck(own))), quirks.request?.(own, book));
    return check(excel, { ...quirks, request }, async () => {
      await until(() => seen >= times);
      await excel.addIn.page.clock.fastForward(20_000);
    });
  }

  it("passes on a site with a namespace", async () => {
    const { page } = excel.addIn;
    const body = manifestFor(readFileSync("manifest.xml", "utf8"), { url: "https://bank.example/", namespace: "BANK" });
    await page.route("**/manifest.xml", (route) => route.fulfill({ body }), { times: 1 });
    const text = await check(excel, { prefix: "BANK." });
    expect(text).toContain("Excel knows =BANK.LIQSPREAD.");
    expect(linesOf(text, /^Passed/)).toHaveLength(16);
  });

  it.each<[string, Quirks, RegExp]>([
    ["a protected workbook", refusing("Add", "AccessDenied"), /^Failed: A new sheet\. .*Unprotect/],
    [
      "texts taken as typed",
      changingWrites("Values", (text) => text.replace(/^'(?!=)/, "")),
      /^Failed: Text kept .* 7, true/,
    ],
    [
      "a point taken for a thousands separator",
      { book: { locale: "de-DE", readsFormatsLocally: true } },
      /^Failed: Number formats\. Figures show as 104,5784 /,
    ],
    ["no charts", refusing("SetXAxisValues", "GeneralException"), /^Failed: The chart\. .*GeneralException/],
    ["a namespace that the site lacks", { prefix: "BANK." }, /^Failed: Function names\. =LIQSPREAD gives #NAME\?/],
    ["results cut to 32 bits", changingNumbers(Math.fround), /^Failed: Figures in cells\. .* differs/],
    ["no spilling", changingResults(([[first]]) => [[first]]), /^Failed: Spilling\. .*a blank, a blank/],
    [
      "blanks sent as FALSE",
      changingBonds((rows) => rows.map((row) => row.map((cell) => cell ?? false))),
      /^Failed: Blank cells/,
    ],
    [
      "an error that fails its whole spill",
      changingResults((cells) => (hasError(cells) ? "#VALUE!" : cells)),
      /^Failed: An error inside a spill/,
    ],
    [
      "errors sent as 0",
      changingBonds((rows) => rows.map((row) => row.map((cell) => (hasError([[cell]]) ? 0 : cell)))),
      /^Failed: Error cells/,
    ],
    [
      "dates a day late",
      changingBonds((rows) => rows.map((row) => row.map((cell) => (Number(cell) > 40_000 ? Number(cell) + 1 : cell)))),
      /^Failed: Dates/,
    ],
    ["dates from 1904", { book: { dateSystem: 1904 } }, /^Take care: Dates\. .*Date system/],
    ["manual calculation", { book: { calculationMode: "Manual" }, calculatesOnce: true }, /^Take care: Recalculation/],
  ])("names the one fault of a host with %s", async (_, quirks, fault) => {
    expect(faultsIn(await check(excel, quirks))).toEqual([expect.stringMatching(fault)]);
  });

  it("gives up on formulas that never finish", async () => {
    const text = await outwait((request) => mentions(request, "valueTypes"), 3, { call: () => never });
    expect(faultsIn(text)).toEqual([expect.stringMatching(/^Failed: Function names\. A formula did not finish/)]);
    await excel.pane.audit("check-failed");
  });

  it("gives up on a formula that does not recalculate", async () => {
    let isEdited = false;
    const readsAfterEdit = (request) =>
      (isEdited ||= JSON.stringify(request).includes("[[0.09]]")) && mentions(request, "valueTypes");
    const text = await outwait(readsAfterEdit, 2, { calculatesOnce: true });
    expect(faultsIn(text)).toEqual([expect.stringMatching(/^Failed: Recalculation/)]);
  });

  it("gives up on a request that Excel never answers", async () => {
    const isStuck = (request) => mentions(request, "text") && !mentions(request, "NumberFormat");
    const text = await outwait(isStuck, 1, { request: (request) => (isStuck(request) ? never : undefined) });
    expect(faultsIn(text)).toEqual([expect.stringMatching(/^Failed: Number formats\. No answer came/)]);
  });

  it.each(["Formulas", "Charts", "valueTypes"])(
    "removes its sheet when cancelled at a request for %s",
    async (name) => {
      let release: (() => void) | undefined;
      excel.reset({
        request(request, book) {
          if (release || !mentions(request, name)) return;
          return new Promise<void>((resolve) => (release = resolve)).then(() => book.answer(request));
        },
      });
      const before = excel.contents();
      await start(excel.pane);
      await until(() => release);
      expect(excel.book.sheets).toHaveLength(4);
      await excel.pane.click("Cancel");
      release!();
      await excel.pane.see("Cancelled.");
      await until(() => excel.book.sheets.length === 3);
      expect(excel.contents()).toEqual(before);
    },
  );

  it("gives its findings while a cell being edited keeps its sheet, and removes that afterwards", async () => {
    let tries = 0;
    excel.reset();
    excel.book.isEditing = (request) => mentions(request, "Delete") && !mentions(request, "Series") && ++tries > 0;
    const before = excel.contents();
    await start(excel.pane);
    await until(() => tries);
    await excel.addIn.page.clock.fastForward(5000);
    await excel.pane.see("All 16 checks passed.");
    expect(excel.book.sheets).toHaveLength(4);
    excel.book.isEditing = () => false;
    await until(() => excel.book.sheets.length === 3);
    expect(excel.contents()).toEqual(before);
  });
});

const NO_SIMD = "WebAssembly.validate = () => false";

it.each<[string, AddInOptions, RegExp[]]>([
  [
    "Excel 2021 with release 1.0's cached functions",
    { edition: "2021", metadata: withoutAppendedArguments },
    [/^Take care: Error cells\. .*2021 and 2024.*IFNA/, /^Failed: This release's functions\. .*cache/],
  ],
  [
    "workers that cannot start",
    { beforeLoad: inWorkers("throw new Error('Blocked')") },
    [/^Failed: Background workers/],
  ],
  [
    "no SIMD",
    { beforeLoad: (page: Page) => Promise.all([page.addInitScript(NO_SIMD), inWorkers(NO_SIMD)(page)]) },
    [/^Failed: WebAssembly SIMD\. .*Safari/],
  ],
  [
    "wrong arithmetic",
    { beforeLoad: inWorkers("{ const root = Math.sqrt; Math.sqrt = (x) => 1.05 * root(x) }") },
    [/^Failed: Known figures\. .*Do not use/],
  ],
])("names the faults of a host with %s", (_, options, faults) =>
  inAnother(options, async (excel) => {
    expect(faultsIn(await check(excel))).toEqual(faults.map((fault) => expect.stringMatching(fault)));
  }),
);
