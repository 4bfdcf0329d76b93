import { InputError } from "../../../engine/errors";
import { KEYS } from "../../tables";
import type { KeyFix } from "../../tables/doubts";
import type { SectionKind } from "../../tables/params/sections";
import type { Session } from "../session";
import { SheetBuilder } from "../sheets/builder";
import { blockForWorkbook } from "../sheets/dateCells";
import { blockFormats } from "../sheets/formats";
import { isSameInput, type Input, type Source } from "../state/input";
import { paramsFrom, type KeyValues } from "../state/paneParams";
import { Store } from "../state/store";
import { Declined, type Task } from "../state/task";
import { splitAddress } from "../workbook/addresses";
import type { Receipt } from "../workbook/workbook";
import { draftFromParams, emptySection, withCurveOf, type Draft, type SectionDraft } from "./draft";
import { obstacleOf, reviewDraft } from "./review";

const NOTE = "Formulas that use this block recalculate when you change it.";
const NOTES_LEFT = "Its Fit rows are left out, since they would not describe the edited values.";

/** A published table on its way into a section, with the keys that say how to read it. */
interface CurveTable {
  readonly section: number;
  readonly input: Input;
  readonly keys: KeyValues;
}

export class ParamsEditor {
  readonly draft = new Store<Draft>([emptySection()]);
  readonly curveTable = new Store<CurveTable | undefined>(undefined);
  readonly loading: Task<Receipt>;
  readonly readingCurve: Task<Receipt>;
  readonly writing: Task<Receipt>;
  /** The defined name that the draft was read from, or last written to. */
  private origin?: Input;
  /** The draft as it was last read or written. */
  private saved = this.draft.current();

  constructor(private readonly session: Session) {
    this.loading = session.task();
    this.readingCurve = session.task();
    this.writing = session.task();
    this.draft.subscribe(() => {
      if (this.writing.result) this.writing.reset();
    });
  }

  changeSection(index: number, part: Partial<SectionDraft>): void {
    this.draft.set(this.draft.current().map((section, i) => (i === index ? { ...section, ...part } : section)));
  }

  addSection(kind: SectionKind): void {
    this.draft.set([...this.draft.current(), emptySection(kind)]);
  }

  removeSection(index: number): void {
    this.curveTable.set(undefined);
    this.draft.set(this.draft.current().filter((_, i) => i !== index));
  }

  load(read: () => Promise<Input>): void {
    void this.loading.run(async () => {
      const input = await read();
      const { label, reference } = input;
      const { draft, hadNotes } = draftFromParams(input.grid);
      if (this.draft.current() !== this.saved) {
        const text = `${label} takes the place of the whole form, and your edits have not been written.`;
        const choices = ["Keep editing", "Discard them"] as const;
        const choice = await this.session.questions.ask({ title: "Discard your edits?", text, choices });
        if (choice === "Keep editing") throw new Declined();
      }
      this.draft.set((this.saved = draft));
      this.origin = reference === label && !splitAddress(label) ? input : undefined;
      this.curveTable.set(undefined);
      return { message: `Started from ${label}.${hadNotes ? ` ${NOTES_LEFT}` : ""}` };
    });
  }

  async takeCurve(section: number, source: Source): Promise<undefined> {
    this.readCurve({ section, input: await this.session.sources.read(source), keys: {} });
  }

  readonly mendCurve = ({ key, value }: KeyFix): void => {
    const table = this.curveTable.current();
    if (table) this.readCurve({ ...table, keys: { ...table.keys, [key]: value } });
  };

  private readCurve(table: CurveTable): void {
    this.curveTable.set(table);
    void this.readingCurve.run(async () => {
      const dateSystem = await this.session.workbook.cells?.dateSystem();
      const date = KEYS.valuationDate.name;
      const typed = { [date]: this.draft.current()[0].values[date] ?? "", ...table.keys };
      const { grid, curveNote } = paramsFrom({ curve: table.input, typed, assumed: [], dateSystem });
      const [read] = draftFromParams(grid).draft;
      this.changeSection(0, { values: { ...this.draft.current()[0].values, [date]: read.values[date] ?? "" } });
      this.changeSection(table.section, withCurveOf(read, this.draft.current()[table.section]));
      return { message: curveNote ?? `Took the curve from ${table.input.label}.` };
    });
  }

  /** Writes the block, and makes it the params of the list and the calibration. */
  readonly write = (): void =>
    void this.writing.run(async (context) => {
      const { workbook, sources } = this.session;
      const draft = this.draft.current();
      const review = reviewDraft(draft);
      const obstacle = obstacleOf(review);
      if (obstacle) throw new InputError(obstacle);
      const grid = blockForWorkbook(review.block, await workbook.cells?.dateSystem());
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
