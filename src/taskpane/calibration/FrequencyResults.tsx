import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { bucketName } from "../../../engine/calibration/buckets";
import { BP } from "../../../engine/units";
import type { ImpliedMarket } from "../../operations";
import type { UnquotedRow } from "../../tables/output/frequencyTables";
import { Chart } from "../charts/Chart";
import { useWork, useStore } from "../components/hooks";
import { Choice, Empty, FigureTable, Hint } from "../components/layout";
import { Notice } from "../components/Messages";
import { useGoTo } from "../components/ViewTabs";
import { cellText, counted, fixed } from "../figures";
import { frequencyChart } from "./fitCharts";
import { bucketLabel, CreditResult } from "./FitResults";
import { QuoteList } from "./QuoteList";
import { Calibration } from "./calibration";

const SCENARIO_LABELS = ["Mean + 1 sd", "Mean + 2 sd", "Maximum"];
const MOST_TARGETS_LISTED = 1000;

export function FrequenciesResult({ market }: { readonly market: ImpliedMarket }): ReactElement {
  const { focus, stages } = useWork(Calibration);
  const { target, bucket: wanted } = useStore(focus);
  const [values, credit] = [useStore(stages.values), useStore(stages.credit)];
  const { ranges, frequencies, classified, calibrated } = market;
  const targets = values.status === "done" ? values.result : [];
  const fullest = ranges.reduce((best, { own }, i) => (own > ranges[best].own ? i : best), 0);
  const ofTarget = (targets[target] ?? targets[0])?.bucket;
  const bucket = wanted !== undefined && wanted < ranges.length ? wanted : (ofTarget ?? fullest);
  const pool = ranges[bucket];
  const rows = frequencies.filter(
    (row) => row.bucket === bucket || (row.bucket >= pool.firstBucket && row.bucket <= pool.lastBucket),
  );
  const found = frequencies.filter(({ days }) => typeof days === "number").length;
  const beyond = { within: "", below: "Below range", above: "Above range" };
  return (
    <>
      <Hint>
        Illiquid quotes with a frequency: {found} of {frequencies.length}.
        {found < frequencies.length && " The others' spreads lie beyond the model's range."}
      </Hint>
      <Choice
        label="Bucket"
        value={bucket}
        options={classified.buckets.map((own, i) => [i, bucketLabel(own) + (i === ofTarget ? " (target)" : "")])}
        onChange={(chosen) => focus.update({ bucket: chosen })}
      />
      {pool.range ? (
        <Chart spec={frequencyChart(bucketName(bucket), rows, pool)} />
      ) : (
        <Empty>No quote implies a frequency. Give more quotes, or choose a frequency in Scenarios.</Empty>
      )}
      {pool.range && (pool.firstBucket !== bucket || pool.lastBucket !== bucket) && (
        <Hint>
          The bucket has {counted(pool.own, "frequency", "frequencies")} of its own, so it draws on bucket
          {pool.firstBucket < pool.lastBucket && "s"}{" "}
          {[...new Set([pool.firstBucket, pool.lastBucket])].map(bucketName).join(" to ")}.
        </Hint>
      )}
      {rows.length > 0 && (
        <QuoteList
          key={bucket}
          label="Implied frequencies"
          headings={["Market bp", "Model bp", "Days"]}
          quotes={rows.map(({ id, marketSpread, modelSpread, days, position }) => ({
            id,
            cells: [fixed(marketSpread / BP, 1), fixed(modelSpread / BP, 1), beyond[position] || cellText(days, 0)],
          }))}
        />
      )}
      {credit.status !== "done" && calibrated.cirFit && <CreditResult fit={calibrated.cirFit} />}
    </>
  );
}

export function ValuesResult(props: {
  readonly rows: readonly UnquotedRow[];
  readonly isOutdated: boolean;
}): ReactElement {
  const { rows, isOutdated } = props;
  const calibration = useWork(Calibration);
  const [{ target }, goTo] = [useStore(calibration.focus), useGoTo()];
  const row = rows[target] ?? rows[0];
  if (!row) return <Empty>The range of bonds holds none.</Empty>;
  const send = async (): Promise<void> => {
    if (await calibration.sendToScenarios(row)) goTo("list");
  };
  const valued = row.scenarios.flatMap(({ valuation }) => ("error" in valuation ? [] : [valuation]));
  return (
    <>
      <Choice
        label="Target bond"
        value={rows.indexOf(row)}
        options={rows
          .slice(0, MOST_TARGETS_LISTED)
          .map(({ id, notes }, i) => [i, `${id}${notes.length > 0 ? " (warning)" : ""}`])}
        onChange={(chosen) => calibration.focus.set({ target: chosen })}
      />
      {valued.length > 0 && (
        <>
          <FigureTable
            label="The target's values"
            headings={["Frequency", "Days", "Spread bp", "Price"]}
            rows={row.scenarios.map(({ days, valuation }, i) => [
              SCENARIO_LABELS[i],
              cellText(days, 0),
              ...("error" in valuation
                ? [valuation.error, valuation.error]
                : [fixed(valuation.spread / BP, 1), fixed(valuation.illiquidCleanPrice, 3)]),
            ])}
          />
          <Hint>
            Liquid price {fixed(valued[0].liquidCleanPrice, 3)}. Bucket {bucketName(row.bucket ?? 0)}, from{" "}
            {counted(row.bonds ?? 0, "frequency", "frequencies")}. The paper recommends mean + 2 sd. These days hold
            only under the calibrated params.
          </Hint>
        </>
      )}
      {row.notes.map((note) => (
        <Notice key={note} intent={valued.length > 0 ? "warning" : "error"}>
          {note}
        </Notice>
      ))}
      {valued.length > 0 && (
        <div>
          <Button size="small" disabledFocusable={isOutdated} onClick={send}>
            Use in Scenarios
          </Button>
        </div>
      )}
    </>
  );
}
