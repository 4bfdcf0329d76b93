import { BP } from "../../../engine/units";
import { VERSION } from "../../version";
import type { ReportContent } from "./content";
import { SHEET } from "./format";
import { BLANK, caption, prose, title } from "./layout";
import type { ReportSheet, SheetRow } from "./sheets";
import { rounded } from "./wording";

type Statement = readonly [topic: string, text: string];

const METHOD: readonly Statement[] = [
  [
    "The idea",
    "Two holders own the same bond, and each sells at the best moment open to them. One can sell at any hour, and the " +
      "other only once in so many days. The liquidity spread is the extra yield at which the two do equally well for " +
      "each unit that they pay.",
  ],
  [
    "Source",
    'Rossi, Spezzati and Tedeschi, "Defaultable bond liquidity spread estimation: an option-based approach", arXiv 2501.11427. Floating coupons, calls and correlation are extensions of it.',
  ],
  [
    "Markets",
    "Rates follow the two-factor Gaussian model G2++, fitted to the risk-free curve. The credit spread follows a Cox-Ingersoll-Ross process, and sets the chance of default. Each holder's best sale is found by Monte Carlo simulation.",
  ],
  [
    "Prices",
    "The liquid price discounts the bond's payments on the risk-free and credit curves, with its calls, floors and caps valued in the same model. The illiquid price discounts each payment further at the liquidity spread, continuously compounded over actual days / 365.",
  ],
  ["Adjustment", "(Liquid price − illiquid price) × nominal / 100."],
];

const LIMITS: readonly Statement[] = [
  [
    "The days",
    "They cannot be observed for a bond that does not trade. They have a meaning only with the volatilities and credit spreads that they were chosen under, and should be calibrated to a purchase price or to the issuer's illiquid quotes.",
  ],
  [
    "What is priced",
    "Only the loss of chances to sell. Dealing costs, the size of a position, complexity, covenants and lack of information are not, so a price paid can be lower than any number of days explains.",
  ],
  [
    "Perfect timing",
    "Both holders are assumed to pick their best date with hindsight, which makes the spread an upper bound for the days given. A Timing factor under 1 lets only that share of it reach the price.",
  ],
  [
    "Floating coupons",
    "A floater's price hardly moves with rates, so its liquidity spread is small. That does not mean that it is easy to sell.",
  ],
  [
    "Standard error",
    "It measures the simulation's noise alone, and says nothing of how uncertain the valuation is. The sheets Sensitivity and Challengers do. The bonds share their random numbers, so their errors do not cancel in a total.",
  ],
];

const CHECKING: readonly Statement[] = [
  [
    "By hand",
    `For a bond with fixed payments, discount its payments at the zero rates of the sheet ${SHEET.reading} plus its credit spread, and again with its liquidity spread added. Less accrued interest, these are close to its two prices.`,
  ],
  [
    "In full",
    "The command liqspread verify, followed by this file's name, values the report again from the inputs inside it, and names any cell that differs.",
  ],
  [
    "Fingerprint",
    `It changes with any edit or sorting of a cell, apart from the sign-off rows of the ${SHEET.summary}. Formats, filters and added sheets leave it alone. It ties a printed page to its file, but is not a signature: anyone can make a new report, which has a new fingerprint.`,
  ],
];

export function methodSheet({ params }: ReportContent): ReportSheet {
  const { seed, targetError, modelCase, saleToday, liquidIntervalHours, timingFactor } = params.settings();
  const run: Statement[] = [
    ["Version", `liqspread ${VERSION}`],
    ["Seed", `${seed}. The same inputs, seed and version give the same figures.`],
    [
      "Target error",
      targetError === undefined ? "The larger of 0.1 bp and 0.5 % of each spread." : `${rounded(targetError / BP)} bp.`,
    ],
    [
      "Settings",
      `Case ${modelCase}; Sale today ${saleToday ? "yes" : "no"}; Liquid interval hours ${liquidIntervalHours}; Timing factor ${timingFactor}.`,
    ],
  ];
  const section = (heading: string, statements: readonly Statement[]): SheetRow[] => [
    BLANK,
    caption(heading),
    ...statements.map(([topic, text]) => prose("body", topic, text)),
  ];
  return {
    name: SHEET.method,
    columnWidths: [18, 84],
    rows: [
      title("Method and limits"),
      ...section("Method", METHOD),
      ...section("Limits", LIMITS),
      ...section("This run", run),
      ...section("Checking this report", CHECKING),
    ],
    page: { orientation: "portrait", isOnePage: true },
  };
}
