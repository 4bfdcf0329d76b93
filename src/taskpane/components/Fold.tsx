import { Accordion, AccordionHeader, AccordionItem, AccordionPanel } from "@fluentui/react-components";
import { useState, type ReactElement, type ReactNode } from "react";
import { useStyles } from "./styles";

interface Props {
  readonly title: string;
  /** Opens it, as when it holds a fault. It then stays open until the user closes it. */
  readonly needsAttention?: boolean;
  readonly children: ReactNode;
}

/** A part of the form that most users need not see. */
export function Fold({ title, needsAttention = false, children }: Props): ReactElement {
  const styles = useStyles();
  const [{ isOpen, hadAttention }, setState] = useState({ isOpen: needsAttention, hadAttention: needsAttention });
  if (hadAttention !== needsAttention) setState({ isOpen: isOpen || needsAttention, hadAttention: needsAttention });
  return (
    <Accordion collapsible openItems={isOpen ? [0] : []} onToggle={() => setState({ isOpen: !isOpen, hadAttention })}>
      <AccordionItem value={0}>
        <AccordionHeader as="h3" button={{ style: { paddingLeft: 0, minHeight: 28 } }}>
          {title}
        </AccordionHeader>
        <AccordionPanel collapseMotion={null} className={styles.stack} style={{ margin: "4px 0" }}>
          {children}
        </AccordionPanel>
      </AccordionItem>
    </Accordion>
  );
}
