import { openAddIn, valueOf } from "../test/browser/support";
import type { Row } from "./rows";

declare global {
  interface Window {
    longestTaskMs: number;
  }
}

const FILLED_DOWN = 5000;
const CALLS_PER_MESSAGE = 250;

/** Runs in the page before the add-in does. The browser reports only tasks of over 50 ms. */
function watchTasks(): void {
  window.longestTaskMs = 0;
  new PerformanceObserver((entries) => {
    for (const { duration } of entries.getEntries()) window.longestTaskMs = Math.max(window.longestTaskMs, duration);
  }).observe({ type: "longtask" });
}

/** Runs in the page: a call for each bond, as Excel sends them, and then every other one is cancelled. */
async function fillDown([count, perMessage]: readonly [number, number]): Promise<void> {
  const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve));
  const calls = Array.from({ length: count }, (_, i) => {
    const bond = [45_500 + (i % 500), (20 + Math.floor(i / 500)) / 1000];
    return { id: 1_000_000 + i, name: "LIQSPREAD", args: [[bond], [["Italy 2024"]], [[14]]], flags: 5 };
  });
  for (let start = 0; start < count; start += perMessage) {
    window.testHost.invoke(JSON.stringify(calls.slice(start, start + perMessage)));
    await pause();
  }
  for (let i = 1; i < count; i += 2) {
    window.testHost.cancel(calls[i].id);
    if (i % perMessage === 1) await pause();
  }
  await window.testHost.answersJson(calls.filter((_, i) => i % 2 === 0).map(({ id }) => id));
}

/** The longest that the page's thread, which the task pane shares, is held by formulas. */
export async function pauseRows(): Promise<Row[]> {
  const addIn = await openAddIn({ beforeLoad: (page) => page.addInitScript(watchTasks) });
  const longestDuring = async (work: string, run: () => Promise<unknown>): Promise<Row> => {
    await addIn.page.evaluate(() => (window.longestTaskMs = 0));
    await run();
    const longest = await addIn.page.evaluate(() => window.longestTaskMs);
    return { work, value: Math.max(50, longest), unit: longest > 0 ? "ms" : "ms or less", atMost: 200 };
  };
  const repeated = Array.from({ length: 20_000 }, (_, i) => [45_500 + (i % 100), 0.03]);
  try {
    valueOf(await addIn.call("LIQSPREAD", [[[1]], "Italy 2024", 14]));
    return [
      await longestDuring("Longest pause under 5,000 filled-down formulas, half of them cancelled", () =>
        addIn.page.evaluate(fillDown, [FILLED_DOWN, CALLS_PER_MESSAGE] as const),
      ),
      await longestDuring("Longest pause under one formula of 20,000 rows", async () =>
        valueOf(await addIn.call("LIQSPREAD", [repeated, "Italy 2024", 7])),
      ),
    ];
  } finally {
    await addIn.close();
  }
}
