import { useMemo, useState, type ReactElement } from "react";
import type { BucketSummary } from "../../../engine/calibration/classify";
import type { CirFit } from "../../../engine/calibration/fitCir";
import type { G2Fit } from "../../../engine/calibration/fitG2";
import { BP } from "../../../engine/units";
import type { QuoteSurvey } from "../../operations";
import { isLeftOut, type ClassifiedRow } from "../../tables/output/quoteTables";
import { Chart } from "../charts/Chart";
import { useWork, useStore } from "../components/hooks";
import { Choice, FigureTable, Hint } from "../components/layout";
import { bp, brief, counted, fixed } from "../figures";
import { creditChart, historyChart, marketSpreadChart, volatilityChart, yieldChart, zoomed } from "./fitCharts";
import { QuoteList } from "./QuoteList";
import { Calibration } from "./calibration";

export function bucketLabel({ name, fromYears, toYears }: BucketSummary): string {
  return `Bucket ${name}: ${toYears === undefined ? `from ${brief(fromYears)}` : `${brief(fromYears)} to ${brief(toYears)}`} years`;
}

const STRETCHES = [
  [0, 1.5],
  [1.5, 5],
  [5, 15],
  [15, Infinity],
] as const;

export function CurveResult({ survey }: { readonly survey: QuoteSurvey }): ReactElement {
  const { rows, buckets, liquidFit, allBondsFit } = survey;
  const excludedInRun = useStore(useWork(Calibration).basis)?.market.excluded ?? [];
  const [stretch, setStretch] = useState<(typeof STRETCHES)[number]>();
  const [yields, spreads] = useMemo(
    () => [yieldChart(survey), marketSpreadChart(survey)].map((spec) => (stretch ? zoomed(spec, stretch) : spec)),
    [survey, stretch],
  );
  const stretches = STRETCHES.filter(([from, to]) => survey.bonds.some(({ years }) => years >= from && years <= to));
  const [group, setGroup] = useState<number | "illiquid" | "out">("illiquid");
  const [illiquid, leftOut] = [rows.filter(({ bond }) => bond?.class === "Illiquid"), rows.filter(isLeftOut)];
  const widestFirst = (a: ClassifiedRow, b: ClassifiedRow): number =>
    Math.abs(b.bond?.marketSpread ?? 0) - Math.abs(a.bond?.marketSpread ?? 0);
  const groups = { illiquid: [...illiquid].sort(widestFirst), out: leftOut };
  const listed = typeof group === "number" ? rows.filter(({ bond }) => bond?.bucket === group) : groups[group];
  return (
    <>
      <Hint>
        {counted(rows.length, "quote")}: {illiquid.length} illiquid, {leftOut.length} left out. The liquid curve misses
        its {liquidFit.residuals.length} bonds by {bp(liquidFit.rmsError, 2)}, and the curve of all bonds misses by{" "}
        {bp(allBondsFit.rmsError, 2)}.
      </Hint>
      <Chart spec={yields} />
      <Hint>A curve is drawn as the yield that it gives each bond, so different coupons make it uneven.</Hint>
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
      <Chart spec={spreads} />
      <Choice<typeof group>
        label="List quotes"
        value={group}
        options={[
          ["illiquid", "Illiquid, widest spread first"],
          ["out", `Left out: ${leftOut.length}`],
          ...buckets.map((bucket, i) => [i, bucketLabel(bucket)] as const),
        ]}
        onChange={setGroup}
      />
      {listed.length === 0 ? (
        <Hint>There are none.</Hint>
      ) : (
        <QuoteList
          key={group}
          label="Quotes"
          headings={group === "out" ? [] : ["Class", "Spread bp"]}
          quotes={listed.map(({ id, bond, notes }) => ({
            id,
            isOut: !bond && !excludedInRun.includes(String(id)),
            note:
              group === "out" ? (excludedInRun.includes(String(id)) ? "Excluded here." : notes.join(" ")) : undefined,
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
      rows={[entries.map(([, value]) => brief(value, 3))]}
    />
  );
}

export function RatesResult({ fit }: { readonly fit: G2Fit }): ReactElement {
  const tenors = [...new Set(fit.residuals.map(({ tenorYears }) => tenorYears))].sort((a, b) => a - b);
  const [wanted, setTenor] = useState<number>();
  const tenor = tenors.find((own) => own === wanted) ?? tenors[Math.floor((tenors.length - 1) / 2)];
  const { a, sigma, b, eta, rho } = fit.g2;
  return (
    <>
      <Hint>
        The model misses {counted(fit.residuals.length, "volatility", "volatilities")} by {bp(fit.rmsError, 2)}.
      </Hint>
      <Parameters label="G2++ parameters" values={{ a, sigma, b, eta, rho }} />
      <Chart spec={volatilityChart(fit, tenor)} />
      <Choice
        label="Swap tenor"
        value={tenor}
        options={tenors.map((own) => [own, own === 1 ? "1 year" : `${brief(own, 3)} years`])}
        onChange={setTenor}
      />
    </>
  );
}

export function CreditResult({ fit }: { readonly fit: CirFit }): ReactElement {
  const [spreads, history] = useMemo(() => [creditChart(fit), fit.history && historyChart(fit.history)], [fit]);
  const { kappa, theta, sigma, s0 } = fit.cir;
  return (
    <>
      <Hint>
        CIR misses the liquid curve&apos;s spreads by {bp(fit.rmsError, 2)}. Its sigma comes from{" "}
        {fit.history ? `${counted(fit.history.residuals.length, "move")} of the history` : "params"}.
      </Hint>
      <Parameters label="CIR parameters" values={{ kappa, theta, sigma, s0 }} />
      <Chart spec={spreads} />
      {history && <Chart spec={history} />}
    </>
  );
}
