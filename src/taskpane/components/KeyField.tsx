import { Button, Field, Input, Select } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { KEYS, type Key } from "../../tables";
import { Choice, Hint } from "./layout";
import { useStyles } from "./styles";

interface Props {
  readonly name: string;
  readonly value: string | undefined;
  /** What holds while the field is empty, in place of the key's default. */
  readonly placeholder?: string;
  /** Of a number that is typed without one. */
  readonly unit?: string;
  readonly isFaulty?: boolean;
  onChange(value: string | undefined): void;
}

export const ALL_KEYS: readonly Key[] = Object.values(KEYS);

export const keyNamed = (name: string): Key | undefined => ALL_KEYS.find((key) => key.name === name);

export const valueText = (value: unknown): string =>
  typeof value === "boolean" ? (value ? "Yes" : "No") : String(value ?? "");

/** The field of one key of params: a menu where the key has choices, and otherwise text. */
export function KeyField({ name, value, placeholder, unit, isFaulty, onChange }: Props): ReactElement {
  const styles = useStyles();
  const key = keyNamed(name);
  const fallback = placeholder ?? (key?.kind === "date" ? "yyyy-mm-dd" : valueText(key?.default));
  if (key?.choices) {
    const unset = placeholder ?? (fallback ? `${fallback} (default)` : "Not stated");
    const texts = new Set([...key.choices.map(valueText), ...(value ? [value] : [])]);
    const options = [[undefined, unset] as const, ...[...texts].map((text) => [text, text] as const)];
    return <Choice label={name} title={key.help} value={value || undefined} options={options} onChange={onChange} />;
  }
  return (
    <Field label={name} size="small" validationState={isFaulty ? "error" : "none"}>
      <Input
        size="medium"
        className={styles.control}
        title={key?.help}
        spellCheck={false}
        autoComplete="off"
        placeholder={fallback}
        contentAfter={unit && !/%|bp/i.test(value ?? "") ? <span className={styles.hint}>{unit}</span> : undefined}
        value={value ?? ""}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}

interface AddKeyProps {
  /** The names that the form has already. */
  readonly without: readonly string[];
  /** Names that are not keys, such as those that start a section. */
  readonly extra?: readonly string[];
  onAdd(name: string): void;
}

/** A menu of every key by its group. The button adds it, since the arrow keys change a closed menu at each press. */
export function AddKey({ without, extra = [], onAdd }: AddKeyProps): ReactElement {
  const styles = useStyles();
  const [picked, setPicked] = useState("");
  const offered = ALL_KEYS.filter(({ name }) => !without.includes(name));
  const groups = [...new Set(offered.map(({ group }) => group))].map(
    (group) => [group, offered.flatMap((key) => (key.group === group ? [key.name] : []))] as const,
  );
  const add = (): void => {
    onAdd(picked);
    setPicked("");
  };
  return (
    <div className={styles.tight}>
      <div className={styles.removable}>
        <Select
          size="small"
          className={styles.control}
          aria-label="Another key"
          value={picked}
          onChange={(_, { value }) => setPicked(value)}
        >
          <option value="">Another key…</option>
          {[...(extra.length > 0 ? [["Sections and curves", extra] as const] : []), ...groups].map(([group, names]) => (
            <optgroup key={group} label={group}>
              {names.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </optgroup>
          ))}
        </Select>
        <Button size="small" aria-label="Add the key" disabledFocusable={!picked} onClick={add}>
          Add
        </Button>
      </div>
      {picked && <Hint>{keyNamed(picked)?.help}</Hint>}
    </div>
  );
}
