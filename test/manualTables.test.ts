// The manual's tables of keys and columns are made from their declarations. After changing one, run this file with UPDATE_DOCS=1.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FIELDS, KEYS, type Key } from "../src/tables";
import { ROOT } from "./support/bundle";

/** Holds the page's table that starts with these headings to `rows`, or rewrites it. */
function expectTable(page: string, headings: string[], rows: string[][]): void {
  const path = join(ROOT, page);
  const table = new RegExp(`^\\| ${headings[0]} +\\| ${headings[1]}.*\\n(?:\\|.*\\n)+`, "m");
  if (process.env.UPDATE_DOCS) {
    const lines = [headings, headings.map(() => "-"), ...rows].map((cells) => `| ${cells.join(" | ")} |\n`);
    writeFileSync(
      path,
      readFileSync(path, "utf8").replace(table, () => lines.join("")),
    );
    execFileSync(process.execPath, [join(ROOT, "node_modules/prettier/bin/prettier.cjs"), "--write", path]);
  }
  const printed = table.exec(readFileSync(path, "utf8"))![0].trim().split("\n").slice(2);
  expect(
    printed.map((line) =>
      line
        .slice(1, -1)
        .split("|")
        .map((cell) => cell.trim()),
    ),
  ).toEqual(rows);
}

function shown(value: unknown, { unit, quotedInBp, usualMin }: Partial<Key> = {}): string {
  if (typeof value === "boolean") return String(value).toUpperCase();
  if (typeof value !== "number") return String(value ?? "");
  const isPercent = unit === "fraction" && Boolean(quotedInBp || usualMin);
  const figure = (isPercent ? 100 * value : value).toLocaleString("en-US", { maximumFractionDigits: 6 });
  return figure.replace("-", "−") + (isPercent ? " %" : "");
}

function cellsOf(key: Key): string[] {
  const values = key.choices?.map((choice) => (typeof choice === "boolean" ? shown(choice) : choice)).join(", ");
  // A range that only keeps out absurd numbers would tell the reader nothing.
  const range = key.range && key.range[1] < 1e6 ? key.range.map((end) => shown(end, key)).join(" to ") : "";
  return [
    key.name,
    key.help,
    values ?? range,
    key.choices && typeof key.default === "number" ? String(key.default) : shown(key.default, key),
  ];
}

const isOfCalibration = ({ group, name }: Key): boolean => group === "Calibration" && !name.startsWith("Spread");

test("the calibration's keys are named on its own pages", () => {
  const pages = ["calibration", "model-fits"].map((page) => readFileSync(join(ROOT, `docs/${page}.md`), "utf8")).join();
  const names = Object.values<Key>(KEYS)
    .filter(isOfCalibration)
    .map(({ name }) => name);
  expect(names.filter((name) => !pages.includes(name))).toEqual([]);
});

test("docs/params.md lists each key as it is declared", () => {
  const keys = Object.values<Key>(KEYS).filter(
    (key) => !["Bonds", "Columns"].includes(key.group) && !isOfCalibration(key),
  );
  const groups = [...new Set(keys.map(({ group }) => group))].sort(
    (a, b) =>
      Number(a === "Calibration") - Number(b === "Calibration") || Number(a === "Reading") - Number(b === "Reading"),
  );
  const rows = groups.flatMap((own) => keys.filter(({ group }) => group === own)).map(cellsOf);
  expectTable("docs/params.md", ["Key", "Meaning", "Values", "Default"], rows);
});

test("docs/inputs.md lists each column as it is declared", () => {
  const fields = Object.values(FIELDS).filter(({ group }) => group !== "Cash flows");
  const groups = [...new Set(fields.map(({ group }) => group))].sort(
    (a, b) => Number(a === "Holding") - Number(b === "Holding"),
  );
  const rows = groups
    .flatMap((own) => fields.filter(({ group }) => group === own))
    .map(({ name, help, default: usual, headings = "" }) => [
      name,
      help,
      shown(usual),
      headings.split(/[,|]/).filter(Boolean).slice(0, 2).join(", "),
    ]);
  expectTable("docs/inputs.md", ["Column", "Meaning", "Default", "Some other headings"], rows);
});
