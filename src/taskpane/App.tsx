import { FluentProvider, makeStyles, Spinner, tokens } from "@fluentui/react-components";
import { lazy, Suspense, type ComponentType, type ReactElement } from "react";
import { createRoot, type Root } from "react-dom/client";
import { pagePool } from "../compute/browser/pagePool";
import { QuestionDialog, StatusBar, tabId, useTheme, ViewBoundary, ViewTabs } from "./components/frame";
import { SessionContext, useSession, useStore } from "./components/hooks";
import { Notice } from "./components/Messages";
import { GUTTER, useStyles, WIDE } from "./components/styles";
import { HomeView } from "./home/HomeView";
import { Session, type View } from "./session";
import type { MemoryFault } from "./state/settingsFormat";
import { downloads } from "./workbook/downloads";
import { excelWorkbook } from "./workbook/excel";

// The views after the first are fetched together, when one of them is opened.
const VIEWS: Readonly<Record<View, ComponentType>> = {
  home: HomeView,
  price: lazy(() => import(/* webpackChunkName: "views" */ "./price/PriceView")),
  list: lazy(() => import(/* webpackChunkName: "views" */ "./list/ListView")),
  calibrate: lazy(() => import(/* webpackChunkName: "views" */ "./calibration/CalibrateView")),
  month: lazy(() => import(/* webpackChunkName: "views" */ "./month/MonthView")),
  check: lazy(() => import(/* webpackChunkName: "views" */ "./selfCheck/SelfCheckView")),
  functions: lazy(() => import(/* webpackChunkName: "views" */ "./functions/FunctionsView")),
};

const MEMORY_FAULTS: Readonly<Record<MemoryFault, readonly [message: string, action?: string]>> = {
  newer: ["A newer version of the add-in saved this workbook's choices. They are kept, and yours will not be saved."],
  damaged: [
    "The choices saved in this workbook cannot be read. They are kept, and yours are not saved.",
    "Replace them",
  ],
  unsaved: ["Your choices could not be saved in the workbook.", "Save them"],
};

const useOwnStyles = makeStyles({
  page: { height: "100%", backgroundColor: tokens.colorNeutralBackground4, overflowWrap: "anywhere" },
  pane: {
    height: "100%",
    maxWidth: "1440px",
    margin: "0 auto",
    display: "flex",
    flexDirection: "column",
    backgroundColor: tokens.colorNeutralBackground1,
  },
  header: {
    padding: "0 6px",
    [WIDE]: { display: "flex", gap: "20px" },
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
  },
  title: {
    display: "flex",
    alignItems: "center",
    gap: "8px",
    margin: "10px 8px 0",
    fontSize: "16px",
    fontWeight: 600,
    [WIDE]: { margin: "0 8px" },
  },
  main: { flexGrow: 1, minHeight: 0, overflowY: "auto", scrollPaddingBottom: "130px", position: "relative" },
  panel: { display: "flex", flexDirection: "column", minHeight: "100%" },
  view: { flexGrow: 1, display: "flex", flexDirection: "column", position: "relative" },
  notices: { display: "grid", gap: "8px", padding: `12px ${GUTTER} 0`, ":empty": { display: "none" } },
  waiting: { padding: "48px" },
});

export function App({ isBlocked }: { readonly isBlocked: boolean }): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const session = useSession();
  const { theme, scheme } = useTheme();
  const view = useStore(session.view);
  const Shown = VIEWS[view];
  const fault = useStore(session.memory.fault);
  const [message, action] = fault ? MEMORY_FAULTS[fault] : [];
  return (
    <FluentProvider theme={theme} className={own.page} style={{ colorScheme: scheme }}>
      <div className={own.pane}>
        <header className={own.header}>
          {/* Excel shows the add-in's name above the pane. */}
          <h1 className={session.workbook.cells ? styles.unseen : own.title}>
            <img src="assets/icon.svg" alt="" width={20} height={20} />
            Liquidity Spread
          </h1>
          <ViewTabs />
        </header>
        <main key={view} className={own.main}>
          <div role="tabpanel" aria-labelledby={tabId(view)} className={own.panel}>
            <div className={own.notices}>
              {isBlocked && (
                <Notice intent="error">
                  The functions cannot start without office.js. Allow appsforoffice.microsoft.com, then reload the
                  add-in. Until then the pane works on files only.
                </Notice>
              )}
              {message && (
                <Notice intent="warning" button={action !== undefined && [action, session.memory.save]}>
                  {message}
                </Notice>
              )}
            </div>
            <div className={own.view}>
              <ViewBoundary>
                <Suspense fallback={<Spinner className={own.waiting} size="small" label="Loading" />}>
                  <Shown />
                </Suspense>
              </ViewBoundary>
            </div>
          </div>
        </main>
        <StatusBar />
      </div>
      <QuestionDialog />
    </FluentProvider>
  );
}

/** `blocked` is inside Excel, but without office.js. */
export type Host = "excel" | "browser" | "blocked";

let shown: { readonly root: Root; readonly host: Host } | undefined;

export function mountPane(container: HTMLElement, host: Host): void {
  if (shown?.host === host) return;
  shown = { root: shown?.root ?? createRoot(container), host };
  const session = new Session(host === "excel" ? excelWorkbook() : downloads, pagePool);
  shown.root.render(
    <SessionContext key={host} value={session}>
      <App isBlocked={host === "blocked"} />
    </SessionContext>,
  );
}
