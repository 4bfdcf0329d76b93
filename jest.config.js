// `npm test` and `npm run test:long` name their tier. A plain `npx jest PATH` finds a file of either.
const LONG = "\\.long\\.test\\.ts$";
const NOT_LONG = "(?<!\\.long)\\.test\\.tsx?$";
const otherTier = { quick: [LONG], long: [NOT_LONG] }[process.env.TEST_TIER] ?? [];

const shared = {
  transform: { "\\.(tsx?|mjs)$": "<rootDir>/scripts/jestTransform.js" },
  // This package ships ES modules alone.
  transformIgnorePatterns: ["/node_modules/(?!hucre/)"],
  modulePathIgnorePatterns: ["<rootDir>/(build|dist)/"],
  // Looking a global up through jest's sandbox is slow enough to dominate numerical loops.
  sandboxInjectedGlobals: ["Math", "Number", "Infinity", "Array", "Float64Array", "Object", "String", "Map", "Set"],
};

module.exports = {
  testTimeout: 120_000,
  projects: [
    {
      ...shared,
      displayName: "unit",
      testMatch: ["<rootDir>/{engine,src,test,bench}/**/*.test.{ts,tsx}"],
      testPathIgnorePatterns: ["<rootDir>/test/browser/", ...otherTier],
    },
    {
      ...shared,
      displayName: "browser",
      testMatch: ["<rootDir>/test/browser/**/*.test.ts"],
      testPathIgnorePatterns: otherTier,
    },
  ],
};
