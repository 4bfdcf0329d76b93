import { BP } from "../units";
import { PAPER_BUCKET_EDGES } from "./buckets";

export type CurveMethod = "Svensson" | "Spline";

export interface ClassificationSettings {
  /** In years, rising. */
  readonly bucketEdges: readonly number[];
  /** For each bucket. */
  readonly representatives: number;
  /** In standard deviations of the bucket's spreads. */
  readonly threshold: number;
  readonly measureFrom: "Curve" | "Representatives";
  /** A yield further than this from its neighbours' is excluded. */
  readonly outlierLimit: number;
  /** The least amount outstanding of a liquid bond. Left out, it follows from the issuer's own sizes. */
  readonly liquidAmount?: number;
  /** Left out, the one that prices left-out bonds better. */
  readonly curveMethod?: CurveMethod;
}

export const DEFAULT_CLASSIFICATION: ClassificationSettings = {
  bucketEdges: PAPER_BUCKET_EDGES,
  representatives: 3,
  threshold: 1,
  measureFrom: "Curve",
  outlierLimit: 100 * BP,
};
