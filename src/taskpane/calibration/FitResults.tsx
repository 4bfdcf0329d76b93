// The result of each step of a calibration, with its charts and its quotes.
import { Checkbox } from "@fluentui/react-components";
import { useMemo, useState, type ReactElement, type ReactNode } from "react";
import { bucketName } from "../../../engine/calibration/buckets";
import type { BucketSummary } from "../../../engine/calibration/classify";
import { bearsOnPrices } from "../../../engine/calibration/fit";
import type { G2Fit } from "../../../engine/calibration/fitG2";
import type { LiquidCurve } from "../../../engine/calibration/liquidCurve";
import { BP } from "../../../engine/units";
import type { CurveStep, Steps } from "../../operations";
import type { UnquotedRow } from "../../tables/output/impliedTables";
import type { ClassifiedRow, FrequencyRow } from "../../tables/output/quoteTables";
import { Chart } from "../charts/Chart";
import { useSession, useStore, useWork } from "../components/hooks";
import { Choice, Empty, FigureTable, Hint, Section, usePage } from "../components/layout";
import { Messages } from "../components/Messages";
import { useStyles } from "../components/styles";
import { bp, cellText, counted, fixed, significant } from "../figures";
import { CalibrationWork } from "./calibrationWork";
import {
  creditChart,
  daysChart,
  historyChart,
  marketSpreadChart,
  volatilityChart,
  yieldChart,
  zoomed,
} from "./fitCharts";

export interface ListedQuote {
  readonly id: string | number;
  readonly cells: readonly ReactNode[];
  readonly note?: string;
  /** Left out by params or by the reader, which the pane cannot undo. */
  readonly isOut?: boolean;
}

interface QuoteListProps {
  readonly label: string;
  readonly headings: readonly string[];
  readonly quotes: readonly ListedQuote[];
}

const PAGE_SIZE = 8;

/** Quotes, each with the box that excludes it from the next run. */
function QuoteList({ label, headings, quotes }: QuoteListProps): ReactElement {
  const calibration = useWork(CalibrationWork);
  const { memory } = useSession();
  const { excluded } = useStore(memory);
  const styles = useStyles();
  const [page, pager] = usePage(quotes, PAGE_SIZE, "quotes");
  const rows = page.map(({ id, cells, note, isOut }) => [
    <div key="id">
      {id}
      {note && <Hint>{note}</Hint>}
    </div>,
    ...cells,
    <Checkbox
      key="exclude"
      aria-label={`Exclude ${id}`}
      style={{ margin: "-8px -4px -8px 0", verticalAlign: "middle" }}
      checked={isOut || excluded.includes(String(id))}
      disabled={isOut}
      onChange={(_, { checked }) => calibration.setExcluded([String(id)], checked === true)}
    />,
  ]);
  return (
    <div className={styles.stack}>
      <FigureTable label={label} headings={["ID", ...headings, "Exclude"]} rows={rows} />
      {pager}
    </div>
  );
}

function bucketLabel({ name, fromYears, toYears }: BucketSummary): string {
  return `Bucket ${name}: ${toYears === undefined ? `from ${significant(fromYears)}` : `${significant(fromYears)} to ${significant(toYears)}`} years`;
}

const STRETCHES = [
  [0, 1.5],
  [1.5, 5],
  [5, 15],
  [15, Infinity],
] as const;

interface CurveProps {
  readonly curve: CurveStep;
  /** The IDs that the pane excluded, and can include again. */
  readonly excludedHere: readonly string[];
}

