import { Button } from "@fluentui/react-components";
import { useMemo, type ReactElement } from "react";
import { headsOtherRates, type CurveReading } from "../../tables/params/curveTable";
import type { Unit } from "../../tables/parse/numbers";
import { Chart } from "../charts/Chart";
import { useWork } from "../components/hooks";
import { Choice, Empty, Hint, Section } from "../components/layout";
import { Notice } from "../components/Messages";
import { useStyles } from "../components/styles";
import { TableField } from "../components/TableField";
import { TaskStatus } from "../components/TaskStatus";
import { brief, counted } from "../figures";
import { curveChart } from "./curveChart";
import { EMPTY_CURVE, keysOf, type CurveDraft } from "./draft";
import { Fold } from "../components/Fold";
import { KeyFields } from "./KeyFields";
import { PointsEditor } from "./PointsEditor";
import type { Review } from "./review";
import { suspectPoints } from "./suspects";
import { ParamsEditor } from "./editor";

interface Props {
  readonly curve: CurveDraft;
  readonly review: Review;
}

const TIMES = [
  ["years", "Years or tenors"],
  ["months", "Months"],
  ["days", "Days"],
  ["dates", "Dates"],
  ["DMY", "Dates, day first"],
  ["MDY", "Dates, month first"],
] as const;
const VALUES = [
  ["Discount factor", "Discount factors"],
  ["Zero rate", "Zero rates"],
] as const;
export const UNITS = [
  ["fraction", "Fraction"],
  ["percent", "Percent"],
  ["bp", "Basis points"],
] as const;
const SUSPECTS_NAMED = 3;

export function CurveSection({ curve, review }: Props): ReactElement {
  const styles = useStyles();
  const editor = useWork(ParamsEditor);
  const change = (part: Partial<CurveDraft>): void => editor.draft.update({ curve: { ...curve, ...part } });
  const { curve: read, fault, fields } = review.curve;
  const suspects = useMemo(() => (read ? suspectPoints(read) : new Map<number, string>()), [read]);
  const chart = useMemo(() => read && curveChart(read, suspects), [read, suspects]);
  const hasPoints = curve.points.length > 0 && !curve.svensson;
  const suspectYears = [...suspects.keys()].slice(0, SUSPECTS_NAMED).map((years) => brief(years, 3));

  return (
    <Section title="Risk-free curve">
      <div className={styles.tight}>
        <TableField
          label="Curve"
          hint=""
          source={undefined}
          onChoose={async (source) => void editor.loadCurve(() => source)}
        />
        <TaskStatus task={editor.loadingCurve} doing="Reading" />
      </div>
      {!hasPoints && !curve.svensson && (
        <>
          <Empty>Two columns: dates or tenors, and discount factors or zero rates.</Empty>
          <div className={styles.row}>
            <Button size="small" onClick={() => change({ ...EMPTY_CURVE, points: [["", ""]] })}>
              Type points
            </Button>
            <Button size="small" onClick={() => change({ svensson: {} })}>
              Type Svensson
            </Button>
          </div>
        </>
      )}
      {curve.svensson && fields && (
        <>
          <KeyFields
            keys={keysOf("Curve")}
            values={curve.svensson}
            review={fields}
            onChange={(svensson) => change({ svensson })}
          />
          <div>
            <Button size="small" onClick={() => change({ svensson: undefined })}>
              Use points instead
            </Button>
          </div>
        </>
      )}
      {hasPoints && (
        <>
          <ReadingChoices curve={curve} reading={review.reading} onChange={change} />
          <Fold title={counted(curve.points.length, "point")} needsAttention={!read || suspects.size > 0}>
            <PointsEditor
              name="Curve"
              valueHeading="Value"
              points={curve.points}
              review={review.curve}
              suspects={suspects}
              onChange={(points) => change({ points })}
            />
          </Fold>
          <div>
            <Button size="small" onClick={() => change({ svensson: {} })}>
              Use Svensson instead
            </Button>
          </div>
        </>
      )}
      {fault && <Notice intent={curve.svensson ? "warning" : "error"}>{fault}</Notice>}
      {read && "years" in read && Math.max(...read.years) < 1 && (
        <Notice intent="warning">
          The curve ends within a year. Its last forward rate then values every longer bond.
        </Notice>
      )}
      {suspects.size > 0 && (
        <Notice intent="warning">
          {counted(suspects.size, "point looks", "points look")} suspect, at {suspectYears.join(", ")}
          {suspects.size > SUSPECTS_NAMED ? " and more" : ""} years. Check before you write the block.
        </Notice>
      )}
      {chart && <Chart spec={chart} />}
    </Section>
  );
}

function ReadingChoices(props: {
  readonly curve: CurveDraft;
  readonly reading: CurveReading;
  onChange(part: Partial<CurveDraft>): void;
}): ReactElement {
  const { curve, reading, onChange } = props;
  const styles = useStyles();
  const correct = (part: Partial<CurveReading>): void => onChange({ chosen: { ...curve.chosen, ...part } });
  const holdsRates = reading.values === "Zero rate";
  const hasSeveralTimes = new Set(curve.columns.map(({ headings }) => headings[0])).size > 1;
  const nameOf = ([time, value]: CurveDraft["headings"]): string => (hasSeveralTimes ? `${value} by ${time}` : value);
  const units = [...(reading.unit ? [] : [[undefined, "Choose…"] as const]), ...UNITS.slice(0, holdsRates ? 3 : 2)];
  return (
    <>
      <div className={styles.pair}>
        <Choice label="Times read as" value={reading.times} options={TIMES} onChange={(times) => correct({ times })} />
        <Choice
          label="Values read as"
          value={reading.values}
          options={VALUES}
          onChange={(values) => correct({ values, unit: undefined })}
        />
        <Choice<Unit | undefined>
          label="Unit"
          value={reading.unit}
          options={units}
          onChange={(unit) => correct({ unit })}
        />
        {curve.columns.length > 1 && (
          <Choice
            label="Column"
            value={curve.columns.findIndex(({ headings }) => headings === curve.headings)}
            options={curve.columns.map(({ headings }, i) => [i, nameOf(headings) || `Column ${i + 2}`])}
            onChange={(i) => onChange({ ...curve.columns[i], chosen: { times: curve.chosen.times } })}
          />
        )}
      </div>
      {curve.headings[0] && <Hint>The times are from the column {curve.headings[0]}.</Hint>}
      {holdsRates && headsOtherRates(curve.headings[1]) && (
        <Notice intent="warning">
          The column {curve.headings[1]} is read as zero rates, which its heading denies.
        </Notice>
      )}
      {holdsRates && (
        <Hint>Zero rates are continuously compounded. Par and swap rates must be bootstrapped first.</Hint>
      )}
    </>
  );
}
