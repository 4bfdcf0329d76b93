// Which quotes rank with the bonds to value. A bond of another rank has another credit spread.
import { commonest } from "../../../engine/calibration/sampleStatistics";
import { InputError } from "../../../engine/errors";
import type { ListFacts, RowList } from "../list";
import { comparable, show } from "../parse/text";
import { listed } from "../wording";

export const SENIOR = "senior";

/** The usual spellings of each rank, once abbreviations are written out. Any other text is a rank of its own. */
const SPELLINGS: Record<string, string[]> = {
  [SENIOR]: ["senior unsecured", "unsecured", "senior preferred", "preferred senior", "unsubordinated", "sp"],
  "senior non preferred": ["non preferred", "non preferred senior", "senior nonpreferred", "snp", "nps"],
  "senior secured": ["secured", "first lien", "1st lien"],
  "second lien": ["2nd lien"],
  subordinated: ["subordinated unsecured", "tier 2", "t2", "lower tier 2", "lt2"],
};
const ABBREVIATIONS = new Map(
  Object.entries({
    senior: ["sr", "snr", "sen"],
    junior: ["jr"],
    subordinated: ["sub", "subord", "subordinate"],
    unsecured: ["unsec"],
    secured: ["sec"],
    preferred: ["pref"],
    "": ["bond", "bonds", "note", "notes", "debt"],
  }).flatMap(([word, shorts]) => shorts.map((short) => [short, word])),
);
const FEWEST_FOR_CURVE = 3;
const LOWER_RANK = /\b((junior |jr )?subordinated|tier 2|non[ -]preferred|bail[ -]in|contingent capital)\b/i;

interface Ranked {
  readonly seniority?: string;
}

/** The same for all spellings of one rank. Undefined where the row gives none. */
export function rankOf({ seniority = "" }: Ranked): string | undefined {
  const words = seniority.split(/[\s._/-]+/).map(comparable);
  const name = words
    .map((word) => ABBREVIATIONS.get(word) ?? word)
    .filter(Boolean)
    .join(" ");
  return Object.keys(SPELLINGS).find((rank) => SPELLINGS[rank].includes(name)) ?? (name || undefined);
}

/** A list's rows. Without a Seniority column, a rank that a bond's type or name spells out stands in. */
export function rankedRows<Row extends { readonly kind: string }>(
  list: RowList<Row> & ListFacts,
): (index: number) => Row {
  const columns = list.has("seniority")
    ? []
    : list.reading().searched.flatMap(({ heading }) => list.column(heading) ?? []);
  return (index) => {
    const seniority = LOWER_RANK.exec(columns.map((cellAt) => cellAt(index)).join("; "))?.[0];
    return seniority ? { ...list.row(index), seniority } : list.row(index);
  };
}

export interface RankChoice {
  /** Left out where no quote gives one. */
  readonly rank?: string;
  has(quote: Ranked): boolean;
}

/** The commonest rank of the bonds to value, or else of the quotes. Unmarked bonds go with unmarked quotes. */
export function chooseRank(quotes: readonly Ranked[], bonds: readonly Ranked[]): RankChoice {
  const stated = new Set(quotes.flatMap((quote) => rankOf(quote) ?? []));
  if (stated.size === 0) return { has: () => true };
  // Many files mark only the bonds that are not senior. Where both kinds are marked, an empty cell could be either.
  const unstated = stated.has(SENIOR) && stated.size > 1 ? undefined : SENIOR;
  const ranks = quotes.flatMap((quote) => rankOf(quote) ?? unstated ?? []);
  const wanted = bonds.flatMap((bond) => rankOf(bond) ?? []);
  const unmarked = quotes.filter((quote) => !rankOf(quote)).length;
  const usual = unstated && unmarked >= FEWEST_FOR_CURVE ? [unstated] : ranks;
  const rank = commonest(wanted.length > 0 ? wanted.filter((own) => ranks.includes(own)) : usual, SENIOR);
  if (rank) return { rank, has: (quote) => (rankOf(quote) ?? unstated) === rank };
  throw new InputError(
    `Bonds, Seniority: they are ${show(commonest(wanted) ?? "")}, but the quotes are ${listed([...stated].sort().map(show))}. ` +
      "Give quotes of the bonds' rank, or spell it as the quotes do.",
  );
}
