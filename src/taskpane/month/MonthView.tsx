import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { KEYS } from "../../tables";
import { FileButton } from "../components/FileButton";
import { Fold } from "../components/Fold";
import { useOnReturn, useResult, useSession, useStatus, useStore, useWork } from "../components/hooks";
import { Icon } from "../components/icons";
import { Job } from "../components/Job";
import { Hint, LinkButton, Section } from "../components/layout";
import { Messages } from "../components/Messages";
import { ParamsSection } from "../components/ParamsSection";
import { SourceField } from "../components/SourceField";
import { useStyles } from "../components/styles";
import { TaskStatus } from "../components/TaskStatus";
import { isListKey, ListFields } from "../list/ListFields";
import { ListValuation } from "../list/listValuation";
import { DaysField } from "../valuation/DaysField";
import { Problems } from "../valuation/Problems";
import { TotalsSection } from "../valuation/Totals";
import { carriedOver } from "./carriedOver";
import { Change } from "./Change";
import { MonthEnd } from "./monthEnd";

export default function MonthView(): ReactElement {
  const [styles, month, { workbook }] = [useStyles(), useWork(MonthEnd), useSession()];
  const choices = [useStore(month.taken), useStore(month.earlierDays), useStore(month.days)];
  const haveInputsChanged = useStore(month.basis);
  const [closed, closing, writing] = [useResult(month.closing), useStatus(month.closing), useStatus(month.writing)];
  useOnReturn(month.basis.check);
  const isOutdated =
    closed !== undefined && (haveInputsChanged || choices.some((choice, i) => choice !== closed.choices[i]));
  const isBusy = closing === "running" || writing === "running";

  const actions = (
    <>
      <TaskStatus task={month.closing} doing="Valuing" />
      <TaskStatus task={month.writing} doing="Writing" canRetry />
      <div className={styles.buttons}>
        <Button
          appearance={closed && !isOutdated ? "secondary" : "primary"}
          disabledFocusable={isBusy}
          onClick={month.close}
        >
          Value
        </Button>
        {closed && (
          <Button
            appearance={isOutdated ? "secondary" : "primary"}
            disabledFocusable={isBusy || isOutdated}
            onClick={month.writeReport}
          >
            Save the report
          </Button>
        )}
        {closed && workbook.cells && (
          <Button disabledFocusable={isBusy || isOutdated} onClick={month.writeSheet}>
            Write formulas
          </Button>
        )}
      </div>
    </>
  );
  const results = closed && (
    <>
      <TotalsSection valued={closed} totals={closed.totals}>
        <Messages messages={carriedOver(closed)} />
        <Problems problems={closed.problems} />
      </TotalsSection>
      {closed.change && <Change closed={closed} change={closed.change} />}
    </>
  );
  return (
    <Job
      actions={actions}
      results={results}
      resultKey={closed}
      isOutdated={isOutdated}
      promise="Open last month's report, and give this month's list and market. The totals and their change appear here."
      mends={{ role: "monthParams", rerun: () => closing !== "idle" && month.close() }}
    >
      <LastMonth />
      <Section title="This month">
        <ListFields
          role="monthBonds"
          paramsRole="monthParams"
          hint="This month's holdings, with their prices if you value on those."
        />
        <DaysField store={month.days} />
      </Section>
      <ParamsSection
        role="monthParams"
        isElsewhere={isListKey}
        asks={[KEYS.liquidPriceFrom.name, KEYS.creditSpread.name]}
        changesBlock
      />
    </Job>
  );
}

function LastMonth(): ReactElement {
  const [styles, month, { sources }] = [useStyles(), useWork(MonthEnd), useSession()];
  const [taken, chosen, valued] = [useStore(month.taken), useStore(sources), useResult(useWork(ListValuation).valuing)];
  if (taken) {
    return (
      <Section title="Last month">
        <div className={styles.removable} style={{ alignItems: "center" }}>
          <span className={styles.strong}>{taken.label}</span>
          <Button
            autoFocus
            appearance="subtle"
            icon={<Icon name="close" />}
            aria-label="Clear last month"
            onClick={() => month.taken.set(undefined)}
          />
        </div>
        <Hint>It is only read. Below, give what has changed: the date, the curve and the list.</Hint>
      </Section>
    );
  }
  return (
    <Section title="Last month">
      <FileButton accept=".xlsx" onFile={month.openReport}>
        Open last month&apos;s report
      </FileButton>
      <TaskStatus task={month.opening} doing="Reading" />
      <Hint>The report holds its own inputs. In the first month there is none, so go on below.</Hint>
      {valued && (
        <LinkButton onClick={() => month.takeValuation(valued)}>Take the valuation under List as last month</LinkButton>
      )}
      <Fold
        title="Or give last month's list and params"
        needsAttention={(chosen.earlierBonds ?? chosen.earlierParams) !== undefined}
      >
        <SourceField role="earlierBonds" hint="Bonds are matched by their IDs." />
        <SourceField role="earlierParams" hint="A block with last month's date and curve." />
        <DaysField store={month.earlierDays} label="Last month's days between sales" />
      </Fold>
    </Section>
  );
}
