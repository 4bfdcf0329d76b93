import { InputError } from "../../../engine/errors";
import { findPreset, KEYS, mergeParams, PRESET_NAMES, readParams } from "../../tables";
import { counted } from "../figures";
import { keyNamed } from "../form/typed";
import { Market } from "../market/market";
import { paramsOf } from "../market/marketParams";
import { curveId, FOR_ALL, keysId, marketAs, sectionOfId } from "../market/sections";
import type { Cells, ReadOptions } from "../workbook/workbook";
import {
  describedTables,
  entriesWhere,
  labelOf,
  tableOf,
  without,
  type Entries,
  type Input,
  type KeyValues,
  type Snapshot,
  type Source,
} from "./entries";
import { dateId, holdsBlock, holdsParams, jobOf, JOBS, ROLE_NAMES, type ParamsRole, type Role } from "./roles";
import { entriesFromSettings, settingsFromEntries, type Memory } from "./settingsFormat";
import { Store } from "./store";

/** A change that took something of the user's away, with what it takes to bring that back. */
export interface Undo {
  readonly job?: ParamsRole;
  readonly text: string;
  readonly before: Entries;
  readonly after: Entries;
  /** Nothing was lost, so the offer ends when the user types on. */
  readonly isSlight: boolean;
}

export type KeyChange = readonly [entry: string, keys: KeyValues];

export const notChosen = (role: Role): InputError =>
  new InputError(`Choose the ${ROLE_NAMES[role].toLowerCase()} first.`);

/** All that the user has given. Every change that loses any of it goes through `replace`, and can be undone. */
export class Sources extends Store<Entries> {
  /** The latest comes last. */
  readonly undos = new Store<readonly Undo[]>([]);
  /** The tables that are on their way into fields. A run waits for them. */
  readonly loading = new Set<Promise<void>>();

  constructor(
    private readonly cells: Cells | undefined,
    private readonly memory: Memory,
  ) {
    super(entriesFromSettings(memory.current()));
  }

  whileLoading(load: Promise<void>): Promise<void> {
    this.loading.add(load);
    return load.finally(() => this.loading.delete(load));
  }

  entriesOf(job: ParamsRole): Entries {
    return entriesWhere(this.current(), (id) => jobOf(id) === job);
  }

  /** Without a value, the key is removed. Keys change with every keystroke, so they are saved only by a run. */
  setKey(id: string, key: string, value: string | undefined): void {
    this.undos.set(this.undos.current().filter(({ isSlight }) => !isSlight));
    const { keys: { [key]: _, ...others } = {}, ...entry } = this.current()[id] ?? {};
    this.update(value === undefined ? { [id]: { ...entry, keys: others } } : this.withKeys([[id, { [key]: value }]]));
  }

  /** The change that sets those keys, beside the others of their entries. */
  withKeys(changes: readonly KeyChange[]): Entries {
    const changed: Record<string, Entries[string]> = {};
    for (const [id, keys] of changes) {
      const entry = changed[id] ?? this.current()[id];
      changed[id] = { ...entry, keys: { ...entry?.keys, ...keys } };
    }
    return changed;
  }

  /** `text` says what was done. It is shown where something was lost, or `always`. */
  replace(change: Entries, text: string, always = false): void {
    const ids = Object.keys(change);
    const before = Object.fromEntries(ids.map((id) => [id, this.current()[id]]));
    const loses = (id: string): boolean => {
      const [{ source, keys = {} } = {}, after] = [before[id], change[id]];
      if (source !== undefined && source !== after?.source) return true;
      return Object.entries(keys).some(([key, value]) => value && value !== after?.keys?.[key]);
    };
    const undo = { job: jobOf(ids[0]), text, before, after: change, isSlight: !ids.some(loses) };
    if (always || !undo.isSlight) this.undos.set([...this.undos.current(), undo]);
    this.update(change);
    this.remember();
  }

  /** Puts those tables and typed entries in the place of all that the job has. */
  replaceAll(job: ParamsRole, tables: Readonly<Record<string, Source>>, typed: Entries, text: string): void {
    const chosen = Object.entries(tables).map(([id, source]) => [id, { source }]);
    this.replace({ ...without(Object.keys(this.entriesOf(job))), ...Object.fromEntries(chosen), ...typed }, text);
  }

  undo(undo: Undo): void {
    this.undos.set(this.undos.current().filter((other) => other !== undo));
    const restored = Object.entries(undo.before).map(([id, before]) => {
      const [after, now] = [undo.after[id], this.current()[id]];
      // What was typed since stays, unless it is a setting of the table that now goes.
      if (!now || (now.source !== before?.source && !holdsParams(id))) return [id, before];
      const since = Object.entries(now.keys ?? {}).filter(([key, value]) => value !== after?.keys?.[key]);
      return [id, since.length > 0 ? { ...before, keys: { ...before?.keys, ...Object.fromEntries(since) } } : before];
    });
    this.update(Object.fromEntries(restored));
    this.remember();
  }

  remember(): void {
    this.memory.remember(settingsFromEntries(this.current()));
  }

