import { Field, Input } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import type { Problem } from "../../tables/output/problems";
import { Chart } from "../charts/Chart";
import { MOST_SERIES } from "../charts/spec";
import { Fold } from "../components/Fold";
import { useJob, useKept, useResult, useWork } from "../components/hooks";
import { Job } from "../components/Job";
import { Choice, Hint, Section } from "../components/layout";
import { useStyles } from "../components/styles";
import { amount, counted } from "../figures";
import { TypedField } from "../form/Fields";
import { fieldFor } from "../form/typed";
import { MarketEditor } from "../market/MarketEditor";
import { BondAnswer, Cases } from "../valuation/BondAnswer";
import { Purchases } from "../valuation/Purchases";
import { GRID_ANCHOR, TotalsSection, useGridView } from "../valuation/Totals";
import { spreadByDays, spreadByMaturity } from "../valuation/valuationCharts";
import { anyFigures, bondMessages, WORST_FIRST, type Outcome, type ValuedBond } from "../valuation/valued";
import { BondGrid } from "./BondGrid";
import { filtered, gridColumns, MEASURES, OUTCOME_NAMES, sorted, type MeasureName, type Sorting } from "./gridColumns";
import { ListFields } from "./ListFields";
import { ListValuation, rowValuesOf, type ValuedList } from "./listValuation";

export default function ListView(): ReactElement {
  const work = useWork(ListValuation);
  const valued = useResult(work.running);
  return (
    <Job
      work={work}
      verb={["Value", "Valuing"]}
      results={
        valued && (
          <>
            <TotalsSection valued={valued} />
            <ListResults valued={valued} />
          </>
        )
      }
      promise="Choose a list and a curve. The totals appear here, with a row for each bond."
    >
      <Section title="List">
        <ListFields role="bonds" hint="One bond a row, with a maturity and a coupon. An export needs no editing." />
      </Section>
      <MarketEditor />
    </Job>
  );
}

export function ListResults({ valued }: { readonly valued: ValuedList }): ReactElement {
  const styles = useStyles();
  const { valuedBonds, days, problems } = valued;
  const [view, setView] = useGridView();
  const { text = "", only: wanted, picked } = view;
  const [measure, setMeasure] = useKept<MeasureName>("measure", "Spread bp");
  const [sorting, setSorting] = useKept<Sorting | undefined>("sorting", undefined);
  const only = typeof wanted === "object" ? problems.find(({ cause }) => cause === wanted.cause) : wanted;
  const kept = only && picked;

  const columns = useMemo(() => gridColumns(days, measure, valuedBonds), [days, measure, valuedBonds]);
  const matching = useMemo(() => filtered(valuedBonds, text, only, kept), [valuedBonds, text, only, kept]);
  const shown = useMemo(
    () =>
      sorting && columns[sorting.column] ? sorted(matching, columns[sorting.column], sorting.isDescending) : matching,
    [matching, columns, sorting],
  );
  const askedFor = matching.find(({ index }) => index === picked) ?? (only && shown.at(0));
  const selected = askedFor ?? shown.find(anyFigures);
  const drawn = useMemo(() => matching.filter((bond) => bond.outcome !== "manual" && anyFigures(bond)), [matching]);
  const byMaturity = useMemo(() => spreadByMaturity(drawn, days), [drawn, days]);
  const byDays = useMemo(
    () => spreadByDays(drawn.length <= MOST_SERIES ? drawn : drawn.filter((bond) => bond === selected)),
    [drawn, selected],
  );

  const filters = [
    [undefined, "All bonds"] as const,
    ...WORST_FIRST.map((outcome) => [outcome, OUTCOME_NAMES[outcome]] as const),
    ...(typeof only === "object" ? [[only, only.cause] as const] : []),
  ];
  return (
    <>
      <Section
        title="Bonds"
        anchor={GRID_ANCHOR}
        aside={
          <span role="status" className={styles.hint}>
            {shown.length < valuedBonds.length && `${amount(shown.length)} of `}
            {counted(valuedBonds.length, "bond")}
          </span>
        }
      >
        <div className={styles.fields}>
          <Choice
            label="Figure"
            value={measure}
            options={(Object.keys(MEASURES) as MeasureName[]).map((name) => [name, name])}
            onChange={setMeasure}
          />
          <Choice<Outcome | Problem | undefined>
            label="Status"
            value={only}
            options={filters}
            onChange={(own) => setView({ text, only: own })}
          />
          <Field label="Find" size="small">
            <Input
              type="search"
              size="medium"
              className={styles.control}
              placeholder="ID, name, issuer or rating"
              value={text}
              onChange={(_, { value }) => setView({ ...view, text: value })}
            />
          </Field>
        </div>
        <BondGrid
          bonds={shown}
          columns={columns}
          sorting={sorting}
          selected={selected}
          onSort={setSorting}
          onSelect={(bond) => setView({ ...view, picked: bond.index })}
        />
        {shown.length === 0 && <Hint>No bond matches.</Hint>}
      </Section>
      {selected && <SelectedBond valued={valued} bond={selected} isAskedFor={selected === askedFor} />}
      {valued.book.list.has("purchasePrice") && (
        <Section title="Purchases">
          <Fold title="Calibrate to the prices paid">
            <Purchases valued={valued} entryOf={(row) => valued.rowEntries[row - 1]} />
          </Fold>
        </Section>
      )}
      {drawn.length > 0 && (
        <Section title="Charts">
          <div className={styles.columns}>
            <Chart spec={byMaturity} />
            {days.length > 1 && byDays.series.some(({ points }) => points.length > 0) && <Chart spec={byDays} />}
          </div>
        </Section>
      )}
    </>
  );
}

