// The inputs that the jobs take. The document's settings store entries under these names, so they are never renamed.

/** Each job is known by the role of its params block. */
export const JOBS = {
  priceParams: { name: "Price", curve: "priceCurve", list: undefined, others: [] },
  scenarioParams: { name: "List", curve: "listCurve", list: "bonds", others: [] },
  params: { name: "Calibrate", curve: "curve", list: "quotes", others: ["unquoted", "vols", "spreads", "history"] },
  monthParams: {
    name: "Month end",
    curve: "monthCurve",
    list: "monthBonds",
    others: ["earlierBonds", "earlierParams"],
  },
} as const;

export type ParamsRole = keyof typeof JOBS;
export const PARAMS_ROLES = Object.keys(JOBS) as ParamsRole[];

export const ROLE_NAMES = {
  priceParams: "Params",
  priceCurve: "Risk-free curve",
  bonds: "Bonds",
  scenarioParams: "Params",
  listCurve: "Risk-free curve",
  unquoted: "Bonds",
  quotes: "Quotes",
  params: "Params",
  curve: "Risk-free curve",
  vols: "Volatilities",
  spreads: "Spreads",
  history: "History",
  earlierBonds: "Last month's list",
  earlierParams: "Last month's params",
  monthBonds: "Bonds",
  monthParams: "Params",
  monthCurve: "Risk-free curve",
} as const;

export type Role = keyof typeof ROLE_NAMES;

export const holdsParams = (id: string): id is ParamsRole => id in JOBS;

/** A block, or a preset by its name. */
export const holdsBlock = (id: string): boolean => holdsParams(id) || id === "earlierParams";

/** The job of an entry, whose ID is a role or starts with one, as `bonds/row/XS1` and `params/days` do. */
export function jobOf(id: string): ParamsRole | undefined {
  const [role] = id.split("/");
  return PARAMS_ROLES.find((job) => {
    const { curve, list, others } = JOBS[job];
    return [job, curve, list, ...others].some((own) => own === role);
  });
}

/** The entries that are no table. */
export const daysId = (role: ParamsRole | "earlierParams"): string => `${role}/days`;
export const bondId = (job: ParamsRole): string => `${job}/bond`;
export const dateId = (job: ParamsRole): string => `${job}/date`;
export const rowId = (list: Role, row: string): string => `${list}/row/${row}`;
