import type { ReactElement } from "react";
import { InputError } from "../../../engine/errors";
import { attempt } from "../../tables/faults";
import { useMarket } from "../components/hooks";
import { daysLabel } from "../figures";
import { daysOf, usualDays } from "../valuation/valued";
import { daysId, type ParamsRole } from "../state/roles";
import { DAYS_FIELD, daysFromText, daysText } from "./typed";
import { TypedField } from "./TypedField";

export function DaysField({
  role,
  label,
}: {
  readonly role?: ParamsRole | "earlierParams";
  readonly label?: string;
}): ReactElement {
  const market = useMarket();
  const entry = daysId(role ?? market.job);
  const [days, usual] = [attempt(() => daysOf(market, entry)), usualDays(market)];
  const isTyped = Boolean(market.snapshot.entries[entry]?.keys?.[DAYS_FIELD.name]?.trim());
  const hasOwn = usual.includes("own");
  const hint =
    isTyped && !(days instanceof InputError)
      ? `${days.length === 1 ? "One scenario" : "Scenarios"}: ${days.map(daysLabel).join(" · ")}.`
      : hasOwn
        ? "Each is a scenario: the bond's own days, a multiple of them, or a number."
        : "How often a sale is possible. Each number is a scenario.";
  return (
    <TypedField
      entry={entry}
      spec={label ? { ...DAYS_FIELD, label } : DAYS_FIELD}
      fallback={{ text: daysText(usual), from: hasOwn ? "list" : "default" }}
      hint={hint}
      read={daysFromText}
    />
  );
}
