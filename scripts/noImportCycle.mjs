// An ESLint rule. eslint-plugin-import's no-cycle passes over imports of types, which tie files together just as well.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";

const ENDINGS = [".ts", ".tsx", "/index.ts"];
const known = new Map();

function resolved(file, specifier) {
  if (!specifier.startsWith(".")) return undefined;
  return ENDINGS.map((ending) => join(dirname(file), specifier + ending)).find(existsSync);
}

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
    known.set(
      file,
      importedFiles.flatMap(({ fileName }) => resolved(file, fileName) ?? []),
    );
  }
  return known.get(file);
}

/** The shortest chain of imports that leads from `start` to `goal`. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const noImportCycle = {
  meta: { type: "problem", messages: { cycle: "This import makes a circle: {{chain}}." } },
  create(context) {
    // An editor lints a file again after each change to it.
    known.delete(context.filename);
    function check({ source }) {
      const imported = typeof source?.value === "string" && resolved(context.filename, source.value);
      const chain = imported && chainBetween(imported, context.filename);
      if (!chain) return;
      const data = { chain: chain.map((file) => relative(context.cwd, file)).join(" → ") };
      context.report({ node: source, messageId: "cycle", data });
    }
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
