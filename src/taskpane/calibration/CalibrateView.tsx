import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Steps } from "../../operations";
import { KEYS, type Key } from "../../tables";
import { Fold, givenSummary } from "../components/Fold";
import { useMarket, useResult, useSession, useStatus, useStore, useWork } from "../components/hooks";
import { Icon } from "../components/icons";
import { Job } from "../components/Job";
import { Section } from "../components/layout";
import { useStyles } from "../components/styles";
import { counted } from "../figures";
import { BondFields, KeyFields } from "../form/Fields";
import { TableField } from "../form/TableField";
import { ALL_KEYS } from "../form/typed";
import { ListTable } from "../list/ListFields";
import { MarketEditor } from "../market/MarketEditor";
import { PriceResult, VerdictResult } from "./Answer";
import { CalibrationWork } from "./calibrationWork";
import { CreditResult, CurveResult, DaysResult, RatesResult } from "./FitResults";
import { hasTypedBond, type Run } from "./run";

const OF_METHOD: readonly Key[] = [
  KEYS.representatives,
  KEYS.liquidAmount,
  KEYS.illiquidThreshold,
  KEYS.outlierLimitBp,
  KEYS.curveMethod,
  KEYS.measureFrom,
  KEYS.bucketEdges,
  KEYS.exclude,
];
const OF_TABLES = ALL_KEYS.filter((key) => key.group === "Calibration" && !OF_METHOD.includes(key));

export default function CalibrateView(): ReactElement {
  const work = useWork(CalibrationWork);
  const { excluded } = useStore(useSession().memory);
  const [run, status, market] = [useResult(work.running), useStatus(work.running), useStore(work.market)];
  const [stepsSoFar, haveInputsChanged] = [useStore(work.steps), useStore(work.isOutdated)];
  const isOutdated = run !== undefined && (haveInputsChanged || haveExclusionsChanged(run, excluded));
  const steps = run?.steps ?? (status === "running" ? {} : stepsSoFar);
  const hasResults = Object.values(steps).some(Boolean);
  return (
    <Job
      work={work}
      verb={["Calibrate", "Calibrating"]}
      results={hasResults && <Results run={run} steps={steps} isOutdated={isOutdated} />}
      promise="The price of your bonds, the verdict on the calibration and the charts behind it will appear here."
      isOutdated={isOutdated}
    >
      <Section title="The issuer">
        <ListTable
          role="quotes"
          label="Quotes"
          hint="Its quoted bonds, with prices or yields, and if possible their sizes or volumes."
        />
        <ExcludedQuotes ids={excluded} />
        <TableField
          entry="unquoted"
          label="Bonds to value"
          hint="Optional. Its unquoted bonds, with Maturity and Coupon."
        />
        {!market.has("unquoted") && (
          <Fold title="Or type one bond" needsAttention={hasTypedBond(market)}>
            <BondFields />
          </Fold>
        )}
        <Settings title="Settings of the calibration" keys={OF_METHOD} />
      </Section>
      <MarketEditor />
      <Section title="Measure the volatilities">
        <TableField
          entry="history"
          label="History"
          hint="Optional. Dates and the issuer's CDS or bond spread, for the spread's volatility."
        />
        <TableField
          entry="vols"
          label="Volatilities"
          hint="Optional. Swaption volatilities, expiries down and tenors across, for the rates."
        />
        <Settings title="How those tables are read" keys={OF_TABLES} />
      </Section>
    </Job>
  );
}

function Settings({ title, keys }: { readonly title: string; readonly keys: readonly Key[] }): ReactElement {
  const market = useMarket();
  const given = keys.filter((key) => market.gives(key)).length;
  return (
    <Fold title={title} summary={givenSummary(given) ?? "Defaults"} needsAttention={given > 0}>
      <KeyFields keys={keys} />
    </Fold>
  );
}

function haveExclusionsChanged({ exclusions: { applied, unmatched } }: Run, excluded: readonly string[]): boolean {
  const now = excluded.filter((id) => !unmatched.includes(id));
  return now.length !== applied.length || now.some((id) => !applied.includes(id));
}

interface ResultsProps {
  /** Left out where the run did not finish. */
  readonly run?: Run;
  readonly steps: Partial<Steps>;
  readonly isOutdated: boolean;
}

function Results({ run, steps: { rates, history, curve, credit, days }, isOutdated }: ResultsProps): ReactElement {
  const values = run?.calibration?.values ?? [];
  return (
    <>
      {run?.calibration && run.inputs.unquoted && <PriceResult calibration={run.calibration} isOutdated={isOutdated} />}
      {run?.calibration && <VerdictResult run={run} verdict={run.calibration.verdict} />}
      {curve && <CurveResult curve={curve} excludedHere={run?.exclusions.applied ?? []} />}
      {curve && days && days.premium.finding !== "none" && <DaysResult curve={curve} days={days} values={values} />}
      {(credit || history) && <CreditResult liquidCurve={curve?.liquidCurve} credit={credit} history={history} />}
      {rates && <RatesResult fit={rates} hasVerdict={run?.calibration !== undefined} />}
    </>
  );
}

function ExcludedQuotes({ ids }: { readonly ids: readonly string[] }): ReactElement | null {
  const [styles, work] = [useStyles(), useWork(CalibrationWork)];
  if (ids.length === 0) return null;
  return (
    <Fold title={`${counted(ids.length, "quote")} excluded`}>
      <div className={styles.row} style={{ gap: 6 }}>
        {ids.map((id) => (
          <Button
            key={id}
            size="small"
            shape="circular"
            icon={<Icon name="close" />}
            iconPosition="after"
            aria-label={`Include ${id} again`}
            onClick={() => work.setExcluded([id], false)}
          >
            {id}
          </Button>
        ))}
        {ids.length > 1 && (
          <Button size="small" onClick={() => work.setExcluded(ids, false)}>
            Include all again
          </Button>
        )}
      </div>
    </Fold>
  );
}
