import { Button, makeStyles, mergeClasses, Select, tokens } from "@fluentui/react-components";
import { useRef, useState, type ReactElement } from "react";
import { isoFromSerial } from "../../../engine/dates/serial";
import { KEYS, NO_COLUMN, type FieldReading, type ListColumn } from "../../tables";
import type { Cell } from "../../tables/cells";
import { looksLikeDate } from "../../tables/parse/dates";
import { isEmpty } from "../../tables/parse/text";
import { Fold } from "../components/Fold";
import { useMarket, useSession } from "../components/hooks";
import { Hint, LinkButton } from "../components/layout";
import { useStyles } from "../components/styles";
import { counted, valueText } from "../figures";
import { dateOffsetOf } from "../sheets/formats";
import { tableOf } from "../state/entries";
import type { Role } from "../state/roles";
import { missingColumn } from "./listValuation";

const IGNORE_KEY = KEYS.ignoreColumns.name;
const [UNREAD, IGNORED, SEARCHED] = ["Not read", "Ignored", "Keywords only"];
const VALUES_SHOWN = 3;
const ROWS_SEARCHED = 2000;

const useOwnStyles = makeStyles({
  columns: { margin: 0, padding: 0, listStyle: "none" },
  column: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) 148px",
    gap: "8px",
    alignItems: "center",
    padding: "3px 0",
    borderBottom: `1px solid ${tokens.colorNeutralStroke3}`,
    "& p": { margin: 0, fontSize: "12px", lineHeight: "16px" },
  },
  values: { whiteSpace: "nowrap", overflow: "hidden", textOverflow: "ellipsis" },
  unread: { "& select": { color: tokens.colorStatusWarningForeground1, fontWeight: tokens.fontWeightSemibold } },
});

