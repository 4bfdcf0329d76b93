import { Input, Label, makeStyles, mergeClasses, Select, tokens } from "@fluentui/react-components";
import { useId, useState, type ReactElement, type ReactNode } from "react";
import { useJob, useMarket, useSession } from "../components/hooks";
import { LinkButton } from "../components/layout";
import { useStyles } from "../components/styles";
import { capitalised } from "../figures";
import type { Fallback } from "../market/market";
import { faultIn, type Fix } from "../state/message";
import { labelOf, readTyped, toTyped, type FieldSpec } from "./typed";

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
          <option value="">{fallback?.text ?? "Not stated"}</option>
          {choices.map(
            (choice) => (choice !== fallback?.text || choice === text) && <option key={choice}>{choice}</option>,
          )}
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
