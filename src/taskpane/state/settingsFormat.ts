// What the pane keeps in the document: addresses and options, never data. Every later release must open formats 1 and 2.
import * as v from "valibot";
import { ifReadable } from "../../tables/faults";
import { tryQuantity } from "../../tables/parse/numbers";
import { MARK } from "../figures";
import { DAYS_FIELD, daysText, fieldFor, keyNamed, readTyped, toTyped } from "../form/typed";
import type { DocumentSettings } from "../workbook/workbook";
import { tableDescribedBy, type Entries, type KeyValues } from "./entries";
import { bondId, daysId, holdsParams, jobOf, JOBS, PARAMS_ROLES } from "./roles";
import { Store } from "./store";

const SETTINGS_VERSION = 2;

const KeysSchema = v.record(v.string(), v.string());
const EXCLUSIONS = {
  /** The IDs of the quotes that the user has excluded in the pane. */
  excluded: v.array(v.string()),
  /** Where the quotes have no IDs, a checksum of the list whose row numbers stand in for them. */
  numberedList: v.optional(v.number()),
};

// Loose objects carry along what a later release has appended to a format.
const Format2 = v.looseObject({
  version: v.literal(SETTINGS_VERSION),
  /**
   * By the entry's ID. A range is a defined name, a table's name, an address with its sheet or a preset's name. Numbers
   * have a decimal point, in whatever language they were typed.
   */
  entries: v.record(v.string(), v.looseObject({ range: v.optional(v.string()), keys: v.optional(KeysSchema) })),
  ...EXCLUSIONS,
});

const Format1 = v.looseObject({
  version: v.literal(1),
  ranges: v.record(v.string(), v.optional(v.string())),
  /** Left out by release 1.0, whose calibration valued the list's bonds. */
  hasOwnUnquoted: v.optional(v.boolean()),
  /** By job, the keys of its list, its curve and its market alike. */
  keys: v.optional(v.record(v.string(), KeysSchema)),
  frequencies: v.string(),
  ...EXCLUSIONS,
});

export type Settings = v.InferOutput<typeof Format2>;

export const EMPTY_SETTINGS: Settings = { version: SETTINGS_VERSION, entries: {}, excluded: [] };

function readSettings(stored: unknown): Settings | "newer" | "damaged" {
  if (stored === null || stored === undefined) return EMPTY_SETTINGS;
  if (v.is(v.object({ version: v.pipe(v.number(), v.gtValue(SETTINGS_VERSION)) }), stored)) return "newer";
  if (v.is(Format1, stored)) return fromFormat1(stored);
  return v.is(Format2, stored) ? stored : "damaged";
}

/** Each key goes to the input that it describes. */
function fromFormat1({
  ranges,
  hasOwnUnquoted,
  keys = {},
  frequencies,
  ...rest
}: v.InferOutput<typeof Format1>): Settings {
  const entries: Settings["entries"] = {};
  const inherited = hasOwnUnquoted ? {} : { unquoted: ranges.quotes && ranges.bonds };
  for (const [role, range] of Object.entries({ ...ranges, ...inherited })) if (range) entries[role] = { range };
  const put = (id: string, name: string, text: string): void => {
    entries[id] = { ...entries[id], keys: { ...entries[id]?.keys, [name]: text } };
  };
  for (const job of PARAMS_ROLES) {
    const { curve, list } = JOBS[job];
    for (const [name, text] of Object.entries(keys[job] ?? {})) {
      // Format 1 took any single mark for the decimal one.
      const isNumber = keyNamed(name)?.kind === "number" && /^[^,.]*,[^,.]*$/.test(text) && tryQuantity(text);
      const value = isNumber ? text.replace(",", ".") : text;
      const isOfCurve = name === "Curve" || (keyNamed(name)?.group === "Curve" && keyNamed(name)?.kind !== "number");
      // The kind of a pasted curve went with it, and Price set Liquid price from by its own form.
      if (isOfCurve && entries[curve]?.range) put(curve, name, value);
      else if (name === "Curve" || (!list && name === "Liquid price from")) continue;
      else put(tableDescribedBy(name, job) ?? job, name, value);
    }
  }
  const parts = frequencies.split(frequencies.includes(";") ? ";" : ",").map((part) => part.trim().replace(",", "."));
  const days = parts.filter(Boolean).join(", ");
  if (days !== "7, 14, 30, 60")
    for (const job of ["scenarioParams", "monthParams"] as const) put(daysId(job), DAYS_FIELD.name, days);
  return { ...rest, version: SETTINGS_VERSION, entries };
}