export function CurveResult({ curve, excludedHere }: CurveProps): ReactElement {
  const styles = useStyles();
  const [stretch, setStretch] = useState<(typeof STRETCHES)[number]>();
  const [yields, spreads] = useMemo(
    () => [yieldChart(curve), marketSpreadChart(curve)].map((spec) => (stretch ? zoomed(spec, stretch) : spec)),
    [curve, stretch],
  );
  const stretches = STRETCHES.filter(([from, to]) => curve.bonds.some(({ years }) => years >= from && years <= to));
  return (
    <Section title="Liquid curve">
      <Choice<typeof stretch>
        label="Maturities shown"
        value={stretch}
        options={[
          [undefined, "All"],
          ...stretches.map(
            (own) => [own, own[1] === Infinity ? `From ${own[0]} years` : `${own[0]} to ${own[1]} years`] as const,
          ),
        ]}
        onChange={setStretch}
      />
      <div className={styles.columns}>
        <div className={styles.stack}>
          <Chart spec={yields} />
          <Hint>A curve is drawn as the yield that it gives each bond, so different coupons make it uneven.</Hint>
        </div>
        <Chart spec={spreads} />
      </div>
      <ClassList curve={curve} excludedHere={excludedHere} />
    </Section>
  );
}

function ClassList({ curve: { rows, buckets }, excludedHere }: CurveProps): ReactElement {
  const [group, setGroup] = useState<number | "illiquid" | "out">("illiquid");
  const widestFirst = (a: ClassifiedRow, b: ClassifiedRow): number =>
    Math.abs(b.bond?.marketSpread ?? 0) - Math.abs(a.bond?.marketSpread ?? 0);
  const groups = {
    illiquid: rows.filter(({ bond }) => bond?.class === "Illiquid").sort(widestFirst),
    out: rows.filter(({ exclusion }) => exclusion),
  };
  const listed = typeof group === "number" ? rows.filter(({ bond }) => bond?.bucket === group) : groups[group];
  return (
    <>
      <Choice<typeof group>
        label="List quotes"
        value={group}
        options={[
          ["illiquid", `Illiquid, widest spread first: ${groups.illiquid.length}`],
          ["out", `Left out: ${groups.out.length}`],
          ...buckets.map((bucket, i) => [i, bucketLabel(bucket)] as const),
        ]}
        onChange={setGroup}
      />
      {listed.length === 0 ? (
        <Hint>There are none.</Hint>
      ) : (
        <QuoteList
          key={group}
          label="Classes of the quotes"
          headings={group === "out" ? [] : ["Class", "Spread bp"]}
          quotes={listed.map(({ id, bond, exclusion }) => ({
            id,
            isOut: !bond && !excludedHere.includes(String(id)),
            note: excludedHere.includes(String(id)) ? "Excluded here." : exclusion,
            cells: bond && group !== "out" ? [bond.class, fixed(bond.marketSpread / BP, 1)] : [],
          }))}
        />
      )}
    </>
  );
}

function Parameters({ label, values }: { readonly label: string; readonly values: object }): ReactElement {
  const entries: [string, number][] = Object.entries(values);
  return (
    <FigureTable
      label={label}
      headings={entries.map(([name]) => name)}
      rows={[entries.map(([, value]) => significant(value, 3))]}
    />
  );
}

/** Where there is a verdict, it gives those of the fit's warnings that bear on prices. */
export function RatesResult({ fit, hasVerdict }: { readonly fit: G2Fit; readonly hasVerdict: boolean }): ReactElement {
  const styles = useStyles();
  const tenors = [...new Set(fit.residuals.map(({ tenorYears }) => tenorYears))].sort((a, b) => a - b);
  const [wanted, setTenor] = useState<number>();
  const tenor = tenors.find((own) => own === wanted) ?? tenors[Math.floor((tenors.length - 1) / 2)];
  const { a, sigma, b, eta, rho } = fit.g2;
  const warnings = fit.warnings.filter((warning) => !hasVerdict || !bearsOnPrices(warning));
  return (
    <Section title="Rates (G2++)">
      <Messages
        messages={warnings.map((warning) => ({
          intent: bearsOnPrices(warning) ? "warning" : "info",
          text: warning.message,
        }))}
      />
      <div className={styles.columns}>
        <Chart spec={volatilityChart(fit, tenor)} />
        <div className={styles.stack}>
          <Choice
            label="Swap tenor"
            value={tenor}
            options={tenors.map((own) => [own, own === 1 ? "1 year" : `${significant(own, 3)} years`])}
            onChange={setTenor}
          />
          <Parameters label="G2++ parameters" values={{ a, sigma, b, eta, rho }} />
          <Hint>
            Fits {fit.residuals.length} volatilities within {bp(fit.rmsError)}.
          </Hint>
        </div>
      </div>
    </Section>
  );
}

