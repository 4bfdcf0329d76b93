import { Button, Input } from "@fluentui/react-components";
import { useState, type ReactElement, type ReactNode } from "react";
import { BP } from "../../../engine/units";
import type { TotalsRow } from "../../operations";
import { KEYS, readingSentences } from "../../tables";
import type { Problem } from "../../tables/output/problems";
import { bookRemarks } from "../../tables/report/remarks";
import { listed } from "../../tables/wording";
import { useJob, useKept } from "../components/hooks";
import { RESULTS_ID } from "../components/Job";
import { FigureTable, Hint, LinkButton, Section } from "../components/layout";
import { Messages, Notice } from "../components/Messages";
import { useStyles } from "../components/styles";
import { amount, counted, daysLabel, fixed, money } from "../figures";
import { ACCEPTED_BECAUSE, type ValuedList } from "../list/listValuation";
import type { Message } from "../state/message";
import type { KeyChange } from "../state/sources";
import { assumptionNotes } from "./valuationSheets";
import { valuationDateOf, type Outcome, type Valued } from "./valued";

const COUNTED: readonly (readonly [Outcome, string])[] = [
  ["failed", "failed and left out"],
  ["check", "to check"],
  ["accepted", "accepted"],
  ["manual", "at a manual price"],
];

/** The totals, with what their reader must know: the doubts, the rows that were set aside, and all that was assumed. */
export function TotalsSection({ valued, children }: { valued: ValuedList; children?: ReactNode }): ReactElement {
  const styles = useStyles();
  const { book, params, totals, market } = valued;
  const remarks = bookRemarks(book);
  const { unread, ignored } = book.list.reading();
  const notes = [
    ...readingSentences({
      ...book.list.reading(),
      fields: [],
      searched: [],
      unread: [],
      unusedFigures: [],
      unusedKeys: [],
    }),
    ...remarks.flatMap(({ topic, text }) => (topic === "Not read" || topic === "No IDs" ? [] : text)),
    ...assumptionNotes(params),
  ];
  const headingsOf = (columns: typeof unread): string[] => columns.map(({ heading }) => heading);
  const ownFigures = book.params.entry(KEYS.liquidPriceFrom) ? [] : (market.list()?.ownFigures ?? []);
  const warnings = [
    unread.length > 0 && {
      text: `No figure allows for ${counted(unread.length, "unread column")}: ${listed(headingsOf(unread))}. Choose under Columns what each holds, or ignore it.`,
      fixes: [{ key: KEYS.ignoreColumns.name, value: headingsOf([...ignored, ...unread]).join("; ") }],
    },
    ownFigures.length > 0 && {
      text: `The liquid prices come from the market's curves, and not from the list's own ${listed(ownFigures).toLowerCase()}.`,
      fixes: [...ownFigures, "Curve"].map((value) => ({ key: KEYS.liquidPriceFrom.name, value })),
    },
    ...remarks.filter(({ topic }) => topic === "No IDs" && market.job === "monthParams"),
  ].flatMap((warning): Message[] => (warning ? [{ intent: "warning", ...warning }] : []));
  const tablesOf = (rows: readonly TotalsRow[]): ReactElement => (
    <div className={styles.columns}>
      {[...new Set(rows.map(({ currency }) => currency))].map((currency) => (
        <Totals key={currency} valued={valued} rows={rows.filter((row) => row.currency === currency)} />
      ))}
    </div>
  );
  // The doubts stand under the total of the whole book, before its parts.
  const inBase = totals.filter(({ isBase }) => isBase);
  return (
    <>
      <Section title="Totals" aside={<Hint>on {valuationDateOf(book)}</Hint>}>
        {tablesOf(inBase.length > 0 ? inBase : totals)}
        {children}
        <Messages messages={warnings} />
        <Problems valued={valued} />
        {notes.length > 0 && <Hint>{notes.join(" ")}</Hint>}
      </Section>
      {inBase.length > 0 && <Section title="By currency">{tablesOf(totals.filter(({ isBase }) => !isBase))}</Section>}
    </>
  );
}

/** One currency's scenarios. What a total leaves out is counted beside it. */
function Totals({ valued, rows }: { readonly valued: Valued; readonly rows: readonly TotalsRow[] }): ReactElement {
  const styles = useStyles();
  const [{ currency, isBase, bonds, totals }] = rows;
  const own = valued.valuedBonds.filter(({ row }) => isBase || (row.currency ?? "") === currency);
  const largest = Math.max(...rows.map((row) => Math.abs(row.totals.adjustment)));
  const counts = COUNTED.flatMap(([outcome, words]) => {
    const count = own.filter((bond) => bond.outcome === outcome).length;
    return count > 0 ? `${amount(count)} ${words}` : [];
  });
  return (
    <div className={styles.tight}>
      <div className={styles.spread}>
        <span>Liquid value{currency && `, ${currency.replace(/^All/, "all")}`}</span>
        <span className={styles.figure}>{money(totals.liquidValue)}</span>
      </div>
      <Hint>{[counted(bonds, "bond"), ...counts].join(" · ")}</Hint>
      <FigureTable
        label={`Totals ${currency}`.trim()}
        headings={["Scenario", "Illiquid value", "Adjustment", "Mean bp"]}
        rows={rows.map(({ scenario, totals: { illiquidValue, adjustment, liquiditySpreads } }) => [
          daysLabel(scenario ?? 0),
          money(illiquidValue),
          <strong key="adjustment">{money(adjustment, largest)}</strong>,
          liquiditySpreads?.mean === undefined ? "" : fixed(liquiditySpreads.mean / BP, 1),
        ])}
      />
    </div>
  );
}

