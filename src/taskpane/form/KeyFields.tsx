import { Button, Select } from "@fluentui/react-components";
import { useState, type ReactElement } from "react";
import type { Key } from "../../tables";
import { useMarket, useSession } from "../components/hooks";
import { Hint } from "../components/layout";
import { useStyles } from "../components/styles";
import { daysLabel } from "../figures";
import { remarkOn, whyUnused } from "../market/fieldNotes";
import { FOR_ALL, type SectionName } from "../market/sections";
import { ifReadable } from "../state/message";
import { daysId, type ParamsRole } from "../state/roles";
import { daysOf, usualDays } from "../valuation/valued";
import { DAYS_FIELD, daysText, fieldFor, labelOf } from "./typed";
import { TypedField } from "./TypedField";

interface Props {
  /** Left out, each key is typed into the entry that it describes. */
  readonly entry?: string;
  readonly keys: readonly Key[];
  readonly section?: SectionName;
}

/** Keys of params, two to a line. */
export function KeyFields({ entry, keys, section = FOR_ALL }: Props): ReactElement | null {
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
}: Props & { readonly entry: string; readonly label: string }): ReactElement {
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
