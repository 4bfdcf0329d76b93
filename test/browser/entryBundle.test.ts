// Excel loads this script before any formula can run, so it must not carry what only the workers use.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const DIST = join(__dirname, "../../dist");
const read = (name) => readFileSync(join(DIST, name), "utf8");

it.each([
  // Every WebAssembly module begins with the bytes of "\0asm" and its version.
  ["the kernel", "0,97,115,109,1,0,0,0"],
  ["the matrix library", "Inconsistent array dimensions"],
])("keeps %s out of the script that registers the functions", (_, mark) => {
  const scripts = readdirSync(DIST).filter((name) => name.endsWith(".js"));
  const holders = scripts.filter((name) => read(name).includes(mark));
  expect(holders).not.toEqual([]);
  expect(holders).not.toContain("taskpane.js");
  expect(read("taskpane.js")).toContain("LIQSPREAD");
});
