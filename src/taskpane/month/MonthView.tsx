import type { ReactElement } from "react";
import { Fold } from "../components/Fold";
import { useMarket, useResult, useStore, useWork } from "../components/hooks";
import { Job } from "../components/Job";
import { FileButton, Hint, LinkButton, RemoveButton, Section } from "../components/layout";
import { Messages, Notice, TaskStatus } from "../components/Messages";
import { useStyles } from "../components/styles";
import { counted } from "../figures";
import { DaysField } from "../form/Fields";
import { TableField } from "../form/TableField";
import { ListFields } from "../list/ListFields";
import { ListValuation } from "../list/listValuation";
import { ListResults } from "../list/ListView";
import { MarketEditor } from "../market/MarketEditor";
import { TotalsSection } from "../valuation/Totals";
import { Change } from "./Change";
import { MonthEnd, takenFrom } from "./monthEnd";

export default function MonthView(): ReactElement {
  const work = useWork(MonthEnd);
  const [closed, market] = [useResult(work.running), useStore(work.market)];
  const doubts = [...(closed?.doubts ?? []), ...(closed?.change?.doubts ?? []).map(({ cause }) => cause)];
  const results = closed && (
    <>
      <TotalsSection valued={closed}>
        <Messages messages={doubts.map((text) => ({ intent: "warning", text }))} />
        {closed.lapsed.length > 0 && (
          <Notice intent="info" button={["Use them again", () => work.takeAgain(closed)]}>
            Last month, {counted(closed.lapsed.length, "bond")} had a manual price, an acceptance or a calibration
            spread that this list lacks.
          </Notice>
        )}
      </TotalsSection>
      {closed.change && <Change closed={closed} change={closed.change} />}
      <ListResults valued={closed} />
    </>
  );
  return (
    <Job
      work={work}
      verb={["Value", "Valuing"]}
      finish={["Save the report", work.saveReport]}
      results={results}
      promise="Open last month's report, and give this month's list and market. The totals and their change appear here."
    >
      <LastMonth />
      <Section title="This month">
        <ListFields
          role="monthBonds"
          hint="This month's holdings, with their prices if you value on those."
          placeholder={market.has("earlierBonds") ? "Last month's, until you give this month's" : undefined}
        />
      </Section>
      <MarketEditor />
    </Job>
  );
}

function LastMonth(): ReactElement {
  const [styles, month, market] = [useStyles(), useWork(MonthEnd), useMarket()];
  const valued = useResult(useWork(ListValuation).running);
  const taken = takenFrom(market.snapshot.entries.earlierBonds?.source);
  if (taken) {
    return (
      <Section title="Last month">
        <div className={styles.spread}>
          <span className={styles.strong}>{taken.from}</span>
          <RemoveButton label="Clear last month" onClick={month.clearEarlier} />
        </div>
        <Hint>Below, give what has changed since: the list, the date and the curves.</Hint>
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
        needsAttention={market.has("earlierBonds") || market.has("earlierParams")}
      >
        <TableField entry="earlierBonds" label="Last month's list" hint="Bonds are matched by their IDs." />
        <TableField
          entry="earlierParams"
          label="Last month's params"
          hint="A block with last month's date and curve."
        />
        <DaysField role="earlierParams" />
      </Fold>
    </Section>
  );
}
