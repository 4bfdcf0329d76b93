import type { ReactElement } from "react";
import { KEYS } from "../../tables";
import { useOnReturn, useResult, useStatus, useStore, useWork } from "../components/hooks";
import { Job } from "../components/Job";
import { JobButtons } from "../components/JobButtons";
import { Section } from "../components/layout";
import { ParamsSection } from "../components/ParamsSection";
import { TaskStatus } from "../components/TaskStatus";
import { DaysField } from "../valuation/DaysField";
import { isListKey, ListFields } from "./ListFields";
import { ListResults } from "./ListResults";
import { ListValuation } from "./listValuation";

export default function ListView(): ReactElement {
  const list = useWork(ListValuation);
  const [days, haveInputsChanged] = [useStore(list.days), useStore(list.basis)];
  const [valued, valuing, writing] = [useResult(list.valuing), useStatus(list.valuing), useStatus(list.writing)];
  useOnReturn(list.basis.check);
  const isOutdated = valued !== undefined && (haveInputsChanged || valued.typedDays !== days);
  const isBusy = valuing === "running" || writing === "running";
  const actions = (
    <>
      <TaskStatus task={list.valuing} doing="Valuing" />
      <TaskStatus task={list.writing} doing="Writing" canRetry />
      <JobButtons
        run="Value"
        canRun={!isBusy}
        canWrite={valued && !isBusy && !isOutdated}
        onRun={list.value}
        onWrite={list.write}
      />
    </>
  );
  return (
    <Job
      actions={actions}
      results={valued && <ListResults valued={valued} />}
      resultKey={valued}
      isOutdated={isOutdated}
      promise="Choose a list and a curve. The totals appear here, with a row for each bond."
      mends={{ role: "scenarioParams", rerun: () => valuing !== "idle" && list.value() }}
    >
      <Section title="List">
        <ListFields
          role="bonds"
          paramsRole="scenarioParams"
          hint="One bond a row, with a maturity and a coupon. An export needs no editing."
        />
        <DaysField store={list.days} />
      </Section>
      <ParamsSection
        role="scenarioParams"
        isElsewhere={isListKey}
        asks={[KEYS.liquidPriceFrom.name, KEYS.creditSpread.name]}
      />
    </Job>
  );
}
