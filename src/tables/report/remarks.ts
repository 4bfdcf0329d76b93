// Remarks on a book as a whole. The pane shows them, and a report prints them on its first page.
import type { BondList } from "../list";
import { outcomeOf, type ValuedRow } from "../output/reportTable";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { counted, listed } from "../wording";
import { asMoney, columnsInWords, shortList } from "./wording";

export interface Remark {
  readonly topic: "Per 100" | "Not read" | "Assumed" | "Not used" | "No IDs" | "No reason";
  readonly text: string;
}

interface Book {
  readonly list: BondList;
  readonly params: Params;
  readonly rows: readonly ValuedRow[];
  readonly notes: readonly string[];
}

const IDS_NAMED = 12;

export function bookRemarks(book: Book): Remark[] {
  const { list, rows, notes } = book;
  const { unread, fields, unusedKeys, unusedFigures, currencySigns } = list.reading();
  const assumed = fields.flatMap(({ field, name, assumed }) => {
    if (!assumed || assumed.from === "params" || (field === "nominal" && !list.has(field))) return [];
    return `${name} ${assumed.value}${assumed.rows ? ` in ${counted(assumed.rows, "row")}` : ""}`;
  });
  const guesses = [...assumed, ...currencySigns];
  const withoutReason = rows.filter((row) => outcomeOf(row) === "manual" && !row.subject.row.acceptedBecause);
  const unexplained = shortList([...new Set(withoutReason.map(({ subject }) => subject.id))], IDS_NAMED);
  const isList = rows.some(({ subject }) => subject.index !== rows[0].subject.index);
  const texts: [Remark["topic"], string | false | undefined][] = [
    ["Per 100", nominalRemark(book)],
    ["No reason", unexplained && `No reason is given for the manual price of ${unexplained}.`],
    [
      "Not read",
      unread.length > 0 && `The valuation does not use ${columnsInWords(unread)} of the list, which may hold terms.`,
    ],
    ["Assumed", guesses.length > 0 && `Where the inputs do not say: ${guesses.join("; ")}.`],
    [
      "Not used",
      unusedKeys.length > 0 && `These keys of params decide nothing for this list: ${unusedKeys.join("; ")}.`,
    ],
    [
      "Not used",
      unusedFigures.length > 0 && `The liquid prices do not come from the list's own ${listed(unusedFigures)}.`,
    ],
    [
      "Not used",
      list.has("purchasePrice") &&
        !list.has("calibrationSpread") &&
        "No holding is calibrated to its Purchase price, since the list has no Calibration spread.",
    ],
    ...notes.map((note): [Remark["topic"], string] => ["Not used", note]),
    ["No IDs", isList && !list.has("id") && "The list has no IDs, so next month's change cannot be explained from it."],
  ];
  return texts.flatMap(([topic, text]) => (text ? { topic, text } : []));
}

/** A warning where the list has no Nominal, so that its totals may not be real amounts. */
export function nominalRemark({ list, params }: Pick<Book, "list" | "params">): string | undefined {
  if (list.has("nominal")) return undefined;
  const nominal = asMoney(params.value(KEYS.nominal));
  return params.entry(KEYS.nominal)
    ? `The list has no Nominal, so each bond counts as the ${nominal} that params give.`
    : `The list has no Nominal, so the totals are per ${nominal} of each bond, and are not amounts to book.`;
}
