// What every view stands in: the theme, and a boundary for its faults.
import { webDarkTheme, webLightTheme, type Theme } from "@fluentui/react-components";
import { Component, useSyncExternalStore, type ReactNode } from "react";
import { useSession } from "./hooks";
import { Section } from "./layout";
import { Notice } from "./Messages";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const fontFamilyBase = '"Segoe UI", -apple-system, BlinkMacSystemFont, "Helvetica Neue", Arial, sans-serif';
const THEMES = { light: { ...webLightTheme, fontFamilyBase }, dark: { ...webDarkTheme, fontFamilyBase } };

/** Excel announces no change of theme, so it is asked again whenever the user comes back to the pane. */
function subscribe(onChange: () => void): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  systemIsDark.addEventListener("change", onChange, options);
  window.addEventListener("focus", onChange, options);
  document.addEventListener("visibilitychange", onChange, options);
  return () => listening.abort();
}

/** Office's theme where it tells one, and otherwise the system's. */
export function useTheme(): { readonly theme: Theme; readonly scheme: "light" | "dark" } {
  const { workbook } = useSession();
  const scheme = useSyncExternalStore(subscribe, () =>
    (workbook.isDark?.() ?? systemIsDark.matches) ? "dark" : "light",
  );
  return { theme: THEMES[scheme], scheme };
}

/** Keeps the tabs, and any run, alive when a view's script does not arrive or the view cannot be drawn. */
export class ViewBoundary extends Component<{ readonly children: ReactNode }, { readonly cause?: string }> {
  override state: { readonly cause?: string } = {};

  static getDerivedStateFromError(error: unknown): { cause: string } {
    return { cause: error instanceof Error ? error.message.split("\n")[0] : String(error) };
  }

  override render(): ReactNode {
    if (this.state.cause === undefined) return this.props.children;
    return (
      <Section title="This view cannot be shown">
        <Notice intent="error">{this.state.cause} Check the connection, then reload the add-in.</Notice>
      </Section>
    );
  }
}
