import type { ReactElement } from "react";
import { SECTION_KINDS } from "../../tables/params/sections";
import { Fold } from "../components/Fold";
import { useMarket } from "../components/hooks";
import { Hint } from "../components/layout";
import { useStyles } from "../components/styles";
import { bondId } from "../state/roles";
import { MAIN_TERMS, TERM_GROUPS, termField } from "./bondTerms";
import type { FieldSpec } from "./typed";
import { TypedField } from "./TypedField";

/** The terms of one bond. Where the market has sections, the bond chooses among them in plain view. */
export function BondFields(): ReactElement {
  const [styles, market] = [useStyles(), useMarket()];
  const entry = bondId(market.job);
  const terms = market.snapshot.entries[entry]?.keys ?? {};
  const sectionTerms = SECTION_KINDS.flatMap((kind) => {
    const choices = market.sections().flatMap((section) => (section.kind === kind ? section.name : []));
    return choices.length > 0 || terms[kind] ? { ...termField(kind), choices } : [];
  });
  const lacksPrice = ({ name }: FieldSpec): boolean =>
    /^Purchase (date|credit)/.test(name) && Boolean(terms[name]) && !terms["Purchase price"];
  const fieldsOf = (fields: readonly FieldSpec[]): ReactElement => (
    <div className={styles.pair}>
      {fields.map((spec) => (
        <TypedField
          key={spec.name}
          entry={entry}
          spec={spec}
          unused={lacksPrice(spec) ? "Not used without a purchase price." : undefined}
          fallback={spec.key && market.fallback(spec.key)}
        />
      ))}
    </div>
  );
  return (
    <>
      {fieldsOf([...MAIN_TERMS, ...sectionTerms])}
      <div className={styles.tight}>
        {TERM_GROUPS.map(([title, hint, fields]) => {
          const given = fields.filter(({ name }) => terms[name]?.trim()).length;
          return (
            <Fold
              key={title}
              title={title}
              summary={given > 0 ? `${given} given` : undefined}
              needsAttention={given > 0}
            >
              <Hint>{hint}</Hint>
              {fieldsOf(fields)}
            </Fold>
          );
        })}
      </div>
    </>
  );
}
