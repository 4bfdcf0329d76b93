// Runs a tier of the checks: node scripts/test.mjs quick|long [arguments of jest]
// It goes on after a failure, so that one run shows them all.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { relative } from "node:path";
import { provideBrowser } from "./steps/browser.mjs";
import { buildUnlessFresh } from "./steps/freshBuild.mjs";
import { installMissingPackages } from "./steps/install.mjs";
import { inProject, readJson, ROOT, runTool, startTool } from "./steps/project.mjs";

const [tier, ...jestArgs] = process.argv.slice(2);
const REPORT = inProject(`build/jest-${tier}.json`);
const MOST_WORKERS = 4;
const LONG_TITLE = String.raw`\[long\]`;
// ESLint has no cache here: it would miss a circle of imports that an edit to another file closes.
const SOURCE_CHECKS = {
  quick: {
    lint: ["eslint", "eslint", [".", "--max-warnings=0"]],
    types: ["typescript", "tsc", ["--incremental", "--tsBuildInfoFile", "build/tsc.tsbuildinfo"]],
  },
  long: { format: ["prettier", "prettier", ["--check", ".", "--cache", "--cache-location=build/prettier.cache"]] },
};
const failedSteps = [];

function step(name, action) {
  console.log(`\n== ${name}`);
  const succeeded = action();
  if (!succeeded) failedSteps.push(name);
  return succeeded;
}

/** A whole file is long by its name, and a single test by the end of its title. */
function runsOfTier() {
  if (tier === "quick") return [{ files: "quick", names: `^(?!.*${LONG_TITLE})`, paths: [] }];
  const withLongTests = ["engine", "src", "test"]
    .flatMap((folder) => readdirSync(inProject(folder), { recursive: true }).map((name) => inProject(folder, name)))
    .filter((path) => /\.test\.tsx?$/.test(path) && new RegExp(LONG_TITLE).test(readFileSync(path, "utf8")));
  return [
    { files: "long", paths: [] },
    { files: "quick", names: LONG_TITLE, paths: ["--runTestsByPath", ...withLongTests] },
  ];
}

function runJest({ files, names, paths }, projectArgs) {
  console.log("\n== tests");
  rmSync(REPORT, { force: true });
  const workers = `--maxWorkers=${Math.min(availableParallelism(), MOST_WORKERS)}`;
  const selection = [...paths, ...(names ? [`--testNamePattern=${names}`] : [])];
  const args = [workers, "--json", `--outputFile=${REPORT}`, ...jestArgs, ...selection, ...projectArgs];
  const succeeded = runTool("jest", "jest", args, { env: { ...process.env, TEST_TIER: files } });
  const { numPassedTests = 0, numFailedTests = 0, testResults = [] } = existsSync(REPORT) ? readJson(REPORT) : {};
  // A file that does not load fails the run without failing a test.
  if (!succeeded && numFailedTests === 0) failedSteps.push("tests");
  const skipped = testResults.flatMap((result) => skippedIn(result, new RegExp(names ?? "")));
  return { passed: numPassedTests, failed: numFailedTests, skipped };
}

/** A test that cannot run says why at the end of its title, or its group's: see test/support/needs.ts. */
function skippedIn({ name, assertionResults }, isOfRun) {
  return assertionResults
    .filter(({ status, fullName }) => status !== "passed" && status !== "failed" && isOfRun.test(fullName))
    .map(({ fullName }) => {
      const need = /\[needs (.*?)\]/.exec(fullName)?.[1];
      return { file: relative(ROOT, name), reason: need ? `they need ${need}` : "they were not selected" };
    });
}

function tellSkipped(skipped, ranBrowserTests) {
  console.log(skipped.length === 0 && ranBrowserTests ? "\nNothing was skipped." : "");
  if (!ranBrowserTests) console.log("Skipped every browser test, because the browser or the build is missing.");
  for (const reason of new Set(skipped.map((test) => test.reason))) {
    const files = skipped.filter((test) => test.reason === reason).map((test) => test.file);
    console.log(
      `Skipped ${files.length} of the tests, because ${reason}:\n  ${[...new Set(files)].sort().join("\n  ")}`,
    );
  }
}

installMissingPackages();
const hasBrowser = step("browser", provideBrowser);
// The build comes first because the type checker and the tests import the compiled kernel.
const isBuilt = step("build", buildUnlessFresh);
mkdirSync(inProject("build"), { recursive: true });
const checks = Object.entries(SOURCE_CHECKS[tier]).map(async ([name, tool]) => ({
  name,
  ...(await startTool(...tool)),
}));
const runs = runsOfTier().map((run) => runJest(run, hasBrowser && isBuilt ? [] : ["--selectProjects", "unit"]));
const [passed, failed] = ["passed", "failed"].map((outcome) => runs.reduce((sum, run) => sum + run[outcome], 0));
const skipped = runs.flatMap((run) => run.skipped);
for (const { name, succeeded, output } of await Promise.all(checks)) {
  step(name, () => {
    console.log(output.trim() || "No fault was found.");
    return succeeded;
  });
}

tellSkipped(skipped, hasBrowser && isBuilt);
if (failedSteps.length > 0) console.log(`\nFailed steps: ${failedSteps.join(", ")}`);
const failures = failed + failedSteps.length;
console.log(`\n${passed} passed, ${failures} failed${skipped.length > 0 ? `, ${skipped.length} skipped` : ""}`);
process.exitCode = failures === 0 ? 0 : 1;
