import { columnLetters } from "../../tables/cells";

/** A rectangle of cells, counted from 0. */
export interface Area {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

const LOCAL_ADDRESS = /^(?:\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+|#)?|\$?[A-Z]{1,3}:\$?[A-Z]{1,3}|\$?\d+:\$?\d+)$/i;

/** Such as `$A$1:$B$2`. */
export function addressOf({ row, column, rows, columns }: Area): string {
  const first = `$${columnLetters(column)}$${row + 1}`;
  return rows * columns === 1 ? first : `${first}:$${columnLetters(column + columns - 1)}$${row + rows}`;
}

/** An address or a name, with its sheet. */
export const onSheet = (sheet: string, local: string): string => `'${sheet.replace(/'/g, "''")}'!${local}`;

export function splitSheet(text: string): { readonly sheet?: string; readonly local: string } {
  const mark = text.lastIndexOf("!");
  const [sheet, local] = [text.slice(0, mark), text.slice(mark + 1)];
  if (mark < 0) return { local };
  return { sheet: /^'.*'$/.test(sheet) ? sheet.slice(1, -1).replace(/''/g, "'") : sheet, local };
}

/** Undefined for text that is not an address, and so may be a name. A spill's address ends in `#`. */
export function splitAddress(text: string): ReturnType<typeof splitSheet> | undefined {
  const parts = splitSheet(text);
  return LOCAL_ADDRESS.test(parts.local) ? parts : undefined;
}

/** An address as Excel reports it, fixed so that a formula can be copied. */
export function absolute(address: string): string {
  return address.replace(/[^!]*$/, (local) => local.replace(/\$/g, "").replace(/[A-Z]+|\d+/g, "$$$&"));
}

/** For bounded addresses with their sheets, as Excel reports them. */
export function overlap(first: string, second: string): boolean {
  const [a, b] = [first, second].map((address) => {
    const { sheet, local = "" } = splitAddress(address) ?? {};
    const columns = local.match(/[A-Z]+/g)?.map((letters) => parseInt(letters, 36)) ?? [];
    return { sheet, spans: [local.match(/\d+/g)?.map(Number) ?? [], columns] };
  });
  const meet = (own: number[], other: number[]): boolean =>
    Math.min(...own) <= Math.max(...other) && Math.min(...other) <= Math.max(...own);
  return a.sheet === b.sheet && a.spans.every((span, i) => meet(span, b.spans[i]));
}
