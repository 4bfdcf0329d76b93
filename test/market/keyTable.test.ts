// The manual's table of keys is made from their declarations. After changing one, run this file with UPDATE_DOCS=1.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { KEYS, type Key } from "../../src/tables";
import { ROOT } from "../support/bundle";

const PAGE = join(ROOT, "docs/params.md");
const TABLE = /^\| Key +\| Meaning.*\n(?:\|.*\n)+/m;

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
  if (process.env.UPDATE_DOCS) {
    const lines = [["Key", "Meaning", "Values", "Default"], Array(4).fill("-"), ...rows].map(
      (cells) => `| ${cells.join(" | ")} |\n`,
    );
    writeFileSync(
      PAGE,
      readFileSync(PAGE, "utf8").replace(TABLE, () => lines.join("")),
    );
    execFileSync(process.execPath, [join(ROOT, "node_modules/prettier/bin/prettier.cjs"), "--write", PAGE]);
  }
  const printed = TABLE.exec(readFileSync(PAGE, "utf8"))![0].trim().split("\n").slice(2);
  expect(
    printed.map((line) =>
      line
        .slice(1, -1)
        .split("|")
        .map((cell) => cell.trim()),
    ),
  ).toEqual(rows);
});
