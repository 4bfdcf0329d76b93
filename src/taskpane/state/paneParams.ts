// A job's params, put together from a block, a curve table and the keys that were set in the pane.
import { InputError } from "../../../engine/errors";
import { KEYS, type Key } from "../../tables";
import type { Cell, Grid } from "../../tables/cells";
import type { KeyFix } from "../../tables/doubts";
import { attempt, MendableError } from "../../tables/faults";
import { composeParams } from "../../tables/params/merge";
import { USUAL_VOLATILITIES } from "../../tables/params/sectionValues";
import { tryQuantity } from "../../tables/parse/numbers";
import { blockFormats } from "../sheets/formats";
import type { DateSystem } from "../workbook/workbook";
import type { Input } from "./input";
import type { Role } from "./roles";

export const ALL_KEYS: readonly Key[] = Object.values(KEYS);

export const keyNamed = (name: string): Key | undefined => ALL_KEYS.find((key) => key.name === name);

/** The row that says what kind of rates a curve table holds. */
export const CURVE_KEY = "Curve";

/** As typed, by the key's name. */
export type KeyValues = Readonly<Record<string, string>>;

/** A calibration fits each of these instead, where it is given that input. */
export const USUAL_VALUES: readonly (KeyFix & { readonly fittedTo: Role })[] = [
  { key: KEYS.rateVolatility.name, value: USUAL_VOLATILITIES.rate, fittedTo: "vols" },
  { key: KEYS.spreadVolatility.name, value: USUAL_VOLATILITIES.spread, fittedTo: "history" },
];

/** The unit that a field shows, and that a bare number in it has. */
export const FORM_UNITS: Readonly<Record<string, "bp" | "%">> = {
  [KEYS.creditSpread.name]: "bp",
  [KEYS.rateVolatility.name]: "bp",
  [KEYS.spreadVolatility.name]: "%",
  [KEYS.recovery.name]: "%",
};

interface ParamsParts {
  readonly block?: Input;
  readonly curve?: Input;
  readonly typed: KeyValues;
  readonly assumed: readonly KeyFix[];
  readonly dateSystem?: DateSystem;
}

export function paramsFrom({ block, curve, typed, assumed, dateSystem }: ParamsParts): Input {
  const given = Object.entries(typed).flatMap(([key, text]) =>
    text.trim() ? [{ key, value: withFormUnit(key, text) }] : [],
  );
  if (block && !curve && given.length === 0) return block;
  const system = dateSystem === 1904 ? [{ key: KEYS.dateSystem.name, value: "1904" }] : [];
  const keys = [...system, ...assumed, ...given];
  const sources = [block && { grid: block.grid }, curve && { grid: curve.grid, name: curve.label, isCurve: true }];
  const composed = composeParams(
    sources.flatMap((source) => source ?? []),
    keys,
  );
  const inputOf = (label: string, rows: Grid): Input => {
    const grid = rows.map(([name, value]) => [
      name,
      keys.some(({ key }) => key === name) ? asNumber(name, value) : value,
    ]);
    return { label, grid, formats: blockFormats(grid) };
  };
  const label = [block?.label, curve?.label].filter(Boolean).join(" with ");
  return {
    ...inputOf(given.length > 0 ? `${label}, with keys set in the pane` : label, composed.grid),
    curveNote: composed.curves[0]?.summary,
    assumed,
    parts: block?.reference ? { block, added: inputOf("Set in the pane", composed.added) } : undefined,
  };
}

/** Below these, a bare number is more often typed in another unit than meant: 1.5 for 1.5 %, or 0.35 for 35 %. */
const LEAST_LIKELY = { bp: 10, "%": 1 };

function withFormUnit(key: string, typed: string): string {
  const [quantity, unit, text] = [tryQuantity(typed), FORM_UNITS[key], typed.trim()];
  if (!quantity || quantity.unit || !unit) return text;
  const asTyped = `${text} ${unit}`;
  const size = Math.abs(quantity.value);
  if (size === 0 || size >= LEAST_LIKELY[unit]) return asTyped;
  const likelier = `${size < 0.1 || unit === "%" ? Number((100 * quantity.value).toPrecision(12)) : quantity.value} %`;
  throw new MendableError(
    `${key}: the field is in ${unit}, and ${asTyped} is unusually small. Say whether you mean that or ${likelier}.`,
    [likelier, asTyped].map((value) => ({ key, value })),
  );
}

/** A cell that holds 90 bp as text would change its meaning when someone retyped it, so it holds the number. */
function asNumber(name: Cell, value: Cell): Cell {
  const key = keyNamed(String(name));
  if (key?.kind !== "number" || key.group === "Curve") return value;
  const number = attempt(() => key.parse(value, { dates: () => ({ offset: 0 }), mark: () => undefined }));
  // Without its unit, the reader would take an unusually large value for a slip.
  return number instanceof InputError || Number(number) > (key.usualMax ?? Infinity) ? value : Number(number);
}
