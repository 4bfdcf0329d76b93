// Builds, then runs a program of bench/: node scripts/bench.mjs NAME [arguments]
import { runNode } from "./steps/project.mjs";

const [name, ...args] = process.argv.slice(2);

if (!runNode(["scripts/build.mjs", "kernel", "site", "node"])) process.exit(1);
const { bundleForNode } = await import("./steps/node.mjs");
// Workers are looked for beside the running bundle.
await bundleForNode({ [name]: `bench/${name}.ts`, worker: "src/compute/node/worker.ts" }, "build", {
  external: ["playwright-core", "prettier", "office-addin-dev-certs"],
});
process.exitCode = runNode([`build/${name}.js`, ...args]) ? 0 : 1;
