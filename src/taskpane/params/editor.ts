import { InputError } from "../../../engine/errors";
import type { Session } from "../session";
import { SheetBuilder } from "../sheets/builder";
import { blockForWorkbook, dateOffsetOf } from "../sheets/dateCells";
import { blockFormats } from "../sheets/formats";
import { isSameInput, type Input, type Source } from "../state/input";
import { Store } from "../state/store";
import { Declined, Task } from "../state/task";
import { splitAddress } from "../workbook/addresses";
import type { Receipt } from "../workbook/workbook";
import { curveFromTable, draftFromParams, EMPTY_DRAFT, type Draft } from "./draft";
import { reviewDraft, valuationDateOf } from "./review";

const NOTE = "Formulas that use this block recalculate when you change it.";

/** The curve and parameters view's work. */
export class ParamsEditor {
  readonly draft = new Store<Draft>(EMPTY_DRAFT);
  readonly loading: Task<string>;
  readonly loadingCurve: Task<void>;
  readonly writing: Task<Receipt>;
  /** The defined name that the draft was read from, or last written to. */
  private origin?: Input;
  /** The draft as it was last read or written. */
  private saved = EMPTY_DRAFT;

  constructor(private readonly session: Session) {
    this.loading = new Task(session.pool);
    this.loadingCurve = new Task(session.pool);
    this.writing = new Task(session.pool);
    this.draft.subscribe(() => {
      if (this.writing.result) this.writing.reset();
    });
  }

  readonly load = (take: () => Source | Promise<Source>): void =>
    void this.loading.run(async () => {
      const input = await this.session.sources.readBlock(await take());
      const { label, reference } = input;
      const draft = draftFromParams(input.grid);
      if (this.draft.current() !== this.saved) {
        const text = `${label} takes the place of the whole form, and your edits have not been written.`;
        const choices = ["Keep editing", "Discard them"] as const;
        const choice = await this.session.questions.ask({ title: "Discard your edits?", text, choices });
        if (choice === "Keep editing") throw new Declined();
      }
      this.draft.set((this.saved = draft));
      this.origin = reference === label && !splitAddress(label) ? input : undefined;
      this.loadingCurve.reset();
      return `Started from ${label}.`;
    });

  readonly loadCurve = (take: () => Source | Promise<Source>): void =>
    void this.loadingCurve.run(async () => {
      const { sources, workbook } = this.session;
      const { grid } = await sources.read(await take());
      const offset = dateOffsetOf(await workbook.cells?.dateSystem());
      this.draft.update({ curve: curveFromTable(grid, offset, valuationDateOf(this.draft.current())) });
    });

  /** Writes the block, and makes it the params of the other views. */
  readonly write = (): void =>
    void this.writing.run(async (context) => {
      const { workbook, sources } = this.session;
      const draft = this.draft.current();
      const { block, obstacle } = reviewDraft(draft);
      if (obstacle) throw new InputError(obstacle);
      const grid = blockForWorkbook(block, await workbook.cells?.dateSystem());
      const formats = blockFormats(grid);
      const nameToMove = await this.nameToMove();

      const { plan, message } = await workbook.write((taken) => {
        const sheet = new SheetBuilder(taken, "Params", "Curve and parameters", [NOTE]);
        const moved = taken.names.find((name) => name.toLowerCase() === nameToMove?.toLowerCase());
        const name = moved ?? sheet.newName("Params");
        sheet.add({ caption: name, grid, formats, name, movesName: moved !== undefined });
        return { ...sheet.finish(), downloadsAsCsv: true, paramsName: name };
      }, context);
      this.saved = draft;
      this.origin = workbook.cells && { label: plan.paramsName, grid };
      const source = this.origin?.label ?? { label: "Edited params", grid, formats };
      for (const role of ["params", "scenarioParams"] as const) sources.replaceParams(role, source);
      // The name is the same but its values are not, so these figures are of params that are gone.
      if (nameToMove) sources.namesMoved.set(sources.namesMoved.current() + 1);
      return {
        message: `${message} List and Calibrate now use ${this.origin ? `the name ${this.origin.label}` : "these params"}.`,
      };
    });

  private async nameToMove(): Promise<string | undefined> {
    if (!this.origin) return undefined;
    const origin = this.origin.label;
    const present = await this.session.sources.read(origin).catch(() => undefined);
    if (!present) return undefined;
    const caution = isSameInput(present, this.origin)
      ? ""
      : " Its cells have changed since, and this form lacks those changes.";
    const choice = await this.session.questions.ask({
      title: `Move the name ${origin}?`,
      text:
        `The block goes on a new sheet, and the old cells stay. If ${origin} moves to it, ` +
        `every formula that uses that name recalculates with the new values.${caution}`,
      choices: ["Use a new name", "Move the name"],
    });
    return choice === "Move the name" ? origin : undefined;
  }
}
