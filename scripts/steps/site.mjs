import { generateCustomFunctionsMetadata } from "custom-functions-metadata";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, inProject, runTool } from "./project.mjs";
import { sampleWorkbook } from "./sampleWorkbook.mjs";

const FUNCTION_FILES = [
  "src/functions/functions.ts",
  "src/functions/calibrationFunctions.ts",
  "src/functions/monthEndFunctions.ts",
];

async function functionsMetadata() {
  const { metadataJson, errors } = await generateCustomFunctionsMetadata(FUNCTION_FILES.map((file) => inProject(file)));
  if (errors.length > 0) fail(`The functions' metadata could not be generated:\n${errors.join("\n")}`);
  // It has allowCustomDataForDataTypeAny. Adding allowErrorForDataTypeAny to that crashes Excel 2021.
  return metadataJson;
}

/** What a site holds beside webpack's bundles. */
export async function completeSite(folder) {
  const manifest = readFileSync(inProject("manifest.xml"), "utf8");
  writeFileSync(join(folder, "functions.json"), await functionsMetadata());
  writeFileSync(join(folder, "manifest.xml"), manifest);
  writeFileSync(join(folder, "sample.xlsx"), await sampleWorkbook(manifest));
  cpSync(inProject("assets"), join(folder, "assets"), { recursive: true });
}

export async function buildSite() {
  if (!runTool("webpack-cli", "webpack-cli", [])) fail("The site did not build.");
  await completeSite(inProject("dist"));
}