interface CreditProps extends Partial<Pick<Steps, "credit" | "history">> {
  readonly liquidCurve?: LiquidCurve;
}

export function CreditResult({ liquidCurve, credit, history }: CreditProps): ReactElement {
  const styles = useStyles();
  const [spreads, moves] = useMemo(
    () => [liquidCurve && creditChart(liquidCurve), history && historyChart(history)],
    [liquidCurve, history],
  );
  const cir = credit?.model.credit.cir;
  return (
    <Section title="Credit (CIR)">
      <div className={styles.columns}>
        {spreads && <Chart spec={spreads} />}
        {moves && <Chart spec={moves} />}
        {cir && (
          <Parameters
            label="CIR parameters"
            values={{ kappa: cir.kappa, theta: cir.theta, sigma: cir.sigma, s0: cir.s0 }}
          />
        )}
      </div>
    </Section>
  );
}

interface DaysProps extends Pick<Steps, "curve" | "days"> {
  readonly values: readonly UnquotedRow[];
}

export function DaysResult({ curve, days: { ranges, frequencies }, values }: DaysProps): ReactElement {
  const [styles, { focus }] = [useStyles(), useWork(CalibrationWork)];
  const { target, bucket: wanted } = useStore(focus);
  const fullest = ranges.reduce((best, { own }, i) => (own > ranges[best].own ? i : best), 0);
  const ofTarget = (values[target] ?? values[0])?.bucket;
  const bucket = wanted !== undefined && wanted < ranges.length ? wanted : (ofTarget ?? fullest);
  const pool = ranges[bucket];
  const rows = frequencies
    .filter((row) => row.bucket === bucket || (row.bucket >= pool.firstBucket && row.bucket <= pool.lastBucket))
    .sort((a, b) => b.marketSpread - a.marketSpread);
  const lenders = [...new Set([pool.firstBucket, pool.lastBucket])].map(bucketName);
  return (
    <Section title="Days between sales">
      <Choice
        label="Bucket"
        value={bucket}
        options={curve.buckets.map((own, i) => [i, bucketLabel(own) + (i === ofTarget ? " (your bond)" : "")])}
        onChange={(chosen) => focus.update({ bucket: chosen })}
      />
      {pool.range && (pool.firstBucket !== bucket || pool.lastBucket !== bucket) && (
        <Hint>
          {counted(pool.own, "quote")} of this bucket {pool.own === 1 ? "implies" : "imply"} days, so it draws on bucket
          {lenders.length > 1 && "s"} {lenders.join(" to ")}.
        </Hint>
      )}
      <div className={styles.columns}>
        {pool.range ? (
          <Chart spec={daysChart(bucketName(bucket), rows, pool)} />
        ) : (
          <Empty>There are no days to draw.</Empty>
        )}
        {rows.length > 0 && (
          <QuoteList
            key={bucket}
            label="Implied days"
            headings={["Market bp", "Model bp", "Days"]}
            quotes={rows.map((row) => ({
              id: row.id,
              cells: [fixed(row.marketSpread / BP, 1), fixed(row.modelSpread / BP, 1), daysText(row)],
            }))}
          />
        )}
      </div>
    </Section>
  );
}

function daysText({ position, days, marketSpread }: FrequencyRow): string {
  if (position === "within") return cellText(days, 0);
  return position === "above" ? "Too cheap" : marketSpread > 0 ? "Too close" : "Dear";
}
