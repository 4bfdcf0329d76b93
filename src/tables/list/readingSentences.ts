import { lettersAndDigits } from "../parse/text";
import { counted, firstFew } from "../wording";
import { showColumn } from "./columnKeys";
import type { FieldReading, Reading } from "./reading";
import type { SetAsideReason } from "./schema";

const UNIT_WORDS = {
  percent: "in percent",
  fraction: "as fractions",
  bp: "in bp",
  "32nds": "in 32nds",
  "per 1": "per 1",
  "per 1000": "per 1000",
  thousands: "in thousands",
  millions: "in millions",
  billions: "in billions",
  dirty: "less accrued interest",
};
const SET_ASIDE_WORDS: Record<SetAsideReason, readonly [one: string, many: string]> = {
  cash: ["row of cash or derivatives", "rows of cash or derivatives"],
  share: ["share or fund", "shares or funds"],
  undrawn: ["undrawn line", "undrawn lines"],
  total: ["total", "totals"],
  note: ["note", "notes"],
  header: ["repeated header", "repeated headers"],
};
const [ROWS_SHOWN, PARTS_SHOWN] = [6, 100];

/** How a list was read, in a few lines. A line is left out where it would have nothing to say. */
export function readingSentences(reading: Reading): string[] {
  const { layout, fields, searched, unread, ignored, setAside, currencySigns, unusedFigures, unusedKeys } = reading;
  const line = (start: string, parts: readonly string[]): string[] =>
    parts.length > 0
      ? [
          `${start}: ${parts.slice(0, PARTS_SHOWN).join("; ")}${parts.length > PARTS_SHOWN ? `; and ${parts.length - PARTS_SHOWN} more` : ""}.`,
        ]
      : [];
  const assumed = (from: string): string[] =>
    fields.flatMap(({ name, assumed }) =>
      assumed?.from === from
        ? [`${name} ${assumed.value}${assumed.rows ? ` in ${counted(assumed.rows, "row")}` : ""}`]
        : [],
    );
  const read = fields
    .filter(
      ({ field, column }) =>
        (field !== "type" && field !== "name") || !searched.some(({ index }) => index === column?.index),
    )
    .flatMap(fieldInWords);
  return [
    ...line({ bonds: "Read", cashFlows: "Read as cash flows", headerless: "Read without a header" }[layout], read),
    ...line("Currencies from their signs", currencySigns),
    ...line("Read, but not named by Liquid price from", unusedFigures),
    ...line("Searched for structures", searched.map(showColumn)),
    ...line(
      "Not read",
      unread.map((column) => showColumn(column) + (column.resembles ? `, which looks like ${column.resembles}` : "")),
    ),
    ...line("Ignored", ignored.map(showColumn)),
    ...line("Taken from params", assumed("params")),
    ...line("Assumed by default", assumed("default")),
    ...line("Given in params, but not used for this list", unusedKeys),
    ...line("Set aside", setAside.map(rowsInWords)),
  ];
}

function fieldInWords({ name, column, unit, assumed }: FieldReading): string[] {
  if (!column) return assumed?.from === "names" ? [`${name} from the names`] : [];
  const from = lettersAndDigits(column.heading) === lettersAndDigits(name) ? "" : ` from ${showColumn(column)}`;
  return [`${name}${from}${unit ? `, ${UNIT_WORDS[unit]}` : ""}`];
}

function rowsInWords({ reason, rows }: Reading["setAside"][number]): string {
  const [one, many] = SET_ASIDE_WORDS[reason];
  const numbers = firstFew(rows, ROWS_SHOWN);
  return rows.length === 1 ? `1 ${one} (row ${numbers})` : `${rows.length} ${many} (rows ${numbers})`;
}
