// The one table of a list's columns. The keys of params, LIQCHECK, the report's Terms and the pane's form come from it.
import type { FieldFacts, TermFacts } from "./field";
import { FIGURES, LABELS } from "./otherFields";
import { PLAIN_TERMS } from "./plainTerms";
import { STRUCTURE_TERMS } from "./structureTerms";

export type { CellContext, FieldFacts, FieldGroup, FieldKind, TermFacts } from "./field";

const { id, ...otherLabels } = LABELS;
const DECLARED_TERMS = { ...PLAIN_TERMS, ...STRUCTURE_TERMS };
const DECLARED = { id, ...DECLARED_TERMS, ...otherLabels, ...FIGURES };

type Declared = typeof DECLARED;
type FieldsLike<Facts> = { [F in Field]: Declared[F] extends Facts ? F : never }[Field];

export type Field = keyof Declared;
export type TermField = keyof typeof DECLARED_TERMS;
export type TermValue<F extends TermField> = ReturnType<Declared[F]["parse"]>;
/** The fields that change no figure until they are asked for. */
export type OwnFigure = FieldsLike<{ isOnDemand: true }>;
/** The fields beside the terms that every valuation uses. */
export type HoldingField = Exclude<FieldsLike<{ group: "Holding" }>, TermField | OwnFigure>;
export type FieldValue<F extends Field> = Declared[F] extends { kind: "text" } ? string : number;

export const FIELDS: Readonly<Record<Field, FieldFacts>> = DECLARED;
export const TERMS: { readonly [F in TermField]: TermFacts<TermValue<F>> } = DECLARED_TERMS;

export const ALL_FIELDS = Object.keys(FIELDS) as Field[];
export const TERM_FIELDS = Object.keys(TERMS) as TermField[];

export function fieldsWhere(holds: (facts: FieldFacts) => boolean | undefined): Field[] {
  return ALL_FIELDS.filter((field) => holds(FIELDS[field]));
}

export function isTerm(field: Field): field is TermField {
  return field in TERMS;
}

export const BOND_FIELDS = fieldsWhere(({ group }) => group !== "Cash flows");
export const CASH_FLOW_FIELDS = fieldsWhere(({ inCashFlows }) => inCashFlows);
export const OWN_FIGURES = fieldsWhere(({ isOnDemand }) => isOnDemand) as OwnFigure[];
export const HOLDING_FIELDS = fieldsWhere(({ group, isOnDemand }) => group === "Holding" && !isOnDemand).filter(
  (field) => !isTerm(field),
) as HoldingField[];
