import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import typescript from "typescript-eslint";
import { noImportCycle } from "./scripts/noImportCycle.mjs";

const TESTS = ["**/*.test.{ts,tsx}"];
const FRONTS = ["functions", "taskpane", "cli", "site"];

const LAYER_ORDER = "engine <- tables, compute <- operations <- functions, taskpane, cli";

const NODE_MODULES = {
  regex: `^(node:.*|${builtinModules.join("|")})$`,
  message: "This code also runs in a browser.",
};
const TEST_CODE = { regex: "^(\\.\\./)+(test|bench)/", message: "The product does not depend on its tests." };
const XLSX_LIBRARY = { regex: "^hucre(/|$)", message: "Only src/tables/files knows the xlsx library." };
/** A folder of src/tables imports only those of the steps before its own. */
const TABLE_STEPS = [
  ["parse"],
  ["fields", "files", "curves"],
  ["params"],
  ["list"],
  ["market"],
  ["output"],
  ["report"],
];
const OFFICE_GLOBALS = ["Office", "OfficeRuntime", "Excel", "CustomFunctions"];
const HOST_GLOBALS = ["window", "self", "document", "navigator", "fetch", "Worker", "process", "Buffer", "require"];

// The functions whose last digit ECMAScript leaves to the platform.
const APPROXIMATED = "a?(sin|cos|tan)h?|atan2|cbrt|exp|expm1|hypot|log|log1p|log2|log10|pow";
const SAME_BITS = "Its last digit differs between platforms. Use engine/numerics/elementary.";

/** Data flows one way, so a layer may not import the folders listed as `above` it. */
function layer(folder, { above, node = false, hidden = [], order = LAYER_ORDER }) {
  const upwards = {
    regex: `^(\\.\\./)+(${above.join("|")})(/|$)`,
    message: `Imports run one way: ${order}.`,
  };
  const libraries = [...(node ? [] : [NODE_MODULES]), ...(folder === "src/tables/files" ? [] : [XLSX_LIBRARY])];
  return {
    files: [`${folder}/**/*.{ts,tsx}`],
    ignores: TESTS,
    rules: {
      "no-restricted-imports": ["error", { patterns: [upwards, TEST_CODE, ...libraries] }],
      "no-restricted-globals": ["error", ...hidden],
    },
  };
}

export default defineConfig(
  { ignores: ["dist/", "lib/", "build/", "coverage/", "**/*.generated.ts"] },
  js.configs.recommended,
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  {
    files: ["**/*.{ts,tsx}"],
    extends: [typescript.configs.recommended],
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  { rules: { eqeqeq: ["error", "always", { null: "ignore" }], "max-lines": ["error", 300] } },
  {
    files: ["{engine,src}/**/*.{ts,tsx}"],
    ignores: TESTS,
    plugins: { liqspread: { rules: { "no-import-cycle": noImportCycle } } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "liqspread/no-import-cycle": "error",
    },
  },
  layer("engine", { above: ["src"], hidden: [...OFFICE_GLOBALS, ...HOST_GLOBALS] }),
  layer("src/tables", { above: ["compute", "operations", ...FRONTS], hidden: OFFICE_GLOBALS }),
  TABLE_STEPS.flatMap((step, at) =>
    step.map((folder) => {
      const later = TABLE_STEPS.slice(at)
        .flat()
        .filter((other) => other !== folder);
      // freq.ts needs params, and index.ts passes on several folders.
      const loose = ["index", ...(later.includes("params") ? ["freq"] : [])];
      return layer(`src/tables/${folder}`, {
        above: [...later, ...loose, "compute", "operations", ...FRONTS],
        hidden: OFFICE_GLOBALS,
        order: `${TABLE_STEPS.map((own) => own.join(", ")).join(" <- ")} <- operations`,
      });
    }),
  ),
  layer("src/compute", { above: ["tables", "operations", ...FRONTS], hidden: OFFICE_GLOBALS }),
  layer("src/compute/node", { above: ["tables", "operations", ...FRONTS], node: true, hidden: OFFICE_GLOBALS }),
  layer("src/operations", { above: FRONTS, hidden: OFFICE_GLOBALS }),
  layer("src/functions", { above: ["taskpane", "cli", "site"] }),
  layer("src/taskpane", { above: ["cli", "site"] }),
  layer("src/site", { above: ["functions", "taskpane", "cli"], node: true, hidden: OFFICE_GLOBALS }),
  layer("src/cli", { above: ["functions", "taskpane"], node: true, hidden: OFFICE_GLOBALS }),
  {
    files: ["{engine,src/compute,src/operations,src/tables}/**/*.ts"],
    ignores: TESTS,
    rules: {
      "no-restricted-syntax": [
        "error",
        { selector: `MemberExpression[object.name="Math"][property.name=/^(${APPROXIMATED})$/]`, message: SAME_BITS },
        { selector: 'VariableDeclarator[init.name="Math"]', message: SAME_BITS },
        {
          selector: 'CallExpression[callee.property.name=/^(localeCompare|toLocale)/]:not([arguments.0.value="en-US"])',
          message: "Its result depends on the machine's language.",
        },
        // A whole power of two, such as 2 ** 20, is exact.
        { selector: "[operator=/^\\*\\*/]:not([left.value=2][right.raw=/^\\d+$/])", message: SAME_BITS },
      ],
    },
  },
  { files: ["src/taskpane/**/*.{ts,tsx}"], extends: [reactHooks.configs.flat.recommended] },
  {
    // The metadata generator accepts only `any` for a cell of unknown type.
    files: ["src/functions/{functions,*Functions}.ts"],
    rules: { "@typescript-eslint/no-explicit-any": "off" },
  },
  {
    // AssemblyScript has 64-bit integer literals, and its == never coerces.
    files: ["engine/lookback/kernel/**"],
    rules: { "no-loss-of-precision": "off", eqeqeq: "off" },
  },
);
