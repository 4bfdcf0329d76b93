// A curve table is read on its own, so that a question about it is asked where it was given.
import type { DiscountCurve } from "../../../engine/curves/discountCurve";
import { isoFromSerial } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { KEYS, readParams } from "../../tables";
import type { Grid } from "../../tables/cells";
import type { KeyFix } from "../../tables/doubts";
import { attempt, Fault, ifReadable } from "../../tables/faults";
import { readBlock } from "../../tables/params/block";
import { composeParams } from "../../tables/params/merge";
import { givesCurve, sectionsOf } from "../../tables/params/sections";
import { keyNamed } from "../form/typed";
import type { Input } from "../state/entries";
import type { CurveRow } from "./sections";

export interface CurveRead {
  readonly table: Input;
  /** The rows of params that give the same curve. */
  readonly rows: Grid;
  /** The rows that tell LIQPARAMS to read the table itself in the same way. */
  readonly heading: Grid;
  /** The date that it was read on, or else its own. */
  readonly date?: string;
  readonly summary?: string;
  /** Of a risk-free curve, once there is a date. */
  readonly curve?: DiscountCurve;
}

/** A table of many years takes too long to read again at each keystroke elsewhere in the form. */
const lastReads = new WeakMap<Grid, Map<string, CurveRead | InputError>>();

export function readCurveTable(table: Input, row: CurveRow, keys: readonly KeyFix[]): CurveRead {
  const reads = lastReads.get(table.grid) ?? new Map<string, CurveRead | InputError>();
  const signature = JSON.stringify([table.reference, row, keys]);
  const read = reads.get(signature) ?? attempt(() => readAlone(table, row, keys));
  lastReads.set(table.grid, reads.set(signature, read));
  if (read instanceof InputError) throw read;
  return read;
}

function readAlone(table: Input, row: CurveRow, keys: readonly KeyFix[]): CurveRead {
  const isRiskFree = row === "Curve";
  refuseOtherKeys(table);
  const source = { grid: table.grid, name: table.label, isCurve: isRiskFree };
  const { grid, curves } = composeParams([...(isRiskFree ? [] : [{ grid: [[row, ""]] }]), source], keys);
  const { main } = readBlock(grid);
  if (isRiskFree ? !givesCurve(main) : !main.spreadCurve?.points.length) {
    const [holds, needs] = isRiskFree ? ["credit spreads", "risk-free rates"] : ["rates", "credit spreads"];
    throw new Fault(`${table.label} holds ${holds}, and this field takes ${needs}.`);
  }
  const params = readParams(grid);
  const serial = params.optional(KEYS.valuationDate);
  const curve = isRiskFree && serial !== undefined ? params.curve() : undefined;
  const isOwn = (name: unknown): boolean => {
    const key = keyNamed(String(name));
    return key ? key.group === "Curve" && key !== KEYS.curveColumn : !String(name).startsWith("# ");
  };
  const stated = keys.filter(({ key }) => keyNamed(key)?.group === "Curve").map(({ key, value }) => [key, value]);
  return {
    table,
    rows: grid.filter(([name]) => isOwn(name)),
    heading: [...stated, ...curves.map(({ kind }) => [row, kind])],
    date: serial === undefined ? undefined : isoFromSerial(serial),
    summary: curves[0]?.summary,
    curve,
  };
}

/** Thrown for a block of params in a curve's field, where its other keys would go unseen. */
export const HOLDS_PARAMS = "holds params";

function refuseOtherKeys({ grid, label }: Input): void {
  const block = ifReadable(() => readBlock(grid));
  if (!block) return;
  const sections = sectionsOf(block);
  const others = sections
    .flatMap(({ entries }) => [...entries.keys()])
    .filter((key) => key.group !== "Curve" && key !== KEYS.valuationDate && key !== KEYS.dateSystem);
  const hasBothCurves = givesCurve(block.main) && block.main.spreadCurve !== undefined;
  if (others.length === 0 && sections.length === 1 && !hasBothCurves) return;
  throw new Fault(`${label} is a params block, and holds more than a curve.`, [], { kind: HOLDS_PARAMS });
}
