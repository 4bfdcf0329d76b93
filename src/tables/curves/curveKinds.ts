// What a curve's values are: as a row of params names it, and as a table's headings show it.
import type { ParConvention } from "../../../engine/curves/bootstrap";
import type { Compounding } from "../../../engine/curves/discountCurve";
import { Fault } from "../faults";
import { parseLabel } from "../parse/numbers";
import { unreadableAs, tidy } from "../parse/text";

export type CurveKind =
  | { readonly family: "discount" }
  | { readonly family: "zero"; readonly compounding: Compounding; readonly isAct360: boolean }
  | { readonly family: "forward"; readonly isAct360: boolean }
  | ({ readonly family: "par" } & ParConvention);

export type Family = CurveKind["family"] | "spread" | "cds";

/** The usual values of the key Curve, with what the name leaves unsaid. */
export const CURVE_KINDS = {
  "Par rate annual ACT/360": "SOFR and €STR swaps",
  "Par rate annual": "Euribor and SONIA swaps, and euro government yields",
  "Par rate semiannual": "US Treasury and gilt par yields",
  "Par rate quarterly": "",
  "Zero rate": "continuously compounded",
  "Zero rate annual": "",
  "Zero rate semiannual": "",
  "Discount factor": "",
  "Forward rate ACT/360": "SOFR and Euribor forward curves: simple rates, each from its date to the next",
  "Forward rate": "the same on ACT/365",
};

const COMPOUNDINGS = new Map<string, Compounding>([
  ["continuous", "continuous"],
  ["simple", "simple"],
  ["annual", 1],
  ["semiannual", 2],
  ["quarterly", 4],
  ["monthly", 12],
]);
const DISCOUNT_FACTORS = /^(discount(factors?)?|df)$/;
const FORWARD_RATES = /^(?:forward|fwd)(?:rates?)?(?:simple)?(?:(act(?:ual)?360)|act(?:ual)?365f?)?$/;
const RATES =
  /^(?:(zero|spot)(?:coupon)?|par(?:swap)?|swap)(?:rates?|yields?)?(?:compounded)?(continuous|simple|annual|semiannual|quarterly|monthly)?(?:ly)?(?:compounded|compounding)?(act(?:ual)?360|act(?:ual)?365f?|actact|30e?360)?$/;

/** A fault that naming the curve's kind would mend. It offers the kinds of the given families. */
export function askForKind(lead: string, families?: readonly Family[]): Fault {
  const kinds = Object.entries(CURVE_KINDS).filter(([name]) => families?.includes(familiesIn(name)[0]) ?? true);
  const named = kinds.map(([name, use]) => (use ? `${name} (${use})` : name));
  const fixes = kinds.map(([value]) => ({ key: "Curve", value }));
  return new Fault(lead, fixes, { advice: `Set the key Curve to one of: ${named.join("; ")}.` });
}

/** The value of the key Curve, which may also state a unit. */
export function parseCurveKind(text: string): CurveKind {
  const { name } = parseLabel(text);
  if (DISCOUNT_FACTORS.test(name)) return { family: "discount" };
  const forward = FORWARD_RATES.exec(name);
  if (forward) return { family: "forward", isAct360: Boolean(forward[1]) };
  const parts = RATES.exec(name);
  if (!parts) throw askForKind(unreadableAs(text, "a kind of curve", "").message.trim());
  const [, zero, often = "", dayCount = ""] = parts;
  const [compounding, isAct360] = [COMPOUNDINGS.get(often), /^act.*360/.test(dayCount)];
  if (zero) return { family: "zero", compounding: compounding ?? "continuous", isAct360 };
  if (typeof compounding === "number") return { family: "par", paymentsPerYear: compounding, isAct360 };
  throw askForKind("par rates need to say how often they pay.", ["par"]);
}

/** Lower case, with `midRate` and `par_spread` as two words. It keeps the marks in ACT/360 and s.a. */
export function spacedWords(text: string): string {
  return tidy(
    text
      .slice(0, 400)
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .replace(/_/g, " "),
  ).toLowerCase();
}

const FAMILY_WORDS: readonly (readonly [Family, RegExp])[] = [
  ["cds", /\bcds\b|\bcredit default\b|\bsnrfor\b|\bpar ?spreads?\b/],
  ["spread", /\b(z|g|i|asw|cds|credit|zero|bid|ask|mid)?spreads?\b|\boas\b/],
  ["discount", /\bdiscount ?factors?\b|^discount$|\bdfs?\b/],
  ["forward", /\b(forwards?|fwd)\b/],
  ["zero", /\b(zero|spot)(s|coupons?|rates?|yields?|curves?)?(?![a-z])|\bsveny\b/],
  ["par", /\bpar\b|\bswaps?\b|\bytm\b|\bsvenpy\b|\bdgs\b/],
];

/** The families of values that a heading or title mentions, the most telling first. */
export function familiesIn(text: string): Family[] {
  const words = spacedWords(text);
  return FAMILY_WORDS.flatMap(([family, pattern]) => (pattern.test(words) ? [family] : []));
}

/** The value of the key Curve for a table of that family, where its texts say all that is needed. */
export function kindShown(family: Family | undefined, texts: readonly string[]): string | undefined {
  if (family === "discount") return "Discount factor";
  if (family !== "zero" && family !== "par") return undefined;
  const words = texts
    .map(spacedWords)
    .join(" ")
    .replace(/semi[- ]?annual|\bs\.a\.|\bbey\b|bond.equivalent/g, "semiannual")
    .replace(/\bapy\b|p\.a\. effective|effective (rate|yield)/g, "annual");
  // Monthly in a title is how often the table is published.
  const often = [...COMPOUNDINGS.keys()].filter(
    (word) => word !== "monthly" && new RegExp(`\\b${word}(ly)?\\b`).test(words),
  );
  if (often.length > 1 || (family === "par" && typeof COMPOUNDINGS.get(often[0]) !== "number")) return undefined;
  const dayCount = /\bact(ual)? ?\/? ?360/.test(words) ? ["ACT/360"] : [];
  return [family === "par" ? "Par rate" : "Zero rate", ...often, ...dayCount].join(" ");
}
