import { Field, Input } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement } from "react";
import type { Problem } from "../../tables/output/problems";
import { Chart } from "../charts/Chart";
import { MOST_SERIES } from "../charts/spec";
import { Fold } from "../components/Fold";
import { Choice, Hint, Section } from "../components/layout";
import { useStyles } from "../components/styles";
import { counted } from "../../tables/wording";
import { BondAnswer, bondMessages } from "../valuation/BondAnswer";
import { Cases } from "../valuation/Cases";
import { Problems } from "../valuation/Problems";
import { TotalsSection } from "../valuation/Totals";
import { spreadByDays, spreadByMaturity } from "../valuation/valuationCharts";
import { anyFigures, WORST_FIRST, type Outcome, type ValuedBond } from "../valuation/valued";
import { BondGrid } from "./BondGrid";
import { filtered, gridColumns, MEASURES, OUTCOME_NAMES, sorted, type MeasureName, type Sorting } from "./gridColumns";
import type { ValuedList } from "./listValuation";

const GRID_ANCHOR = "bond-grid";

export function ListResults({ valued }: { readonly valued: ValuedList }): ReactElement {
  const styles = useStyles();
  const { valuedBonds, days, problems } = valued;
  const [text, setText] = useState("");
  const [only, setOnly] = useState<Outcome | Problem>();
  const [measure, setMeasure] = useState<MeasureName>("Spread bp");
  const [sorting, setSorting] = useState<Sorting>();
  const [picked, setPicked] = useState<ValuedBond>();

  const columns = useMemo(() => gridColumns(days, measure), [days, measure]);
  const matching = useMemo(() => filtered(valuedBonds, text, only), [valuedBonds, text, only]);
  const shown = useMemo(
    () => (sorting ? sorted(matching, columns[sorting.column], sorting.isDescending) : matching),
    [matching, columns, sorting],
  );
  const askedFor = picked && matching.includes(picked) ? picked : only && shown.at(0);
  const selected = askedFor ?? shown.find(anyFigures);
  const drawn = useMemo(() => matching.filter(anyFigures), [matching]);
  const byMaturity = useMemo(() => spreadByMaturity(drawn, days), [drawn, days]);
  const byDays = useMemo(
    () => spreadByDays(drawn.length <= MOST_SERIES ? drawn : selected ? [selected] : [], days),
    [drawn, selected, days],
  );

  const showProblem = (problem: Problem): void => {
    setText("");
    setOnly(problem);
    const section = document.getElementById(GRID_ANCHOR);
    section?.focus({ preventScroll: true });
    section?.scrollIntoView();
  };
  const filters = [
    [undefined, "All bonds"] as const,
    ...WORST_FIRST.map((outcome) => [outcome, OUTCOME_NAMES[outcome]] as const),
    ...(typeof only === "object" ? [[only, only.cause] as const] : []),
  ];
  return (
    <>
      <TotalsSection valued={valued} totals={valued.totals}>
        <Problems problems={problems} onShow={showProblem} />
      </TotalsSection>
      <Section
        title="Bonds"
        anchor={GRID_ANCHOR}
        aside={
          <span role="status" className={styles.hint}>
            {shown.length < valuedBonds.length && `${shown.length.toLocaleString("en-US")} of `}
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
          <Choice<Outcome | Problem | undefined> label="Status" value={only} options={filters} onChange={setOnly} />
          <Field label="Find" size="small">
            <Input
              type="search"
              size="medium"
              className={styles.control}
              placeholder="ID, name, issuer or rating"
              value={text}
              onChange={(_, { value }) => setText(value)}
            />
          </Field>
        </div>
        <BondGrid
          bonds={shown}
          columns={columns}
          sorting={sorting}
          selected={selected}
          onSort={setSorting}
          onSelect={setPicked}
        />
        {shown.length === 0 && <Hint>No bond matches.</Hint>}
      </Section>
      {selected && <SelectedBond valued={valued} bond={selected} isAskedFor={selected === askedFor} />}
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
  const styles = useStyles();
  const messages = isAskedFor ? bondMessages(bond) : [];
  const { place, row } = bond.rows[0].subject;
  const description = bond.name || (row.kind === "bond" && row.issuer);
  const labels = [place, OUTCOME_NAMES[bond.outcome]];
  return (
    <Section title={bond.id} aside={<Hint>{labels.join(" · ")}</Hint>}>
      {description && <Hint>{description}</Hint>}
      {messages.map(({ intent, text }) => (
        <p key={text} className={intent === "error" ? styles.fault : styles.doubt}>
          {text}
        </p>
      ))}
      <BondAnswer bond={bond} />
      {anyFigures(bond) && (
        <Fold title="Rates, credit spread and default: the four cases">
          <Cases valued={valued} bond={bond} />
        </Fold>
      )}
    </Section>
  );
}
