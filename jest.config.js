const shared = {
  transform: { "\\.(tsx?|mjs)$": "<rootDir>/scripts/jestTransform.js" },
  // This package ships ES modules alone.
  transformIgnorePatterns: ["/node_modules/(?!hucre/)"],
  modulePathIgnorePatterns: ["<rootDir>/(build|dist)/"],
  // Looking a global up through jest's sandbox is slow enough to dominate numerical loops.
  sandboxInjectedGlobals: ["Math"],
};

module.exports = {
  testTimeout: 120_000,
  projects: [
    {
      ...shared,
      displayName: "unit",
      testMatch: ["<rootDir>/{engine,src,test,bench}/**/*.test.{ts,tsx}"],
      testPathIgnorePatterns: ["<rootDir>/test/browser/"],
    },
    { ...shared, displayName: "browser", testMatch: ["<rootDir>/test/browser/**/*.test.ts"] },
  ],
};
