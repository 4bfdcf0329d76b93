import { InputError } from "../../../engine/errors";
import { cashFlows, spreads, type OperationContext } from "../../operations";
import { isErrorCell, type Cell, type Grid } from "../../tables/cells";
import { VERSION } from "../../version";
import type { TaskContext } from "../state/task";
import type { Workbook } from "../workbook/workbook";
import { failed, Findings, passed, STATUS_WORDS, type Finding, type Verdict } from "./findings";
import { BOND, bondWith, COUPON_COLUMN, LIST_WITH_BLANKS, NEW_COUPON, PRESET, PROBING_DAYS } from "./probes";
import { checkSheet, type Figures } from "./sheetChecks";

/** The paper's bond by brute force on an hourly grid, each good to 0.05 bp: test/fixtures/spreads.json. */
const REFERENCE_BP = [21.298, 23.371, 24.618];
/** Three standard errors: the reference's, and the simulation's default target of 0.5 %. */
const toleranceBp = (reference: number): number => 3 * Math.hypot(0.05, 0.005 * reference);

/** A module whose one function returns `i8x16.splat(0)`. */
const SIMD_MODULE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11,
];

export interface CheckResult {
  readonly findings: readonly Finding[];
  readonly report: string;
}

/** "Check this Excel". */
export async function checkAll(workbook: Workbook, task: TaskContext): Promise<CheckResult> {
  const findings = new Findings(task.signal, (stage, finished) => task.onProgress({ stage, finished, total: 1 }));
  const figures = await checkEngine(findings, task);
  if (workbook.cells) await checkSheet(findings, workbook, task, figures);
  const list = findings.list("Open this pane in Excel to check the rest.");
  return { findings: list, report: bugReport(list, Boolean(workbook.cells)) };
}

/** Gives no figures where they cannot be computed. */
async function checkEngine(findings: Findings, { pool }: TaskContext): Promise<Figures | undefined> {
  await findings.make("workers", [], async (signal) => {
    // Cash flows need no simulation. A coupon that is new each time keeps the cache from answering.
    const bonds = [bondWith(COUPON_COLUMN, 0.04 + Math.random() / 100)];
    const [, first] = await cashFlows([bonds, [[PRESET]]], { pool, signal });
    if (first.some((cell) => typeof cell === "number")) return passed();
    return failed(`A worker gave no cash flows: ${first.map((cell) => Object(cell).message ?? cell).join(" ")}`);
  });
  await findings.make("simd", [], () =>
    typeof WebAssembly !== "undefined" && WebAssembly.validate(new Uint8Array(SIMD_MODULE))
      ? passed()
      : failed(
          "The simulation cannot run without it. Update WebView2 on Windows, or Safari to 16.4 or later on a Mac.",
        ),
  );
  let figures: Figures | undefined;
  await findings.make("figures", ["workers", "simd"], async (signal) => {
    figures = {
      spreads: await spreadsOf([BOND], { pool, signal }, PROBING_DAYS),
      withBlanks: await spreadsOf(LIST_WITH_BLANKS, { pool, signal }),
      withNewCoupon: await spreadsOf([bondWith(COUPON_COLUMN, NEW_COUPON)], { pool, signal }),
    };
    return judgeSpreads(figures.spreads.map(Number));
  });
  return figures;
}

async function spreadsOf(bonds: Grid, context: OperationContext, days = PROBING_DAYS.slice(0, 1)): Promise<Cell[]> {
  const cells = (await spreads([bonds, [[PRESET]], [days]], context)).flat();
  const fault = cells.find(isErrorCell);
  if (fault) throw new InputError(fault.message ?? fault.error);
  return cells.map((cell) => cell ?? "");
}

function judgeSpreads(found: readonly number[]): Verdict {
  const listed = (values: readonly number[]): string => `${values.map((value) => value.toFixed(2)).join(", ")} bp`;
  const seen = `The paper's bond gives ${listed(found)}, against a reference of ${listed(REFERENCE_BP)}.`;
  return REFERENCE_BP.every((reference, i) => Math.abs(found[i] - reference) <= toleranceBp(reference))
    ? passed(`${seen} That is within the simulation's error.`)
    : failed(`${seen} Do not use figures from this computer.`);
}

/** The host and the findings. It has nothing of the workbook: no cell, no sheet's name and no file's name. */
function bugReport(findings: readonly Finding[], isInExcel: boolean): string {
  return [
    `Liquidity Spread ${VERSION}`,
    ...(isInExcel ? excelFacts() : ["Host: a browser, without Excel"]),
    `Browser: ${navigator.userAgent}`,
    `Cores: ${navigator.hardwareConcurrency}`,
    "",
    ...findings.map(({ title, status, detail }) => `${STATUS_WORDS[status]}: ${title}. ${detail}`.trim()),
  ].join("\n");
}

function excelFacts(): string[] {
  const { diagnostics, requirements, displayLanguage, contentLanguage } = Office.context;
  let minor = 0;
  while (minor < 99 && requirements.isSetSupported("ExcelApi", `1.${minor + 1}`)) minor++;
  return [
    `Host: ${diagnostics.host} ${diagnostics.version} on ${diagnostics.platform}, ExcelApi 1.${minor}`,
    `Languages: ${displayLanguage} for menus, ${contentLanguage} for editing`,
  ];
}