const mapKeys = (keys: KeyValues, change: (name: string, text: string) => string): KeyValues =>
  Object.fromEntries(Object.entries(keys).map(([name, text]) => [name, change(name, text)]));

export function entriesFromSettings({ entries }: Settings): Entries {
  const asTyped = (name: string, text: string): string =>
    name === DAYS_FIELD.name ? daysText(text.split(", ")) : toTyped(fieldFor(name), text);
  return Object.fromEntries(
    Object.entries(entries).map(([id, { range, keys = {} }]) => [id, { source: range, keys: mapKeys(keys, asTyped) }]),
  );
}

/** A pasted table is not remembered, so neither are its settings. The values of a market stand without their block. */
export function settingsFromEntries(entries: Entries): Pick<Settings, "entries"> {
  const kept = Object.entries(entries).flatMap(([id, { source, keys = {} } = {}]) => {
    const [job, [role]] = [jobOf(id), id.split("/")];
    const table = holdsParams(role) ? (id === role ? undefined : source) : entries[role]?.source;
    if (!entries[id] || typeof table === "object" || (job && id === bondId(job))) return [];
    const filled = Object.fromEntries(Object.entries(keys).filter(([, text]) => text.trim()));
    const entry = {
      ...(typeof source === "string" && { range: source }),
      ...(Object.keys(filled).length > 0 && { keys: mapKeys(filled, withPoint) }),
    };
    return Object.keys(entry).length > 0 ? [[id, entry] as const] : [];
  });
  return { entries: Object.fromEntries(kept) };
}

/** Text that cannot be read is kept as it is, and is refused again in the next session. */
function withPoint(name: string, text: string): string {
  if (MARK === "." && !/\d,\d/.test(text)) return text;
  const spec = fieldFor(name);
  const read = ifReadable(() => String(readTyped(spec, text)));
  if (read === undefined) return text;
  // A number that is too small to be bare keeps its unit.
  return spec.kind === "number" && spec.unit && !/%|bp/i.test(text) ? String(parseFloat(read)) : read;
}

/** Why the user's choices are not in the document. */
export type MemoryFault = "newer" | "damaged" | "unsaved";

/** The user's choices, saved in the document as they change. Settings that it cannot read, it leaves as they are. */
export class Memory extends Store<Settings> {
  readonly fault: Store<MemoryFault | undefined>;

  constructor(private readonly document: DocumentSettings | undefined) {
    const stored = readSettings(document?.load());
    super(typeof stored === "string" ? EMPTY_SETTINGS : stored);
    this.fault = new Store<MemoryFault | undefined>(typeof stored === "string" ? stored : undefined);
  }

  remember(change: Partial<Settings>): void {
    const before = JSON.stringify(this.current());
    this.update(change);
    const fault = this.fault.current();
    // Saving marks the workbook as changed, so it is done only for a change.
    if (fault === "unsaved" || (!fault && JSON.stringify(this.current()) !== before)) void this.save();
  }

  /** Writes over whatever the document holds. */
  readonly save = async (): Promise<void> => {
    try {
      await this.document?.save(this.current());
      this.fault.set(undefined);
    } catch {
      this.fault.set("unsaved");
    }
  };
}
