import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { writeFileSync } from "node:fs";
import { fail, inProject, ROOT } from "./project.mjs";

const SOURCE = "engine/lookback/kernel/index.ts";
const OUTPUT = "engine/lookback/kernel.generated.ts";
const FLAGS = ["--enable", "simd", "-O3", "--runtime", "stub", "--noAssert", "--use", "abort="];
// Vectors cannot cross to JavaScript, but only the kernel's own files exchange them.
const QUIET = ["--disableWarning", "112"];
const INLINE_UP_TO = 1000;

/** Compiles the kernel into a TypeScript module, so that no bundle has a file to locate or fetch. */
export async function buildKernel() {
  let bytes;
  const { error, stderr } = await asc.main(
    [SOURCE, "--baseDir", ROOT, "--outFile", "kernel.wasm", ...FLAGS, ...QUIET],
    {
      writeFile: (_name, contents) => void (bytes = contents),
    },
  );
  process.stderr.write(stderr.toString());
  if (error) fail(`The kernel did not compile: ${error.message}`);
  bytes = inlineHelpers(bytes);

  const imports = WebAssembly.Module.imports(new WebAssembly.Module(bytes));
  if (imports.length > 0) fail(`The kernel must import nothing, but needs ${imports.map(({ name }) => name)}.`);

  writeFileSync(
    inProject(OUTPUT),
    `// Compiled from ${SOURCE} by \`npm run build:kernel\`.\n` +
      `export const KERNEL_BYTES: Uint8Array<ArrayBuffer> = new Uint8Array([${bytes.join(",")}]);\n`,
  );
}

/** A call spills every vector register. AssemblyScript's own `@inline` is not valid TypeScript, so lint cannot read it. */
function inlineHelpers(bytes) {
  const module = binaryen.readBinary(bytes);
  const { SIMD128, BulkMemory, BulkMemoryOpt, NontrappingFPToInt } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | NontrappingFPToInt);
  binaryen.setFlexibleInlineMaxSize(INLINE_UP_TO);
  binaryen.setOneCallerInlineMaxSize(INLINE_UP_TO);
  // Loops stay functions of their own, which V8 optimises one by one as they get hot.
  binaryen.setAllowInliningFunctionsWithLoops(false);
  module.optimize();
  if (!module.validate()) fail("The kernel is not valid after inlining.");
  return module.emitBinary();
}
