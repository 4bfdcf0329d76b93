// Files have their own entry, ./files, so that worksheet functions do not load the CSV and xlsx libraries.
export * from "./bonds";
export { ALL_CHECK_HEADINGS, CHECK_HEADINGS, checkRow } from "./check";
export { parseFrequency, readFrequencies, readSaleDates, type Frequency } from "./freq";
export type { Key } from "./params/key";
export { KEYS } from "./params/keys";
export { mergeParams } from "./params/merge";
export { readParams, type Params } from "./params/params";
export { findPreset, PRESET_NAMES, PRESETS } from "./params/presets";
