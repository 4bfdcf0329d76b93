// What a calibration comes to: the price, and the verdict on it.
import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { BP } from "../../../engine/units";
import type { Calibration, CalibrationDoubt, Verdict } from "../../operations";
import { faultsOf, SCENARIOS_NOTE, type Scenario } from "../../tables/output/impliedTables";
import { useSession, useStore, useWork } from "../components/hooks";
import { Choice, Empty, FigureTable, Hint, Section } from "../components/layout";
import { Messages, Notice } from "../components/Messages";
import { useStyles } from "../components/styles";
import { counted } from "../../tables/wording";
import { cellText, fixed } from "../figures";
import { assumptionNotes } from "../valuation/valuationSheets";
import { CalibrationWork } from "./calibrationWork";
import type { Run } from "./run";

const SCENARIO_LABELS = ["Median", "Mean + 1 sd", "Mean + 2 sd", "Maximum"];
const MOST_BONDS_LISTED = 1000;

export function PriceResult(props: { readonly calibration: Calibration; readonly isOutdated: boolean }): ReactElement {
  const { values, verdict } = props.calibration;
  const [styles, { view }, work] = [useStyles(), useSession(), useWork(CalibrationWork)];
  const { target } = useStore(work.focus);
  const row = values[target] ?? values[0];
  if (!row) {
    return (
      <Section title="Price">
        <Empty>The list of your bonds holds none.</Empty>
      </Section>
    );
  }
  const scenarios = [row.typical, ...row.scenarios];
  const [valued] = scenarios.flatMap(({ valuation }) => ("error" in valuation ? [] : valuation));
  const doubts = row.doubts.length + verdict.doubts.length;
  const marked = values.slice(0, MOST_BONDS_LISTED).map((own, i) => {
    const mark = faultsOf(own).length > 0 ? " (failed)" : own.doubts.length > 0 ? " (to check)" : "";
    return [i, `${own.id}${mark}`] as const;
  });
  return (
    <Section title={values.length === 1 ? `Price of ${typeof row.id === "number" ? "your bond" : row.id}` : "Price"}>
      {values.length > 1 && (
        <Choice
          label="Bond"
          value={values.indexOf(row)}
          options={marked}
          onChange={(chosen) => work.focus.set({ target: chosen })}
        />
      )}
      {values.length > MOST_BONDS_LISTED && (
        <Hint>This menu has the first {MOST_BONDS_LISTED} bonds. The written sheet has all.</Hint>
      )}
      {valued && (
        <div className={styles.columns}>
          <FigureTable
            label="Prices"
            headings={["Scenario", "Days", "Spread bp", "Clean price"]}
            rows={[
              ["Liquid", "", "", fixed(valued.liquidCleanPrice, 3)],
              ...scenarios.map((own, i) => scenarioCells(own, i, styles.strong)),
            ]}
          />
          <div className={styles.stack}>
            <p className={styles.text}>
              <span className={styles.strong}>
                {doubts === 0 ? "OK." : `Check: see ${counted(doubts, "doubt")} below.`}
              </span>{" "}
              The days between sales come from {counted(row.bonds ?? 0, "illiquid quote")}.
            </p>
            <Hint>{SCENARIOS_NOTE}</Hint>
            <div>
              <Button
                size="small"
                title="Values your bonds at this bond's days, under the calibrated params"
                disabledFocusable={props.isOutdated}
                onClick={async () => (await work.openAsList(row)) && view.set("list")}
              >
                Open as a list
              </Button>
            </div>
          </div>
        </div>
      )}
      <Messages
        messages={[
          ...faultsOf(row).map((text) => ({ intent: "error" as const, text, fixes: row.fixes })),
          ...row.doubts.map(({ cause, detail, fixes }) => ({
            intent: "warning" as const,
            text: detail ? `${cause} ${detail}` : cause,
            fixes,
          })),
        ]}
      />
    </Section>
  );
}

function scenarioCells({ days, valuation }: Scenario, index: number, strong: string): (string | ReactElement)[] {
  const leading = [SCENARIO_LABELS[index], cellText(days, 0)];
  if ("error" in valuation) return [...leading, valuation.error, valuation.error];
  const price = (
    <span key="price" className={strong}>
      {fixed(valuation.illiquidCleanPrice, 3)}
    </span>
  );
  return [...leading, fixed(valuation.spread / BP, 1), price];
}

export function VerdictResult({ run, verdict }: { readonly run: Run; readonly verdict: Verdict }): ReactElement {
  const [styles, work] = [useStyles(), useWork(CalibrationWork)];
  const { excluded } = useStore(useSession().memory);
  const unmatched = run.exclusions.unmatched.filter((id) => excluded.includes(id));
  return (
    <Section title="Verdict">
      <p className={styles.text}>
        <span className={styles.strong}>{verdict.headline}</span>
      </p>
      {verdict.doubts.map((doubt) => (
        <DoubtNotice key={doubt.cause} doubt={doubt} />
      ))}
      {unmatched.length > 0 && (
        <Notice
          intent="info"
          actions={
            <Button size="small" onClick={() => work.setExcluded(unmatched, false)}>
              Remove from the exclusions
            </Button>
          }
        >
          You excluded {unmatched.join(", ")}, but no quote has {unmatched.length === 1 ? "that ID" : "those IDs"}.
        </Notice>
      )}
      <div className={styles.columns} style={{ rowGap: 8 }}>
        {Object.entries(verdict.findings).map(([subject, text]) => (
          <p key={subject} className={styles.text}>
            <span className={styles.strong}>{subject}.</span> {text}
          </p>
        ))}
      </div>
      {assumptionNotes(run.inputs.params).map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
      {!run.inputs.unquoted && <Hint>Choose bonds to value in the form, to price them at these days.</Hint>}
    </Section>
  );
}

/** Quotes are excluded through the pane's own list, from which each can be brought back. */
function DoubtNotice({ doubt: { cause, fixes, suspects } }: { readonly doubt: CalibrationDoubt }): ReactElement {
  const work = useWork(CalibrationWork);
  const exclude = suspects && (
    <Button
      size="small"
      onClick={() => {
        work.setExcluded(suspects, true);
        void work.run();
      }}
    >
      Exclude {suspects.length === 1 ? "that quote" : `those ${suspects.length} quotes`}
    </Button>
  );
  return (
    <Notice intent="warning" fixes={suspects ? [] : fixes} actions={exclude}>
      {cause}
    </Notice>
  );
}
