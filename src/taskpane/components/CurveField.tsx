import { useEffect, useState, type ReactElement } from "react";
import type { DiscountCurve } from "../../../engine/curves/discountCurve";
import { InputError } from "../../../engine/errors";
import { readParams } from "../../tables";
import { CURVE_KINDS } from "../../tables/curves/curveKinds";
import { attempt, fixesOf } from "../../tables/faults";
import { curveWarnings } from "../charts/suspects";
import type { Message } from "../state/message";
import { CURVE_KEY, paramsFrom } from "../state/paneParams";
import { CURVE_ROLES, JOB_NAMES, PARAMS_ROLES, type ParamsRole } from "../state/roles";
import type { Sources } from "../state/sources";
import { CurveFigure } from "./CurveFigure";
import { Fold } from "./Fold";
import { useSession, useStore } from "./hooks";
import { Choice, LinkButton } from "./layout";
import { Messages } from "./Messages";
import { SourceField } from "./SourceField";

interface Preview {
  readonly note?: string;
  readonly curve?: DiscountCurve;
  readonly messages: readonly Message[];
}

/** Long enough that a date is not refused while it is being typed. */
const TYPING_PAUSE_MS = 400;

const KINDS = Object.entries(CURVE_KINDS).map(([kind, use]) => [kind, use ? `${kind}: ${use}` : kind] as const);

/** A risk-free curve as it is published, and how it is read. */
export function CurveField({ role }: { readonly role: ParamsRole }): ReactElement {
  const { sources, workbook } = useSession();
  const [chosen, keys] = [useStore(sources), useStore(sources.keys)];
  const [table, kind] = [chosen[CURVE_ROLES[role]], keys[role]?.[CURVE_KEY]];
  const signature = JSON.stringify(sources.curveKeys(role));
  const [last, setLast] = useState<Preview & { readonly of: unknown; readonly signature: string }>();
  useEffect(() => {
    if (table === undefined) return undefined;
    let isWanted = true;
    const timer = setTimeout(async () => {
      const preview = await previewOf(sources, role, await workbook.cells?.dateSystem().catch(() => undefined));
      if (isWanted) setLast({ ...preview, of: table, signature });
    }, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [sources, workbook, role, table, signature]);

  const preview = last?.of === table && last?.signature === signature ? last : undefined;
  const lender = PARAMS_ROLES.find((other) => role !== "monthParams" && chosen[CURVE_ROLES[other]] !== undefined);
  return (
    <>
      <SourceField
        role={CURVE_ROLES[role]}
        hint="As published: par rates, zero rates or discount factors."
        note={preview?.note}
        onClear={() => sources.clearCurve(role)}
      />
      {table === undefined && lender && (
        <LinkButton onClick={() => sources.copyCurve(lender, role)}>
          Take the date and curve from {JOB_NAMES[lender]}
        </LinkButton>
      )}
      {(kind !== undefined || preview?.curve) && (
        <Choice
          label="Kind of curve"
          value={kind}
          options={[[undefined, "As the table says"], ...KINDS]}
          onChange={(value) => sources.setKey(role, CURVE_KEY, value)}
        />
      )}
      <Messages messages={preview?.messages ?? []} />
      {preview?.curve && (
        <Fold title="Chart of the curve">
          <CurveFigure curve={preview.curve} />
        </Fold>
      )}
    </>
  );
}

/** Reads the table on its own, so that a question about it is asked where it was pasted. */
async function previewOf(sources: Sources, role: ParamsRole, dateSystem?: 1900 | 1904): Promise<Preview> {
  const typed = sources.curveKeys(role);
  // A block may hold the date that the table needs, so under one the table is read with it.
  const hasBlock = sources.current()[role] !== undefined;
  try {
    const { grid, curveNote } = hasBlock
      ? await sources.required(role)
      : paramsFrom({ curve: await sources.required(CURVE_ROLES[role]), typed, assumed: [], dateSystem });
    const read = attempt(() => readParams(grid).curve());
    const curve = read instanceof InputError ? undefined : read;
    return { note: curveNote, curve, messages: curve ? curveWarnings(curve) : [] };
  } catch (error) {
    return {
      messages: error instanceof InputError ? [{ intent: "warning", text: error.message, fixes: fixesOf(error) }] : [],
    };
  }
}
