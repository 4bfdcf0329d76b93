// Runs every check, and goes on after a failure so that one run shows them all. Arguments go to jest.
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { relative } from "node:path";
import { provideBrowser } from "./steps/browser.mjs";
import { installMissingPackages } from "./steps/install.mjs";
import { inProject, readJson, ROOT, runNode, runTool } from "./steps/project.mjs";

const REPORT = inProject("build/jest.json");
const MOST_WORKERS = 4;
const failedSteps = [];

function step(name, action) {
  console.log(`\n== ${name}`);
  const succeeded = action();
  if (!succeeded) failedSteps.push(name);
  return succeeded;
}

function runJest(projectArgs) {
  console.log("\n== tests");
  mkdirSync(inProject("build"), { recursive: true });
  rmSync(REPORT, { force: true });
  const workers = `--maxWorkers=${Math.min(availableParallelism(), MOST_WORKERS)}`;
  const args = [workers, "--json", `--outputFile=${REPORT}`, ...process.argv.slice(2), ...projectArgs];
  const succeeded = runTool("jest", "jest", args);
  const { numPassedTests = 0, numFailedTests = 0, testResults = [] } = existsSync(REPORT) ? readJson(REPORT) : {};
  // A file that does not load fails the run without failing a test.
  if (!succeeded && numFailedTests === 0) failedSteps.push("tests");
  return { passed: numPassedTests, failed: numFailedTests, skipped: testResults.flatMap(skippedIn) };
}

/** A test that cannot run says why at the end of its title, or its group's: see test/support/needs.ts. */
function skippedIn({ name, assertionResults }) {
  return assertionResults
    .filter(({ status }) => status !== "passed" && status !== "failed")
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
const isBuilt = step("build", () => runNode(["scripts/build.mjs"]));
step("lint", () => runTool("eslint", "eslint", [".", "--max-warnings=0"]));
step("format", () => runTool("prettier", "prettier", ["--check", "."]));
step("types", () => runTool("typescript", "tsc", []));
const { passed, failed, skipped } = runJest(hasBrowser && isBuilt ? [] : ["--selectProjects", "unit"]);

tellSkipped(skipped, hasBrowser && isBuilt);
if (failedSteps.length > 0) console.log(`\nFailed steps: ${failedSteps.join(", ")}`);
const failures = failed + failedSteps.length;
console.log(`\n${passed} passed, ${failures} failed${skipped.length > 0 ? `, ${skipped.length} skipped` : ""}`);
process.exitCode = failures === 0 ? 0 : 1;
