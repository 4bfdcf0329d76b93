// What the checks put on their sheet. None of it comes from the user's workbook, and it defines no name.
import type { Cell, Grid } from "../../tables/cells";
import { FORMATS } from "../../tables/output/columns";
import { SheetBuilder } from "../sheets/builder";
import { dateCell } from "../sheets/formats";
import { inCell, spilling, type Formula, type SheetPlan } from "../sheets/plan";
import { addressOf, type Area } from "../workbook/addresses";
import type { DateSystem, Surroundings } from "../workbook/workbook";

export const PRESET = "Italy 2024";
export const PROBING_DAYS = [14, 17, 19];
const [MATURITY, ISSUE_DATE] = ["2027-11-15", "2023-11-15"];

/** The paper's Italian bond. Its dates are text, so that only the check of dates depends on Excel's. */
export const BOND: readonly Cell[] = [MATURITY, 0.045, 2, "30/360", ISSUE_DATE];
export const COUPON_COLUMN = 1;
export const NEW_COUPON = 0.09;

export const bondWith = (column: number, cell: Cell): Cell[] => BOND.map((own, i) => (i === column ? cell : own));

/** A blank row, and a bond whose optional terms are blank. */
export const LIST_WITH_BLANKS: Grid = [BOND, BOND.map(() => null), [MATURITY, 0.045, null, null, null]];

/** Typed into a cell, these would become a formula, a date, a number and a truth value. */
export const TEXTS = ["=1+1", "1-2", "007", "TRUE"];

/** The pane's formats. Any region's separators will do, but the digits must be these. */
export const SAMPLES = [
  { value: 104.5784, format: FORMATS.price, shows: /^104\D578$/ },
  { value: 0.045, format: FORMATS.percent, shows: /^4\D500\s?%$/ },
  { value: 12345.678, format: FORMATS.money, shows: /^12\D345\D68$/ },
  { value: MATURITY, format: FORMATS.date, shows: /^2027\D11\D15$/ },
];

export const CHOSEN_COLUMN = "Spread bp";
export const SERIES_NAME = "Liquidity spread";

/** The cells that each check reads, and the bond whose coupon is changed. */
type FormulaProbe = "formulas" | "spill" | "blanks" | "errorInSpill" | "errorCells" | "dates" | "metadata";
export type Probe = FormulaProbe | "text" | "formats" | "bond";

export interface ProbePlan extends SheetPlan {
  readonly prefix: string;
  readonly dateSystem: DateSystem;
  readonly isManual: boolean;
  readonly areas: Readonly<Record<Probe, Area>>;
}

const dateFormula = (iso: string): string => `=DATE(${iso.split("-").map(Number).join(",")})`;

export function probePlan(taken: Surroundings, system: DateSystem, isManual: boolean): ProbePlan {
  const sheet = new SheetBuilder(taken, "Liquidity check", "Check this Excel", [
    "The add-in removes this sheet when its checks end. If it is still here afterwards, delete it.",
  ]);
  const { prefix } = sheet;
  const preset = `"${PRESET}"`;
  const addResult = (formula: string, rows: number, columns = 1): Area =>
    sheet.add({ caption: "Result", ...spilling(`=${prefix}${formula}`, Array(rows).fill(Array(columns).fill(null))) });
  const addList = (caption: string, grid: Grid, formulas: Formula[] = [], params = preset): Area => {
    const list = addressOf(sheet.add({ caption, grid, formulas }));
    return addResult(`LIQSPREAD(${list},${params},${PROBING_DAYS[0]})`, grid.length);
  };

  const bond = sheet.add({ caption: "The paper's bond", grid: [BOND] });
  const days = sheet.add({ caption: "Days between sales", grid: [PROBING_DAYS] });
  const bondAndPreset = `${addressOf(bond)},${preset}`;
  const areas = {
    bond,
    formulas: addResult(`LIQSPREAD(${bondAndPreset},${PROBING_DAYS[0]})`, 1),
    spill: addResult(`LIQSPREAD(${bondAndPreset},{${PROBING_DAYS.join(",")}})`, 1, PROBING_DAYS.length),
    metadata: addResult(`LIQREPORT(${bondAndPreset},${PROBING_DAYS[0]},"${CHOSEN_COLUMN}")`, 2),
    blanks: addList("Blank cells", LIST_WITH_BLANKS),
    errorInSpill: addList("A bond that cannot be read", [BOND, bondWith(0, "soon")]),
    errorCells: addList("An error cell", [BOND, BOND], [inCell(1, COUPON_COLUMN, "=NA()")]),
    dates: addList(
      "Excel's own dates",
      [BOND],
      [inCell(0, 0, dateFormula(MATURITY)), inCell(0, 4, dateFormula(ISSUE_DATE))],
      system === 1904 ? `${prefix}LIQPARAMS(${preset},{"Date system",1904})` : preset,
    ),
    text: sheet.add({ caption: "Texts", grid: [TEXTS] }),
    formats: sheet.add({
      caption: "Number formats",
      grid: [SAMPLES.map(({ value }) => dateCell(value, system))],
      formats: (_, column) => SAMPLES[column].format,
    }),
  };
  const chart = {
    title: "The paper's bond",
    categoryTitle: "Days between sales",
    valueTitle: "bp",
    categories: days,
    series: [{ name: SERIES_NAME, values: areas.spill }],
    area: { row: bond.row, column: BOND.length + 1, rows: 14, columns: 6 },
  };
  return { ...sheet.finish(), chart, prefix, dateSystem: system, isManual, areas };
}
