import { generateCustomFunctionsMetadata } from "custom-functions-metadata";
import { copyFileSync, cpSync, writeFileSync } from "node:fs";
import { fail, inProject, runTool } from "./project.mjs";

const FUNCTION_FILES = [
  "src/functions/functions.ts",
  "src/functions/calibrationFunctions.ts",
  "src/functions/monthEndFunctions.ts",
];

async function functionsMetadata() {
  const { metadataJson, errors } = await generateCustomFunctionsMetadata(FUNCTION_FILES.map((file) => inProject(file)));
  if (errors.length > 0) fail(`The functions' metadata could not be generated:\n${errors.join("\n")}`);
  // With this flag an error cell reaches the function, which can then name its row.
  return { ...JSON.parse(metadataJson), allowErrorForDataTypeAny: true };
}

export async function buildSite() {
  if (!runTool("webpack-cli", "webpack-cli", [])) fail("The site did not build.");
  writeFileSync(inProject("dist/functions.json"), JSON.stringify(await functionsMetadata(), null, 2));
  copyFileSync(inProject("manifest.xml"), inProject("dist/manifest.xml"));
  cpSync(inProject("assets"), inProject("dist/assets"), { recursive: true });
}
