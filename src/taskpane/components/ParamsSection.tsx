import { Button, mergeClasses } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import { KEYS } from "../../tables";
import { ALL_KEYS, CURVE_KEY, FORM_UNITS, USUAL_VALUES } from "../state/paneParams";
import { CURVE_ROLES, type ParamsRole } from "../state/roles";
import { CurveField } from "./CurveField";
import { Fold } from "./Fold";
import { useSession, useStore } from "./hooks";
import { Icon } from "./icons";
import { AddKey, KeyField } from "./KeyField";
import { Hint, Section } from "./layout";
import { SourceField } from "./SourceField";
import { useStyles } from "./styles";

interface Props {
  readonly role: ParamsRole;
  readonly title?: string;
  /** The names of further keys that this job asks for, such as `Credit spread`. */
  readonly asks?: readonly string[];
  /** Whether the job has a field of its own for that key. */
  isElsewhere?(name: string): boolean;
  /** The job is expected to change the block, so those fields are open from the start. */
  readonly changesBlock?: boolean;
}

const DATE = KEYS.valuationDate.name;
const ASSUMED = [...USUAL_VALUES.map(({ key }) => key), KEYS.recovery.name];

/** A job's params: a date, a curve as published and a few keys, or a block of params with any of these over it. */
export function ParamsSection({ role, title = "Market", asks = [], changesBlock, isElsewhere }: Props): ReactElement {
  const styles = useStyles();
  const { sources } = useSession();
  const [chosen, typed = {}] = [useStore(sources), useStore(sources.keys)[role]];
  const [wantsBlock, setWantsBlock] = useState(false);
  const hasBlock = chosen[role] !== undefined;
  const assumptions = sources.assumptions(role);
  const own = Object.keys(typed).filter((name) => !isElsewhere?.(name));
  const others = own.filter((name) => ![DATE, CURVE_KEY, ...asks, ...ASSUMED].includes(name));
  const hasChanges = own.some((name) => typed[name]) || chosen[CURVE_ROLES[role]] !== undefined;

  function placeholderOf(name: string): string | undefined {
    if (hasBlock) return "As in the block";
    if (name === DATE && chosen[CURVE_ROLES[role]] !== undefined) return "yyyy-mm-dd, or the curve's only date";
    if (name === KEYS.recovery.name) return `${100 * (KEYS.recovery.default ?? 0)}, assumed`;
    if (!ASSUMED.includes(name)) return undefined;
    const usual = assumptions.find(({ key }) => key === name);
    return usual ? `${parseFloat(usual.value)}, assumed` : "Fitted";
  }
  const fieldOf = (name: string): ReactElement => (
    <KeyField
      key={name}
      name={name}
      value={typed[name]}
      unit={FORM_UNITS[name]}
      placeholder={placeholderOf(name)}
      onChange={(value) => sources.setKey(role, name, value || (others.includes(name) ? "" : undefined))}
    />
  );
  const fields = (
    <>
      {fieldOf(DATE)}
      <CurveField role={role} />
      <div className={styles.pair}>{[...asks, ...ASSUMED].map(fieldOf)}</div>
      {assumptions.length > 0 && <Hint>The assumed values are usual ones. Type your own where you have them.</Hint>}
      {others.map((name) => (
        <div key={name} className={styles.removable}>
          {fieldOf(name)}
          <Button
            appearance="subtle"
            icon={<Icon name="close" />}
            aria-label={`Remove ${name}`}
            onClick={() => sources.setKey(role, name, undefined)}
          />
        </div>
      ))}
      <AddKey
        without={[
          DATE,
          ...asks,
          ...ASSUMED,
          ...others,
          ...ALL_KEYS.map(({ name }) => name).filter((name) => isElsewhere?.(name)),
        ]}
        onAdd={(name) => sources.setKey(role, name, "")}
      />
    </>
  );
  const blockButton = (
    <Button
      size="small"
      appearance="subtle"
      className={mergeClasses(styles.compact, styles.link)}
      style={{ marginRight: -6 }}
      aria-expanded={wantsBlock}
      onClick={() => setWantsBlock(!wantsBlock)}
    >
      Use a params block
    </Button>
  );
  return (
    <Section title={title} aside={!hasBlock && blockButton}>
      {(hasBlock || wantsBlock) && (
        <SourceField role={role} hint="Two columns of names and values, or a preset such as Italy 2024." />
      )}
      {hasBlock ? (
        <Fold title="Changes to the block" needsAttention={hasChanges || changesBlock}>
          {fields}
        </Fold>
      ) : (
        fields
      )}
    </Section>
  );
}
