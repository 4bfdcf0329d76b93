// Follows the manual as a reader would, and compares each result with the table printed under its formula or command.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { gridFromText } from "../src/tables/files";
import { ROOT, temporaryFolder } from "./support/bundle";
import { functionsInNode } from "./support/functionsInNode";

const functions = functionsInNode();
const read = (path: string): string => readFileSync(join(ROOT, path), "utf8");
const NUMBER = /^-?\d+(?:\.(\d+))?$/;
const numbered = (cells) => cells.map((row) => row.map((text) => (NUMBER.test(text) ? Number(text) : (text ?? ""))));

/** A Markdown table's cells, without its rule, and without its heading if that is empty. */
function cellsOf(table: string): string[][] {
  const split = (line: string): string[] => line.slice(1, -1).split("|");
  const [heading, , ...rows] = table.trim().split("\n");
  const cells = [heading, ...rows].map((line) => split(line).map((cell) => cell.trim()));
  return cells[0].some(Boolean) ? cells : cells.slice(1);
}

function rangesOf(page: string) {
  return Array.from(
    page.matchAll(/^Range `(\w+)`(?:, from `(.*)`)?.*\n\n((?:\|.*\n)+)/gm),
    ([, name, file, table]) => ({
      name,
      file,
      cells: numbered(cellsOf(table)),
    }),
  );
}

function formulasOf(page: string) {
  return Array.from(page.matchAll(/^```excel\n=(.*)\n```\n\n((?:\|.*\n)+)/gm), ([, formula, table]) => ({
    formula,
    shown: cellsOf(table),
  }));
}

/** Evaluates the expression at the front of `tokens`: a call, a named range, an array constant or a constant. */
async function evaluate(tokens: string[], ranges: Map<string, unknown[][]>): Promise<unknown[][]> {
  const token = tokens.shift()!;
  if (token === "{") {
    const rows: unknown[][] = [[]];
    for (let next = tokens.shift()!; next !== "}"; next = tokens.shift()!) {
      if (next === ";") rows.push([]);
      else if (next !== ",") rows.at(-1)!.push(JSON.parse(next));
    }
    return rows;
  }
  if (!(token in functions)) return ranges.get(token) ?? [[JSON.parse(token)]];
  const args = [];
  while (tokens.shift() !== ")") args.push(await evaluate(tokens, ranges));
  // Excel passes a repeating argument as one array.
  const repeatsFrom = { LIQPARAMS: 0, LIQPURCHASE: 3 }[token];
  return functions[token](
    ...args.slice(0, repeatsFrom),
    ...(repeatsFrom === undefined ? [] : [args.slice(repeatsFrom)]),
    {},
  );
}

/** An exact figure is right to the digits shown. A simulated one may also be off by one in the last of them. */
function agrees(cell: unknown, text: string): boolean {
  const figure = NUMBER.exec(text.replace(/^≈|,(?=\d{3})/g, ""));
  if (!figure || typeof cell !== "number") return cell === text;
  const lastDigit = text.endsWith(",000") ? 1000 : 10 ** -(figure[1]?.length ?? 0);
  return Math.abs(cell - Number(figure[0])) <= (text.startsWith("≈") ? 1.5 : 0.5) * lastDigit;
}

/** A table that ends in … shows only some rows, which are found by their first cell. */
function expectAsShown(whole: unknown[][], printed: string[][]): void {
  const shown = printed.filter(([first]) => first !== "…");
  const result = whole.filter(([first]) => shown.length === printed.length || shown.some((row) => row[0] === first));
  const asShown = result.map((row, r) =>
    row.map((cell, c) => (agrees(cell, shown[r]?.[c] ?? "") ? shown[r]?.[c] : cell)),
  );
  expect(asShown).toEqual(shown);
}

describe.each(["README.md", "docs/guide.md", "docs/functions.md"])("%s", (path) => {
  const page = read(path);
  const ranges = new Map(rangesOf(page).map(({ name, cells }) => [name, cells]));

  it("shows a result under each formula", () => {
    expect(formulasOf(page)).toHaveLength(page.split("```excel").length - 1);
  });

  it.each(formulasOf(page))("=$formula", async ({ formula, shown }) => {
    expectAsShown(await evaluate(formula.match(/"[^"]*"|[\w.]+|\S/g)!, ranges), shown);
  });
});

it("has an example of each function", () => {
  const used = formulasOf(read("docs/functions.md") + read("docs/guide.md")).flatMap(({ formula }) =>
    formula.match(/LIQ\w+/g),
  );
  expect(new Set(used)).toEqual(new Set(Object.keys(functions)));
});

describe("the guide", () => {
  const page = read("docs/guide.md");

  it.each(rangesOf(page).filter(({ file }) => file))("prints $file as it is", ({ file, cells }) => {
    expect(numbered(gridFromText(read(file), file))).toEqual(cells);
  });

  const folder = temporaryFolder();
  it("leads by its commands to a report that is verified [long]", () => {
    symlinkSync(join(ROOT, "examples"), join(folder, "examples"), "junction");
    const outputs = [];
    for (const [, commands, table] of page.matchAll(/^```sh\n([^`]*)```\n\n((?:\|.*\n)*)/gm)) {
      for (const command of commands.replaceAll("\\\n", "").trim().split("\n")) {
        const [, ...args] = command.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ""));
        const run = spawnSync(process.execPath, [join(ROOT, "lib/cli.js"), ...args], { cwd: folder, encoding: "utf8" });
        expect([command, run.status]).toEqual([command, 0]);
        if (table) expectAsShown(numbered(gridFromText(run.stdout, "the output")), cellsOf(table));
        outputs.push(run.stdout);
      }
    }
    expect(outputs).toHaveLength(4);
    expect(outputs[3]).toMatch(/is reproduced/);
  });
});

it("links only to pages, headings and pictures that exist", () => {
  const docs = readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? [`docs/${name}`] : []));
  const anchorsOf = (path: string): string[] =>
    Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, "")
        .replaceAll(" ", "-"),
    );
  const broken = ["README.md", "CHANGELOG.md", "CONTRIBUTING.md", "examples/README.md", ...docs].flatMap((path) =>
    Array.from(read(path).matchAll(/(?:\]\(|src=")(?!https?:)([^)"#]*)(?:#([^)"]*))?/g)).flatMap(([, file, anchor]) => {
      const target = file ? join(dirname(path), file) : path;
      const exists = existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return exists ? [] : [`${path}: ${file}#${anchor ?? ""}`];
    }),
  );
  expect(broken).toEqual([]);
});
