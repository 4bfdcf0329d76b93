// What a calibration comes to: the price, and the verdict on it.
import { Button, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { BP } from "../../../engine/units";
import type { Calibration, CalibrationDoubt, Verdict } from "../../operations";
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
import { Fold } from "../components/Fold";
import { useSession, useStore, useWork } from "../components/hooks";
import { Choice, Empty, Facts, FigureTable, Hint, Section } from "../components/layout";
import { Messages, Notice } from "../components/Messages";
import { useStyles } from "../components/styles";
import { bp, cellText, counted, daysLabel, fixed } from "../figures";
import { assumptionNotes } from "../valuation/valuationSheets";
import { CalibrationWork } from "./calibrationWork";
import type { Run } from "./run";

const MOST_BONDS_LISTED = 1000;

const useOwnStyles = makeStyles({
  tile: {
    display: "grid",
    gap: "2px",
    padding: "12px",
    textAlign: "center",
    borderRadius: tokens.borderRadiusLarge,
    backgroundColor: tokens.colorBrandBackground2,
  },
  price: { fontSize: "26px", lineHeight: "32px", fontWeight: tokens.fontWeightSemibold },
});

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
    const mark = faultsOf(own, [own.typical]).length > 0 ? " (failed)" : own.doubts.length > 0 ? " (to check)" : "";
    return [i, `${own.id}${mark}`] as const;
  });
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
      <OneAnswer row={row} doubts={row.doubts.length + verdict.doubts.length} />
      <Messages
        messages={[
          ...faultsOf(row, [row.typical]).map((text) => ({ intent: "error" as const, text, fixes: row.fixes })),
          ...row.doubts.map(({ cause, advice, detail, fixes }) => ({
            intent: "warning" as const,
            text: [cause, !fixes?.length && advice, detail].filter(Boolean).join(" "),
            fixes,
          })),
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
  const [styles, own] = [useStyles(), useOwnStyles()];
  const {
    liquidPrice,
    typical: { days, valuation },
  } = row;
  if (typeof liquidPrice !== "number") return null;
  const fair = "error" in valuation ? undefined : valuation;
  const name = fair ? "Fair value" : "Liquid price";
  return (
    <>
      <div role="group" aria-label={name} className={own.tile}>
        <span>{name}</span>
        <span className={own.price}>{fixed(fair?.illiquidCleanPrice ?? liquidPrice, 3)}</span>
        <span>Clean, per 100 · {doubts === 0 ? "no doubts" : `check ${counted(doubts, "doubt")} below`}</span>
      </div>
      {days === NO_PREMIUM && <p className={styles.text}>{NO_PREMIUM.message} Both can be done in the list.</p>}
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
      {[...assumptionNotes(run.inputs.params), ...(run.calibration?.notes ?? [])].map((note) => (
        <Hint key={note}>{note}</Hint>
      ))}
      {!run.inputs.unquoted && <Hint>To get a price, choose bonds to value in the form, or type one.</Hint>}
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
