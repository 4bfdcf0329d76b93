import { DEFAULT_CLASSIFICATION as DEFAULTS } from "../../../engine/calibration/classificationSettings";
import { BP } from "../../../engine/units";
import { choices, UNITS } from "../parse/choices";
import { choiceKey, numberKey, textKey } from "./key";

const VOLATILITY_TYPES = choices("a volatility type", [
  ["normal", "bachelier,absolute"],
  ["Black", "lognormal,log-normal"],
]);
const BASELINES = choices("what spreads are measured from", [
  ["Curve", "liquid curve"],
  ["Representatives", "representatives mean,mean"],
]);

const CURVE_METHODS = choices("a method for the liquid curve", [
  ["Best", "auto,automatic"],
  ["Svensson", "paper"],
  ["Spline", "smoothing spline"],
]);

export const CALIBRATION_KEYS = {
  bucketEdges: textKey({
    name: "Bucket edges",
    group: "Calibration",
    default: DEFAULTS.bucketEdges.join("; "),
    help: "Years or tenors between the maturity buckets, separated by semicolons.",
  }),
  representatives: numberKey({
    name: "Representatives",
    aliases: ["Representatives per bucket", "Number of representatives"],
    group: "Calibration",
    range: [1, 1000],
    whole: true,
    default: DEFAULTS.representatives,
    help: "How many bonds of each bucket make the liquid curve.",
  }),
  liquidAmount: numberKey({
    name: "Liquid amount",
    group: "Calibration",
    range: [0, 1e15],
    large: true,
    help: "The least Amount outstanding of a liquid bond, in the unit of the quotes. Left out, a fifth of the issuer's usual size.",
  }),
  curveMethod: choiceKey(CURVE_METHODS, {
    name: "Liquid curve method",
    group: "Calibration",
    default: "Best",
    help: "Best takes Svensson's curve unless a spline prices left-out bonds better.",
  }),
  illiquidThreshold: numberKey({
    name: "Illiquid threshold",
    aliases: ["Threshold"],
    group: "Calibration",
    range: [0.01, 10],
    default: DEFAULTS.threshold,
    help: "A bond is illiquid beyond this many of its bucket's standard deviations.",
  }),
  measureFrom: choiceKey(BASELINES, {
    name: "Measure from",
    group: "Calibration",
    default: DEFAULTS.measureFrom,
    help: "Whether market spreads count from the liquid curve or from the mean of the bucket's representatives.",
  }),
  outlierLimitBp: numberKey({
    name: "Outlier limit bp",
    group: "Calibration",
    range: [1, 100_000],
    unit: "bp",
    large: true,
    default: DEFAULTS.outlierLimit / BP,
    help: "A liquid bond whose yield is further than this from its neighbours' is excluded.",
  }),
  exclude: textKey({
    name: "Exclude",
    aliases: ["Excluded", "Exclude IDs"],
    group: "Calibration",
    help: "The IDs of quotes to leave out, separated by semicolons.",
  }),
  volatilityType: choiceKey(VOLATILITY_TYPES, {
    name: "Volatility type",
    aliases: ["Vol type"],
    group: "Calibration",
    default: "normal",
    help: "How swaption volatilities are quoted.",
  }),
  volatilityUnit: choiceKey(UNITS, {
    name: "Volatility unit",
    aliases: ["Vol unit"],
    group: "Calibration",
    help: "The unit of swaption volatilities that state none.",
  }),
  spreadUnit: choiceKey(UNITS, {
    name: "Spread unit",
    group: "Calibration",
    help: "The unit of credit spreads, and of their history, that state none.",
  }),
};
