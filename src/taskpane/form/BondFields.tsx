import type { ReactElement } from "react";
import { SECTION_KINDS } from "../../tables/params/sections";
import { Fold, givenSummary } from "../components/Fold";
import { useMarket } from "../components/hooks";
import { Hint } from "../components/layout";
import { useStyles } from "../components/styles";
import { bondId } from "../state/roles";
import { MAIN_TERMS, TERM_GROUPS } from "./bondTerms";
import { fieldFor, type FieldSpec } from "./typed";
import { TypedField } from "./TypedField";

/** The terms of one bond. Where the market has sections, the bond chooses among them in plain view. */
export function BondFields(): ReactElement {
  const [styles, market] = [useStyles(), useMarket()];
  const [entry, isCalibration] = [bondId(market.job), market.job === "params"];
  const terms = market.keysOf(entry);
  const specsOf = (names: readonly string[]): FieldSpec[] => names.map((name) => fieldFor(name));
  const sectionSpecs = SECTION_KINDS.flatMap((kind) => {
    const choices = market.sections().flatMap((section) => (section.kind === kind ? section.name : []));
    return choices.length > 0 || terms[kind] ? fieldFor(kind, { choices }) : [];
  });
  function whyUnused(name: string): string | undefined {
    const isOfPurchase = name.startsWith("Purchase");
    if (isCalibration && (isOfPurchase || name === "Price")) return "A calibration does not use it.";
    return isOfPurchase && terms[name] && !terms["Purchase price"] ? "Not used without a purchase price." : undefined;
  }
  const fieldsOf = (specs: readonly FieldSpec[]): ReactElement => (
    <div className={styles.pair}>
      {specs.map((spec) => (
        <TypedField
          key={spec.name}
          entry={entry}
          spec={spec}
          unused={whyUnused(spec.name)}
          fallback={market.termFallback(spec.key)}
        />
      ))}
    </div>
  );
  return (
    <>
      {fieldsOf([...specsOf(MAIN_TERMS), ...specsOf(isCalibration ? ["Seniority"] : []), ...sectionSpecs])}
      <div className={styles.tight}>
        {TERM_GROUPS.map(([title, hint, names]) => {
          const specs = specsOf(names);
          const given = specs.filter(({ name, key }) => terms[name]?.trim() || (key && market.gives(key))).length;
          return (
            <Fold key={title} title={title} summary={givenSummary(given)} needsAttention={given > 0}>
              <Hint>{hint}</Hint>
              {fieldsOf(specs)}
            </Fold>
          );
        })}
      </div>
    </>
  );
}
