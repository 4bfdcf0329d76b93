import { generateCustomFunctionsMetadata } from "custom-functions-metadata";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeManual } from "./manual.mjs";
import { fail, inProject, runTool } from "./project.mjs";
import { sampleWorkbook } from "./sampleWorkbook.mjs";

const FUNCTION_FILES = [
  "src/functions/functions.ts",
  "src/functions/calibrationFunctions.ts",
  "src/functions/monthEndFunctions.ts",
];

async function functionsMetadata(manifest, helpAnchors) {
  const { metadataJson, errors } = await generateCustomFunctionsMetadata(FUNCTION_FILES.map((file) => inProject(file)));
  if (errors.length > 0) fail(`The functions' metadata could not be generated:\n${errors.join("\n")}`);
  // It has allowCustomDataForDataTypeAny. Adding allowErrorForDataTypeAny to that crashes Excel 2021.
  const metadata = JSON.parse(metadataJson);
  const page = `${/"(https:[^"]*\/)taskpane\.html"/.exec(manifest)[1]}docs/functions.html`;
  for (const own of metadata.functions) {
    const anchor = own.name.toLowerCase();
    if (!helpAnchors.includes(anchor)) fail(`docs/functions.md needs a heading ${own.name}, for that function's help.`);
    own.helpUrl = `${page}#${anchor}`;
  }
  return JSON.stringify(metadata, undefined, 2);
}

/** What a site holds beside webpack's bundles. */
export async function completeSite(folder) {
  const manifest = readFileSync(inProject("manifest.xml"), "utf8");
  const anchors = writeManual(join(folder, "docs"));
  writeFileSync(join(folder, "functions.json"), await functionsMetadata(manifest, anchors.get("functions.md")));
  writeFileSync(join(folder, "manifest.xml"), manifest);
  writeFileSync(join(folder, "sample.xlsx"), await sampleWorkbook(manifest));
  cpSync(inProject("assets"), join(folder, "assets"), { recursive: true });
}

export async function buildSite() {
  if (!runTool("webpack-cli", "webpack-cli", [])) fail("The site did not build.");
  await completeSite(inProject("dist"));
}
