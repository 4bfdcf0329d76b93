import type { ReactElement } from "react";
import { KEYS, type Key } from "../../tables";
import { Fold, givenSummary } from "../components/Fold";
import { useMarket, useSession } from "../components/hooks";
import { Hint, LinkButton } from "../components/layout";
import { useStyles } from "../components/styles";
import { counted } from "../figures";
import { AddKey, DaysField, KeyFields, TypedField } from "../form/Fields";
import { TableField } from "../form/TableField";
import { ALL_KEYS, fieldFor } from "../form/typed";
import { tableDescribedBy, without } from "../state/entries";
import type { Role } from "../state/roles";
import { Columns } from "./Columns";
import { filledRows, rowEntries } from "./listValuation";

/** The conventions that exports most often leave out. */
const CONVENTIONS: readonly Key[] = [KEYS.dayCount, KEYS.couponsPerYear, KEYS.settlementDays, KEYS.exCouponDays];
const ON_OFFER: readonly Key[] = [KEYS.businessDay, KEYS.calendar, KEYS.callStyle, KEYS.nominal];

interface Props {
  readonly role: Role;
  readonly hint: string;
  readonly placeholder?: string;
}

/** A list to value, with its settings and its scenarios. */
export function ListFields(props: Props): ReactElement {
  const market = useMarket();
  const key = KEYS.liquidPriceFrom;
  const ownFigures = market.list()?.ownFigures ?? [];
  const fallback = market.fallback(key);
  return (
    <>
      <ListTable {...props} label="Bonds" />
      {(ownFigures.length > 0 || market.effective(key) !== key.default) && (
        <TypedField
          entry={props.role}
          spec={fieldFor(key.name, { choices: ["Curve", ...ownFigures] })}
          fallback={fallback}
          hint={
            market.effective(key) === key.default
              ? `Or value each bond on its own ${ownFigures.join(" or ").toLowerCase()}.`
              : undefined
          }
        />
      )}
      <DaysField />
    </>
  );
}

/** The job's list with all that belongs to it: how its columns are read, and the conventions of rows that state none. */
export function ListTable({ role, label, hint, placeholder }: Props & { readonly label: string }): ReactElement {
  const [styles, { sources }, market] = [useStyles(), useSession(), useMarket()];
  const { keys = {}, earlierKeys = {} } = market.snapshot.entries[role] ?? {};
  const isSetting = (key: Key): boolean =>
    tableDescribedBy(key.name, market.job) === role &&
    key.group !== "Columns" &&
    key !== KEYS.ignoreColumns &&
    key !== KEYS.liquidPriceFrom;
  const given = ALL_KEYS.filter((key) => isSetting(key) && (key.name in keys || market.block.main.entries.has(key)));
  const shown = [...new Set([...CONVENTIONS, ...given])];
  const onOffer = ALL_KEYS.filter((key) => isSetting(key) && (key.group !== "Bonds" || ON_OFFER.includes(key)));
  const earlier = Object.entries(earlierKeys).filter(([name, text]) => text && !(name in keys));
  const takeEarlier = (): void =>
    sources.replace(sources.withKeys([[role, Object.fromEntries(earlier)]]), "Took the last list's settings.", true);
  const preview = market.list();
  const assumed = [
    !preview?.has("dayCount") && market.effective(KEYS.dayCount),
    !preview?.has("couponsPerYear") && `${market.effective(KEYS.couponsPerYear)} a year`,
  ];
  const summary = givenSummary(given.length) ?? assumed.filter(Boolean).join(", ");
  return (
    <>
      <TableField entry={role} label={label} hint={hint} placeholder={placeholder} />
      {earlier.length > 0 && market.has(role) && (
        <LinkButton onClick={takeEarlier}>
          Use the last list&apos;s {counted(earlier.length, "setting")} for this one
        </LinkButton>
      )}
      <RowValues role={role} />
      <div className={styles.tight}>
        <Columns role={role} />
        <Fold title="Conventions" summary={summary} needsAttention={given.some(({ name }) => name in keys)}>
          <Hint>For rows that state none.</Hint>
          <KeyFields keys={shown} />
          <AddKey
            entry={role}
            label="Another setting of the list"
            keys={onOffer.filter((key) => !shown.includes(key))}
          />
        </Fold>
      </div>
    </>
  );
}

function RowValues({ role }: { readonly role: Role }): ReactElement | null {
  const [{ sources }, market] = [useSession(), useMarket()];
  const filled = filledRows(market, role);
  if (filled.length === 0) return null;
  const rows = new Set(rowEntries(market));
  const lost = rows.size > 0 ? filled.filter((id) => !rows.has(id)).length : 0;
  const remove = (): void => sources.replace(without(filled), "Removed the values typed for single bonds.");
  return (
    <div>
      <Hint>
        You have typed values for {counted(filled.length, "bond")}.
        {lost > 0 && ` The list no longer has ${lost} of those bonds, so their values are not used.`}
      </Hint>
      <LinkButton onClick={remove}>Remove them</LinkButton>
    </div>
  );
}
