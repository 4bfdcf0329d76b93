import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { adjustmentOf } from "../../../engine/monthEnd/totals";
import type { ValuedRow } from "../../tables/output/reportTable";
import { Facts, Hint } from "../components/layout";
import { useStyles } from "../components/styles";
import { amount, bp, daysLabel, fixed, money, percent } from "../figures";
import { anyFigures, figuresOf, sectionsNote, type Valued, type ValuedBond } from "./valued";

const useOwnStyles = makeStyles({
  tiles: {
    display: "grid",
    gridTemplateColumns: "repeat(auto-fit, minmax(88px, 1fr))",
    gap: "6px",
    fontSize: "12px",
    lineHeight: "16px",
    color: tokens.colorNeutralForeground2,
  },
  price: {
    fontSize: "19px",
    lineHeight: "26px",
    fontWeight: tokens.fontWeightSemibold,
    whiteSpace: "nowrap",
    color: tokens.colorNeutralForeground1,
  },
});

/** A bond's illiquid price in each scenario, side by side, and the liquid figures that they start from. */
export function BondAnswer({ valued, bond }: { valued: Valued; bond: ValuedBond }): ReactElement | null {
  const own = useOwnStyles();
  const liquid = anyFigures(bond);
  if (!liquid) return null;
  if (bond.outcome === "manual") return <Facts items={[["Manual price", fixed(liquid.illiquidCleanPrice, 3)]]} />;
  const { figures } = liquid;
  const { row, nominal } = bond.rows[0].subject;
  const largestError = Math.max(...bond.rows.map((each) => figuresOf(each)?.standardError ?? 0));
  return (
    <>
      <div className={own.tiles}>
        {bond.rows.map((each) => (
          <Tile key={each.subject.column} row={each} />
        ))}
      </div>
      <Hint>
        Each scenario shows the clean price per 100, the liquidity spread, and the adjustment on a nominal of{" "}
        {amount(nominal, Number.isInteger(nominal) ? 0 : 2)}
        {row.currency ? ` ${row.currency}` : ""}. {sectionsNote(valued, bond)}
      </Hint>
      <Facts
        items={[
          ["Liquid price", fixed(liquid.liquidCleanPrice, 3)],
          ["Accrued", fixed(liquid.accrued, 3)],
          figures?.streetYield !== undefined && ["Liquid yield", percent(figures.streetYield, 3)],
          figures && ["Credit spread", bp(figures.creditSpread, 0)],
          figures && ["Expected life", `${fixed(figures.expectedLife, 1)} years`],
          figures?.callValue ? ["Call value", fixed(figures.callValue, 3)] : undefined,
          row.kind === "bond" &&
            row.calibrationSpread !== undefined && ["Calibration spread", bp(row.calibrationSpread)],
          ["Simulation error", bp(largestError, 2)],
        ]}
      />
    </>
  );
}

function Tile({ row }: { readonly row: ValuedRow }): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const { probingDays, scenario = 0 } = row.subject;
  const [figures, label] = [figuresOf(row), daysLabel(probingDays ?? scenario)];
  const isNamed = typeof scenario === "string" && probingDays !== undefined;
  const adjustment = figures && adjustmentOf(figures, row.subject.nominal);
  return (
    <div role="group" aria-label={label} className={styles.tile}>
      {isNamed && <strong>{daysLabel(scenario)}</strong>}
      <span>{label}</span>
      <span className={own.price}>{figures ? fixed(figures.illiquidCleanPrice, 3) : "–"}</span>
      <span>{figures ? bp(figures.spread) : "No figure"}</span>
      {adjustment !== undefined && <span>{money(adjustment)}</span>}
    </div>
  );
}
