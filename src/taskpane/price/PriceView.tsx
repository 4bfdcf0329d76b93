import { useMemo, type ReactElement } from "react";
import { KEYS } from "../../tables";
import { Chart } from "../charts/Chart";
import { Fold } from "../components/Fold";
import { useOnReturn, useResult, useStatus, useStore, useWork } from "../components/hooks";
import { Job } from "../components/Job";
import { JobButtons } from "../components/JobButtons";
import { KeyField } from "../components/KeyField";
import { Hint, Section } from "../components/layout";
import { Messages } from "../components/Messages";
import { ParamsSection } from "../components/ParamsSection";
import { useStyles } from "../components/styles";
import { TaskStatus } from "../components/TaskStatus";
import { BondAnswer, bondMessages } from "../valuation/BondAnswer";
import { Cases } from "../valuation/Cases";
import { DaysField } from "../valuation/DaysField";
import { spreadByDays } from "../valuation/valuationCharts";
import { assumptionNotes } from "../valuation/valuationSheets";
import { anyFigures, valuationDateOf } from "../valuation/valued";
import { MAIN_TERMS, TERM_GROUPS, type TermField } from "./bondForm";
import { Pricing, type Priced } from "./pricing";

export default function PriceView(): ReactElement {
  const [styles, pricing] = [useStyles(), useWork(Pricing)];
  const [terms, days, haveParamsChanged] = [useStore(pricing.terms), useStore(pricing.days), useStore(pricing.basis)];
  const [priced, valuing, writing] = [
    useResult(pricing.valuing),
    useStatus(pricing.valuing),
    useStatus(pricing.writing),
  ];
  useOnReturn(pricing.basis.check);
  const isOutdated =
    priced !== undefined && (haveParamsChanged || priced.typed[0] !== terms || priced.typed[1] !== days);
  const isBusy = valuing === "running" || writing === "running";
  const hasFigures = priced !== undefined && anyFigures(priced.valuedBonds[0]) !== undefined;

  const fieldsOf = (fields: readonly TermField[]): ReactElement => (
    <div className={styles.pair}>
      {fields.map(({ name, label, unit, example, isWide }) => (
        <div key={name} className={isWide ? styles.whole : undefined}>
          <KeyField
            name={name}
            label={label}
            unit={unit}
            placeholder={example}
            value={terms[name]}
            onChange={(value) => pricing.setTerm(name, value)}
          />
        </div>
      ))}
    </div>
  );
  const actions = (
    <>
      <TaskStatus task={pricing.valuing} doing="Valuing" />
      {!isOutdated && <TaskStatus task={pricing.writing} doing="Writing" canRetry />}
      <JobButtons
        run="Price"
        canRun={!isBusy}
        canWrite={hasFigures ? !isBusy && !isOutdated : undefined}
        onRun={pricing.price}
        onWrite={pricing.write}
      />
    </>
  );
  return (
    <Job
      actions={actions}
      results={priced && <Answer priced={priced} />}
      resultKey={priced}
      isOutdated={isOutdated}
      promise="Give the bond's terms and a curve. Its price appears here, for each of the days between sales."
      mends={{ role: "priceParams", rerun: () => valuing !== "idle" && pricing.price() }}
      onEnter={pricing.price}
    >
      <Section title="Bond">
        {fieldsOf(MAIN_TERMS)}
        <div className={styles.tight}>
          {TERM_GROUPS.map(([title, hint, fields]) => {
            const given = fields.filter(({ name }) => terms[name]?.trim()).length;
            return (
              <Fold key={title} title={given > 0 ? `${title}: ${given} given` : title} needsAttention={given > 0}>
                <Hint>{hint}</Hint>
                {fieldsOf(fields)}
              </Fold>
            );
          })}
        </div>
        <DaysField store={pricing.days} />
      </Section>
      <ParamsSection role="priceParams" asks={[KEYS.creditSpread.name]} />
    </Job>
  );
}

function Answer({ priced }: { readonly priced: Priced }): ReactElement {
  const { valuedBonds, days, book, params } = priced;
  const [bond] = valuedBonds;
  const chart = useMemo(() => spreadByDays(valuedBonds, days), [valuedBonds, days]);
  if (!anyFigures(bond)) {
    return (
      <Section title="No price">
        <Messages messages={bondMessages(bond)} />
      </Section>
    );
  }
  return (
    <>
      <Section title="Illiquid price" aside={<Hint>on {valuationDateOf(book)}</Hint>}>
        <Messages messages={bondMessages(bond)} />
        <BondAnswer bond={bond} />
        <Hint>
          {[
            ...assumptionNotes(params),
            "The days and the volatilities move the price far more than the simulation error.",
          ].join(" ")}
        </Hint>
      </Section>
      <Section title="What drives it">
        {days.length > 1 && <Chart spec={chart} />}
        <Fold title="Rates, credit spread and default: the four cases">
          <Cases valued={priced} bond={bond} />
        </Fold>
      </Section>
    </>
  );
}
