import { ALL_FIELDS, FIELDS, TERM_FIELDS, TERMS, type Field, type TermField, type TermValue } from "../fields";
import { textKey, type Key } from "./key";

/** The settlement days of params are those of the valuation, and have a key among the model's. */
type KeyedTerm = Exclude<TermField, "settlementDays">;

function termKey(field: KeyedTerm): Key {
  const { name, keyAliases, help, kind, choices, parse, appliesWith } = TERMS[field];
  const isText = parse === TERMS.maturity.parse;
  // Only a key of the kind "number" takes 0 for a value, and not for an empty cell.
  const isNumber = kind === "amount" || field === "indexFloor" || field === "couponFloor";
  return {
    name,
    aliases: keyAliases,
    group: "Bonds",
    help,
    kind: isNumber ? "number" : !isText && (kind === "date" || kind === "choice") ? kind : "text",
    choices,
    default: isText || appliesWith ? undefined : TERMS[field].default,
    parse,
  };
}

/** Each fills the empty cells of the column with the same name. */
export const BOND_KEYS = {
  ...(Object.fromEntries(
    TERM_FIELDS.flatMap((field) => (field === "settlementDays" ? [] : [[field, termKey(field)]])),
  ) as { [F in KeyedTerm]: Key<TermValue<F>> }),
  type: textKey({ name: FIELDS.type.name, aliases: ["Description"], group: "Bonds", help: FIELDS.type.help }),
};

function columnKey(field: Field): Key<string> {
  const { name } = FIELDS[field];
  return textKey({ name: `Column ${name}`, group: "Columns", help: `The heading that holds ${name}, or none.` });
}

/** The key that names each field's column. */
export const COLUMN_KEYS = Object.fromEntries(ALL_FIELDS.map((field) => [field, columnKey(field)])) as Record<
  Field,
  Key<string>
>;
