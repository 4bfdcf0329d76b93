// The method as it applied to this book: a statement about something that the run did not use is left out.
import type { CouponBond } from "../../../engine/bonds/terms";
import { BP } from "../../../engine/units";
import { VERSION } from "../../version";
import type { ValidRow } from "../list";
import { outcomeOf } from "../output/reportTable";
import { counted } from "../wording";
import { marketsUsed, modelledRows } from "./assumptions";
import type { ReportContent } from "./content";
import { SHEET } from "./format";
import { prose, section, title } from "./layout";
import type { ReportSheet } from "./sheets";
import { asBp, rangeOf, rounded } from "./wording";

type Statement = readonly [topic: string, text: string | false];

const CHECKING: readonly Statement[] = [
  [
    "By hand",
    `For a bond with fixed payments, discount them at the zero rates of the sheet ${SHEET.reading} plus its credit spread, and again with the spreads of its illiquid price added. Less accrued interest, these are close to its two prices.`,
  ],
  [
    "In full",
    "The command liqspread verify, followed by this file's name, values the report again from the inputs inside it, and names any cell that differs. It also finds a formula, a misleading format, and anything that hides a part of the Summary.",
  ],
  [
    "Fingerprint",
    `It changes with any edit or sorting of a cell, apart from the sign-off rows of the ${SHEET.summary}. It ties a printed page to its file, but is not a signature: anyone can make a new report, which has a new fingerprint.`,
  ],
];

export function methodSheet(content: ReportContent): ReportSheet {
  const { seed, targetError } = content.params.settings();
  const run: Statement[] = [
    ["Version", `liqspread ${VERSION}`],
    [
      "Seed",
      `${seed}, which fixes the random numbers. The same inputs, seed and version give the same figures on any computer.`,
    ],
    [
      "Target error",
      targetError === undefined ? "The larger of 0.1 bp and 0.5 % of each spread." : `${rounded(targetError / BP)} bp.`,
    ],
  ];
  const parts = { Method: method(content), Limits: limits(content), "This run": run, "Checking this report": CHECKING };
  const rows = Object.entries(parts).flatMap(([heading, statements]) =>
    section(
      heading,
      statements.flatMap(([topic, text]) => (text ? prose("body", topic, text) : [])),
    ),
  );
  const page = { orientation: "portrait", isOnePage: true } as const;
  return { name: SHEET.method, columnWidths: [18, 100], rows: [title("Method and limits"), ...rows], page };
}

/** The statement, where the model valued any holding that passes the test. */
function ifAnyBond(
  modelled: ReturnType<typeof modelledRows>,
  test: (row: ValidRow, bond: Partial<CouponBond>) => unknown,
  text: (bonds: string, spreads: string) => string,
): string | false {
  const rows = modelled.filter(({ row }) => test(row, row.bond.kind === "fixed" ? row.bond : {}));
  const spreads = rows.map(({ value }) => value.spread);
  return (
    rows.length > 0 && text(counted(new Set(rows.map(({ row }) => row.rowNumber)).size, "bond"), rangeOf(spreads, asBp))
  );
}

