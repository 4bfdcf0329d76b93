import { useEffect, useState, type ReactElement } from "react";
import { InputError } from "../../../engine/errors";
import { KEYS, NO_COLUMN, readBonds, readColumns, readParams, type FieldReading, type Reading } from "../../tables";
import type { Grid } from "../../tables/cells";
import { attempt } from "../../tables/faults";
import { Fold } from "../components/Fold";
import { useSession, useStore } from "../components/hooks";
import { KeyField } from "../components/KeyField";
import { Choice, Hint, LinkButton } from "../components/layout";
import { SourceField } from "../components/SourceField";
import { useStyles } from "../components/styles";
import { counted } from "../../tables/wording";
import { keyNamed } from "../state/paneParams";
import type { ParamsRole, Role } from "../state/roles";
import type { Sources } from "../state/sources";

type ShownReading = Pick<Reading, "columns" | "fields"> & Partial<Reading>;

const ALWAYS_SHOWN = ["id", "maturity", "coupon", "nominal"];

interface Props {
  readonly role: Role;
  readonly paramsRole: ParamsRole;
}

/** The conventions that exports most often leave out. */
const CONVENTIONS = [KEYS.dayCount.name, KEYS.couponsPerYear.name];

const isColumnKey = (name: string): boolean => keyNamed(name)?.group === "Columns";

/** Whether the key has its field here, and so needs none among the params. */
export const isListKey = (name: string): boolean => CONVENTIONS.includes(name) || isColumnKey(name);

/** A list, how its columns are read, and the conventions of rows that state none. */
export function ListFields({ hint, ...roles }: Props & { readonly hint: string }): ReactElement {
  const [styles, { sources }] = [useStyles(), useSession()];
  const { role, paramsRole } = roles;
  const [chosen, typed] = [useStore(sources), useStore(sources.keys)[paramsRole]];
  return (
    <>
      <SourceField role={role} hint={hint} />
      <ColumnMenus {...roles} />
      <div className={styles.tight}>
        <div className={styles.pair}>
          {CONVENTIONS.map((name) => (
            <KeyField
              key={name}
              name={name}
              value={typed?.[name]}
              placeholder={chosen[paramsRole] === undefined ? undefined : "As in the block"}
              onChange={(value) => sources.setKey(paramsRole, name, value)}
            />
          ))}
        </div>
        <Hint>For rows that state none.</Hint>
      </div>
    </>
  );
}

/** Shows the column behind each field of a list. A menu overrules it, by setting that field's Column key. */
function ColumnMenus({ role, paramsRole }: Props): ReactElement | null {
  const [styles, { sources }] = [useStyles(), useSession()];
  const [chosen, typed = {}] = [useStore(sources), useStore(sources.keys)[paramsRole]];
  const [source, block] = [chosen[role], chosen[paramsRole]];
  const keys = JSON.stringify(Object.entries(typed).filter(([name, value]) => value && isOfReading(name)));
  const [last, setLast] = useState<{ readonly of: unknown; readonly reading?: ShownReading }>();
  const [showsAll, setShowsAll] = useState(false);
  useEffect(() => {
    let isWanted = true;
    // The field of the list, or the run, reports what cannot be read.
    void readingOf(sources, role, paramsRole, JSON.parse(keys))
      .catch(() => undefined)
      .then((reading) => isWanted && setLast({ of: source, reading }));
    return () => void (isWanted = false);
  }, [sources, role, paramsRole, source, block, keys]);

  const reading = last?.of === source ? last?.reading : undefined;
  const keyed = Object.keys(typed).filter(isColumnKey);
  const forget = keyed.length > 0 && (
    <LinkButton onClick={() => keyed.forEach((name) => sources.setKey(paramsRole, name, undefined))}>
      Forget the {counted(keyed.length, "column")} that you chose
    </LinkButton>
  );
  if (!reading) return forget || null;
  const { columns, fields, searched = [], layout } = reading;
  const used = new Set([...fields.map(({ column }) => column), ...searched].map((column) => column?.index));
  const unread = columns.filter(({ index }) => !used.has(index));
  const isShown = ({ field, column, isKeyed, key }: FieldReading): boolean =>
    showsAll || ALWAYS_SHOWN.includes(field) || column !== undefined || isKeyed || key in typed;
  const lacksMaturity = layout !== "cashFlows" && fields.some(({ field, column }) => field === "maturity" && !column);
  return (
    <Fold
      title={`How the columns are read: ${columns.length - unread.length} of ${columns.length}`}
      needsAttention={lacksMaturity || keyed.length > 0}
    >
      <div className={styles.pair}>
        {fields.filter(isShown).map(({ name, key, column, unit, assumed }) => (
          <Choice
            key={key}
            label={unit ? `${name} (${unit})` : name}
            name={key}
            value={column?.heading ?? NO_COLUMN}
            options={[
              [NO_COLUMN, assumed ? `None: ${assumed.value}` : "None"],
              ...columns.map(({ heading }) => [heading, heading] as const),
            ]}
            onChange={(heading) => sources.setKey(paramsRole, key, heading)}
          />
        ))}
      </div>
      <LinkButton onClick={() => setShowsAll(!showsAll)}>
        {showsAll ? "Hide the fields without a column" : "Show every field"}
      </LinkButton>
      {forget}
      {unread.length > 0 && <Hint>Not read: {unread.map(({ heading }) => heading).join(", ")}.</Hint>}
    </Fold>
  );
}

const isOfReading = (name: string): boolean => ["Columns", "Reading"].includes(keyNamed(name)?.group ?? "");

/** The menus are needed most when the list cannot be read, and before there is a curve, so they need neither. */
async function readingOf(
  sources: Sources,
  role: Role,
  paramsRole: ParamsRole,
  keys: Grid,
): Promise<ShownReading | undefined> {
  const list = await sources.optional(role, { isGlance: true });
  if (!list) return undefined;
  const whole = await sources.optional(paramsRole).catch(() => undefined);
  const params = readParams(whole?.grid ?? [["Seed", 1], ...keys]);
  const reading = attempt(() => readBonds(list.grid, params).reading());
  return reading instanceof InputError ? readColumns(list.grid, params) : reading;
}
