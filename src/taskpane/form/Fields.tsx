// The fields into which values are typed: one, the keys of params, the days, and the terms of a bond.
import { Button, Input, Label, makeStyles, mergeClasses, Select, tokens } from "@fluentui/react-components";
import { useId, useState, type ReactElement, type ReactNode } from "react";
import type { Key } from "../../tables";
import { ifReadable } from "../../tables/faults";
import { SECTION_KINDS } from "../../tables/params/sections";
import { Fold, givenSummary } from "../components/Fold";
import { useJob, useMarket, useSession } from "../components/hooks";
import { Hint, LinkButton } from "../components/layout";
import { useStyles } from "../components/styles";
import { capitalised, daysLabel } from "../figures";
import { remarkOn, whyUnused } from "../market/fieldNotes";
import type { Fallback } from "../market/market";
import { FOR_ALL, type SectionName } from "../market/sections";
import { faultIn, type Fix } from "../state/message";
import { bondId, daysId, type ParamsRole } from "../state/roles";
import { daysOf, usualDays } from "../valuation/valued";
import { MAIN_TERMS, TERM_GROUPS } from "./bondTerms";
import { DAYS_FIELD, daysText, fieldFor, labelOf, readTyped, toTyped, type FieldSpec } from "./typed";

interface Props {
  /** The entry that holds what is typed. */
  readonly entry: string;
  readonly spec: FieldSpec;
  /** Tells it from the fields of the same name in other sections, for a screen reader. */
  readonly of?: string;
  readonly fallback?: Fallback;
  /** Why it has no effect. */
  readonly unused?: string;
  readonly hint?: string;
  /** Stands at the right of the label, in place of the value's origin. */
  readonly aside?: ReactNode;
}

const useOwnStyles = makeStyles({
  label: { minHeight: "18px", gap: "4px", alignItems: "baseline" },
  origin: { flexShrink: 0, fontSize: "11px", lineHeight: "16px", color: tokens.colorNeutralForeground3 },
  assumed: { color: tokens.colorStatusWarningForeground1 },
  /** A value that will be used is darker than an example. */
  inUse: { "& input::placeholder": { color: tokens.colorNeutralForeground2 } },
  example: { "& input::placeholder": { fontStyle: "italic" } },
  unit: { whiteSpace: "nowrap" },
});

/** A field that shows the value that will be used, where it comes from, and what is wrong with it. */
export function TypedField({ entry, spec, of, fallback, unused, hint, aside }: Props): ReactElement {
  const [styles, own, id] = [useStyles(), useOwnStyles(), useId()];
  const [{ sources }, { mend }] = [useSession(), useJob()];
  const market = useMarket();
  const text = market.keysOf(entry)[spec.name] ?? "";
  // A value is not refused while it is half typed.
  const [isTyping, setTyping] = useState(false);
  const fault = text.trim() && !isTyping ? faultIn(() => readTyped(spec, text)) : undefined;
  const isLastMonth = fallback?.from === "block" && market.has("earlierParams") && !market.has(market.job);
  const overBlock =
    text && fallback?.from === "block" && `${isLastMonth ? "Last month had" : "The block has"} ${fallback.text}.`;
  const note = fault ? capitalised(fault.problem) : (unused ?? hint ?? overBlock);
  const origin = fallback && (text ? "typed" : isLastMonth ? "last month" : fallback.from);
  const set = (value: string): void => sources.setKey(entry, spec.name, value);
  const shared = {
    id,
    title: spec.help,
    "aria-label": of ? `${labelOf(spec)}, ${of}` : undefined,
    "aria-invalid": fault !== undefined,
    "aria-describedby": `${id}-origin ${id}-note`,
  };
  const choices = spec.choices && [...new Set([...spec.choices, text].filter(Boolean))];
  const unset = fallback?.text ?? spec.example ?? "Not stated";
  const example = spec.example ?? (spec.kind === "date" ? "yyyy-mm-dd" : undefined);
  return (
    <div className={mergeClasses(styles.tight, spec.isWide && styles.whole)}>
      <div className={mergeClasses(styles.spread, own.label)}>
        <Label size="small" htmlFor={id} style={{ marginRight: "auto" }}>
          {labelOf(spec)}
        </Label>
        <span id={`${id}-origin`} className={mergeClasses(own.origin, origin === "assumed" && own.assumed)}>
          {origin}
        </span>
        {aside}
      </div>
      {choices ? (
        <Select {...shared} className={styles.control} value={text} onChange={(_, { value }) => set(value)}>
          <option value="">{unset}</option>
          {choices.map((choice) => (choice !== unset || choice === text) && <option key={choice}>{choice}</option>)}
        </Select>
      ) : (
        <Input
          {...shared}
          className={mergeClasses(styles.control, fallback ? own.inUse : own.example)}
          spellCheck={false}
          autoComplete="off"
          placeholder={fallback?.text ?? example}
          contentAfter={
            spec.unit && !/%|bp|[a-z]{3}/i.test(text || (fallback?.text ?? "")) ? (
              <span className={mergeClasses(styles.hint, own.unit)}>{spec.unit}</span>
            ) : undefined
          }
          value={text}
          onBlur={() => setTyping(false)}
          onKeyDown={({ key }) => setTyping(key !== "Enter" && isTyping)}
          onChange={(_, { value }) => {
            setTyping(true);
            set(value);
          }}
        />
      )}
      <p
        id={`${id}-note`}
        hidden={!note}
        className={fault ? styles.fault : unused && text ? styles.doubt : styles.hint}
      >
        {note}
      </p>
      {fault?.fixes.map((fix: Fix) => (
        <LinkButton key={fix.value} onClick={() => mend({ ...fix, entry })}>
          {fix.remark ?? toTyped(spec, fix.value)}
        </LinkButton>
      ))}
    </div>
  );
}

