import { InputError } from "../../../engine/errors";
import { isSameInput, type Input } from "./input";
import type { Role } from "./roles";
import type { Sources } from "./sources";
import { Store } from "./store";

export type Inputs<Needed extends Role, Optional extends Role> = Readonly<
  Record<Needed, Input> & Partial<Record<Optional, Input>>
>;

/** The inputs that a job's figures rest on. As a store, it tells whether they have changed since they were read. */
export class Basis<Needed extends Role, Optional extends Role = never> extends Store<boolean> {
  private last?: { readonly inputs: Inputs<Needed, Optional>; readonly choices: readonly unknown[] };
  private haveCellsChanged = false;

  constructor(
    private readonly sources: Sources,
    private readonly needed: readonly Needed[],
    private readonly optional: readonly Optional[] = [],
  ) {
    super(false);
    for (const store of [sources, sources.keys]) store.subscribe(() => this.revise());
    sources.namesMoved.subscribe(this.check);
  }

  /** Reads the inputs for a new run. */
  async read(signal: AbortSignal): Promise<Inputs<Needed, Optional>> {
    const choices = this.choices();
    const inputs = await this.readAll(false);
    signal.throwIfAborted();
    this.sources.rememberKeys();
    this.last = { inputs, choices };
    this.haveCellsChanged = false;
    this.revise();
    return inputs;
  }

  /** Looks for changed cells, cheaply enough to be called whenever the user comes back to the pane. */
  readonly check = async (): Promise<void> => {
    // Cells cannot be read while one is being edited. Running and writing report that.
    if (this.last) await this.compare(true).catch(() => undefined);
  };

  /** Reads every cell again before a write, since figures beside live formulas must be of the cells that those read. */
  async confirm(): Promise<Inputs<Needed, Optional>> {
    const inputs = await this.compare(false);
    if (this.last && !this.haveCellsChanged) return inputs;
    throw new InputError("The inputs have changed since these figures were calculated. Calculate them again first.");
  }

  private async compare(isGlance: boolean): Promise<Inputs<Needed, Optional>> {
    const { last } = this;
    const inputs = await this.readAll(isGlance);
    if (last && last === this.last) {
      this.haveCellsChanged = this.roles().some((role) => !isSameInput(inputs[role], last.inputs[role]));
      this.revise();
    }
    return inputs;
  }

  private async readAll(isGlance: boolean): Promise<Inputs<Needed, Optional>> {
    const inputs: Partial<Record<Role, Input>> = {};
    for (const role of this.needed) inputs[role] = await this.sources.required(role, { isGlance });
    for (const role of this.optional) inputs[role] = await this.sources.optional(role, { isGlance });
    return inputs as Inputs<Needed, Optional>;
  }

  private roles(): (Needed | Optional)[] {
    return [...this.needed, ...this.optional];
  }

  private choices(): unknown[] {
    return this.roles().flatMap((role) => this.sources.choicesOf(role));
  }

  private revise(): void {
    const before = this.last?.choices;
    this.set(before !== undefined && (this.haveCellsChanged || this.choices().some((now, i) => now !== before[i])));
  }
}
