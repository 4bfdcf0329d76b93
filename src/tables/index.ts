// Files have their own entry, ./files, so that worksheet functions do not load the CSV and xlsx libraries.
export { FIELDS } from "./fields";
export * from "./list";
export {
  OWN_DAYS,
  parseScenario,
  readFrequencies,
  readSaleDates,
  timesOwnDays,
  type Frequency,
  type OwnScenario,
  type Scenario,
} from "./freq";
export type { Key } from "./params/key";
export { KEYS } from "./params/keys";
export { mergeParams } from "./params/merge";
export { OWN_FIGURE } from "./params/readingKeys";
export { readParams, type Params } from "./params/params";
export { replacedByFit, unusedParams, unusedSentences, type ParamsUse, type UnusedParam } from "./params/unused";
export { findPreset, PRESET_NAMES, PRESETS } from "./params/presets";
export { ALL_CHECK_HEADINGS, allHeadingsOf, CHECK_HEADINGS, checkRow, TERMS_COLUMNS } from "./output/termsTable";
