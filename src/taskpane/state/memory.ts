import type { DocumentSettings } from "../workbook/workbook";
import { EMPTY_SETTINGS, readSettings, type Settings } from "./settingsFormat";
import { Store } from "./store";

/** Why the user's choices are not in the document. */
export type MemoryFault = "newer" | "damaged" | "unsaved";

/** The user's choices, saved in the document as they change. Settings that it cannot read, it leaves as they are. */
export class Memory extends Store<Settings> {
  readonly fault: Store<MemoryFault | undefined>;

  constructor(private readonly document: DocumentSettings | undefined) {
    const stored = readSettings(document?.load());
    super(typeof stored === "string" ? EMPTY_SETTINGS : stored);
    this.fault = new Store<MemoryFault | undefined>(typeof stored === "string" ? stored : undefined);
  }

  remember(change: Partial<Settings>): void {
    const before = JSON.stringify(this.current());
    this.update(change);
    const fault = this.fault.current();
    // Saving marks the workbook as changed, so it is done only for a change.
    if (fault === "unsaved" || (!fault && JSON.stringify(this.current()) !== before)) void this.save();
  }

  /** Writes over whatever the document holds. */
  readonly save = async (): Promise<void> => {
    try {
      await this.document?.save(this.current());
      this.fault.set(undefined);
    } catch {
      this.fault.set("unsaved");
    }
  };
}
