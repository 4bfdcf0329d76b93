import { Component, type ReactNode } from "react";
import { Section } from "./layout";
import { Notice } from "./Messages";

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
