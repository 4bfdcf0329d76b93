import { useMemo, type ReactElement } from "react";
import type { DiscountCurve } from "../../../engine/curves/discountCurve";
import { Chart } from "../charts/Chart";
import { curveChart } from "../charts/curveChart";
import { suspectPoints } from "../charts/suspects";

/** A risk-free curve as zero and forward rates, with the points that look wrong marked. */
export function CurveFigure({ curve }: { readonly curve: DiscountCurve }): ReactElement {
  const chart = useMemo(() => curveChart(curve, suspectPoints(curve)), [curve]);
  return <Chart spec={chart} />;
}