  /** Puts a table in a field, or clears it. The settings of the table that was there go with that table. */
  choose(id: string, source: Source | undefined, input?: Input): void {
    const before = this.current()[id] ?? {};
    const was = before.source === undefined ? "" : labelOf(before.source);
    const done = `${source === undefined ? "Cleared" : "Replaced"} ${was}`;
    if (holdsParams(id)) {
      const { change, names } = this.withBlock(id, source, input);
      const text = names.length > 0 ? `${input?.label} replaces your ${names.join(", ")}.` : `${done}.`;
      return this.replace(change, text);
    }
    if (!was || source === before.source) return this.replace({ [id]: { ...before, source } }, "");
    const rows = Object.keys(entriesWhere(this.current(), (other) => other.startsWith(`${id}/`)));
    const settings = Object.values(before.keys ?? {}).filter(Boolean).length + rows.length;
    const earlierKeys = Object.keys(before.keys ?? {}).length > 0 ? before.keys : before.earlierKeys;
    const text = settings > 0 ? `${done}, and dropped its ${counted(settings, "setting")}.` : `${done}.`;
    this.replace({ [id]: { source, earlierKeys }, ...without(rows) }, text);
  }

  /** A block is later than what was typed before it, so it takes the place of each value and curve that it gives too. */
  withBlock(job: ParamsRole, source: Source | undefined, input?: Input): { change: Entries; names: string[] } {
    const entries = this.entriesOf(job);
    const block = new Market(job, { entries: {}, tables: { [job]: input } });
    const change: Record<string, Entries[string]> = { [job]: { ...entries[job], source } };
    const names = new Set<string>();
    for (const [id, entry] of Object.entries({ ...entries, ...change })) {
      const isTable = describedTables(job).includes(id);
      const section = isTable ? FOR_ALL : sectionOfId(job, id);
      if (!section || !entry) continue;
      const own = section.kind ? [section] : block.namedSections();
      const gives = (name: string): boolean => {
        const key = keyNamed(name);
        return key !== undefined && own.some((each) => block.blockValue(key, each));
      };
      if (id === keysId(job, section) || isTable) {
        const keys = Object.entries(entry.keys ?? {});
        for (const [name, text] of keys) if (text && gives(name)) names.add(name);
        change[id] = { ...entry, keys: Object.fromEntries(keys.filter(([name]) => !gives(name))) };
      } else if (entry.source !== undefined) {
        const isCurve = id === curveId(job, section, "Curve");
        const name = isCurve ? "curve" : id === dateId(job) ? KEYS.valuationDate.name : KEYS.creditSpread.name;
        if (!(isCurve ? own.some((each) => block.hasCurve(each)) : gives(name))) continue;
        names.add(name);
        change[id] = undefined;
      }
    }
    return { change, names: [...names] };
  }

  copyMarket(from: ParamsRole, to: ParamsRole): void {
    const old = Object.keys(this.entriesOf(to)).filter((id) => sectionOfId(to, id));
    const change = { ...without(old), ...marketAs(this.current(), from, to) };
    this.replace(change, `Took the market of ${JOBS[from].name}.`);
  }

  /** For a job's params: whether it has a block or a curve. */
  isChosen(role: Role): boolean {
    const isOfRole = (id: string): boolean => (holdsParams(role) ? sectionOfId(role, id) !== undefined : id === role);
    return Object.values(entriesWhere(this.current(), isOfRole)).some((entry) => entry?.source !== undefined);
  }

  async required(role: Role): Promise<Input> {
    const snapshot = await this.snapshot(jobOf(role) as ParamsRole);
    const input = holdsParams(role) ? paramsOf(new Market(role, snapshot)) : tableOf(snapshot, role);
    if (input) return input;
    throw notChosen(role);
  }

  /** Reads every table of a job. One that cannot be read leaves its fault in its place. */
  async snapshot(job: ParamsRole, options?: ReadOptions): Promise<Snapshot> {
    const entries = this.entriesOf(job);
    const tables: Record<string, Input | InputError> = {};
    for (const [id, { source } = {}] of Object.entries(entries)) {
      if (source === undefined) continue;
      tables[id] = await this.read(source, options, holdsBlock(id)).catch((error: unknown) => {
        if (error instanceof InputError) return error;
        throw error;
      });
    }
    return { entries, tables, dateSystem: await this.cells?.dateSystem() };
  }

  /** With `isBlock`, the source is a block of params, or a preset by its name. */
  async read(source: Source, options?: ReadOptions, isBlock = false): Promise<Input> {
    const rows = isBlock && typeof source === "string" ? findPreset(source) : undefined;
    const preset = rows && PRESET_NAMES.find((name) => findPreset(name) === rows);
    const system = isBlock ? await this.cells?.dateSystem() : undefined;
    if (preset && system === 1904)
      return { label: preset, grid: mergeParams([rows, [[KEYS.dateSystem.name, system]]]) };
    if (preset) return { label: preset, grid: [[preset]], reference: `"${preset}"` };
    const input = typeof source === "string" ? await this.cells?.read(source, options) : source;
    if (!input) {
      const presets = isBlock ? `, or type a preset: ${PRESET_NAMES.join(", ")}` : "";
      throw new InputError(`Without Excel there are no ranges to name. Paste the table, or open a file${presets}.`);
    }
    const params = isBlock && readParams(input.grid);
    // Under the wrong system every date cell is read four years out, and nothing else shows it.
    if (params && system && params.value(KEYS.dateSystem) !== system) {
      throw new InputError(`Params: this workbook counts dates from ${system}. Add the row Date system | ${system}.`);
    }
    return input;
  }
}
