// An unread column that looks like a term of the bond keeps the rows that it affects from being OK.
import { resolveBond } from "../../../../engine/bonds/resolve";
import type { SerialDate } from "../../../../engine/dates/serial";
import type { Cell } from "../../cells";
import type { Doubt } from "../../doubts";
import { attempt, Fault, once } from "../../faults";
import { ALL_FIELDS, FIELDS, isTerm, TERMS, type Field } from "../../fields";
import type { Params } from "../../params/params";
import { tryDate, type DateReading } from "../../parse/dates";
import { tryQuantity } from "../../parse/numbers";
import { isEmpty, isPlaceholder, MAX_VALUE_LENGTH, show, wordsOf } from "../../parse/text";
import { columnFix, showFix } from "../columnKeys";
import { holdsCodes, isGiven, isLikelyDate, isWords, isWrittenZero, mostly } from "../content";
import { TermColumns } from "../read/termColumns";
import { nominalReader, termsReader } from "../read/terms";
import type { ListColumn } from "../schema";
import { signsIn } from "../structureWords";
import { Table, type Cells } from "../table";
import { COUPON_RESEMBLANCES } from "./couponResemblances";
import { doubtOf, hasTermsOf, marginOffer, type Mark } from "./markings";
import type { Resemblance } from "./resemblance";
import { STRUCTURE_RESEMBLANCES } from "./structureResemblances";
import type { CheckedRow } from "./checkedRow";

const MOST_COLUMNS_NAMED = 5;
/** Such a date is about the list or the holding, and not about the bond. */
const OF_THE_RECORD = /\b(updat\w+|modified|created|time\w*|as of|price|report\w*|trade|purchase)\b/;
const NO = /^\s*(n|no|false|nein|non|falso|falsch|faux|0*[.,]?0+ ?(%|bps?)?)\s*$/i;

/** A column has the first that fits it. */
export const RESEMBLANCES = [...STRUCTURE_RESEMBLANCES, ...COUPON_RESEMBLANCES];

export function slipFor(field: Field): Resemblance {
  return { term: `a slip for ${FIELDS[field].name}`, field, fits: () => true, affects: () => true };
}

/** For a heading that holds a field's own among other words. It affects the rows that would read otherwise with it. */
export function namedAs(field: Field): Resemblance {
  return { term: `the ${FIELDS[field].name}`, field, fits: () => true };
}

const BY_TERM = new Map(
  [...RESEMBLANCES, ...ALL_FIELDS.map(slipFor), ...ALL_FIELDS.map(namedAs)].map((known) => [known.term, known]),
);

/** Throws for a floater beside a column headed Floor. `marks` are those that the row has already answered for. */
export function unreadColumnDoubter(
  table: Table,
  params: Params,
): (row: CheckedRow, marks: readonly Mark[]) => Doubt[] {
  const { columns, bareFloor } = table.schema;
  const dates = datesOfUnread(table, params.dateOffset);
  const suspects = columns.flatMap((column) =>
    (column.resembles ?? [])
      .flatMap((term) => BY_TERM.get(term) ?? [])
      .map((resemblance) => ({
        column,
        resemblance,
        doubt: once(() => doubtAbout(column, resemblance, table, dates)),
        wouldChange: once(() => changeTester(table, params, column, resemblance.field)),
      })),
  );
  const searched = columns.filter(({ describesBond }) => describesBond);

  return (row, marks) => {
    const { cells, bond } = row;
    if (bareFloor && bond.floating && !isEmpty(cells[bareFloor.index]) && !isPlaceholder(cells[bareFloor.index])) {
      throw whichFloor(bareFloor.heading);
    }
    const doubts: Doubt[] = [];
    const [terms, doubted] = [new Set<string>(), new Set<number>()];
    const answered = new Set(marks.map(({ structure }) => structure));
    for (const { column, resemblance, doubt, wouldChange } of suspects) {
      const { structure, field, term, isRaisedByNo = false, affects } = resemblance;
      const cell = cells[column.index];
      if (!isGiven(cell) || NO.test(String(cell).slice(0, MAX_VALUE_LENGTH)) !== isRaisedByNo) continue;
      if ((structure && answered.has(structure) && !hasTermsOf(structure, bond)) || terms.has(field ?? term)) continue;
      const unread = { cell, number: tryQuantity(cell)?.value ?? NaN, date: () => tryDate(cell, dates) };
      if (doubted.has(column.index) || !(affects ? affects(unread, row) : wouldChange()(row))) continue;
      doubted.add(column.index);
      terms.add(field ?? term);
      if (structure) answered.add(structure);
      for (const sign of signsIn(cell)) answered.add(sign.structure);
      doubts.push({ ...doubt(), detail: `This row has ${show(cell)}.` });
    }
    for (const { heading, index } of searched) {
      for (const { structure, strength } of signsIn(cells[index])) {
        if (strength !== "clear" || answered.has(structure) || hasTermsOf(structure, bond)) continue;
        answered.add(structure);
        doubted.add(index);
        doubts.push(doubtOf({ structure, heading, cell: cells[index] }));
      }
    }
    return [...doubts, ...unaccountedDoubts(table, cells, doubted)];
  };
}

