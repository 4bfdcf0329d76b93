// The columns that describe a bond in words or flags, as opposed to giving a term.
import { saysNone } from "../columnKeys";
import type { SearchedColumn } from "../schema";
import { structuresInType } from "../structureWords";
import type { ColumnKeys, Columns } from "./columns";
import type { Column } from "./header";

const SUBJECT =
  "bond|security|sec|coupon|cpn|instrument|asset|interest|rate|mty|maturity|issue|product|redemption|repayment|investment|loan|facility";
const TYPE_HEADING = new RegExp(
  `^((${SUBJECT})?(sub)?(type|typ)|sectypedesc|cic(code)?|type(of|de)?(${SUBJECT})|(asset|coupon|security)class|coupondefinition|fix(ed)?(or)?(float(ing)?|var(iable)?)|structure|tipo|tipologia|tipocedola|zinsart)$`,
);
const OF_THE_COUPON = /coupon|cpn|interest|rate|cedola|zins|^fix/;
const NAME_HEADING =
  /^((bond|security|sec|instrument|asset|gilt|issue|product|holding|stock)?(short|long|full)?(name|description|desc|des|title)|name(of)?(the)?(instrument|security|bond)|holdings?|investments?|strumento|descrizione|denominazione|beschreibung|bezeichnung|wertpapier|titel|libelle|designation|nombre|bond|security|instrument|titolo|nome)$/;
/** These name the holding for a reader, but are not searched as a bond's name is. */
const BORROWER_HEADING = /^((portfolio)?company|borrower|obligor)(name)?$/;
const CODE_HEADING = /isin|cusip|sedol|wkn/;
const FLAG_HEADING =
  /^(?:is|has)?(callable|calls?|putt?able|convertible|perpetual|sinkable|amorti[sz]ing|prepayable|tassovariabile|floater|floating|frn|stepup|inflationlinked|indexlinked)(?:flag|ind|indicator|yn|feature)?$/;
const OPTION_DATE_HEADING = /^(?:first|next|nxt)?(call|put)(?:date|dt)$/;
/** Vendors write an error under a call or put date where a bond has none, so those are not among these. */
const DECISIVE_HEADING =
  /^((bond|security|coupon|cpn|instrument|asset|interest|rate|mty|maturity)?(type|typ)|(bond|security)?(description|desc|des)|structure|descrizione|tipo|tipologia|beschreibung|bezeichnung|(is)?(callable|putt?able|convertible|perpetual|sinkable|floater|floating|frn|stepup|inflationlinked|indexlinked))$/;

/** A name may be the ID, the issuer or the source of the coupon as well. */
const MAY_DESCRIBE = ["id", "issuer", "coupon", "seniority"];

export interface Descriptions {
  readonly searched: SearchedColumn[];
  /** The first type, and the name that a person would read, as opposed to a code. */
  readonly type?: Column;
  readonly name?: Column;
  readonly borrower?: Column;
}

export function descriptionsOf(all: readonly Column[], columns: Columns, keys: ColumnKeys): Descriptions {
  const { id, type, name } = columns;
  const read = new Set(
    Object.entries(columns).flatMap(([field, column]) => (MAY_DESCRIBE.includes(field) ? [] : column)),
  );
  const free = all.filter((column) => !read.has(column));
  const isName = (column: Column): boolean =>
    column === id || NAME_HEADING.test(column.stem) || column.meaning?.field === "id";
  const types = saysNone(keys.get("type"))
    ? []
    : [...(type ? [type] : []), ...free.filter(({ stem }) => TYPE_HEADING.test(stem))];
  const names = saysNone(keys.get("name")) ? [] : [...(name ? [name] : []), ...free.filter(isName)];
  const searched = ({ index, heading, stem }: Column, as: SearchedColumn["as"]): SearchedColumn => ({
    index,
    heading,
    as,
    ...(DECISIVE_HEADING.test(stem) && { isDecisive: true }),
    ...(stem.startsWith("cic") && { holdsCic: true }),
    ...(/^(next|nxt)?put(date|dt)$/.test(stem) && { expires: true }),
  });
  const flags = free.flatMap((column) => {
    const word = (FLAG_HEADING.exec(column.stem) ?? OPTION_DATE_HEADING.exec(column.stem))?.[1];
    const [structure] = word ? structuresInType(word.replace(/^calls$/, "call").replace(/^tasso/, "")) : [];
    return structure ? [{ ...searched(column, "flag"), structure }] : [];
  });
  const borrower = saysNone(keys.get("name")) ? undefined : free.find(({ stem }) => BORROWER_HEADING.test(stem));
  return {
    searched: [
      ...types.map((column) => searched(column, OF_THE_COUPON.test(column.stem) ? "couponType" : "type")),
      ...names.map((column) => searched(column, CODE_HEADING.test(column.stem) ? "code" : "name")),
      ...flags,
    ],
    type: types[0],
    name: name ?? names.find(({ stem }) => NAME_HEADING.test(stem) && !(borrower && stem.startsWith("investment"))),
    borrower,
  };
}
