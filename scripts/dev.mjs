// Serves the add-in, rebuilds it when a source file changes, and reloads the pane. Arguments go to `liqspread serve`.
import { watch, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { inProject, runNode } from "./steps/project.mjs";

// Apart from dist, so that a development build is never published or tested by mistake.
const SITE = inProject("build/dev");

if (!runNode(["scripts/build.mjs", "kernel", "node"])) process.exit(1);
const { default: webpack } = await import("webpack");
const { completeSite } = await import("./steps/site.mjs");
const config = createRequire(import.meta.url)("../webpack.config.js");

const compiler = webpack({
  ...config,
  mode: "development",
  devtool: "cheap-module-source-map",
  entry: { taskpane: [config.entry.taskpane, "./scripts/reloadOnBuild.js"] },
  // With hashes in the names, webpack would not write the entry again when an edit is undone.
  output: { ...config.output, path: SITE, clean: false, filename: "[name].js", chunkFilename: "[name].js" },
  // The last good build stays in place while the source has an error.
  optimization: { emitOnErrors: false },
});

let hasFunctionsChanged = true;
await new Promise((resolve) => {
  compiler.watch({}, async (error, stats) => {
    if (error || stats.hasErrors()) return console.error(error ?? stats.toString("errors-only"));
    if (hasFunctionsChanged) await completeSite(SITE);
    hasFunctionsChanged = false;
    writeFileSync(join(SITE, "build.txt"), stats.hash);
    console.log(`Built the pane at ${new Date().toLocaleTimeString()}.`);
    resolve();
  });
});
watch(inProject("src/functions"), () => (hasFunctionsChanged = true));
// webpack watches the compiled kernel, so compiling it again is enough.
watch(inProject("engine/lookback/kernel"), { recursive: true }, () => runNode(["scripts/build.mjs", "kernel"]));

process.argv = [process.execPath, inProject("lib/cli.js"), "serve", "--dir", SITE, ...process.argv.slice(2)];
await import("../lib/cli.js");