/** Once `Ignore columns` names headings, any other unread column puts the rows that it fills in doubt. */
export function unaccountedDoubts({ schema }: Table, cells: Cells, doubted?: ReadonlySet<number>): Doubt[] {
  if (!schema.doubtsEveryUnread) return [];
  return schema.columns
    .filter(
      ({ use, index }) =>
        use === "unread" && isGiven(cells[index]) && !isWrittenZero(cells[index]) && !doubted?.has(index),
    )
    .slice(0, MOST_COLUMNS_NAMED)
    .map(({ heading, index }) => ({
      cause: `The column ${show(heading)} is neither read nor ignored.`,
      field: "Ignore columns",
      advice: "Name it with a Column key if it holds a term, and otherwise add it to Ignore columns.",
      detail: `This row has ${show(cells[index])}.`,
    }));
}

/** Whether a row would have other payments, calls or amounts if that column held that field. */
function changeTester(table: Table, params: Params, column: ListColumn, field?: Field): (row: CheckedRow) => boolean {
  if (!field || !isTerm(field)) return () => true;
  const fields = { ...table.fields, [field]: { ...column, by: "key" } };
  const columns = new TermColumns(new Table(table.grid, { ...table.schema, fields }), params);
  const [readTerms, readNominal] = [termsReader(columns), nominalReader(columns)];
  return ({ cells, bond, nominal, terms, currency }) => {
    const other = attempt(() =>
      JSON.stringify([readNominal(cells), resolveBond(readTerms(cells, currency).bond, terms)]),
    );
    return other !== JSON.stringify([nominal, resolveBond(bond, terms)]);
  };
}

/** The unread columns that hold dates. */
export function unreadDates(
  table: Table,
  dateOffset: number,
): { heading: string; dateIn: (cells: Cells) => SerialDate | undefined }[] {
  const dates = datesOfUnread(table, dateOffset);
  return table.schema.columns
    .filter((column) => column.use === "unread" && !OF_THE_RECORD.test(wordsOf(column.heading)))
    .filter((column) => mostly(table.sample(column), isLikelyDate))
    .map(({ heading, index }) => ({ heading, dateIn: (cells) => tryDate(cells[index], dates) }));
}

function datesOfUnread(table: Table, offset: number): DateReading {
  return Object.assign(table.dates("maturity", offset), { centuryFrom: 1980 });
}

/** Whether the words in a column are ones that the field takes. */
function canBeRead(field: Field, sample: readonly Cell[], dates: DateReading): boolean {
  if (!isTerm(field) || TERMS[field].kind === "date") return true;
  // A rate may be unreadable only for want of its unit.
  if (TERMS[field].kind === "rate") return !holdsCodes(sample) && !mostly(sample, isWords);
  const context = { dates: () => dates, mark: () => "point" as const };
  return mostly(sample, (cell) => !(attempt(() => TERMS[field].parse(cell, context)) instanceof Error));
}

/** Whole numbers are as likely a term in years as a coupon, and under Coupon period they may count months. */
function mayMeanOtherwise(field: Field, column: ListColumn, table: Table): boolean {
  const areWhole = table.sample(column).every((cell) => /^\s*\d+\s*$/.test(String(cell)));
  const countsMonths = /\b(period|interval|months|tenor|term)$/.test(wordsOf(column.heading));
  return areWhole && (field === "coupon" || (field === "couponsPerYear" && countsMonths));
}

function doubtAbout(column: ListColumn, { term, field, advice }: Resemblance, table: Table, dates: DateReading): Doubt {
  const isRead = Object.values(table.fields).some((read) => read?.index === column.index);
  const cause = `The column ${show(column.heading)} ${isRead ? "holds" : "is not read, and looks like"} ${term}.`;
  if (advice || !field || table.fields[field]) return { cause, advice, ...(field === "margin" && marginOffer(table)) };
  // To leave the column unread is the user's own word, and is never offered as the mend.
  const fix = columnFix(field, column.heading);
  if (mayMeanOtherwise(field, column, table)) {
    return {
      cause,
      advice: `Its whole numbers may count something else. If not, name it with ${fix.key} in params.`,
    };
  }
  if (canBeRead(field, table.sample(column), dates)) {
    const advice = `Add ${showFix(fix)} to params to read it, or set that key to none if it holds something else.`;
    return { cause, advice, fixes: [fix] };
  }
  return {
    cause,
    advice: `Its values are not ones that ${FIELDS[field].name} takes, so give that term in a column of its own.`,
  };
}

function whichFloor(heading: string): Fault {
  const fixes = [columnFix("indexFloor", heading), columnFix("couponFloor", heading)];
  return new Fault("a floor can be on the index or on the whole coupon.", fixes, {
    place: { field: heading },
    advice: `Head the column Index floor or Coupon floor, or add ${fixes.map(showFix).join(" or ")} to params.`,
  });
}
