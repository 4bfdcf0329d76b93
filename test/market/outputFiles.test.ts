import fs from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../src/cli/outputFiles";
import { temporaryFolder } from "../support/bundle";

const root = temporaryFolder();

function earlierRun() {
  const folder = fs.mkdtempSync(join(root, "out"));
  for (const name of ["a", "stale", "c"]) fs.writeFileSync(join(folder, name), "old");
  const files = [["a", "new"], ["stale"], ["b", "new"], ["c", "new"]].map(([name, content]) => ({
    path: join(folder, name),
    content,
  }));
  const held = () =>
    Object.fromEntries(fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), "utf8")]));
  return { folder, files, held };
}

afterEach(() => jest.restoreAllMocks());

test("a run's files replace the earlier run's, and leave none of them", () => {
  const { files, held } = earlierRun();
  writeFiles(files);
  expect(held()).toEqual({ a: "new", b: "new", c: "new" });
});

test("a file that cannot be written leaves every earlier file as it was", () => {
  const { folder, files, held } = earlierRun();
  expect(() => writeFiles([...files, { path: join(folder, "none", "d"), content: "new" }])).toThrow(
    /d could not be written/,
  );
  expect(held()).toEqual({ a: "old", stale: "old", c: "old" });
});

test("so does a last file that is open in another program", () => {
  const { folder, files, held } = earlierRun();
  const { renameSync } = fs;
  jest.spyOn(fs, "renameSync").mockImplementation((from, to) => {
    if (to === fs.realpathSync(join(folder, "c"))) throw Object.assign(new Error("busy"), { code: "EBUSY" });
    renameSync(from, to);
  });
  expect(() => writeFiles(files)).toThrow(/c could not be written \(EBUSY\)/);
  expect(held()).toEqual({ a: "old", stale: "old", c: "old" });
});
