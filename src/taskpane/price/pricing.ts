import { KEYS } from "../../tables";
import { MendableError } from "../../tables/faults";
import type { Session } from "../session";
import { Basis } from "../state/basis";
import type { KeyValues } from "../state/paneParams";
import { Store } from "../state/store";
import type { Task } from "../state/task";
import { priceSheet } from "../valuation/valuationSheets";
import { daysFromText, valueInputs, type Valued } from "../valuation/valued";
import type { Receipt, SheetForm } from "../workbook/workbook";
import { listFromTerms, OWN_PRICE } from "./bondForm";

export interface Priced extends Valued {
  /** The terms and the days as they were typed for this result. */
  readonly typed: readonly [terms: KeyValues, days: string];
}

/** The work of Price a bond. */
export class Pricing {
  readonly terms = new Store<KeyValues>({});
  readonly days = new Store("7, 30, 90");
  readonly basis: Basis<"priceParams">;
  readonly valuing: Task<Priced>;
  readonly writing: Task<Receipt>;

  constructor(private readonly session: Session) {
    this.basis = new Basis(session.sources, ["priceParams"]);
    this.valuing = session.task("Valuing");
    this.writing = session.task();
  }

  setTerm(name: string, value = ""): void {
    this.terms.update({ [name]: value });
    if (name === OWN_PRICE) this.followOwnPrice();
  }

  readonly price = (): void =>
    void this.valuing.run(async (context) => {
      this.writing.reset();
      const typed = [this.terms.current(), this.days.current()] as const;
      const bonds = listFromTerms(typed[0], await this.session.workbook.cells?.dateSystem());
      this.followOwnPrice();
      const { priceParams: params } = await this.basis.read(context.signal);
      const valued = await valueInputs({ bonds, params, days: daysFromText(typed[1]) }, context, true).catch(
        withoutListFixes,
      );
      return { ...valued, typed };
    });

  readonly write = (form: SheetForm): void =>
    void this.writing.run(async (context) => {
      const priced = this.valuing.result as Priced;
      const { priceParams: params } = await this.basis.confirm();
      return this.session.workbook.write(await priceSheet({ ...priced, params }, context), context, form);
    });

  /** A liquid price counts only under this key, which the form then shows among the others. */
  private followOwnPrice(): void {
    const value = this.terms.current()[OWN_PRICE]?.trim() ? OWN_PRICE : undefined;
    this.session.sources.setKey("priceParams", KEYS.liquidPriceFrom.name, value);
  }
}

/** The form has no columns to choose among. */
function withoutListFixes(error: unknown): never {
  if (!(error instanceof MendableError)) throw error;
  const isOfList = (key: string): boolean => key === KEYS.liquidPriceFrom.name || key.startsWith("Column ");
  throw new MendableError(
    error.message,
    error.fixes.filter(({ key }) => !isOfList(key)),
  );
}
