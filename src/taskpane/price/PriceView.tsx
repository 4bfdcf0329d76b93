import { useMemo, type ReactElement } from "react";
import { unusedSentences } from "../../tables";
import { Chart } from "../charts/Chart";
import { Fold } from "../components/Fold";
import { useResult, useWork } from "../components/hooks";
import { Job } from "../components/Job";
import { Hint, Section } from "../components/layout";
import { Messages } from "../components/Messages";
import { BondFields, DaysField } from "../form/Fields";
import { MarketEditor } from "../market/MarketEditor";
import { bondId } from "../state/roles";
import { BondAnswer, Cases } from "../valuation/BondAnswer";
import { Purchases } from "../valuation/Purchases";
import { spreadByDays } from "../valuation/valuationCharts";
import { assumptionNotes } from "../valuation/valuationSheets";
import { bondMessages, valuationDateOf, type Valued } from "../valuation/valued";
import { Pricing } from "./pricing";

export default function PriceView(): ReactElement {
  const work = useWork(Pricing);
  const priced = useResult(work.running);
  return (
    <Job
      work={work}
      verb={["Price", "Valuing"]}
      results={priced && <Answer priced={priced} />}
      promise="Give the bond's terms and a curve. Its price appears here, for each of the days between sales."
    >
      <Section title="Bond">
        <BondFields />
        <DaysField />
      </Section>
      <MarketEditor />
    </Job>
  );
}

function Answer({ priced }: { readonly priced: Valued }): ReactElement {
  const { valuedBonds, days, book, params } = priced;
  const [bond] = valuedBonds;
  const chart = useMemo(() => spreadByDays(valuedBonds), [valuedBonds]);
  const notes = [
    ...unusedSentences(book.unused.filter(({ reason }) => reason === "calibration" || reason === "unit")),
    ...assumptionNotes(params),
    "The days and the volatilities move the price far more than the simulation error.",
  ];
  return (
    <>
      <Section title="Illiquid price" aside={<Hint>on {valuationDateOf(book)}</Hint>}>
        <Messages messages={bondMessages(priced, bond)} />
        <BondAnswer valued={priced} bond={bond} />
        <Hint>{notes.join(" ")}</Hint>
      </Section>
      {book.list.has("purchasePrice") && (
        <Section title="The purchase">
          <Purchases valued={priced} entryOf={() => bondId("priceParams")} />
        </Section>
      )}
      <Section title="What drives it">
        {days.length > 1 && <Chart spec={chart} />}
        <Fold title="Rates, credit spread and default: the four cases">
          <Cases valued={priced} bond={bond} />
        </Fold>
      </Section>
    </>
  );
}
