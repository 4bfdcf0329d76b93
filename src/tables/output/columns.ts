import { InputError } from "../../../engine/errors";
import type { Grid } from "../cells";
import { readAt } from "../faults";
import { comparable, isBlank, nearestName, parseText, show } from "../parse/text";

/**
 * The headings that a `columns` argument asks for: names in cells or between commas, or "all". Without any, the table
 * has its `usual` ones, since a wider one could give #SPILL! beside a user's own cells.
 */
export function chooseHeadings<Heading extends string>(
  columns: Grid | undefined,
  usual: readonly Heading[],
  all: readonly Heading[],
): readonly Heading[] {
  const names = (columns ?? [])
    .flat()
    .filter((cell) => !isBlank(cell))
    .flatMap((cell) => readAt("Columns", () => parseText(cell)).split(/[,;]/))
    .filter((name) => name.trim() !== "");
  if (names.length === 0) return usual;
  return names.flatMap((name) => {
    if (comparable(name) === "all") return all;
    const heading = all.find((known) => comparable(known) === comparable(name));
    if (heading) return [heading];
    throw new InputError(
      `Columns: there is no column ${show(name.trim())}. Did you mean ${nearestName(name, all).name}? ` +
        'Give "all" to see every column.',
    );
  });
}
