// What the pane keeps in the document: addresses and options, never data. Every later release must open format 1.
import * as v from "valibot";
import { ROLES } from "./roles";

const SETTINGS_VERSION = 1;

// Loose objects carry along what a later release has appended to this format.
const SettingsSchema = v.looseObject({
  version: v.literal(SETTINGS_VERSION),
  /** By role: a defined name, a table's name, an address with its sheet or, for params, a preset's name. */
  ranges: v.looseObject(v.entriesFromList(ROLES, v.optional(v.string()))),
  /** Left out by release 1.0, whose calibration valued the list's bonds. */
  hasOwnUnquoted: v.optional(v.boolean()),
  /** By the role of a job's params, the keys that were set in the pane. */
  keys: v.optional(v.record(v.string(), v.record(v.string(), v.string()))),
  /** The IDs of the quotes that the user has excluded in the pane. */
  excluded: v.array(v.string()),
  /** Where the quotes have no IDs, a checksum of the list whose row numbers stand in for them. */
  numberedList: v.optional(v.number()),
  frequencies: v.string(),
});

export type Settings = v.InferOutput<typeof SettingsSchema>;

export const EMPTY_SETTINGS: Settings = {
  version: SETTINGS_VERSION,
  ranges: {},
  excluded: [],
  frequencies: "7, 14, 30, 60",
};

export function readSettings(stored: unknown): Settings | "newer" | "damaged" {
  if (stored === null || stored === undefined) return EMPTY_SETTINGS;
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(SETTINGS_VERSION)) }), stored)) return "newer";
  const parsed = v.safeParse(SettingsSchema, stored);
  return parsed.success ? parsed.output : "damaged";
}