interface KeysProps {
  /** Left out, each key is typed into the entry that it describes. */
  readonly entry?: string;
  readonly keys: readonly Key[];
  readonly section?: SectionName;
}

/** Keys of params, two to a line. */
export function KeyFields({ entry, keys, section = FOR_ALL }: KeysProps): ReactElement | null {
  const [styles, market] = [useStyles(), useMarket()];
  if (keys.length === 0) return null;
  return (
    <div className={styles.pair}>
      {keys.map((key) => (
        <TypedField
          key={key.name}
          entry={entry ?? market.holderOf(key, section)}
          spec={fieldFor(key.name)}
          of={section.name}
          fallback={market.fallback(key, section)}
          unused={whyUnused(market, key, section)}
          hint={remarkOn(market, key, section)}
        />
      ))}
    </div>
  );
}

/** A menu of further keys. The button adds one, since the arrow keys change a closed menu at each press. */
export function AddKey({
  entry,
  keys,
  label,
}: KeysProps & { readonly entry: string; readonly label: string }): ReactElement {
  const [styles, { sources }] = [useStyles(), useSession()];
  const [name, setName] = useState("");
  const picked = keys.find((key) => key.name === name);
  return (
    <div className={styles.tight}>
      <div className={styles.removable}>
        <Select
          size="small"
          className={styles.control}
          aria-label={label}
          value={name}
          onChange={(_, { value }) => setName(value)}
        >
          <option value="">Another setting…</option>
          {keys.map((key) => (
            <option key={key.name} value={key.name}>
              {labelOf(fieldFor(key.name))}
            </option>
          ))}
        </Select>
        <Button
          size="small"
          aria-label={`Add: ${label}`}
          disabledFocusable={!picked}
          onClick={() => sources.setKey(entry, name, "")}
        >
          Add
        </Button>
      </div>
      {picked && <Hint>{picked.help}</Hint>}
    </div>
  );
}

export function DaysField({ role }: { readonly role?: ParamsRole | "earlierParams" }): ReactElement {
  const market = useMarket();
  const entry = daysId(role ?? market.job);
  const { days: usual, from } = usualDays(market, entry);
  const typed = market.keysOf(entry).Days?.trim() ? ifReadable(() => daysOf(market, entry)) : undefined;
  const meaning = usual.includes("own")
    ? "Each is a scenario: the bond's own days, a multiple of them, or a number."
    : "How often a sale is possible. Each number is a scenario.";
  return (
    <TypedField
      entry={entry}
      spec={role === "earlierParams" ? { ...DAYS_FIELD, label: "Last month's days between sales" } : DAYS_FIELD}
      fallback={{ text: daysText(usual), from }}
      hint={
        typed ? `${typed.length === 1 ? "One scenario" : "Scenarios"}: ${typed.map(daysLabel).join(" · ")}.` : meaning
      }
    />
  );
}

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
    if (isCalibration && (isOfPurchase || name === "Price")) return "Not used here.";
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
