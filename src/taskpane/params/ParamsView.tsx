import { Button } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { PRESET_NAMES, type Key } from "../../tables";
import { useSession, useWork, useStore } from "../components/hooks";
import { Job } from "../components/Job";
import { Hint, Section } from "../components/layout";
import { useStyles } from "../components/styles";
import { TableField } from "../components/TableField";
import { TaskStatus } from "../components/TaskStatus";
import { labelOf, type Source } from "../state/input";
import { CurveSection } from "./CurveSection";
import { keysOf } from "./draft";
import { Fold } from "../components/Fold";
import { IssuerSection } from "./IssuerSection";
import { KeyFields } from "./KeyFields";
import { reviewDraft } from "./review";
import { ParamsEditor } from "./editor";

const FOLDED: readonly (readonly [Key["group"], string])[] = [
  ["Simulation", "Model and simulation"],
  ["Bonds", "Defaults for bonds"],
  ["Reading", "Units and formats"],
  ["Calibration", "Calibration"],
];

export default function ParamsView(): ReactElement {
  const styles = useStyles();
  const editor = useWork(ParamsEditor);
  const { sources, workbook } = useSession();
  const draft = useStore(editor.draft);
  const { params, scenarioParams } = useStore(sources);
  const [loading, writing] = [useStore(editor.loading), useStore(editor.writing).status];
  const review = useMemo(() => reviewDraft(draft), [draft]);
  const starts = new Set<Source>([...PRESET_NAMES, ...[params, scenarioParams].filter((own) => own !== undefined)]);
  const fieldsOf = (group: Key["group"]): ReactElement => (
    <KeyFields
      keys={keysOf(group)}
      values={draft.values}
      review={review.fields}
      onChange={(values) => editor.draft.update({ values })}
    />
  );

  return (
    <Job
      actions={
        <>
          <TaskStatus task={editor.writing} doing="Writing" canRetry />
          {review.obstacle ? (
            <Hint>{review.obstacle}</Hint>
          ) : (
            review.missing.length > 0 &&
            writing === "idle" && (
              <Hint>A valuation also needs {review.missing.join(", ")}. Calibrate can fit them.</Hint>
            )
          )}
          <Button
            appearance="primary"
            disabledFocusable={Boolean(review.obstacle) || writing === "running"}
            onClick={editor.write}
          >
            {workbook.cells ? "Write params block" : "Use and download"}
          </Button>
        </>
      }
    >
      <Section title="Curve and parameters">
        <div className={styles.tight} style={{ gap: 4 }}>
          <TableField
            label="Params"
            hint=""
            source={undefined}
            onChoose={async (source) => void editor.load(() => source)}
          />
          <div className={styles.row} style={{ gap: 6 }}>
            {[...starts].map((source, i) => (
              <Button key={i} size="small" shape="circular" onClick={() => editor.load(() => source)}>
                {labelOf(source)}
              </Button>
            ))}
          </div>
        </div>
        {loading.status === "done" ? (
          <Hint>{loading.result}</Hint>
        ) : (
          <TaskStatus task={editor.loading} doing="Reading" />
        )}
        {fieldsOf("Valuation")}
      </Section>
      <CurveSection curve={draft.curve} review={review} />
      <Section title="Rates (G2++)">{fieldsOf("Rates")}</Section>
      <IssuerSection issuers={draft.issuers} reviews={review.issuers} />
      <Section title="More settings">
        <div className={styles.tight}>
          {FOLDED.map(([group, title]) => (
            <Fold
              key={group}
              title={title}
              needsAttention={keysOf(group).some(({ name }) => name in review.fields.faults)}
            >
              {fieldsOf(group)}
            </Fold>
          ))}
        </div>
      </Section>
    </Job>
  );
}
