import { InputError } from "../../../engine/errors";
import { Fault, once } from "../faults";
import { lettersAndDigits, nearestName, show } from "../parse/text";
import { KEYS } from "./keys";
import {
  givesCurve,
  inCurrency,
  ratingFallbacks,
  sectionId,
  type Block,
  type Section,
  type SectionKind,
} from "./sections";

/** What a row of a bond list says about the sections that it belongs to. An empty text says nothing. */
export interface RowLabels {
  readonly issuer?: string;
  readonly rating?: string;
  readonly currency?: string;
}

const MAX_LISTED = 8;

/** Matches rows to sections, in constant time each. */
export class SectionFinder {
  /** Those that say something about credit. One that holds only Days between sales leaves its bonds' credit alone. */
  private readonly ofCredit: Record<"Issuer" | "Rating", Set<Section>>;

  constructor(private readonly block: Block) {
    const isPolicy = ({ entries, spreadCurve, doubts }: Section): boolean =>
      entries.size === 1 && entries.has(KEYS.daysBetweenSales) && !spreadCurve && doubts.length === 0;
    const of = (kind: SectionKind): Set<Section> =>
      new Set([...block.named[kind].values()].filter((own) => !isPolicy(own)));
    this.ofCredit = { Issuer: of("Issuer"), Rating: of("Rating") };
  }

  get namesCreditSections(): boolean {
    return this.ofCredit.Issuer.size + this.ofCredit.Rating.size > 0;
  }

  names(kind: SectionKind): string[] {
    return Array.from(this.block.named[kind].values(), ({ name }) => name);
  }

  /** The section with the row's risk-free curve. Throws where params name currencies, and not this one. */
  currencySection(currency?: string): Section {
    const { main, named } = this.block;
    if (named.Currency.size === 0) return main;
    if (currency) {
      const section = named.Currency.get(sectionId("Currency", currency));
      if (section) return section;
      throw new InputError(
        `Currency: params has no section for ${show(currency)}, only for ${this.listed("Currency")}. ` +
          "Add a row Currency with that name, and its Curve below.",
      );
    }
    if (givesCurve(main)) return main;
    if (named.Currency.size === 1) return [...named.Currency.values()][0];
    throw new InputError(
      `Currency: params has curves for ${this.listed("Currency")}, and the bond names no currency. Give it in a Currency column.`,
    );
  }

  /** The row's Issuer's sections, and then its Rating's. One for the row's own currency comes before one for all. */
  sectionsOf({ issuer, rating, currency }: RowLabels): Section[] {
    const { named } = this.block;
    const own = currency || (named.Currency.size === 1 ? [...named.Currency.keys()][0] : "");
    const find = (kind: SectionKind, name: string): Section[] =>
      (own ? [inCurrency(name, own), name] : [name]).flatMap((full) => named[kind].get(sectionId(kind, full)) ?? []);
    return [
      ...(issuer && named.Issuer.size > 0 ? find("Issuer", issuer) : []),
      ...(rating && named.Rating.size > 0 ? ratingFallbacks(rating).flatMap((id) => find("Rating", id)) : []),
    ];
  }

  creditSection(labels: RowLabels): Section | undefined {
    if (!this.namesCreditSections) return undefined;
    return this.sectionsOf(labels).find((own) => this.ofCredit.Issuer.has(own) || this.ofCredit.Rating.has(own));
  }

  /** Whether a row without a credit section should have had one. A Rating says nothing where params name no ratings. */
  expectsSection({ issuer, rating }: RowLabels): boolean {
    const { Issuer, Rating } = this.ofCredit;
    return Rating.size > 0 ? Boolean(issuer || rating) : Issuer.size > 0 && Boolean(issuer);
  }

  /** The fault of a row that matches no section. */
  mismatch({ issuer, rating }: RowLabels): InputError {
    const { Issuer, Rating } = this.ofCredit;
    const sentences: string[] = [];
    if (issuer && (Issuer.size > 0 || Rating.size === 0)) {
      const near = this.nearIssuer()(issuer);
      sentences.push(`Issuer: params has no section for ${show(issuer)}.`);
      if (near) sentences.push(`Did you mean ${show(near)}?`);
    }
    if (Rating.size > 0) {
      const lack = rating
        ? `params has no section for ${show(rating)}, only`
        : "the bond has none, and params has sections";
      sentences.push(`Rating: ${lack} for ${this.listed("Rating")}.`);
    }
    const advice =
      "Add its section, or let each bond's own price fix its credit spread with Liquid price from | Price.";
    return new Fault(sentences.join(" "), [{ key: "Liquid price from", value: "Price" }], { advice });
  }

  private readonly nearIssuer = once(() => nearNameFinder(this.names("Issuer")));

  private listed(kind: SectionKind): string {
    const names: string[] = [];
    for (const { name } of this.block.named[kind].values()) {
      if (names.length === MAX_LISTED) return `${names.join(", ")} and others`;
      names.push(name);
    }
    return names.join(", ");
  }
}

const NEIGHBOURS = 8;

/**
 * Finds the name that a text most likely misspells, in time that does not grow with the list. A slip leaves the start
 * or the end of a name whole, so only its neighbours in the alphabet, read forwards and backwards, are compared.
 */
function nearNameFinder(names: readonly string[]): (text: string) => string | undefined {
  const spellings = [lettersAndDigits, (text: string): string => [...lettersAndDigits(text)].reverse().join("")];
  const indexes = spellings.map((spell) => ({
    spell,
    sorted: names.map((name) => ({ name, spelling: spell(name) })).sort((a, b) => (a.spelling < b.spelling ? -1 : 1)),
  }));
  return (text) => {
    const candidates = indexes.flatMap(({ spell, sorted }) => {
      const wanted = spell(text);
      let [low, high] = [0, sorted.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (sorted[middle].spelling < wanted) low = middle + 1;
        else high = middle;
      }
      return sorted.slice(Math.max(0, low - NEIGHBOURS), low + NEIGHBOURS).map(({ name }) => name);
    });
    if (candidates.length === 0) return undefined;
    const { name, edits } = nearestName(text, candidates);
    return edits <= Math.max(2, lettersAndDigits(text).length / 2) ? name : undefined;
  };
}
