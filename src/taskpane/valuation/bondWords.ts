// What the pane says about one bond, beside its figures.
import { groupProblems } from "../../tables/output/problems";
import { statusOfRow } from "../../tables/output/reportTable";
import type { Message } from "../state/message";
import { forThePane } from "./advice";
import type { Valued, ValuedBond } from "./valued";

/** One bond's faults and doubts, each once and with its own figures. */
export function bondMessages(valued: Valued, { rows, outcome }: ValuedBond): Message[] {
  if (outcome === "accepted" || outcome === "manual") return [{ intent: "info", text: statusOfRow(rows[0]) }];
  const [{ doubts }] = rows.map(({ subject }) => subject);
  return groupProblems(rows).map((found) => {
    const { kind, cause, advice, fixes } = forThePane(found, valued);
    const detail = doubts.find((doubt) => doubt.cause === cause)?.detail;
    return {
      intent: kind === "failed" ? "error" : "warning",
      text: [cause, detail, advice].filter(Boolean).join(" "),
      fixes,
    };
  });
}

/** Names the sections that valued the bond, where the market has any. */
export function sectionsNote({ book: { params } }: Valued, { rows: [{ subject }] }: ValuedBond): string {
  if (subject.row.kind !== "bond" || subject.row.manualPrice !== undefined) return "";
  if (!params.namesCreditSections && params.currencies.length === 0) return "";
  const { currency, creditSection } = params.marketOf(subject.row);
  const credit = creditSection
    ? `${creditSection.kind.toLowerCase()} ${creditSection.name}`
    : "bonds without a rating or issuer";
  const curve = currency
    ? `the ${currency} curve`
    : `the curve${params.currencies.length > 0 ? " for bonds without a currency" : ""}`;
  return `It is valued on ${curve}${params.namesCreditSections ? `, with the credit of ${credit}` : ""}.`;
}
