// Counts and lists in sentences, which are the same under any language setting.

/** Such as `1 bond` or `3,002 bonds`. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? one : many}`;
}

/** Such as `7, 30 and 90`. */
export function listed(items: readonly (string | number)[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** Such as `Row 3, Row 7, …`. */
export function firstFew(items: readonly (string | number)[], most: number): string {
  return items.slice(0, most).join(", ") + (items.length > most ? ", …" : "");
}
