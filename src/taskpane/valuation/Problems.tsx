import { useState, type ReactElement } from "react";
import type { Problem } from "../../tables/output/problems";
import { LinkButton } from "../components/layout";
import { Notice } from "../components/Messages";
import { besideButtons } from "../state/message";
import { counted } from "../../tables/wording";

interface Props {
  readonly problems: readonly Problem[];
  /** Where a grid can show a problem's bonds. */
  onShow?(problem: Problem): void;
}

const SHOWN_AT_FIRST = 4;
const IDS_NAMED = 3;

/** The failed and the doubtful bonds, grouped by cause. */
export function Problems({ problems, onShow }: Props): ReactElement {
  const [limit, setLimit] = useState(SHOWN_AT_FIRST);
  const hidden = problems.length - limit;
  return (
    <>
      {problems.slice(0, limit).map((problem) => {
        const { kind, cause, bonds, fixes } = problem;
        const named =
          bonds
            .slice(0, IDS_NAMED)
            .map(({ id }) => id)
            .join(", ") + (bonds.length > IDS_NAMED ? ", …" : "");
        const show = onShow && (
          <LinkButton onClick={() => onShow(problem)}>Show {counted(bonds.length, "bond")}</LinkButton>
        );
        return (
          <Notice key={kind + cause} intent={kind === "failed" ? "error" : "warning"} fixes={fixes} actions={show}>
            <strong>
              {counted(bonds.length, "bond")} {kind === "failed" ? "failed" : "to check"}
            </strong>
            {onShow ? "" : ` (${named})`}. {besideButtons(cause, fixes ?? [])}
          </Notice>
        );
      })}
      {hidden > 0 && (
        <LinkButton onClick={() => setLimit(limit + 5 * SHOWN_AT_FIRST)}>{counted(hidden, "more cause")}</LinkButton>
      )}
    </>
  );
}
