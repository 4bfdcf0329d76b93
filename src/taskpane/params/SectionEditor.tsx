import { Button, Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import type { Key } from "../../tables";
import { useStore, useWork } from "../components/hooks";
import { AddKey, KeyField } from "../components/KeyField";
import { Section } from "../components/layout";
import { FixContext, Notice } from "../components/Messages";
import { useStyles } from "../components/styles";
import { TableField } from "../components/TableField";
import { TaskStatus } from "../components/TaskStatus";
import { CurveEditor } from "./CurveEditor";
import { SUGGESTED_KINDS, CURVE_NAMES, EMPTY_CURVES, type SectionDraft } from "./draft";
import { ParamsEditor } from "./editor";
import type { Fault } from "./review";

/** These have no default, and a bare number in a block is a fraction. */
const EXAMPLES: Readonly<Record<string, string>> = {
  "Rate volatility": "such as 90 bp",
  "Credit spread": "such as 150 bp",
  "Spread volatility": "such as 35%",
};

interface Props {
  readonly index: number;
  readonly section: SectionDraft;
  readonly faults: readonly Fault[];
}

const GROUPS: Readonly<Record<string, readonly Key["group"][]>> = {
  Currency: ["Rates", "Curve", "Credit"],
  Rating: ["Credit"],
  Issuer: ["Credit"],
};

/** The keys and curves of one section of the block. */
export function SectionEditor({ index, section, faults }: Props): ReactElement {
  const [styles, editor] = [useStyles(), useWork(ParamsEditor)];
  const { kind, name, values, curves, doubts } = section;
  const table = useStore(editor.curveTable);
  const change = (part: Partial<SectionDraft>): void => editor.changeSection(index, part);
  const faultsOf = (own: string): Fault[] => faults.filter(({ place }) => place?.name === own);
  const hasRates = !kind || kind === "Currency";
  const add = (own: string): void => {
    const curve = CURVE_NAMES.find((other) => other === own);
    change(curve ? { curves: { ...curves, [curve]: EMPTY_CURVES[curve] } } : { values: { ...values, [own]: "" } });
  };
  const removeButton = kind && (
    <Button size="small" aria-label={`Remove ${kind} ${name}`.trim()} onClick={() => editor.removeSection(index)}>
      Remove
    </Button>
  );
  return (
    <Section title={kind ? `${kind} ${name}`.trim() : "For all bonds"} aside={removeButton}>
      {kind && (
        <Field label={kind} size="small" validationMessage={faultsOf(kind)[0]?.text}>
          <Input
            size="medium"
            className={styles.control}
            placeholder={`As in the bonds' ${kind} column`}
            value={name}
            onChange={(_, { value }) => change({ name: value })}
          />
        </Field>
      )}
      <div className={styles.pair}>
        {Object.entries(values).map(([own, value]) => (
          <KeyField
            key={own}
            name={own}
            value={value}
            placeholder={EXAMPLES[own]}
            fault={faultsOf(own)[0]?.text}
            onChange={(typed = "") => change({ values: { ...values, [own]: typed } })}
          />
        ))}
      </div>
      {hasRates && (
        <TableField
          label="Risk-free curve"
          hint="A table as published takes the place of the curve below."
          source={undefined}
          onChoose={(source) => editor.takeCurve(index, source)}
        />
      )}
      {table?.section === index && (
        <FixContext value={editor.mendCurve}>
          <TaskStatus task={editor.readingCurve} doing="Reading" />
        </FixContext>
      )}
      {CURVE_NAMES.map((own) => {
        const curve = curves[own];
        return (
          curve && (
            <CurveEditor
              key={own}
              name={own}
              curve={curve}
              kinds={SUGGESTED_KINDS[own]}
              faults={faultsOf(own)}
              onChange={(changed) => change({ curves: { ...curves, [own]: changed } })}
            />
          )
        );
      })}
      {doubts.map(({ text }) => (
        <Notice key={text} intent="warning">
          {text} This doubt stays with the block, and marks the rows that are valued under it.
        </Notice>
      ))}
      <AddKey
        without={Object.keys(values)}
        only={kind && GROUPS[kind]}
        extra={CURVE_NAMES.filter((own) => !curves[own] && (hasRates || own !== "Curve"))}
        onAdd={add}
      />
    </Section>
  );
}
