import { useMemo, type ReactElement } from "react";
import type { DiscountCurve } from "../../../engine/curves/discountCurve";
import { CURVE_KINDS } from "../../tables/curves/curveKinds";
import { Chart } from "../charts/Chart";
import { curveChart, curveWarnings } from "../charts/curveChart";
import { Fold } from "../components/Fold";
import { useMarket, useSession } from "../components/hooks";
import { Choice } from "../components/layout";
import { Messages, Notice } from "../components/Messages";
import { KeyFields } from "../form/Fields";
import { TableField } from "../form/TableField";
import { ALL_KEYS } from "../form/typed";
import { tableOf } from "../state/entries";
import { faultIn, messageOf, type Fix } from "../state/message";
import { HOLDS_PARAMS } from "./curveTables";
import { curveId, type CurveRow, type SectionName } from "./sections";

const KINDS = Object.entries(CURVE_KINDS).map(([kind, use]) => [kind, use ? `${kind}: ${use}` : kind] as const);

const HINTS: Readonly<Record<CurveRow, string>> = {
  Curve: "As published: par rates, zero rates or discount factors.",
  "Spread curve": "Zero or CDS spreads by tenor, in place of one credit spread.",
};

/** A curve as it is published, and how it is read. */
export function CurveField({ section, row = "Curve" }: { section: SectionName; row?: CurveRow }): ReactElement {
  const [{ sources }, market] = [useSession(), useMarket()];
  const { job, snapshot } = market;
  const entry = curveId(job, section, row);
  const { source, keys = {}, earlierKeys = {} } = snapshot.entries[entry] ?? {};
  // A fault of the date, or of the table's own field, is shown there.
  const isReadable = !faultIn(market.date) && !faultIn(() => tableOf(snapshot, entry));
  const fault = isReadable ? faultIn(() => market.curve(section, row)) : undefined;
  const read = isReadable && !fault ? market.curve(section, row) : undefined;
  const isRiskFree = row === "Curve";
  const ofBlock = isRiskFree && source === undefined ? market.blockCurve(section) : undefined;
  const curve = read?.curve ?? ofBlock;

  function takeAsBlock(): void {
    const { change } = sources.withBlock(job, source, tableOf(snapshot, entry));
    sources.replace({ ...change, [entry]: undefined }, "It is now the params block.");
  }
  const wasLast = ({ key, value }: Fix): boolean => earlierKeys[key] === value;
  const fixes = fault && [
    ...fault.fixes.filter(wasLast).map((fix) => ({ ...fix, remark: "as for your last curve" })),
    ...fault.fixes.filter((fix) => !wasLast(fix)),
  ];
  return (
    <>
      <TableField
        entry={entry}
        label={isRiskFree ? "Risk-free curve" : row}
        of={section.name}
        placeholder={ofBlock && `${market.has(job) ? "The block's" : "Last month's"}, until you give another`}
        hint={section.kind || ofBlock ? undefined : HINTS[row]}
        note={read?.summary}
      />
      {isRiskFree && keys.Curve !== undefined && (
        <Choice
          label="Kind of curve"
          name={section.name ? `Kind of curve, ${section.name}` : undefined}
          value={keys.Curve}
          options={[
            [undefined, "As the table says"],
            ...KINDS,
            ...(keys.Curve in CURVE_KINDS ? [] : [[keys.Curve, keys.Curve] as const]),
          ]}
          onChange={(value) => sources.setKey(entry, row, value)}
        />
      )}
      <KeyFields entry={entry} keys={ALL_KEYS.filter(({ name }) => name in keys)} section={section} />
      {fault && (
        <Notice
          intent="warning"
          fixes={fixes}
          button={fault.kind === HOLDS_PARAMS && ["Use it as the params block", takeAsBlock]}
        >
          {messageOf(fault).text}
        </Notice>
      )}
      {curve && <Messages messages={curveWarnings(curve)} />}
      {curve && (
        <Fold title={`Chart of the ${section.name ? `${section.name} ` : ""}curve`}>
          <CurveChart curve={curve} />
        </Fold>
      )}
    </>
  );
}

function CurveChart({ curve }: { readonly curve: DiscountCurve }): ReactElement {
  return <Chart spec={useMemo(() => curveChart(curve), [curve])} />;
}
