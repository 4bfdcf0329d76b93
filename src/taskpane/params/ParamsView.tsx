import { Button } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { PRESET_NAMES } from "../../tables";
import { SECTION_KINDS } from "../../tables/params/sections";
import { curveWarnings } from "../charts/suspects";
import { CurveFigure } from "../components/CurveFigure";
import { useSession, useStatus, useStore, useWork } from "../components/hooks";
import { Icon } from "../components/icons";
import { Job } from "../components/Job";
import { Hint, Section } from "../components/layout";
import { Messages } from "../components/Messages";
import { useStyles } from "../components/styles";
import { TableField } from "../components/TableField";
import { TaskStatus } from "../components/TaskStatus";
import { JOB_NAMES, PARAMS_ROLES } from "../state/roles";
import { ParamsEditor } from "./editor";
import { obstacleOf, reviewDraft } from "./review";
import { SectionEditor } from "./SectionEditor";

export default function ParamsView(): ReactElement {
  const [styles, editor, { sources, workbook }] = [useStyles(), useWork(ParamsEditor), useSession()];
  const [draft, writing] = [useStore(editor.draft), useStatus(editor.writing)];
  const review = useMemo(() => reviewDraft(draft), [draft]);
  const obstacle = obstacleOf(review);
  const start = (text: string, load: () => void): ReactElement => (
    <Button key={text} size="small" shape="circular" onClick={load}>
      {text}
    </Button>
  );

  const actions = (
    <>
      <Messages messages={review.faults.flatMap(({ place, text }) => (place ? [] : [{ intent: "error", text }]))} />
      <TaskStatus task={editor.writing} doing="Writing" canRetry />
      {writing === "idle" && (obstacle ?? review.missing) && <Hint>{obstacle ?? review.missing}</Hint>}
      <Button
        appearance="primary"
        disabledFocusable={Boolean(obstacle) || writing === "running"}
        onClick={editor.write}
      >
        {workbook.cells ? "Write the block" : "Use and download"}
      </Button>
    </>
  );
  const curves = review.curves.map(([currency, curve]) => (
    <Section key={currency} title={currency ? `The ${currency} curve` : "The curve"}>
      <Messages messages={curveWarnings(curve)} />
      <CurveFigure curve={curve} />
    </Section>
  ));
  return (
    <Job actions={actions} results={curves.length > 0 && curves} promise="The risk-free curve is drawn here.">
      <Section title="Edit a params block">
        <TableField
          label="Params block"
          hint="Start from two columns of names and values, or fill in the form below."
          source={undefined}
          takesPresets
          onChoose={async (source) => void editor.load(() => sources.readBlock(source))}
        />
        <div className={styles.row} style={{ gap: 6 }}>
          {PRESET_NAMES.map((preset) => start(preset, () => editor.load(() => sources.readBlock(preset))))}
          {PARAMS_ROLES.filter((role) => sources.isChosen(role)).map((role) =>
            start(`The params of ${JOB_NAMES[role]}`, () => editor.load(() => sources.required(role))),
          )}
        </div>
        <TaskStatus task={editor.loading} doing="Reading" />
      </Section>
      {draft.map((section, index) => (
        <SectionEditor
          key={index}
          index={index}
          section={section}
          faults={review.faults.filter(({ place }) => place?.section === index)}
        />
      ))}
      <Section title="Add a section">
        <Hint>A currency has its own curve and rates. An issuer or a rating has its own credit.</Hint>
        <div className={styles.buttons}>
          {SECTION_KINDS.map((kind) => (
            <Button
              key={kind}
              icon={<Icon name="plus" />}
              aria-label={`Add ${kind}`}
              onClick={() => editor.addSection(kind)}
            >
              {kind}
            </Button>
          ))}
        </div>
      </Section>
    </Job>
  );
}
