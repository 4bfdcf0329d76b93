// The inputs that the jobs take. The document's settings store ranges under these roles, so they are never renamed.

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
export const ROLES = Object.keys(ROLE_NAMES) as Role[];

/** Each job's params, with the role of the curve table that goes over them. */
export const CURVE_ROLES = {
  priceParams: "priceCurve",
  scenarioParams: "listCurve",
  params: "curve",
  monthParams: "monthCurve",
} as const satisfies Partial<Record<Role, Role>>;

export type ParamsRole = keyof typeof CURVE_ROLES;

export const PARAMS_ROLES = Object.keys(CURVE_ROLES) as ParamsRole[];

/** As the tabs name them. */
export const JOB_NAMES: Readonly<Record<ParamsRole, string>> = {
  priceParams: "Price",
  scenarioParams: "List",
  params: "Calibrate",
  monthParams: "Month end",
};

/** A block or a preset, with nothing over it. */
export const holdsBlock = (role: Role): boolean => holdsParams(role) || role === "earlierParams";

export const holdsParams = (role: Role): role is ParamsRole => role in CURVE_ROLES;
