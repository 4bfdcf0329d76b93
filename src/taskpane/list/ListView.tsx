import type { ReactElement } from "react";
import { useResult, useWork } from "../components/hooks";
import { Job } from "../components/Job";
import { Section } from "../components/layout";
import { MarketEditor } from "../market/MarketEditor";
import { TotalsSection } from "../valuation/Totals";
import { ListFields } from "./ListFields";
import { ListResults } from "./ListResults";
import { ListValuation } from "./listValuation";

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
