import { KEYS, mergeParams } from "../../tables";
import { USUAL_VOLATILITIES } from "../../tables/params/sectionValues";
import type { KeyFix } from "../../tables/doubts";
import { blockForWorkbook } from "../sheets/dateCells";
import { blockFormats } from "../sheets/formats";
import type { DateSystem } from "../workbook/workbook";
import type { Input } from "./input";
import type { Role } from "./roles";

/** As typed, by the key's name. */
export type KeyValues = Readonly<Record<string, string>>;

/** A calibration fits each of these instead, where it is given that input. */
export const USUAL_VALUES: readonly (KeyFix & { readonly fittedTo: Role })[] = [
  { key: KEYS.rateVolatility.name, value: USUAL_VOLATILITIES.rate, fittedTo: "vols" },
  { key: KEYS.spreadVolatility.name, value: USUAL_VOLATILITIES.spread, fittedTo: "history" },
];

/** The unit that a field shows, and that a bare number in it has. */
export const FORM_UNITS: Readonly<Record<string, string>> = {
  "Credit spread": "bp",
  "Rate volatility": "bp",
  "Spread volatility": "%",
  Recovery: "%",
};

interface ParamsParts {
  readonly block?: Input;
  readonly curve?: Input;
  readonly typed: KeyValues;
  readonly assumed: readonly KeyFix[];
  readonly dateSystem?: DateSystem;
}

export function paramsFrom({ block, curve, typed, assumed, dateSystem }: ParamsParts): Input {
  const keys = [
    ...assumed.map(({ key, value }) => [key, value]),
    ...Object.entries(typed).filter(([, value]) => value.trim()),
  ];
  if (block && !curve && keys.length === 0) return block;
  const rows = blockForWorkbook([...keys, ...(curve?.grid ?? [])], dateSystem);
  const added = { label: "Set in the pane", grid: rows, formats: blockFormats(rows) };
  if (!block) return added;
  const grid = mergeParams([block.grid, rows]);
  const parts = block.reference ? { block, added } : undefined;
  return { label: `${block.label}, with changes from the pane`, grid, formats: blockFormats(grid), parts };
}
