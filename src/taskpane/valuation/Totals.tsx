import type { ReactElement, ReactNode } from "react";
import { BP } from "../../../engine/units";
import type { TotalsRow } from "../../operations";
import { readingSentences } from "../../tables";
import { FigureTable, Hint, Section } from "../components/layout";
import { useStyles } from "../components/styles";
import { counted } from "../../tables/wording";
import { significant, fixed, money } from "../figures";
import { assumptionNotes } from "./valuationSheets";
import { valuationDateOf, type Valued } from "./valued";

interface Props {
  readonly valued: Valued;
  readonly totals: readonly TotalsRow[];
  /** The messages about them. */
  readonly children: ReactNode;
}

/** The totals, with what their reader must know: the rows that were set aside, and all that was assumed. */
export function TotalsSection({ valued: { book, params }, totals, children }: Props): ReactElement {
  const reading = book.list.reading();
  const fields = reading.fields.filter(({ column, assumed }) => !column && assumed?.from === "default");
  const notes = [...readingSentences({ ...reading, fields, searched: [], unread: [] }), ...assumptionNotes(params)];
  return (
    <Section title="Totals" aside={<Hint>on {valuationDateOf(book)}</Hint>}>
      <Totals rows={totals} />
      {children}
      {notes.length > 0 && <Hint>{notes.join(" ")}</Hint>}
    </Section>
  );
}

/** A table for each currency, since nothing is added up across them. What a total leaves out is counted beside it. */
function Totals({ rows }: { readonly rows: readonly TotalsRow[] }): ReactElement {
  const styles = useStyles();
  const currencies = [...new Set(rows.map(({ currency }) => currency))];
  return (
    <div className={styles.columns}>
      {currencies.map((currency) => {
        const own = rows.filter((row) => row.currency === currency);
        const [{ bonds, totals }] = own;
        const [failed, toCheck] = (["failed", "toCheck"] as const).map((count) =>
          Math.max(...own.map((row) => row[count])),
        );
        const counts = [
          counted(bonds, "bond"),
          failed > 0 && `${failed.toLocaleString("en-US")} failed and left out`,
          toCheck > 0 && `${toCheck.toLocaleString("en-US")} to check`,
        ];
        return (
          <div key={currency} className={styles.tight}>
            <div className={styles.spread}>
              <span>Liquid value{currency && `, ${currency}`}</span>
              <span className={styles.figure}>{money(totals.liquidValue)}</span>
            </div>
            <Hint>{counts.filter(Boolean).join(" · ")}</Hint>
            <FigureTable
              label={`Totals ${currency}`.trim()}
              headings={["Days", "Illiquid value", "Adjustment", "Mean bp"]}
              rows={own.map(({ probingDays = 0, totals: { illiquidValue, adjustment, liquiditySpreads } }) => [
                significant(probingDays, 5),
                money(illiquidValue),
                <strong key="adjustment">{money(adjustment)}</strong>,
                liquiditySpreads?.mean === undefined ? "" : fixed(liquiditySpreads.mean / BP, 1),
              ])}
            />
          </div>
        );
      })}
    </div>
  );
}