const SHOWN_AT_FIRST = 4;
export const GRID_ANCHOR = "bond-grid";

interface GridView {
  /** An outcome, or the bonds of one cause. */
  readonly only?: Outcome | Pick<Problem, "cause">;
  readonly text?: string;
  /** The index of the bond that the user chose. */
  readonly picked?: number;
}

/** What the grid is filtered to. It outlives the run. */
export const useGridView = (): [GridView, (view: GridView) => void] => useKept<GridView>("grid", {});

/** The failed and the doubtful bonds, grouped by cause. */
function Problems({ valued }: { readonly valued: ValuedList }): ReactElement {
  const [limit, setLimit] = useState(SHOWN_AT_FIRST);
  // The columns that are not read have one message for all, under the totals.
  const problems = valued.problems.filter(({ field }) => field !== KEYS.ignoreColumns.name);
  const hidden = problems.length - limit;
  return (
    <>
      {problems.slice(0, limit).map((problem) => (
        <ProblemNotice key={problem.kind + problem.cause} problem={problem} rowEntries={valued.rowEntries} />
      ))}
      {hidden > 0 && (
        <LinkButton onClick={() => setLimit(limit + 5 * SHOWN_AT_FIRST)}>{counted(hidden, "more cause")}</LinkButton>
      )}
    </>
  );
}

function ProblemNotice({ problem, rowEntries }: { problem: Problem; rowEntries: readonly string[] }): ReactElement {
  const [styles, work, [, setView]] = [useStyles(), useJob(), useGridView()];
  const [reason, setReason] = useState<string>();
  const [wasCalledOff, setCalledOff] = useState(false);
  const { kind, cause, bonds, fixes } = problem;
  const count = counted(bonds.length, "bond");

  const show = (): void => {
    setView({ only: { cause }, picked: bonds[0].index });
    const section = document.getElementById(GRID_ANCHOR);
    section?.focus({ preventScroll: true });
    section?.scrollIntoView();
  };
  const accept = (): void => {
    if (!reason?.trim()) return;
    // This notice will go, and must not take the focus with it.
    document.getElementById(RESULTS_ID)?.focus({ preventScroll: true });
    const changes = bonds.map(({ row }): KeyChange => [rowEntries[row.rowNumber - 1], { [ACCEPTED_BECAUSE]: reason }]);
    work.apply(changes, `Accepted the doubts of ${count}.`);
  };
  const callOff = (): void => {
    setReason(undefined);
    setCalledOff(true);
  };
  const causes = reason === undefined ? [] : bonds.flatMap(({ doubts }) => doubts.map((doubt) => doubt.cause));
  const others = [...new Set(causes)].filter((other) => other !== cause);
  const actions =
    reason === undefined ? (
      <>
        {kind === "check" && rowEntries.length > 0 && (
          <Button size="small" autoFocus={wasCalledOff} onClick={() => setReason("")}>
            Accept…
          </Button>
        )}
        <LinkButton onClick={show}>Show {count}</LinkButton>
      </>
    ) : (
      <div className={styles.removable} style={{ width: "100%" }}>
        <Input
          autoFocus
          size="small"
          className={styles.control}
          aria-label={`Reason to accept ${count}`}
          placeholder="Your reason, for the report"
          value={reason}
          onChange={(_, { value }) => setReason(value)}
          onKeyDown={({ key }) => (key === "Enter" ? accept() : key === "Escape" && callOff())}
        />
        <Button size="small" disabledFocusable={!reason.trim()} onClick={accept}>
          Accept
        </Button>
        {others.length > 0 && (
          <Hint>Your reason will also accept these doubts of the same bonds: {others.join(" ")}</Hint>
        )}
      </div>
    );
  // A fault quotes the cell of one bond, which is then named.
  const whose = bonds.length === 1 ? ` (${bonds[0].id})` : kind === "failed" ? `, such as ${bonds[0].id}` : "";
  return (
    <Notice intent={kind === "failed" ? "error" : "warning"} fixes={fixes} actions={actions}>
      <strong>
        {count} {kind === "failed" ? "failed" : "to check"}
      </strong>
      {whose}. {cause} {problem.advice}
    </Notice>
  );
}
