// The columns that describe a bond in words or flags, as opposed to giving a term.
import { saysNone } from "./columnKeys";
import { structuresInType, type Structure } from "./checks/structures";
import { meaningOf, type Column } from "./headings";
import type { Layout } from "./layout";

export interface Descriptions {
  readonly types: readonly Column[];
  /** Names, descriptions and IDs. */
  readonly names: readonly Column[];
  /** Such as Callable or Next put date: anything but a blank or a no marks the bond. */
  readonly flags: readonly (Column & { readonly structure: Structure })[];
}

const SUBJECT =
  "bond|security|sec|coupon|cpn|instrument|asset|interest|rate|mty|maturity|issue|product|redemption|repayment";
const TYPE_HEADING = new RegExp(
  `^((${SUBJECT})?(sub)?(type|typ)|type(of|de)?(${SUBJECT})|(asset|coupon|security)class|coupondefinition|fix(ed)?(or)?(float(ing)?|var(iable)?)|structure|tipo|tipologia|tipocedola|zinsart)$`,
);
const NAME_HEADING =
  /^((bond|security|sec|instrument|asset|gilt|issue|product|holding|stock)?(short|long|full)?(name|description|desc|des|title)|name(of)?(the)?(instrument|security|bond)|holdings?|strumento|descrizione|denominazione|beschreibung|bezeichnung|wertpapier|titel|libelle|designation|nombre)$/;
const FLAG_HEADING =
  /^(?:is|has)?(callable|calls?|putt?able|convertible|perpetual|sinkable|amorti[sz]ing|prepayable|tassovariabile|floater|floating|frn|stepup|inflationlinked|indexlinked)(?:flag|ind|indicator|yn|feature)?$/;
const OPTION_DATE_HEADING = /^(?:first|next|nxt)?(call|put)(?:date|dt)$/;

const DECISIVE_HEADING =
  /^((bond|security|coupon|cpn|instrument|asset|interest|rate|mty|maturity)?(type|typ)|(bond|security)?(description|desc|des)|structure|descrizione|tipo|tipologia|beschreibung|bezeichnung|(is)?(callable|putt?able|convertible|perpetual|sinkable|floater|floating|frn|stepup|inflationlinked|indexlinked))$/;

export const NO_DESCRIPTIONS: Descriptions = { types: [], names: [], flags: [] };

export function descriptionsOf({ all, columns, keys, isCashFlows }: Layout): Descriptions {
  if (isCashFlows) return NO_DESCRIPTIONS;
  // A name may be the ID, the issuer or the source of the coupon as well.
  const { id, issuer: _issuer, coupon: _coupon, type, name, ...terms } = columns;
  const read = new Set([type, name, ...Object.values(terms)]);
  const free = all.filter((column) => !read.has(column));
  const isName = (column: Column): boolean =>
    column === id || NAME_HEADING.test(column.stem) || meaningOf(column)?.field === "id";
  const types = [...(type ? [type] : []), ...free.filter(({ stem }) => TYPE_HEADING.test(stem))];
  const names = [...(name ? [name] : []), ...free.filter(isName)];
  return {
    types: saysNone(keys.get("type")) ? [] : types,
    names: saysNone(keys.get("name")) ? [] : names,
    flags: free.flatMap((column) => {
      const word = (FLAG_HEADING.exec(column.stem) ?? OPTION_DATE_HEADING.exec(column.stem))?.[1];
      const structure = structuresInType(word?.replace(/^calls$/, "call").replace(/^tasso/, ""))[0];
      return structure ? [{ ...column, structure }] : [];
    }),
  };
}

/**
 * The columns in which an error fails the row, since it may hide a structure. Vendors write an error under a call or
 * put date where a bond has none.
 */
export function decisiveColumns({ types, names, flags }: Descriptions): Column[] {
  return [...types, ...names, ...flags].filter(({ stem }) => DECISIVE_HEADING.test(stem));
}

/** The name or description that a person would read, as opposed to a code. */
export function mainName({ names }: Descriptions): Column | undefined {
  return names.find(({ stem }) => NAME_HEADING.test(stem) || /^(bond|security|instrument|titolo|nome)$/.test(stem));
}
