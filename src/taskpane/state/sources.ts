import { InputError } from "../../../engine/errors";
import { findPreset, KEYS, mergeParams, PRESET_NAMES, readParams } from "../../tables";
import type { KeyFix } from "../../tables/doubts";
import { checkBlankValues } from "../../tables/params/block";
import type { Cells, ReadOptions } from "../workbook/workbook";
import type { Input, Source } from "./input";
import type { Memory } from "./memory";
import { CURVE_KEY, paramsFrom, USUAL_VALUES, type KeyValues } from "./paneParams";
import {
  CURVE_ROLES,
  holdsBlock,
  holdsParams,
  PARAMS_ROLES,
  ROLE_NAMES,
  ROLES,
  type ParamsRole,
  type Role,
} from "./roles";
import { Store } from "./store";

export type Chosen = Readonly<Partial<Record<Role, Source>>>;

const TABLE_KEYS = [CURVE_KEY, KEYS.curveUnit.name, KEYS.curveColumn.name];
const CURVE_KEYS = [...TABLE_KEYS, KEYS.valuationDate.name, KEYS.dateOrder.name];

export function notChosen(role: Role): InputError {
  if (holdsParams(role)) return new InputError("Give the valuation date and a risk-free curve, or a block of params.");
  return new InputError(`Choose the ${ROLE_NAMES[role].toLowerCase()} first.`);
}

/** Where each input comes from. A job's params are a block, a curve table and keys, of which any may be left out. */
export class Sources extends Store<Chosen> {
  /** The keys that the user has set in the pane, as typed. They go over the block, and leave its cells as they are. */
  readonly keys: Store<Readonly<Partial<Record<ParamsRole, KeyValues>>>>;
  /** Counts the times that the pane has pointed a defined name at other cells. */
  readonly namesMoved = new Store(0);

  constructor(
    private readonly cells: Cells | undefined,
    private readonly memory: Memory,
  ) {
    const { ranges, keys = {}, hasOwnUnquoted } = memory.current();
    // Release 1.0 had one choice of bonds, for the list and the calibration alike.
    const inherited = hasOwnUnquoted ? {} : { unquoted: ranges.quotes && ranges.bonds };
    super({ ...Object.fromEntries(ROLES.map((role) => [role, ranges[role]])), ...inherited });
    this.keys = new Store(keys);
    // A pasted curve is not remembered, so neither is its kind.
    for (const role of PARAMS_ROLES) if (!ranges[CURVE_ROLES[role]]) this.setKey(role, CURVE_KEY, undefined);
  }

  choose(change: Chosen): void {
    this.update(change);
    const references = Object.entries(this.current()).map(([role, source]) => [
      role,
      typeof source === "string" ? source : undefined,
    ]);
    const ranges = { ...this.memory.current().ranges, ...Object.fromEntries(references) };
    this.memory.remember({ ranges, hasOwnUnquoted: true });
  }

  /** Makes a block the whole of a job's params, without the curve and keys that went over the earlier one. */
  replaceParams(role: ParamsRole, block: Source | undefined): void {
    this.keys.update({ [role]: undefined });
    this.rememberKeys();
    this.choose({ [role]: block, [CURVE_ROLES[role]]: undefined });
  }

  /** The keys that say how a job's curve table is read. */
  curveKeys(role: ParamsRole): KeyValues {
    return Object.fromEntries(
      Object.entries(this.keys.current()[role] ?? {}).filter(([name]) => CURVE_KEYS.includes(name)),
    );
  }

  copyCurve(from: ParamsRole, to: ParamsRole): void {
    this.keys.update({ [to]: { ...this.keys.current()[to], ...this.curveKeys(from) } });
    this.choose({ [CURVE_ROLES[to]]: this.current()[CURVE_ROLES[from]] });
  }

  /** What described the table goes with it, since it would otherwise describe the next one, or a block's own curve. */
  clearCurve(role: ParamsRole): void {
    for (const name of TABLE_KEYS) this.setKey(role, name, undefined);
    this.choose({ [CURVE_ROLES[role]]: undefined });
  }

