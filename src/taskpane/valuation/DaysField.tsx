import { Field, Input } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { InputError } from "../../../engine/errors";
import { attempt } from "../../tables/faults";
import { useStore } from "../components/hooks";
import { useStyles } from "../components/styles";
import { useOnce } from "../components/useOnce";
import { significant } from "../figures";
import type { Store } from "../state/store";
import { daysFromText } from "./valued";

interface Props {
  readonly store: Store<string>;
  readonly label?: string;
}

export function DaysField({ store, label = "Days between sales" }: Props): ReactElement {
  const [styles, typed] = [useStyles(), useStore(store)];
  const days = attempt(() => daysFromText(typed));
  const fault = days instanceof InputError ? days.message : undefined;
  const saysFault = useOnce(fault);
  const read = days instanceof InputError ? "" : days.map((own) => significant(own, 5)).join(", ");
  const hint = read === typed.trim() ? "How often a sale is possible. Each is a scenario." : `Read as ${read} days.`;
  return (
    <Field
      label={label}
      size="small"
      validationState={fault ? "error" : "none"}
      validationMessage={saysFault ? fault : undefined}
      hint={fault ? undefined : hint}
    >
      <Input
        size="medium"
        className={styles.control}
        autoComplete="off"
        value={typed}
        onChange={(_, { value }) => store.set(value)}
      />
    </Field>
  );
}
