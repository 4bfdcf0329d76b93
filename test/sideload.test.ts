import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { removeSideload, sideload } from "../src/site/sideload";
import { gridFromFile } from "../src/tables/files";
import { VERSION } from "../src/version";
import { ROOT, temporaryFolder } from "./support/bundle";

// The places are those of Microsoft's office-addin-dev-settings, and of its pages on sideloading.
const KEY = "HKCU\\SOFTWARE\\Microsoft\\Office\\16.0\\Wef\\Developer";
const WEF = "Library/Containers/com.microsoft.Excel/Data/Documents/wef";
const ID = "f6497793-2c25-405e-8089-c53f2017d7da";

const SITE = join(ROOT, "dist");
const scratch = temporaryFolder();

/** A computer with a registry that holds another add-in, and an empty home folder. */
function standIn(platform, { mayWrite = true } = {}) {
  const registry = new Map([[`${KEY} other-add-in`, "C:\\other.xml"]]);
  function reg([verb, key, , name, ...rest]) {
    const entry = `${key} ${name}`;
    if (verb === "query") return { succeeded: registry.has(entry), message: "" };
    if (!mayWrite || !rest.includes("/f")) return { succeeded: false, message: "Access is denied." };
    if (verb === "delete") return { succeeded: registry.delete(entry), message: "" };
    expect([verb, rest[rest.indexOf("/t") + 1]]).toEqual(["add", "REG_SZ"]);
    registry.set(entry, rest[rest.indexOf("/d") + 1]);
    return { succeeded: true, message: "" };
  }
  return { platform, home: mkdtempSync(join(scratch, "home")), reg, registry };
}

describe("on Windows", () => {
  it("adds one value, once, and removes only that", () => {
    const computer = standIn("win32");
    const before = [...computer.registry];
    sideload(SITE, computer);
    expect(sideload(SITE, computer)).toContain(join(SITE, "sample.xlsx"));
    expect([...computer.registry]).toEqual([...before, [`${KEY} ${ID}`, join(SITE, "manifest.xml")]]);
    expect(removeSideload(SITE, computer)).toMatch(/^Removed/);
    expect(removeSideload(SITE, computer)).toMatch(/not registered/);
    expect([...computer.registry]).toEqual(before);
    expect(readdirSync(computer.home)).toEqual([]);
  });

  it("says what to do where a policy forbids it", () => {
    expect(() => sideload(SITE, standIn("win32", { mayWrite: false }))).toThrow(/Access is denied.*shared folder/);
  });
});

describe("on a Mac", () => {
  it("copies the manifest, and removes only that", () => {
    const computer = standIn("darwin");
    const wef = join(computer.home, WEF);
    sideload(SITE, computer);
    writeFileSync(join(wef, "other.xml"), "another add-in");
    expect(readFileSync(join(wef, "liqspread.xml"))).toEqual(readFileSync(join(SITE, "manifest.xml")));
    expect(removeSideload(SITE, computer)).toMatch(/^Removed/);
    expect(readdirSync(wef)).toEqual(["other.xml"]);
  });

  it("leaves alone another add-in's file of the same name", () => {
    const computer = standIn("darwin");
    const file = join(computer.home, WEF, "liqspread.xml");
    mkdirSync(join(file, ".."), { recursive: true });
    writeFileSync(file, "another add-in");
    expect(() => sideload(SITE, computer)).toThrow(/another add-in's/);
    expect(removeSideload(SITE, computer)).toMatch(/not registered/);
    expect(readFileSync(file, "utf8")).toBe("another add-in");
  });
});

it("elsewhere changes nothing, and points to Excel on the web", () => {
  const computer = standIn("linux");
  expect(sideload(SITE, computer)).toMatch(/nothing was changed[^]*Upload My Add-in/);
  expect([computer.registry.size, readdirSync(computer.home)]).toEqual([1, []]);
});

it("is a command", () => {
  const { stdout } = spawnSync(process.execPath, ["lib/cli.js", "sideload", "--help"], { cwd: ROOT, encoding: "utf8" });
  expect(stdout).toContain("--remove");
});

describe("the built site", () => {
  it("has a sample workbook whose parts lead from the package to this add-in's pane", async () => {
    const bytes = readFileSync(join(SITE, "sample.xlsx"));
    const parts = unzipSync(bytes);
    const elements = (path, tag) =>
      Array.from(strFromU8(parts[path]).matchAll(new RegExp(`<${tag} [^>]*>`, "g")), ([element]) => ({
        getAttribute: (name) => new RegExp(` ${name}="([^"]*)"`).exec(element)?.[1],
      }));
    const target = (path, type) =>
      elements(path, "Relationship")
        .find((each) => each.getAttribute("Type") === `http://schemas.microsoft.com/office/2011/relationships/${type}`)
        .getAttribute("Target");

    const panes = target("_rels/.rels", "webextensiontaskpanes");
    expect(elements(panes, "wetp:taskpane").map((pane) => pane.getAttribute("visibility"))).toEqual(["1"]);
    const extension = `xl/webextensions/${target("xl/webextensions/_rels/taskpanes.xml.rels", "webextension")}`;
    const [reference] = elements(extension, "we:reference");
    const attributes = ["id", "version", "store", "storeType"].map((name) => reference.getAttribute(name));
    expect(attributes).toEqual([ID, `${VERSION}.0`, "developer", "Registry"]);
    const typed = elements("[Content_Types].xml", "Override").map((each) => each.getAttribute("PartName"));
    expect(typed).toEqual(expect.arrayContaining([`/${panes}`, `/${extension}`]));
    expect((await gridFromFile(bytes, "sample.xlsx"))[3].slice(0, 3)).toEqual(["ID", "Maturity", "Coupon"]);
  });

  it("does not set the pair of flags that crashes Excel 2021", () => {
    const metadata = JSON.parse(readFileSync(join(SITE, "functions.json"), "utf8"));
    expect(metadata.allowCustomDataForDataTypeAny).toBe(true);
    expect(metadata).not.toHaveProperty("allowErrorForDataTypeAny");
  });

  it("has no regular expression with lookbehind, which Safari before 16.4 cannot load", () => {
    const scripts = readdirSync(SITE).filter((name) => name.endsWith(".js"));
    expect(scripts).toContain("taskpane.js");
    const found = scripts.flatMap(
      (name) => readFileSync(join(SITE, name), "utf8").match(/.{0,30}\(\?<[=!].{0,30}/g) ?? [],
    );
    expect(found).toEqual([]);
  });
});
