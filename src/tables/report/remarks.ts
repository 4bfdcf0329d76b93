// What stands against a book as a whole. A front shows these to the valuer, and a report prints them on its first page.
import type { BondList } from "../list";
import type { ValuedRow } from "../output/reportTable";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { listed } from "../wording";
import { asMoney, shortList } from "./wording";

export interface Remark {
  readonly topic: "Per 100" | "Not read" | "Assumed" | "Not used" | "No IDs";
  readonly text: string;
}

interface Book {
  readonly list: BondList;
  readonly params: Params;
  readonly rows: readonly ValuedRow[];
  readonly notes: readonly string[];
}

const COLUMNS_NAMED = 60;

export function bookRemarks(book: Book): Remark[] {
  const { list, rows, notes } = book;
  const { unread, fields } = list.reading();
  const assumed = fields.flatMap(({ field, name, assumed }) =>
    assumed?.from === "default" && field !== "nominal" ? `${name} ${assumed.value}` : [],
  );
  const headings = unread.map(({ heading }) => `"${heading}"`);
  const isList = rows.some(({ subject }) => subject.index !== rows[0].subject.index);
  const texts: [Remark["topic"], string | false | undefined][] = [
    ["Per 100", nominalRemark(book)],
    [
      "Not read",
      unread.length > 0 &&
        `No figure allows for the list's ${unread.length > 1 ? "columns" : "column"} ${shortList(headings, COLUMNS_NAMED)}, ` +
          `and the valuer has not declared ${unread.length > 1 ? "them" : "it"} to hold no term.`,
    ],
    ["Assumed", assumed.length > 0 && `The list does not give these terms, so each bond has ${listed(assumed)}.`],
    ...notes.map((note): [Remark["topic"], string] => ["Not used", note]),
    ["No IDs", isList && !list.has("id") && "The list has no IDs, so next month's change cannot be explained from it."],
  ];
  return texts.flatMap(([topic, text]) => (text ? { topic, text } : []));
}

/** A sentence where the totals are not amounts that are held. */
export function nominalRemark({ list, params }: Pick<Book, "list" | "params">): string | undefined {
  if (list.has("nominal")) return undefined;
  const nominal = asMoney(params.value(KEYS.nominal));
  return params.entry(KEYS.nominal)
    ? `The list has no Nominal, so each bond counts as the ${nominal} that params give.`
    : `The list has no Nominal, so the totals are per ${nominal} of each bond, and are not amounts to book.`;
}
