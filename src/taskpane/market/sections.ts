// The sections of a job's market, and the entries that hold what is typed into them.
import { SECTION_KINDS, sectionId, type SectionKind } from "../../tables/params/sections";
import type { Entries } from "../state/entries";
import { dateId, JOBS, type ParamsRole } from "../state/roles";

export interface SectionName {
  /** Left out for the section that holds for all bonds. */
  readonly kind?: SectionKind;
  readonly name: string;
}

export const FOR_ALL: SectionName = { name: "" };

export const isCredit = ({ kind }: SectionName): boolean => kind === "Rating" || kind === "Issuer";

/** Equal for all spellings of one section. */
export const idOf = ({ kind, name }: SectionName): string => (kind ? `${kind} ${sectionId(kind, name)}` : "");

export const isSameSection = (a: SectionName, b: SectionName): boolean => idOf(a) === idOf(b);

/** The entry of the section's typed values. That of the first section also holds the block. */
export const keysId = (job: ParamsRole, { kind, name }: SectionName): string =>
  kind ? `${job}/${kind}/${encodeURIComponent(name)}` : job;

/** The two tables that a section can have, by the row of params that starts each. */
export const CURVE_ROWS = ["Curve", "Spread curve"] as const;
export type CurveRow = (typeof CURVE_ROWS)[number];

export function curveId(job: ParamsRole, section: SectionName, row: CurveRow): string {
  return !section.kind && row === "Curve" ? JOBS[job].curve : `${keysId(job, section)}/${row}`;
}

export function sectionOfId(job: ParamsRole, id: string): SectionName | undefined {
  const [role, part, name] = id.split("/");
  const kind = role === job ? SECTION_KINDS.find((own) => own === part) : undefined;
  if (kind) return { kind, name: decodeURIComponent(name) };
  const own = [job, dateId(job), ...CURVE_ROWS.map((row) => curveId(job, FOR_ALL, row))];
  return own.includes(id) ? FOR_ALL : undefined;
}

/** One job's market as the entries of another. */
export function marketAs(entries: Entries, from: ParamsRole, to: ParamsRole): Entries {
  const own = Object.entries(entries).filter(([id]) => sectionOfId(from, id));
  return Object.fromEntries(
    own.map(([id, entry]) => [id === JOBS[from].curve ? JOBS[to].curve : to + id.slice(from.length), entry]),
  );
}
