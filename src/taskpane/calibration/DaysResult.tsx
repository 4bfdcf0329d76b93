import type { ReactElement } from "react";
import { bucketName } from "../../../engine/calibration/buckets";
import { BP } from "../../../engine/units";
import type { Steps } from "../../operations";
import type { FrequencyRow } from "../../tables/output/quoteTables";
import type { UnquotedRow } from "../../tables/output/impliedTables";
import { Chart } from "../charts/Chart";
import { useStore, useWork } from "../components/hooks";
import { Choice, Empty, Hint, Section } from "../components/layout";
import { useStyles } from "../components/styles";
import { cellText, counted, fixed } from "../figures";
import { CalibrationWork } from "./calibrationWork";
import { daysChart } from "./fitCharts";
import { bucketLabel } from "./FitResults";
import { QuoteList } from "./QuoteList";

interface Props extends Pick<Steps, "curve" | "days"> {
  readonly values: readonly UnquotedRow[];
}

export function DaysResult({ curve, days: { ranges, frequencies }, values }: Props): ReactElement {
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