interface SelectedBondProps {
  readonly valued: ValuedList;
  readonly bond: ValuedBond;
  /** Its causes stand under the totals, so they are repeated with its own figures only for a bond that the user chose. */
  readonly isAskedFor: boolean;
}

function SelectedBond({ valued, bond, isAskedFor }: SelectedBondProps): ReactElement {
  const [styles, work] = [useStyles(), useJob()];
  const messages = useMemo(() => (isAskedFor ? bondMessages(valued, bond) : []), [valued, bond, isAskedFor]);
  const [{ row }, { place }] = [bond, bond.rows[0].subject];
  const entry = valued.rowEntries[row.rowNumber - 1];
  const looks = { error: styles.fault, warning: styles.doubt, info: styles.hint, success: styles.hint };
  const hasPurchases = valued.book.list.has("purchasePrice");
  const values = Object.entries(rowValuesOf(row)).filter(
    ([name, text]) => name !== "Calibration spread" || text || hasPurchases,
  );
  const wasTyped = valued.market.keysOf(entry);
  return (
    <Section title={bond.id} aside={<Hint>{`${place} · ${OUTCOME_NAMES[bond.outcome]}`}</Hint>}>
      {bond.name && <Hint>{bond.name}</Hint>}
      {messages.map(({ intent, text }) => (
        <p key={text} className={looks[intent]}>
          {text}
        </p>
      ))}
      <BondAnswer valued={valued} bond={bond} />
      {entry && (
        <Fold
          key={entry}
          title="Book a manual price, or accept its doubts"
          needsAttention={bond.outcome !== "ok" && isAskedFor}
        >
          <div className={styles.fields} onKeyDown={({ key }) => key === "Enter" && work.run()}>
            {values.map(([name, text]) => (
              <TypedField
                key={name}
                entry={entry}
                spec={fieldFor(name)}
                fallback={text && !wasTyped[name] ? { text, from: "from list" } : undefined}
              />
            ))}
          </div>
          <Hint>Choose Value to apply them. The report prints your reason.</Hint>
        </Fold>
      )}
      {anyFigures(bond) && bond.outcome !== "manual" && (
        <Fold title="Rates, credit spread and default: the four cases">
          <Cases valued={valued} bond={bond} />
        </Fold>
      )}
    </Section>
  );
}
