import { Tab, TabList } from "@fluentui/react-components";
import type { KeyboardEvent, ReactElement } from "react";
import type { View } from "../session";
import { useSession, useStore } from "./hooks";

const NAMES = { home: "Start", price: "Price", list: "List", calibrate: "Calibrate", month: "Month end" } as const;
type TabView = keyof typeof NAMES;
const TABS = Object.keys(NAMES) as TabView[];

/** The tools have no tab of their own, and are reached from the first. */
const tabOf = (view: View): TabView => TABS.find((tab) => tab === view) ?? "home";

export const tabId = (view: View): string => `tab-${tabOf(view)}`;

/** Shows a view, and takes the focus along from a control that goes with the old one. */
export function useGoTo(): (view: View) => void {
  const session = useSession();
  return (view) => {
    session.view.set(view);
    document.getElementById(tabId(view))?.focus();
  };
}

/** The arrow keys are handled here, because Fluent's own handling adds focusable elements that it hides from readers. */
export function ViewTabs(): ReactElement {
  const [selected, goTo] = [tabOf(useStore(useSession().view)), useGoTo()];
  const onKeyDown = (event: KeyboardEvent): void => {
    const now = TABS.indexOf(selected);
    const next = { ArrowLeft: now - 1, ArrowRight: now + 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    goTo(TABS[(next + TABS.length) % TABS.length]);
  };
  return (
    <TabList size="small" data-tabster={undefined} selectedValue={selected} onKeyDown={onKeyDown}>
      {TABS.map((tab) => (
        <Tab
          key={tab}
          id={tabId(tab)}
          value={tab}
          tabIndex={tab === selected ? 0 : -1}
          style={{ padding: "10px clamp(2px, 3vw - 7px, 10px)" }}
          onClick={() => goTo(tab)}
        >
          {NAMES[tab]}
        </Tab>
      ))}
    </TabList>
  );
}