  /** Without a value, the key is removed. */
  setKey(role: ParamsRole, key: string, value: string | undefined): void {
    const values = Object.entries({ ...this.keys.current()[role], [key]: value });
    this.keys.update({ [role]: Object.fromEntries(values.filter(([, own]) => own !== undefined)) });
  }

  /** Keys change with every keystroke, so they are saved only when a run uses them. */
  rememberKeys(): void {
    const inUse = Object.entries(this.keys.current()).filter(([, values]) => Object.keys(values ?? {}).length > 0);
    this.memory.remember({ keys: inUse.length > 0 ? Object.fromEntries(inUse) : undefined });
  }

  /** The usual values that stand in for what neither a block, a fit nor the user gives. */
  assumptions(role: ParamsRole): KeyFix[] {
    const [chosen, typed] = [this.current(), this.keys.current()[role]];
    if (chosen[role] !== undefined) return [];
    const isFitted = (fittedTo: Role): boolean => role === "params" && chosen[fittedTo] !== undefined;
    return USUAL_VALUES.filter(({ key, fittedTo }) => !typed?.[key]?.trim() && !isFitted(fittedTo));
  }

  /** All that the user has chosen for an input, as values that can be compared by identity. */
  choicesOf(role: Role): unknown[] {
    const chosen = this.current();
    if (!holdsParams(role)) return [chosen[role]];
    return [chosen[role], chosen[CURVE_ROLES[role]], JSON.stringify(this.keys.current()[role] ?? {})];
  }

  isChosen(role: Role): boolean {
    const chosen = this.current();
    return (chosen[role] ?? (holdsParams(role) ? chosen[CURVE_ROLES[role]] : undefined)) !== undefined;
  }

  async optional(role: Role, options: ReadOptions = {}): Promise<Input | undefined> {
    const source = this.current()[role];
    if (!holdsParams(role)) {
      if (source === undefined) return undefined;
      return holdsBlock(role) ? this.readBlock(source, options) : this.read(source, options);
    }
    if (!this.isChosen(role)) return undefined;
    const [typed, assumed] = [this.keys.current()[role] ?? {}, this.assumptions(role)];
    const block = source === undefined ? undefined : await this.readBlock(source, options);
    if (block && this.cells) checkBlankValues(block.grid);
    const curve = await this.optional(CURVE_ROLES[role], options);
    return paramsFrom({ block, curve, typed, assumed, dateSystem: await this.cells?.dateSystem() });
  }

  async required(role: Role, options?: ReadOptions): Promise<Input> {
    const input = await this.optional(role, options);
    if (input) return input;
    throw notChosen(role);
  }

  async read(source: Source, options?: ReadOptions): Promise<Input> {
    if (typeof source !== "string") return source;
    if (this.cells) return this.cells.read(source, options);
    throw new InputError("Without Excel there are no ranges to name. Paste the table here, or open a file.");
  }

  /** A block of params, or a preset by its name. */
  async readBlock(source: Source, options?: ReadOptions): Promise<Input> {
    const rows = typeof source === "string" ? findPreset(source) : undefined;
    const preset = rows && PRESET_NAMES.find((name) => findPreset(name) === rows);
    const system = await this.cells?.dateSystem();
    if (preset && system === 1904)
      return { label: preset, grid: mergeParams([rows, [[KEYS.dateSystem.name, system]]]) };
    if (preset) return { label: preset, grid: [[preset]], reference: `"${preset}"` };
    if (typeof source === "string" && !this.cells) {
      throw new InputError(`That is not a preset. Use ${PRESET_NAMES.join(", ")}, or paste or open a table.`);
    }
    const input = await this.read(source, options);
    // Under the wrong system every date cell is read four years out, and nothing else shows it.
    if (system && readParams(input.grid).value(KEYS.dateSystem) !== system) {
      throw new InputError(`Params: this workbook counts dates from ${system}. Add the row Date system | ${system}.`);
    }
    return input;
  }
}
