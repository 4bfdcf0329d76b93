import { useEffect, useState, type ReactElement } from "react";
import { InputError } from "../../../engine/errors";
import { NO_COLUMN, readBonds, readColumns, readParams, type FieldReading, type Reading } from "../../tables";
import type { Grid } from "../../tables/cells";
import { attempt } from "../../tables/faults";
import { Fold } from "../components/Fold";
import { useSession, useStore } from "../components/hooks";
import { Choice, Hint, LinkButton } from "../components/layout";
import { useStyles } from "../components/styles";
import { keyNamed } from "../state/paneParams";
import type { ParamsRole, Role } from "../state/roles";
import type { Sources } from "../state/sources";

type ShownReading = Pick<Reading, "columns" | "fields"> & Partial<Reading>;

const ALWAYS_SHOWN = ["id", "maturity", "coupon", "nominal"];

/** Shows the column behind each field of a list. A menu overrules it, by setting that field's Column key. */
export function ColumnMenus({
  role,
  paramsRole,
}: {
  readonly role: Role;
  readonly paramsRole: ParamsRole;
}): ReactElement | null {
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
  if (!reading) return null;
  const { columns, fields, searched = [], layout } = reading;
  const used = new Set([...fields.map(({ column }) => column), ...searched].map((column) => column?.index));
  const unread = columns.filter(({ index }) => !used.has(index));
  const isShown = ({ field, column, isKeyed, key }: FieldReading): boolean =>
    showsAll || ALWAYS_SHOWN.includes(field) || column !== undefined || isKeyed || key in typed;
  const lacksMaturity = layout !== "cashFlows" && fields.some(({ field, column }) => field === "maturity" && !column);
  return (
    <Fold
      title={`How the columns are read: ${columns.length - unread.length} of ${columns.length}`}
      needsAttention={lacksMaturity}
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
