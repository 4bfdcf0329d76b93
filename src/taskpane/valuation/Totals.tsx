import type { ReactElement, ReactNode } from "react";
import { BP } from "../../../engine/units";
import type { TotalsRow } from "../../operations";
import { KEYS, readingSentences } from "../../tables";
import { bookRemarks } from "../../tables/report/remarks";
import { listed } from "../../tables/wording";
import { Messages } from "../components/Messages";
import { FigureTable, Hint, Section } from "../components/layout";
import { useStyles } from "../components/styles";
import { amount, counted, daysLabel, fixed, money } from "../figures";
import type { ValuedList } from "../list/listValuation";
import type { Message } from "../state/message";
import { Problems } from "./Problems";
import { assumptionNotes } from "./valuationSheets";
import { valuationDateOf, type Outcome, type Valued } from "./valued";

const COUNTED: readonly (readonly [Outcome, string])[] = [
  ["failed", "failed and left out"],
  ["check", "to check"],
  ["accepted", "accepted"],
  ["manual", "at a manual price"],
];

/** The totals, with what their reader must know: the doubts, the rows that were set aside, and all that was assumed. */
export function TotalsSection({ valued, children }: { valued: ValuedList; children?: ReactNode }): ReactElement {
  const styles = useStyles();
  const { book, params, totals, market } = valued;
  const remarks = bookRemarks(book);
  const { unread, ignored } = book.list.reading();
  const notes = [
    ...readingSentences({
      ...book.list.reading(),
      fields: [],
      searched: [],
      unread: [],
      unusedFigures: [],
      unusedKeys: [],
    }),
    ...remarks.flatMap(({ topic, text }) => (topic === "Not read" || topic === "No IDs" ? [] : text)),
    ...assumptionNotes(params),
  ];
  const headingsOf = (columns: typeof unread): string[] => columns.map(({ heading }) => heading);
  const ownFigures = book.params.entry(KEYS.liquidPriceFrom) ? [] : (market.list()?.ownFigures ?? []);
  const warnings = [
    unread.length > 0 && {
      text: `These columns are not read, so no figure allows for them: ${listed(headingsOf(unread))}. Choose under Columns what they hold, or ignore them.`,
      fixes: [{ key: KEYS.ignoreColumns.name, value: headingsOf([...ignored, ...unread]).join("; ") }],
    },
    ownFigures.length > 0 && {
      text: `The liquid prices come from the market's curves, and not from the list's own ${listed(ownFigures).toLowerCase()}.`,
      fixes: [...ownFigures, "Curve"].map((value) => ({ key: KEYS.liquidPriceFrom.name, value })),
    },
    ...remarks.filter(({ topic }) => topic === "No IDs" && market.job === "monthParams"),
  ].flatMap((warning): Message[] => (warning ? [{ intent: "warning", ...warning }] : []));
  const tablesOf = (rows: readonly TotalsRow[]): ReactElement => (
    <div className={styles.columns}>
      {[...new Set(rows.map(({ currency }) => currency))].map((currency) => (
        <Totals key={currency} valued={valued} rows={rows.filter((row) => row.currency === currency)} />
      ))}
    </div>
  );
  // The doubts stand under the total of the whole book, before its parts.
  const inBase = totals.filter(({ isBase }) => isBase);
  return (
    <>
      <Section title="Totals" aside={<Hint>on {valuationDateOf(book)}</Hint>}>
        {tablesOf(inBase.length > 0 ? inBase : totals)}
        {children}
        <Messages messages={warnings} />
        <Problems valued={valued} />
        {notes.length > 0 && <Hint>{notes.join(" ")}</Hint>}
      </Section>
      {inBase.length > 0 && <Section title="By currency">{tablesOf(totals.filter(({ isBase }) => !isBase))}</Section>}
    </>
  );
}

/** One currency's scenarios. What a total leaves out is counted beside it. */
function Totals({ valued, rows }: { readonly valued: Valued; readonly rows: readonly TotalsRow[] }): ReactElement {
  const styles = useStyles();
  const [{ currency, isBase, bonds, totals }] = rows;
  const own = valued.valuedBonds.filter(({ row }) => isBase || (row.currency ?? "") === currency);
  const counts = COUNTED.flatMap(([outcome, words]) => {
    const count = own.filter((bond) => bond.outcome === outcome).length;
    return count > 0 ? `${amount(count)} ${words}` : [];
  });
  return (
    <div className={styles.tight}>
      <div className={styles.spread}>
        <span>Liquid value{currency && `, ${currency.replace(/^All/, "all")}`}</span>
        <span className={styles.figure}>{money(totals.liquidValue)}</span>
      </div>
      <Hint>{[counted(bonds, "bond"), ...counts].join(" · ")}</Hint>
      <FigureTable
        label={`Totals ${currency}`.trim()}
        headings={["Scenario", "Illiquid value", "Adjustment", "Mean bp"]}
        rows={rows.map(({ scenario, totals: { illiquidValue, adjustment, liquiditySpreads } }) => [
          daysLabel(scenario ?? 0),
          money(illiquidValue),
          <strong key="adjustment">{money(adjustment)}</strong>,
          liquiditySpreads?.mean === undefined ? "" : fixed(liquiditySpreads.mean / BP, 1),
        ])}
      />
    </div>
  );
}
