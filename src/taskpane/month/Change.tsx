import { makeStyles, tokens } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import { BRIDGE_MOVES, bridgeOf, type Bridge, type BridgeMove, type ValuePair } from "../../../engine/monthEnd/bridge";
import { CHANGE_STEPS } from "../../../engine/monthEnd/changeSteps";
import type { CurrencyBridge, ExplainedBond, MonthChange } from "../../operations";
import { STATUS_OK } from "../../tables/doubts";
import { MOVE_NAMES } from "../../tables/output/explainTable";
import { COLOURS } from "../charts/spec";
import { useStore, useWork } from "../components/hooks";
import { Choice, FigureTable, Hint, Section, usePage } from "../components/layout";
import { Notice } from "../components/Messages";
import { useStyles } from "../components/styles";
import { amount, counted, daysLabel, fixed, money } from "../figures";
import { valuationDateOf } from "../valuation/valued";
import { MonthEnd, type ClosedMonth } from "./monthEnd";

type Measure = keyof ValuePair;
/** With its own part in each cause. */
type ChangedBond = ExplainedBond & { readonly bridge: Bridge };

const MEASURES = [
  ["adjustment", "Adjustment"],
  ["illiquidValue", "Illiquid value"],
] as const;
const PAGE_SIZE = 8;

const useOwnStyles = makeStyles({
  track: {
    position: "relative",
    width: "clamp(64px, 12vw, 150px)",
    height: "10px",
    marginLeft: "auto",
    "::before": {
      content: '""',
      position: "absolute",
      inset: "-7px 50%",
      borderLeft: `1px solid ${tokens.colorNeutralStroke1}`,
    },
  },
  bar: { position: "absolute", height: "100%", borderRadius: "2px" },
});

const signed = (text: string): string => (/^−|^[0.,]+$/.test(text) ? text : `+${text}`);

/** From last month's total to this month's, cause by cause, and then bond by bond. */
export function Change({ closed, change }: { closed: ClosedMonth; change: MonthChange }): ReactElement {
  const [styles, month] = [useStyles(), useWork(MonthEnd)];
  const scenario = useStore(month.scenario);
  const [measure, setMeasure] = useState<Measure>("adjustment");
  const days = closed.days[scenario];
  const dates = [valuationDateOf(change.before), valuationDateOf(closed.book)] as const;
  const bridges = change.bridges
    .filter(({ scenario = days }) => scenario === days)
    .sort((a, b) => Number(b.isBase ?? 0) - Number(a.isBase ?? 0));
  const perScenario = change.rows.length / closed.days.length;
  const bonds = useMemo(
    () =>
      change.rows
        .slice(scenario * perScenario, (scenario + 1) * perScenario)
        .map((bond) => ({ ...bond, bridge: bridgeOf([{ bonds: [bond] }]) }))
        .sort((a, b) => rankOf(a) - rankOf(b) || sizeOf(b, measure) - sizeOf(a, measure)),
    [change, scenario, perScenario, measure],
  );
  const unexplained = bonds.filter((bond) => bond.change === "unexplained").length;
  return (
    <>
      <Section title={`Change since ${dates[0]}`}>
        <div className={styles.pair}>
          <Choice
            label="Scenario"
            value={scenario}
            options={closed.days.map((own, i) => [i, daysLabel(own)])}
            onChange={(i) => month.scenario.set(i)}
          />
          <Choice label="Change of" value={measure} options={MEASURES} onChange={setMeasure} />
        </div>
        {unexplained > 0 && (
          <Notice intent="warning">
            The change of {counted(unexplained, "bond")} could not be explained. The reasons come first under Bond by
            bond.
          </Notice>
        )}
        <div className={styles.columns}>
          {bridges.map((bridge) => (
            <BridgeTable key={bridge.currency} line={bridge} bonds={bonds} measure={measure} dates={dates} />
          ))}
        </div>
        <Hint>
          The causes are taken in this order, each on top of those before it. Liquidity market is the change that time,
          rates and credit make to the liquidity spread itself. Last month is valued again from its own inputs.
        </Hint>
      </Section>
      <Section title="Bond by bond">
        <ChangedBonds key={scenario} bonds={bonds} />
      </Section>
    </>
  );
}

