import { Link, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { useKept, useSession, useStatus } from "../components/hooks";
import { Hint, Page, Section, SideButton } from "../components/layout";
import { TaskStatus } from "../components/Messages";
import { useStyles } from "../components/styles";
import { FUNCTION_GROUPS, signatureOf, type ListedFunction } from "./functionList";
import { insertFunction } from "./insertFunction";

const useOwnStyles = makeStyles({
  list: { listStyleType: "none", margin: 0, padding: 0 },
  item: { display: "grid", gap: "6px", padding: "6px 0", borderTop: `1px solid ${tokens.colorNeutralStroke3}` },
  formula: {
    marginTop: "2px",
    padding: "4px 6px",
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground3,
  },
  name: { fontWeight: tokens.fontWeightSemibold, fontSize: "13px" },
});

export default function FunctionsView(): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const session = useSession();
  const [{ workbook }, inserting] = [session, session.namedTask("function")];
  const [isBusy, [last, setLast]] = [useStatus(inserting) === "running", useKept("function", "")];
  function insert(listed: ListedFunction): void {
    setLast(listed.name);
    void inserting.run((context) => insertFunction(listed, session, context));
  }
  const verb = workbook.cells ? "Insert" : "Download";
  return (
    <Page>
      <Section title="Worksheet functions">
        <div className={styles.tight}>
          <Hint>In Excel, beside a maturity and a coupon, type</Hint>
          <code className={mergeClasses(styles.code, own.formula)}>=LIQSPREAD(A2:B2, &quot;Italy 2024&quot;, 14)</code>
        </div>
        <Hint>
          {workbook.cells
            ? "Insert puts a function at the active cell, on the ranges chosen under List or Calibrate. Without those, it adds a sheet with example data."
            : "Download gives a function's result on the tables chosen under List or Calibrate, or else on example data."}
        </Hint>
      </Section>
      {Object.entries(FUNCTION_GROUPS).map(([title, functions]) => (
        <Section key={title} title={title}>
          <ul className={own.list}>
            {functions.map((listed) => (
              <li key={listed.name} className={own.item}>
                <div className={styles.spread}>
                  <div title={signatureOf(listed)}>
                    <Link
                      className={own.name}
                      href={`docs/functions.html#${listed.name.toLowerCase()}`}
                      target="_blank"
                    >
                      {listed.name}
                    </Link>
                    <Hint>{listed.summary}</Hint>
                  </div>
                  <SideButton
                    aria-label={`${verb} ${listed.name}`}
                    disabledFocusable={isBusy}
                    onClick={() => insert(listed)}
                  >
                    {verb}
                  </SideButton>
                </div>
                {last === listed.name && <TaskStatus task={inserting} doing="Calculating" canRetry />}
              </li>
            ))}
          </ul>
        </Section>
      ))}
    </Page>
  );
}