/** Each filled column of a list, with its first values and what it is read as. A menu overrules that. */
export function Columns({ role }: { readonly role: Role }): ReactElement | null {
  const [styles, own, { sources }, market] = [useStyles(), useOwnStyles(), useSession(), useMarket()];
  // Once the rest is ignored, the fold starts again, closed.
  const [ignorings, setIgnorings] = useState(0);
  const preview = market.list();
  if (!preview) return null;
  const { reading } = preview;
  const { fields, headerRow = 0 } = reading;
  const rows = tableOf(market.snapshot, role)?.grid.slice(headerRow, headerRow + ROWS_SEARCHED) ?? [];

  const columns = reading.columns.flatMap((column) => {
    const cells = new Set<Cell>();
    for (const row of rows)
      if (!isEmpty(row[column.index]) && cells.add(row[column.index]).size === VALUES_SHOWN) break;
    const field = fields.find((each) => each.column?.index === column.index);
    const isAmong = (some: readonly ListColumn[]): boolean => some.some(({ index }) => index === column.index);
    const use = field?.name ?? (isAmong(reading.ignored) ? IGNORED : isAmong(reading.unread) ? UNREAD : SEARCHED);
    const isDate = (cell: Cell): cell is number =>
      typeof cell === "number" && looksLikeDate(cell) && /date|maturity|until/i.test(use);
    const offset = dateOffsetOf(market.snapshot.dateSystem);
    const values = [...cells].map((cell) =>
      isDate(cell) && cell < 1e6 ? isoFromSerial(Math.floor(cell) + offset) : valueText(cell),
    );
    const { resembles } = reading.unread.find(({ index }) => index === column.index) ?? {};
    return cells.size > 0 || field ? { ...column, field, use, resembles, values: values.join(" · ") } : [];
  });
  const unread = columns.filter(({ use }) => use === UNREAD);
  const ignoredNow = columns.filter(({ use }) => use === IGNORED);

  const setKeys = (keys: Record<string, string>, text: string): void =>
    sources.replace(sources.withKeys([[role, keys]]), text, true);
  // Headings are named one by one, so that a column which appears next month is noticed.
  const ignoring = (some: readonly ListColumn[]): Record<string, string> => ({
    [IGNORE_KEY]: some.map(({ heading }) => heading).join("; "),
  });
  function readAs(column: ListColumn & { readonly field?: FieldReading }, use: string): void {
    const others = ignoredNow.filter(({ index }) => index !== column.index);
    const field = fields.find(({ name }) => name === use);
    const keys = {
      ...(column.field && { [column.field.key]: NO_COLUMN }),
      ...(field && { [field.key]: column.heading }),
      ...((use === IGNORED || others.length < ignoredNow.length) &&
        ignoring(use === IGNORED ? [...others, column] : others)),
    };
    setKeys(keys, `${column.heading} is now ${field ? `read as ${use}` : "ignored"}.`);
  }
  function ignoreRest(): void {
    setKeys(ignoring([...ignoredNow, ...unread]), `Ignoring ${counted(unread.length, "column")}.`);
    setIgnorings(ignorings + 1);
  }
  const lacking = missingColumn(preview);
  const names = fields.map(({ name }) => name).sort();
  const counts = [
    `${columns.length - unread.length - ignoredNow.length} read`,
    ignoredNow.length > 0 && `${ignoredNow.length} ignored`,
    unread.length > 0 && `${unread.length} not read`,
  ];
  return (
    <Fold
      key={[ignorings, ...columns.map(({ heading }) => heading)].join()}
      title="Columns"
      summary={counts.filter(Boolean).join(" · ")}
      needsAttention={lacking !== undefined || unread.length > 0 || !market.keysOf(role)[IGNORE_KEY]}
    >
      {lacking && <p className={styles.doubt}>No column is read as {lacking.name} yet.</p>}
      {lacking?.field === "coupon" && (
        <LinkButton onClick={() => setKeys({ [lacking.key]: NO_COLUMN }, "The bonds now pay no coupon.")}>
          The bonds pay no coupon
        </LinkButton>
      )}
      <ul className={own.columns}>
        {columns.map((column) => (
          <li key={column.index} className={own.column}>
            <div title={`${column.heading}: ${column.values}`}>
              <p className={styles.strong}>{column.heading}</p>
              <p className={mergeClasses(styles.hint, own.values)}>{column.values || "Empty"}</p>
              {column.resembles && <p className={styles.doubt}>May be {column.resembles}</p>}
            </div>
            <ColumnMenu column={column} names={names} onChange={(use) => readAs(column, use)} />
          </li>
        ))}
      </ul>
      {unread.length > 0 && (
        <>
          <Hint>A column that is not read may hold a term that changes a price. Say what it is, or ignore it.</Hint>
          <Button size="small" onClick={ignoreRest}>
            Ignore the {unread.length === 1 ? "column that is" : `${unread.length} columns that are`} not read
          </Button>
        </>
      )}
    </Fold>
  );
}

interface MenuProps {
  readonly column: ListColumn & { readonly use: string; readonly field?: FieldReading };
  readonly names: readonly string[];
  onChange(use: string): void;
}

/** Keys change a closed menu at each press, which would take each field on the way from its column. So it waits. */
function ColumnMenu({ column: { heading, use, field }, names, onChange }: MenuProps): ReactElement {
  const [styles, own] = [useStyles(), useOwnStyles()];
  const [pending, setPending] = useState<string>();
  const isByKey = useRef(false);
  const commit = (value = pending): void => {
    setPending(undefined);
    if (value !== undefined && value !== use) onChange(value);
  };
  return (
    <Select
      size="small"
      className={mergeClasses(styles.control, use === UNREAD && own.unread)}
      aria-label={`Read ${heading} as`}
      value={pending ?? use}
      onKeyDown={({ key }) => (key === "Enter" ? commit() : (isByKey.current = true))}
      onKeyUp={() => (isByKey.current = false)}
      onBlur={() => {
        isByKey.current = false;
        commit();
      }}
      onChange={(_, { value }) => (isByKey.current ? setPending(value) : commit(value))}
    >
      {[...new Set([use, IGNORED, ...names])].map((name) => (
        <option key={name} value={name}>
          {name === use && field?.unit ? `${name} (${field.unit.replace("percent", "%")})` : name}
        </option>
      ))}
    </Select>
  );
}
