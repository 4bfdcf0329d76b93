import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CONTENT_SECURITY_POLICY } from "../../src/site/instructions";
import { FUNCTIONS } from "../../src/taskpane/functions/functionList";
import { openAddIn, valueOf } from "./support";

describe("a site written by the command line", () => {
  const url = "https://bank.example/tools/liqspread/";
  const subfolder = "tools/liqspread/";
  const root = mkdtempSync(join(tmpdir(), "liqspread-"));
  const folder = join(root, subfolder);

  let printed = "";

  beforeAll(() => {
    const args = ["lib/cli.js", "site", "--url", url, "--out", folder, "--namespace", "BANK"];
    printed = execFileSync(process.execPath, args, { encoding: "utf8" });
  });
  afterAll(() => rmSync(root, { recursive: true }));

  test("holds every file that its manifest names", () => {
    const manifest = readFileSync(join(folder, "manifest.xml"), "utf8");
    const files = [...manifest.matchAll(/DefaultValue="(https:[^"]*)"/g)].map((match) => match[1].replace(url, ""));
    expect(files).toContain("functions.json");
    expect(files.filter((file) => !existsSync(join(folder, file)))).toEqual([]);
    expect(manifest).toContain('DefaultValue="BANK"');
  });

  test("has the functions that the pane lists, and links the help of each to its own section of the manual", () => {
    const { functions } = JSON.parse(readFileSync(join(folder, "functions.json"), "utf8"));
    const page = readFileSync(join(folder, "docs/functions.html"), "utf8");
    expect(FUNCTIONS.map(({ name }) => name).sort()).toEqual(functions.map(({ name }) => name).sort());
    for (const { name, helpUrl } of functions) {
      expect(helpUrl).toBe(`${url}docs/functions.html#${name.toLowerCase()}`);
      expect(page).toMatch(new RegExp(`<h\\d id="${name.toLowerCase()}">${name}<`));
    }
  });

  test("holds every page, section and picture that its manual links to", () => {
    const read = (name: string) => readFileSync(join(folder, "docs", name), "utf8");
    const broken = readdirSync(join(folder, "docs"))
      .filter((name) => name.endsWith(".html"))
      .flatMap((name) =>
        [...read(name).matchAll(/(?:href|src)="(?!https:)([^"#]*)#?([^"]*)"/g)].map(([, file, id]) => [
          file || name,
          id,
        ]),
      )
      .filter(([file, id]) => !existsSync(join(folder, "docs", file)) || (id && !read(file).includes(`id="${id}"`)));
    expect(broken).toEqual([]);
  });

  test("comes with the content security policy of the manual and the tests", () => {
    for (const text of [printed, readFileSync("docs/installing.md", "utf8")])
      expect(text).toContain(CONTENT_SECURITY_POLICY);
  });

  test("computes from a subfolder, and asks no other host [long]", async () => {
    const addIn = await openAddIn({ root, subfolder });
    const [[spread]] = valueOf<number[][]>(
      await addIn.call("LIQSPREAD", [[[46706, 0.045, 2, "30/360", 45245]], "Italy 2024", 14]),
    );
    await addIn.close();
    // By brute force: test/fixtures/spreads.json.
    expect(spread).toBeCloseTo(21.3, 0);
    expect([...addIn.foreignRequests, ...addIn.pageErrors]).toEqual([]);
  });
});
