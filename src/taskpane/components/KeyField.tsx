import { Button, Field, Input, Select } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import type { Key } from "../../tables";
import type { Cell } from "../../tables/cells";
import { valueText } from "../figures";
import { ALL_KEYS, keyNamed } from "../state/paneParams";
import { Choice, Hint } from "./layout";
import { useStyles } from "./styles";

interface Props {
  readonly name: string;
  /** In place of the name. */
  readonly label?: string;
  readonly value: string | undefined;
  /** What holds while the field is empty, in place of the key's default. */
  readonly placeholder?: string;
  /** Of a number that is typed without one. */
  readonly unit?: string;
  readonly fault?: string;
  onChange(value: string | undefined): void;
}

/** The field of one key of params: a menu where the key has choices, and otherwise text. */
export function KeyField({ name, label = name, value, placeholder, unit, fault, onChange }: Props): ReactElement {
  const styles = useStyles();
  const key = keyNamed(name);
  const fallback = placeholder ?? (key?.kind === "date" ? "yyyy-mm-dd" : valueText(key?.default as Cell));
  if (key?.choices) {
    const unset = placeholder ?? (fallback || "Not stated");
    const texts = new Set([...key.choices.map(valueText), ...(value ? [value] : [])]);
    // The default stands first, and sets nothing.
    if (value !== unset) texts.delete(unset);
    const options = [[undefined, unset] as const, ...[...texts].map((text) => [text, text] as const)];
    return (
      <Choice
        label={label}
        title={key.help}
        value={value || undefined}
        options={options}
        fault={fault}
        onChange={onChange}
      />
    );
  }
  return (
    <Field label={label} size="small" validationMessage={fault}>
      <Input
        size="medium"
        className={styles.control}
        title={key?.help}
        spellCheck={false}
        autoComplete="off"
        placeholder={fallback}
        contentAfter={
          unit && !/%|bp/i.test(value ?? "") ? (
            <span className={styles.hint} style={{ whiteSpace: "nowrap" }}>
              {unit}
            </span>
          ) : undefined
        }
        value={value ?? ""}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}

interface AddKeyProps {
  /** The names that the form has already. */
  readonly without: readonly string[];
  /** The groups on offer, where not all are. */
  readonly only?: readonly Key["group"][];
  /** Names that are not keys, such as those that start a curve. */
  readonly extra?: readonly string[];
  onAdd(name: string): void;
}

/** A menu of every key by its group. The button adds it, since the arrow keys change a closed menu at each press. */
export function AddKey({ without, only, extra = [], onAdd }: AddKeyProps): ReactElement {
  const styles = useStyles();
  const [picked, setPicked] = useState("");
  const offered = ALL_KEYS.filter(({ name, group }) => !without.includes(name) && (only?.includes(group) ?? true));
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
          {[...(extra.length > 0 ? [["Curves", extra] as const] : []), ...groups].map(([group, names]) => (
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
