import type { ReactElement } from "react";
import type { TotalsRow } from "../../operations";
import { BP } from "../../../engine/units";
import { FigureTable, Hint } from "../components/layout";
import { useStyles } from "../components/styles";
import { brief, counted, fixed, money } from "../figures";

/** A table for each currency, since nothing is added up across them. What a total leaves out is counted beside it. */
export function Totals({ rows }: { readonly rows: readonly TotalsRow[] }): ReactElement {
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
                brief(probingDays, 5),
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
