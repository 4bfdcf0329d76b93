import { MAX_BUCKET_EDGES } from "../../../engine/calibration/buckets";
import type { ClassificationSettings } from "../../../engine/calibration/classificationSettings";
import { InputError } from "../../../engine/errors";
import { BP } from "../../../engine/units";
import { readAt } from "../faults";
import { MAX_YEARS_TO_MATURITY } from "../limits";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { tryQuantity } from "../parse/numbers";
import { tryTenor, yearsFromTenor } from "../parse/tenors";
import { unreadableAs, show, tidy } from "../parse/text";

const EDGES_FIX = "List rising years or tenors between semicolons, such as 6M; 1; 2.5; 10.";

export function readClassificationSettings(params: Params): ClassificationSettings {
  const [edges, method] = [params.value(KEYS.bucketEdges), params.value(KEYS.curveMethod)];
  return {
    bucketEdges: readAt("Params, Bucket edges", () => parseEdges(edges)),
    representatives: params.value(KEYS.representatives),
    threshold: params.value(KEYS.illiquidThreshold),
    measureFrom: params.value(KEYS.measureFrom),
    outlierLimit: params.value(KEYS.outlierLimitBp) * BP,
    liquidAmount: params.optional(KEYS.liquidAmount),
    curveMethod: method === "Best" ? undefined : method,
  };
}

function parseEdges(text: string): number[] {
  const years = splitEdges(tidy(text)).map(parseEdge);
  const edges = years[0] === 0 ? years.slice(1) : years;
  if (edges.length > MAX_BUCKET_EDGES) throw new InputError(`there are over ${MAX_BUCKET_EDGES}. Use fewer.`);
  if (edges.every((edge, i) => edge > (edges[i - 1] ?? 0))) return edges;
  throw new InputError(`${show(text)} does not rise. ${EDGES_FIX}`);
}

/** A comma is a decimal mark wherever something else separates the edges. */
function splitEdges(text: string): string[] {
  if (/^\d+,\d+$/.test(text)) throw new InputError(`${show(text)} could be one edge or two. ${EDGES_FIX}`);
  const separator = [/;/, /, /, / /].find((candidate) => candidate.test(text)) ?? /,/;
  return text.split(separator).filter((part) => part.trim() !== "");
}

function parseEdge(text: string): number {
  const [tenor, quantity] = [tryTenor(text), tryQuantity(text)];
  const years = tenor ? yearsFromTenor(tenor) : quantity && !quantity.unit ? quantity.value : NaN;
  if (years >= 0 && years <= MAX_YEARS_TO_MATURITY) return years;
  throw unreadableAs(text, `a time of up to ${MAX_YEARS_TO_MATURITY} years`, EDGES_FIX);
}
