import { Button, Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useWork } from "../components/hooks";
import { Icon } from "../components/icons";
import { Choice, Hint, Section } from "../components/layout";
import { useStyles } from "../components/styles";
import { counted } from "../figures";
import { UNITS } from "./CurveSection";
import { EMPTY_ISSUER, keysOf, type IssuerDraft } from "./draft";
import { Fold } from "../components/Fold";
import { KeyFields } from "./KeyFields";
import { PointsEditor } from "./PointsEditor";
import type { IssuerReview } from "./review";
import { ParamsEditor } from "./editor";

interface Props {
  readonly issuers: readonly IssuerDraft[];
  readonly reviews: readonly IssuerReview[];
}

export function IssuerSection({ issuers, reviews }: Props): ReactElement {
  const styles = useStyles();
  const { draft } = useWork(ParamsEditor);
  const changeAt = (index: number) => (part: Partial<IssuerDraft>) =>
    draft.update({ issuers: issuers.map((issuer, i) => (i === index ? { ...issuer, ...part } : issuer)) });
  return (
    <Section title="Credit (CIR)">
      {issuers.length > 1 && (
        <Hint>For bonds that name no issuer. Its Recovery is also the other issuers&apos; default.</Hint>
      )}
      <CreditFields issuer={issuers[0]} review={reviews[0]} onChange={changeAt(0)} />
      {issuers.slice(1).map((issuer, i) => (
        <div key={i} className={styles.card} role="group" aria-label={`Issuer ${i + 1}`}>
          <Field label="Issuer" size="small" validationMessage={reviews[i + 1].nameFault}>
            <Input
              className={styles.control}
              placeholder="As in the bonds' Issuer column"
              value={issuer.name}
              onChange={(_, { value }) => changeAt(i + 1)({ name: value })}
            />
          </Field>
          <CreditFields issuer={issuer} review={reviews[i + 1]} onChange={changeAt(i + 1)} />
          <div>
            <Button size="small" onClick={() => draft.update({ issuers: issuers.filter((_, at) => at !== i + 1) })}>
              Remove issuer
            </Button>
          </div>
        </div>
      ))}
      <div>
        <Button
          size="small"
          icon={<Icon name="plus" />}
          onClick={() => draft.update({ issuers: [...issuers, EMPTY_ISSUER] })}
        >
          Add issuer
        </Button>
      </div>
    </Section>
  );
}

function CreditFields(props: {
  readonly issuer: IssuerDraft;
  readonly review: IssuerReview;
  onChange(part: Partial<IssuerDraft>): void;
}): ReactElement {
  const { issuer, review, onChange } = props;
  const styles = useStyles();
  const { spreadPoints, spreadUnit, values } = issuer;
  const { fault, pointFaults } = review.spreads;
  return (
    <>
      <KeyFields keys={keysOf("Credit")} values={values} review={review} onChange={(values) => onChange({ values })} />
      <Fold
        title={`Spread curve: ${spreadPoints.length > 0 ? counted(spreadPoints.length, "point") : "none"}`}
        needsAttention={fault !== undefined}
      >
        <Hint>With the issuer&apos;s zero spreads, the liquid price is the price on that curve exactly.</Hint>
        <Choice
          label="Spread unit"
          value={spreadUnit}
          options={UNITS}
          onChange={(unit) => onChange({ spreadUnit: unit })}
        />
        <PointsEditor
          name="Spread"
          valueHeading="Spread"
          points={spreadPoints}
          review={review.spreads}
          onChange={(points) => onChange({ spreadPoints: points })}
        />
        {fault && !pointFaults && <p className={styles.fault}>{fault}</p>}
      </Fold>
    </>
  );
}
