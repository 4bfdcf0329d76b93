import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { useState, type ReactElement, type ReactNode } from "react";
import { Icon } from "./icons";
import { useStyles } from "./styles";

interface Props {
  readonly title: string;
  /** Opens it, as when it holds a fault. It then stays open until the user closes it. */
  readonly needsAttention?: boolean;
  /** Stands at the right of the title, and says what is inside. */
  readonly summary?: string;
  readonly children: ReactNode;
}

const useOwnStyles = makeStyles({
  heading: { flexGrow: 1, margin: 0, font: "inherit" },
  button: {
    display: "flex",
    alignItems: "center",
    gap: "6px",
    width: "100%",
    minHeight: "24px",
    fontSize: "13px",
    color: tokens.colorNeutralForeground2,
    ":hover": { color: tokens.colorBrandForeground1 },
    "& svg": { flexShrink: 0 },
    "&[aria-expanded=true] svg": { transform: "rotate(90deg)" },
  },
});

/** A part that most users need not see. It is drawn only while it is open. */
export function Fold({ title, summary, needsAttention = false, children }: Props): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const [{ isOpen, hadAttention }, setState] = useState({ isOpen: needsAttention, hadAttention: needsAttention });
  if (hadAttention !== needsAttention) setState({ isOpen: isOpen || needsAttention, hadAttention: needsAttention });
  return (
    <div className={styles.stack} style={{ gap: 8, marginBottom: isOpen ? 4 : 0 }}>
      <div className={styles.spread}>
        <h3 className={own.heading}>
          <button
            className={mergeClasses(styles.bare, own.button)}
            aria-expanded={isOpen}
            onClick={() => setState({ isOpen: !isOpen, hadAttention })}
          >
            <Icon name="next" size={12} />
            {title}
          </button>
        </h3>
        {summary && <span className={styles.hint}>{summary}</span>}
      </div>
      {isOpen && children}
    </div>
  );
}

export const givenSummary = (count: number): string | undefined => (count > 0 ? `${count} given` : undefined);
