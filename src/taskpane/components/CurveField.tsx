import type { ReactElement } from "react";
import { CURVE_ROLES, type ParamsRole } from "../state/roles";
import { SourceField } from "./SourceField";

export function CurveField({ role }: { readonly role: ParamsRole }): ReactElement {
  return <SourceField role={CURVE_ROLES[role]} hint="As published: par or zero rates, with tenors down or across." />;
}
