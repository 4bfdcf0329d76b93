// What a calibration comes to: the price, and the verdict on it.
import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { BP } from "../../../engine/units";
import type { Calibration, CalibrationDoubt, Verdict } from "../../operations";
import type { ColumnReading } from "../../tables";
import { withItsAdvice, type Doubt } from "../../tables/doubts";
import { CALIBRATED_SCENARIOS } from "../../tables/freq";
import { readingSentences } from "../../tables/list";
import {
  faultsOf,
  NO_PREMIUM,
  prudentRange,
  scenariosOf,
  SCENARIOS_NOTE,
  type UnquotedRow,
} from "../../tables/output/impliedTables";
import { listed } from "../../tables/wording";
import { Fold } from "../components/Fold";
import { useSession, useStore, useWork } from "../components/hooks";
import { Choice, Empty, Facts, FigureTable, Hint, Section } from "../components/layout";
import { Messages, Notice } from "../components/Messages";
import { useStyles } from "../components/styles";
import { bp, cellText, counted, daysLabel, fixed } from "../figures";
import type { Message } from "../state/message";
import { assumptionNotes } from "../valuation/valuationSheets";
import { CalibrationWork } from "./calibrationWork";
import type { Run } from "./run";

const MOST_BONDS_LISTED = 1000;

function warningOf(doubt: Doubt): Message {
  const { cause, detail = "", fixes = [] } = doubt;
  return { intent: "warning", fixes, text: `${fixes.length > 0 ? cause : withItsAdvice(doubt)} ${detail}`.trim() };
}

/** One block of params reads both lists, so a column that is set aside in the quotes is set aside in the bonds too. */
function setAsideWithQuotes(reading?: ColumnReading): Doubt[] {
  const { ignored = [], unread = [], fields = [] } = reading ?? {};
  const declined = unread.filter(({ heading }) => fields.some((own) => own.isKeyed && heading.startsWith(own.name)));
  const headings = [...ignored, ...declined].map(({ heading }) => heading);
  if (headings.length === 0) return [];
  return [
    { cause: `The price does not allow for ${listed(headings)}, since that is ignored under the quotes' Columns.` },
  ];
}

export function PriceResult(props: { readonly calibration: Calibration; readonly isOutdated: boolean }): ReactElement {
  const { values, verdict, lists } = props.calibration;
  const [{ view }, work] = [useSession(), useWork(CalibrationWork)];
  const { target } = useStore(work.focus);
  const row = values[target] ?? values[0];
  if (!row) {
    return (
      <Section title="Price">
        <Empty>The list of your bonds holds none.</Empty>
      </Section>
    );
  }
  const marked = values.slice(0, MOST_BONDS_LISTED).map((own, i) => {
    const mark = faultsOf(own, [own.atMedian]).length > 0 ? " (failed)" : own.doubts.length > 0 ? " (to check)" : "";
    return [i, `${own.id}${mark}`] as const;
  });
  const doubts = [...row.doubts, ...setAsideWithQuotes(lists.bonds?.reading())];
  return (
    <Section title={values.length === 1 && typeof row.id === "string" ? `Price: ${row.id}` : "Price"}>
      {values.length > 1 && (
        <Choice
          label="Bond"
          value={values.indexOf(row)}
          options={marked}
          onChange={(chosen) => work.focus.set({ target: chosen })}
        />
      )}
      {values.length > MOST_BONDS_LISTED && (
        <Hint>This menu has the first {counted(MOST_BONDS_LISTED, "bond")}. The written sheet has all.</Hint>
      )}
      <OneAnswer row={row} doubts={doubts.length + verdict.doubts.length} />
      <Messages
        messages={[
          ...faultsOf(row, [row.atMedian]).map((text) => ({ intent: "error" as const, text, fixes: row.fixes })),
          ...doubts.map(warningOf),
        ]}
      />
      <div>
        <Button
          size="small"
          disabledFocusable={props.isOutdated}
          onClick={async () => (await work.openAsList()) && view.set("list")}
        >
          Open as a list
        </Button>
      </div>
      {lists.bonds && (
        <Fold title="How your bonds were read">
          {readingSentences(lists.bonds.reading()).map((line) => (
            <Hint key={line}>{line}</Hint>
          ))}
        </Fold>
      )}
    </Section>
  );
}

/** The fair value, or the liquid price where there are no days. */
function OneAnswer({ row, doubts }: { readonly row: UnquotedRow; readonly doubts: number }): ReactElement | null {
  const styles = useStyles();
  const [{ liquidPrice }, { days, valuation }] = [row, row.atMedian];
  if (typeof liquidPrice !== "number") return null;
  const fair = "error" in valuation ? undefined : valuation;
  const name = fair ? "Fair value" : "Liquid price";
  return (
    <>
      <div role="group" aria-label={name} className={styles.tile}>
        <span>{name}</span>
        <strong style={{ fontSize: 26, lineHeight: "32px" }}>
          {fixed(fair?.illiquidCleanPrice ?? liquidPrice, 3)}
        </strong>
        <span>Clean, per 100 · {doubts === 0 ? "no doubts" : `check ${counted(doubts, "doubt")} below`}</span>
      </div>
      {days === NO_PREMIUM && <p className={styles.text}>{NO_PREMIUM.message} Open as a list to do either.</p>}
      {fair && (
        <>
          <Facts
            items={[
              ["Prudent range", prudentRange(row, (price) => fixed(price, 2))],
              ["Liquid price", fixed(liquidPrice, 3)],
              ["Median days", cellText(days, 0)],
              ["Spread", bp(fair.spread)],
            ]}
          />
          <Fold title="The four scenarios">
            <Hint>{SCENARIOS_NOTE}</Hint>
            <FigureTable
              label="Prices"
              headings={["Scenario", "Days", "Spread bp", "Clean price"]}
              rows={scenariosOf(row).map(({ days, valuation }, i) => [
                daysLabel(CALIBRATED_SCENARIOS[i]),
                ...("error" in valuation
                  ? ["–", "–", "–"]
                  : [cellText(days, 0), fixed(valuation.spread / BP, 1), fixed(valuation.illiquidCleanPrice, 3)]),
              ])}
            />
          </Fold>
        </>
      )}
    </>
  );
}

export function VerdictResult({ run, verdict }: { readonly run: Run; readonly verdict: Verdict }): ReactElement {
  const [styles, work] = [useStyles(), useWork(CalibrationWork)];
  const { excluded } = useStore(useSession().memory);
  const unmatched = run.exclusions.unmatched.filter((id) => excluded.includes(id));
  /** Quotes are excluded through the pane's own list, from which each can be brought back. */
  function noticeOf({ suspects, ...doubt }: CalibrationDoubt): Message {
    if (!suspects) return warningOf(doubt);
    const exclude = (): void => {
      work.setExcluded(suspects, true);
      void work.run();
    };
    const which = suspects.length === 1 ? "that quote" : `those ${suspects.length} quotes`;
    return { intent: "warning", text: doubt.cause, button: [`Exclude ${which}`, exclude] };
  }
  return (
    <Section title="Verdict">
      <p className={styles.text}>
        <span className={styles.strong}>{verdict.headline}</span>
      </p>
      <Messages messages={verdict.doubts.map(noticeOf)} />
      {unmatched.length > 0 && (
        <Notice intent="info" button={["Remove from the exclusions", () => work.setExcluded(unmatched, false)]}>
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
      {[...assumptionNotes(run.inputs.params), ...(run.calibration?.notes ?? [])].map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
      {!run.inputs.unquoted && <Hint>To get a price, choose bonds to value in the form, or type one.</Hint>}
    </Section>
  );
}
