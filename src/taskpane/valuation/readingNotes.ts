import type { ValuedBook } from "../../operations";
import { readingSentences } from "../../tables";
import type { Input } from "../state/input";
import { assumptionNotes } from "./valuationSheets";

/** What a reader of the totals must know: the rows that were set aside, and all that was assumed. */
export function readingNotes({ list }: ValuedBook, params: Input): string[] {
  const reading = list.reading();
  const fields = reading.fields.filter(({ column, assumed }) => !column && assumed?.from === "default");
  return [...readingSentences({ ...reading, fields, searched: [], unread: [] }), ...assumptionNotes(params)];
}