function BridgeTable(props: {
  readonly line: CurrencyBridge;
  readonly bonds: readonly ChangedBond[];
  readonly measure: Measure;
  readonly dates: readonly string[];
}): ReactElement {
  const { line, bonds, measure, dates } = props;
  const { currency, bridge, scenarioBefore, scenario } = line;
  const own = useOwnStyles();
  const moves = BRIDGE_MOVES.filter(
    (move) => CHANGE_STEPS.some((step) => step === move) || bridge[move][measure] !== 0,
  );
  const largest = Math.max(...moves.map((move) => Math.abs(bridge[move][measure])), Number.MIN_VALUE);
  const total = (date: string, value: number): ReactElement[] => [
    <strong key="date">{date}</strong>,
    <span key="bar" />,
    <strong key="sum">{money(value, bridge.after[measure])}</strong>,
  ];
  const barOf = (value: number): ReactElement => (
    <div className={own.track}>
      <div
        className={own.bar}
        style={{
          width: `${(50 * Math.abs(value)) / largest}%`,
          ...(value < 0 ? { right: "50%", background: COLOURS.orange } : { left: "50%", background: COLOURS.blue }),
        }}
      />
    </div>
  );
  const mostlyOf = (move: BridgeMove): string | undefined => {
    const own = bonds.filter((bond) => bond.currency === currency);
    const size = (bond: ChangedBond): number => Math.abs(bond.bridge[move][measure]);
    const all = own.reduce((sum, bond) => sum + size(bond), 0);
    const leading = own.length > 1 ? own.find((bond) => size(bond) > all / 2) : undefined;
    return leading && `${size(leading) === all ? "" : "mostly "}${leading.id}`;
  };
  const start =
    scenarioBefore !== undefined && scenarioBefore !== scenario
      ? `${dates[0]}, at ${daysLabel(scenarioBefore)}`
      : dates[0];
  return (
    <FigureTable
      label={`Change ${currency}`.trim()}
      headings={["Cause", "Size", currency || "Amount"]}
      rows={[
        total(start, bridge.before[measure]),
        ...moves.map((move) => [
          <div key="cause">
            {MOVE_NAMES[move]}
            <Hint>{mostlyOf(move)}</Hint>
          </div>,
          barOf(bridge[move][measure]),
          signed(money(bridge[move][measure], bridge.after[measure])),
        ]),
        total(dates[1], bridge.after[measure]),
      ]}
    />
  );
}

const priceChange = ({ before, after }: ExplainedBond): number | undefined =>
  before && after && after.prices.illiquid - before.prices.illiquid;

const hasNewNominal = ({ before, after }: ExplainedBond): boolean =>
  before !== undefined && after !== undefined && before.nominal !== after.nominal;

/** What the valuer must look at comes first: the unexplained, changed terms, and then bonds that came or went. */
function rankOf(bond: ExplainedBond): number {
  const ranks = [
    bond.change === "unexplained",
    typeof bond.change === "object" && (bond.change.termsChanged || bond.change.hasStaleCoupon),
    typeof bond.change === "string",
    true,
  ];
  return ranks.indexOf(true);
}

const sizeOf = ({ bridge }: ChangedBond, measure: Measure): number =>
  Math.abs(bridge.after[measure] - bridge.before[measure]);

function ChangedBonds({ bonds }: { readonly bonds: readonly ExplainedBond[] }): ReactElement {
  const [page, pager] = usePage(bonds, PAGE_SIZE, "bonds");
  const rows = page.map((bond) => {
    const moved = priceChange(bond);
    return [
      <div key="id">
        {bond.id}
        {hasNewNominal(bond) && (
          <Hint>
            Nominal {amount(bond.before?.nominal ?? 0)} → {amount(bond.after?.nominal ?? 0)}
          </Hint>
        )}
        {bond.status !== STATUS_OK && <Hint>{bond.status}</Hint>}
      </div>,
      ...[bond.before, bond.after].map((side) => (side ? fixed(side.prices.illiquid, 3) : "–")),
      moved === undefined ? "–" : signed(fixed(moved, 3)),
    ];
  });
  return (
    <>
      <FigureTable
        label="Illiquid prices on the two dates"
        headings={["Illiquid price", "Before", "After", "Change"]}
        rows={rows}
      />
      {pager}
    </>
  );
}
