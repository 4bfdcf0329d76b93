import { serialFromIso } from "../../../engine/dates/serial";
import { DAYS_PER_YEAR } from "../../../engine/units";
import type { Grid } from "../cells";
import { lettersAndDigits } from "../parse/text";

// The figures are those of appendix A in Rossi, Spezzati and Tedeschi (arXiv 2501.11427).

function g2Rows(a: number, sigma: number, b: number, eta: number, rho: number): Grid {
  return Object.entries({ a, sigma, b, eta, rho }).map(([name, value]) => [`G2 ${name}`, value]);
}

function cirRows(kappa: number, theta: number, sigma: number, s0: number): Grid {
  return Object.entries({ kappa, theta, sigma, s0 }).map(([name, value]) => [`CIR ${name}`, value]);
}

const BUND_YEARS = [0, 0.08, 0.25, 0.5, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 15, 20, 25, 30];
const BUND_FACTORS = [
  1, 0.997, 0.991, 0.982, 0.965, 0.94, 0.917, 0.897, 0.874, 0.856, 0.835, 0.814, 0.791, 0.768, 0.651, 0.566, 0.495,
  0.438,
];

const DATE_2023 = "2023-12-29";
const FACTORS_2023 = {
  [DATE_2023]: 1,
  "2024-01-11": 0.9986,
  "2024-02-05": 0.9959,
  "2024-04-04": 0.9896,
  "2024-07-04": 0.9802,
  "2025-01-06": 0.9652,
  "2026-01-05": 0.9452,
  "2027-01-04": 0.9264,
  "2028-01-04": 0.9065,
  "2029-01-04": 0.8859,
  "2034-01-04": 0.7799,
  "2039-01-04": 0.6812,
  "2044-01-04": 0.6075,
  "2049-01-04": 0.5519,
  "2054-01-05": 0.507,
};

/** The curve is in years, so that it moves with a valuation date that is merged over the preset's. */
function ratedPreset(credit: Grid): Grid {
  const years = (date: string): number => (serialFromIso(date) - serialFromIso(DATE_2023)) / DAYS_PER_YEAR;
  return [
    ["Valuation date", DATE_2023],
    ...g2Rows(0.0693, 0.0116, 0.0531, 0.0057, 0.1209),
    ...credit,
    ["Curve", "Discount factor"],
    ...Object.entries(FACTORS_2023).map(([date, factor]) => [years(date), factor]),
  ];
}

export const PRESETS = {
  "Italy 2024": [
    ["Valuation date", "2024-05-31"],
    ...g2Rows(0.0195, 0.0062, 0.0193, 0.0062, 0.0962),
    ...cirRows(0.0018, 0.01, 0.005, 0.0003),
    ["Curve", "Discount factor"],
    ...BUND_YEARS.map((years, i) => [years, BUND_FACTORS[i]]),
  ],
  "BBB 2023": ratedPreset(cirRows(0.4455, 0.0141, 0.0705, 0.0001)),
  "BB 2023": ratedPreset(cirRows(0.7288, 0.0224, 0.1689, 0.0054)),
} satisfies Record<string, Grid>;

export const PRESET_NAMES = Object.keys(PRESETS);

/** Case and spaces do not count. */
export function findPreset(name: string): Grid | undefined {
  const wanted = lettersAndDigits(name);
  return Object.entries(PRESETS).find(([preset]) => lettersAndDigits(preset) === wanted)?.[1];
}
