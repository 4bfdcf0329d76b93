import type { SerialDate } from "../../../engine/dates/serial";
import { InputError } from "../../../engine/errors";
import { Fault } from "../faults";
import type { Choices, ChoiceValue } from "../parse/choices";
import { parseDate, type DateReading } from "../parse/dates";
import { fractionFrom, parseQuantity, type MarkSource, type Unit } from "../parse/numbers";
import { unreadableAs, parseText, show, type MaybeCell } from "../parse/text";

export type KeyGroup =
  "Valuation" | "Rates" | "Credit" | "Curve" | "Simulation" | "Bonds" | "Reading" | "Columns" | "Calibration";

/** Whose a row is: all bonds' wherever it stands, those of the Currency above it, or those of any section above it. */
export type KeyScope = "all" | "currency" | "section";

export interface KeyFacts<T> {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly group: KeyGroup;
  /** Left out, it follows from the group: see `scopeOf`. */
  readonly scope?: KeyScope;
  readonly default?: T;
  readonly help: string;
}

export interface NumberRule {
  /** Both ends are allowed. */
  readonly range: readonly [number, number];
  readonly whole?: boolean;
  /** A fraction may be written in % or bp. Any other number takes only the unit of its name. */
  readonly unit?: "fraction" | "bp";
  /** Above this, a fraction that states no unit is taken for a slip. */
  readonly usualMax?: number;
  /** Below this, a number under a name with % is taken for a cell that Excel formats as a percentage. */
  readonly usualMin?: number;
  /** The market quotes it in bp, so a large number that states no unit is most likely that. */
  readonly quotedInBp?: boolean;
  /** It is a share of a spread, so a value in bp was meant as an absolute one. */
  readonly isRelative?: boolean;
  /** Follows the message for a value out of range, and names the usual cause. */
  readonly rangeHint?: string;
  /** The value can be in the thousands, so that `1,250` needs a known decimal mark. */
  readonly large?: boolean;
}

export interface KeyContext {
  /** The unit that the name or the heading states. */
  readonly unit?: Unit;
  readonly dates: () => DateReading;
  readonly mark: MarkSource;
}

/** One name of `params`: enough to read its value, and to draw and check a form's field for it. */
export interface Key<T = unknown> extends KeyFacts<T>, Partial<NumberRule> {
  readonly kind: "number" | "choice" | "date" | "text";
  readonly choices?: readonly ChoiceValue[];
  parse(cell: MaybeCell, context: KeyContext): T;
}

const GROUP_SCOPES: Partial<Record<KeyGroup, KeyScope>> = { Credit: "section", Rates: "currency", Curve: "currency" };

export function scopeOf({ scope, group }: Key): KeyScope {
  return scope ?? GROUP_SCOPES[group] ?? "all";
}

export function numberKey(facts: KeyFacts<number> & NumberRule): Key<number> {
  return { ...facts, kind: "number", parse: (cell, context) => parseByRule(cell, facts, context) };
}

export function choiceKey<T extends ChoiceValue>(choices: Choices<T>, facts: KeyFacts<NoInfer<T>>): Key<T> {
  return { ...facts, kind: "choice", choices: choices.values, parse: (cell) => choices.parse(cell) };
}

export function dateKey(facts: KeyFacts<SerialDate>): Key<SerialDate> {
  return { ...facts, kind: "date", parse: (cell, { dates }) => parseDate(cell, dates()) };
}

export function textKey(facts: KeyFacts<string>): Key<string> {
  return { ...facts, kind: "text", parse: parseText };
}

function parseByRule(cell: MaybeCell, rule: KeyFacts<number> & NumberRule, context: KeyContext): number {
  const quantity = parseQuantity(cell, rule.large ? context.mark : undefined);
  const unit = quantity.unit ?? context.unit;
  if (unit && rule.unit !== "fraction" && unit !== rule.unit) {
    throw new InputError(`${show(cell)} cannot be in ${unit}. Remove the unit.`);
  }
  const value = rule.unit === "fraction" ? fractionFrom(quantity.value, unit ?? "fraction") : quantity.value;
  const [min, max] = rule.range;
  if (!unit) checkBareFraction(value, rule);
  if (unit === "bp" && rule.isRelative) {
    throw new InputError(`${show(cell)} is in bp, but this is a share of the spread itself. Give one such as 35%.`);
  }
  if (unit === "percent" && typeof cell === "number" && value > 0 && value < (rule.usualMin ?? 0)) {
    throw new InputError(
      `the name says %, but ${cell} looks like a fraction. Take % out of the name, and give a fraction.`,
    );
  }
  if (value < min || value > max || (rule.whole && !Number.isInteger(value))) {
    const kind = rule.whole ? "a whole number" : rule.unit === "fraction" ? "a fraction" : "a number";
    const fix = `Use ${kind} from ${min} to ${max}${rule.unit === "bp" ? " bp" : ""}.`;
    throw unreadableAs(cell, "allowed", rule.rangeHint ? `${fix} ${rule.rangeHint}` : fix);
  }
  return value;
}

/** Under this, a number is as likely in percent as in bp. */
const USUALLY_BP_FROM = 20;

/** Refuses a number that is too large for a fraction, and offers the units in which it would be usual. */
function checkBareFraction(value: number, rule: KeyFacts<number> & NumberRule): void {
  const { usualMax = Infinity, range, quotedInBp, name } = rule;
  if (value <= usualMax) return;
  const readings = [
    { text: `${value} bp`, unit: "bp", isLikely: quotedInBp && value >= 1 } as const,
    { text: `${value}%`, unit: "percent", isLikely: !quotedInBp || value < USUALLY_BP_FROM } as const,
  ].filter(({ unit, isLikely }) => isLikely && fractionFrom(value, unit) <= range[1]);
  if (readings.length === 0) return;
  const ways = readings.map(({ text, unit }) => `${fractionFrom(value, unit)} for ${text}`);
  if (value <= range[1]) ways.push(`${Number((value * 100).toPrecision(12))}% as text if it is meant`);
  throw new Fault(
    `${value} is almost surely in the wrong unit: this is a fraction. Write ${ways.join(", or ")}.`,
    readings.map(({ text }) => ({ key: name, value: text })),
  );
}
