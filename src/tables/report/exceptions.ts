// The holdings whose Status is not OK, by cause. The Summary, the Bonds and the Doubts all refer to one numbering.
import type { Doubt } from "../doubts";
import { asFault } from "../faults";
import { causeOf, faultOfRow, groupProblems } from "../output/problems";
import { outcomeOf, type ValuedRow } from "../output/reportTable";
import type { Subject } from "../output/results";
import { counted, listed } from "../wording";
import type { ReportContent } from "./content";
import { SHEET } from "./format";
import { asMoney, rounded, sentence, shortList } from "./wording";

const KINDS = { failed: "Failed", setAside: "Set aside", manual: "Manual", accepted: "Accepted", check: "Check" };
/** Totals, notes and repeated headers are not holdings, and only the sheet Reading names them. */
const SET_ASIDE: Partial<Record<string, string>> = {
  share: "Shares and funds are not bonds.",
  cash: "Cash and derivatives are not bonds.",
};
/** A holding that is left out is named on the first page as long as that stays readable. */
const NAMED = { leftOut: 30, included: 8 };

export interface NamedHolding {
  readonly rowNumber: number;
  readonly id: string | number;
  readonly name?: string;
  readonly currency?: string;
  readonly nominal?: number;
  /** This holding's own figures, beyond the common cause. */
  readonly detail?: string;
}

export interface Exception {
  readonly kind: keyof typeof KINDS;
  /** Such as `Check no. 2`. */
  readonly label: string;
  /** It says what is the matter, and not how to mend it. */
  readonly cause: string;
  /** What the valuer says of it. */
  readonly reason?: string;
  readonly holdings: readonly NamedHolding[];
}

type Unnumbered = Omit<Exception, "label">;

export function exceptionsOf(content: ReportContent): Exception[] {
  const found = [...problems(content.rows), ...setAside(content), ...decisions(content.rows)];
  return Object.keys(KINDS)
    .flatMap((kind) => found.filter((each) => each.kind === kind))
    .map((each, i) => ({ ...each, label: `${KINDS[each.kind]} no. ${i + 1}` }));
}

function isLeftOut({ kind }: Pick<Exception, "kind">): boolean {
  return kind === "failed" || kind === "setAside";
}

function holdingOf({ id, row: { rowNumber, name, currency, nominal } }: Subject, detail?: string): NamedHolding {
  return { rowNumber, id, name, currency, nominal, detail };
}

function problems(rows: readonly ValuedRow[]): Unnumbered[] {
  const rowOf = new Map(rows.map((row) => [row.subject, row]));
  return groupProblems(rows).map(({ kind, cause, bonds }) => {
    // Its own message tells the valuer what to do, which an auditor does not need.
    if (bonds.every(({ row }) => row.kind === "error" && row.excludedAs === "matured"))
      return { kind, cause: "The maturity has passed.", holdings: bonds.map((subject) => holdingOf(subject)) };
    const faultOf = (subject: Subject): string | undefined => {
      const own = causeOf(faultOfRow(rowOf.get(subject) as ValuedRow));
      return own === cause ? undefined : own;
    };
    const detailOf = (subject: Subject): string | undefined =>
      kind === "failed" ? faultOf(subject) : subject.doubts.find((doubt) => doubt.cause === cause)?.detail;
    const holdings = bonds.map((subject) => holdingOf(subject, detailOf(subject)));
    const isExample = kind === "failed" && holdings.some(({ detail }) => detail);
    return {
      kind,
      cause: isExample
        ? `Their faults are alike, and this is that of ${holdings[0].id}. ${sentence(cause)}`
        : sentence(cause),
      holdings,
    };
  });
}

function setAside({ list }: ReportContent): Unnumbered[] {
  return list.reading().setAside.flatMap(({ reason, holdings }) => {
    const cause = SET_ASIDE[reason];
    if (reason !== "undrawn") return cause ? { kind: "setAside", cause, holdings } : [];
    const committed = holdings.some(({ nominal }) => nominal) ? " The amount shown is what is committed." : "";
    const lines = holdings.map((line) => ({ ...line, nominal: line.nominal ?? 0 }));
    return { kind: "setAside", cause: `The line is undrawn.${committed}`, holdings: lines };
  });
}

/** Holdings with the same reason and the same doubts stand together. */
function decisions(rows: readonly ValuedRow[]): Unnumbered[] {
  const byCause = new Map<string, Unnumbered & { holdings: NamedHolding[] }>();
  for (const row of rows) {
    const [kind, { subject }] = [outcomeOf(row), row];
    if (kind !== "manual" && kind !== "accepted") continue;
    const { manualPrice = 0, acceptedBecause } = subject.row;
    const refusal = subject.row.kind === "error" ? [causeOf(asFault(subject.row.error))] : [];
    const doubts: readonly Doubt[] = [
      ...refusal.map((cause) => ({ cause: `The model gives no price. ${cause}` })),
      ...subject.doubts,
    ];
    const cause = [
      ...(kind === "manual" ? [`Booked at the valuer's price of ${rounded(manualPrice, 8)}, with no adjustment.`] : []),
      ...doubts.map((doubt) => sentence(doubt.cause)),
    ].join(" ");
    const reason = acceptedBecause ? `The valuer's reason: ${sentence(acceptedBecause)}` : "No reason is given.";
    const same = byCause.get(cause + reason) ?? { kind, cause, reason, holdings: [] };
    byCause.set(cause + reason, same);
    if (same.holdings.at(-1)?.rowNumber !== subject.row.rowNumber)
      same.holdings.push(holdingOf(subject, doubts.flatMap(({ detail }) => detail ?? []).join(" ")));
  }
  return [...byCause.values()];
}

/** Such as `A (EUR 5,000,000) and B (USD 2,000,000).`, followed by the cause. */
export function exceptionInWords(exception: Exception): string {
  const { holdings, cause, reason } = exception;
  const names =
    holdings.length > (isLeftOut(exception) ? NAMED.leftOut : NAMED.included)
      ? `${counted(holdings.length, "holding")} (${nominalInWords(holdings)}): ` +
        `${shortList(
          holdings.map(({ id }) => id),
          NAMED.included,
        )}, all on the sheet ${SHEET.doubts}.`
      : `${listed(holdings.map((holding) => `${holding.id} (${nominalInWords([holding])})`))}.`;
  return [names, cause, holdings.length === 1 && holdings[0].detail, reason].filter(Boolean).join(" ");
}

/** The sum for each currency, such as `EUR 5,000,000 and USD 2,000,000`. */
export function nominalInWords(holdings: readonly NamedHolding[]): string {
  const sums = new Map<string, number>();
  for (const { currency = "nominal", nominal } of holdings)
    if (nominal !== undefined) sums.set(currency, (sums.get(currency) ?? 0) + nominal);
  const unknown = holdings.filter(({ nominal }) => nominal === undefined).length;
  return listed([
    ...[...sums.keys()].sort().map((currency) => `${currency} ${asMoney(sums.get(currency) ?? 0)}`),
    ...(unknown === 0 ? [] : [unknown === holdings.length ? "no nominal given" : `${unknown} with no nominal given`]),
  ]);
}