function method(content: ReportContent): Statement[] {
  const modelled = modelledRows(content);
  const { saleToday, liquidIntervalHours, timingFactor } = content.params.settings();
  const liquid = liquidIntervalHours === 1 ? "every hour" : `every ${liquidIntervalHours} hours`;
  const share =
    timingFactor === 1 ? "the liquidity spread" : `${timingFactor} times the liquidity spread (the Timing factor)`;
  return [
    [
      "The idea",
      `Two holders own the same bond, and each sells at the best moment open to them. One can sell ${liquid}, and the ` +
        `other only once in so many days, ${saleToday ? "starting on the valuation date" : "and not before the first such wait is over"}. ` +
        "The liquidity spread is the extra yield at which the two do equally well for each unit that they pay.",
    ],
    [
      "Source",
      'Rossi, Spezzati and Tedeschi, "Defaultable bond liquidity spread estimation: an option-based approach", arXiv 2501.11427. The paper treats fixed payments, and any other terms are extensions of it.',
    ],
    ["Markets", `${marketsInWords(content)} Each holder's best sale is found by Monte Carlo simulation.`],
    [
      "Prices",
      `The liquid price discounts the bond's payments on the risk-free and credit curves. The illiquid price discounts each payment further at ${share}, continuously compounded over actual days / 365. The adjustment is their difference × nominal / 100.`,
    ],
    [
      "Calibration spread",
      ifAnyBond(
        modelled,
        (row) => row.calibrationSpread,
        (bonds) =>
          `The illiquid price of ${bonds} is also discounted at a Calibration spread, which the valuer sets so that the price on the day of purchase is the price paid. It counts in the adjustment, but not in the liquidity spread.`,
      ),
    ],
    [
      "Floating coupons",
      ifAnyBond(
        modelled,
        (_, bond) => bond.floating,
        (bonds, spreads) =>
          `The coupons of ${bonds} follow the risk-free curve, with any floor or cap valued in the model. While a coupon floats, the price moves little with rates, and the liquidity spread comes chiefly from credit risk. For these bonds it is ${spreads}.`,
      ),
    ],
    [
      "Calls",
      ifAnyBond(
        modelled,
        (_, bond) => bond.calls?.length,
        (bonds) =>
          `${bonds} can be repaid early, which the issuer is taken to do whenever that is best for it in the model.`,
      ),
    ],
    [
      "Interest in kind",
      ifAnyBond(
        modelled,
        (_, bond) => bond.pik,
        (bonds) =>
          `Interest in kind is added to the nominal of ${bonds} on each coupon date. Prices are per 100 of today's nominal.`,
      ),
    ],
    [
      "Lock-ups",
      ifAnyBond(
        modelled,
        (row) => (row.firstSaleDate ?? 0) > content.params.valuationTerms().valuationDate,
        (bonds) => `${bonds} cannot be sold before a First sale date, after which the days between sales apply.`,
      ),
    ],
    [
      "Manual prices",
      content.rows.some((row) => outcomeOf(row) === "manual") &&
        "A manual price is both the liquid and the illiquid price. It has no adjustment, does not move in the sensitivities, and is not in the mean spread.",
    ],
  ];
}

function marketsInWords(content: ReportContent): string {
  const markets = marketsUsed(content);
  const { modelCase } = content.params.settings();
  const factors = new Set(markets.map((market) => [market.g2().sigma, market.g2().eta].filter(Boolean).length));
  const rates = [...factors]
    .sort()
    .map(
      (count) =>
        [
          "today's forward rates",
          "the one-factor Gaussian model of Hull and White",
          "the two-factor Gaussian model G2++",
        ][count],
    );
  const terms = markets.map((market) => market.creditTerms());
  const moves = modelCase % 2 === 0 && terms.some(({ dynamics: d }) => ("sigma" in d ? d.sigma : d.volatility) > 0);
  const isCorrelated = terms.some(({ correlation }) => correlation);
  return [
    ...(rates.length > 0 ? [`Rates follow ${rates.join(" or, by currency, ")}, fitted to the risk-free curve.`] : []),
    moves
      ? `The credit spread follows a Cox-Ingersoll-Ross process, ${isCorrelated ? "correlated with" : "independent of"} rates.`
      : "The credit spread follows today's forward spreads, and has no volatility.",
    modelCase > 2 ? "It sets the chance of default." : `No default is simulated (Case ${modelCase}).`,
  ].join(" ");
}

function limits({ params }: ReportContent): Statement[] {
  const { saleToday, modelCase } = params.settings();
  return [
    [
      "The days",
      "They cannot be observed for a bond that does not trade. They are the valuer's policy, and have a meaning only with the volatilities and credit spreads that they were chosen under.",
    ],
    [
      "What is priced",
      "The liquidity spread prices only the loss of chances to sell. It leaves out dealing costs, the size of a position, complexity, covenants and lack of information.",
    ],
    [
      "Perfect timing",
      "Both holders are assumed to pick their best date with hindsight, which makes the liquidity spread an upper bound for the days given.",
    ],
    [
      "The first wait",
      !saleToday &&
        `For a loan that can be repaid at any time, most of the liquidity spread is the cost of waiting for the first sale. The row Sale today of the sheet ${SHEET.sensitivity} shows that cost for this book.`,
    ],
    [
      "Wider spreads",
      modelCase > 2 &&
        "In this model a wider credit spread can lower the liquidity spread, whereas in a crisis markets raise both. Do not read the sensitivity to credit spreads as a stress test of liquidity.",
    ],
    [
      "Standard error",
      `It measures the simulation's noise alone, and says nothing of how uncertain the valuation is. The sheets ${SHEET.sensitivity} and ${SHEET.challengers} do. The bonds share their random numbers, so their errors do not cancel in a total.`,
    ],
  ];
}
