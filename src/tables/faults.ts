import { InputError } from "../../engine/errors";
import type { KeyFix } from "./doubts";

/** Where a fault lies. */
export interface Place {
  /** What the range came from, such as a file or `Earlier month`. */
  readonly source?: string;
  /** The argument or file, such as `Bonds`. */
  readonly range?: string;
  /** From 1, counted from the top of the range. */
  readonly row?: number;
  /** A field, a key or a heading. */
  readonly field?: string;
}

interface FaultFacts {
  readonly place?: Place;
  /** How to mend it in cells and params. A front that offers `fixes` as buttons can leave it out. */
  readonly advice?: string;
  /** The same for faults that differ only in their places and values, so that they can be counted together. */
  readonly kind?: string;
}

/** A fault in the input, as data. Its message is its place, its problem and its advice. */
export class Fault extends InputError {
  readonly place: Place;
  readonly advice?: string;
  readonly kind: string;

  constructor(
    readonly problem: string,
    /** Keys of params that would mend it. They are alternatives. */
    readonly fixes: readonly KeyFix[] = [],
    { place = {}, advice, kind = problem }: FaultFacts = {},
  ) {
    super(wordPlace(place) + withAdvice(problem, advice));
    this.place = place;
    this.advice = advice;
    this.kind = kind;
  }

  get withoutAdvice(): string {
    return wordPlace(this.place) + this.problem;
  }
}

function withAdvice(problem: string, advice?: string): string {
  return advice ? `${problem} ${advice}` : problem;
}

function wordPlace({ source, range, row, field }: Place): string {
  if (source !== undefined) return `${source}, ${wordPlace({ range, row, field })}`;
  const parts = [range, row && `${range ? "row" : "Row"} ${row}`, field].filter(Boolean);
  // The engine's messages start with their own field, which then follows the row.
  return parts.length === 0 ? "" : parts.join(", ") + (field || range ? ": " : ", ");
}

/** Any input error as a fault. One of the engine's has no field apart from its text, and its class is its kind. */
export function asFault(error: InputError): Fault {
  if (error instanceof Fault) return error;
  return new Fault(error.message, [], { kind: error.name === "InputError" ? error.message : error.name });
}

export function fixesOf(error: unknown): readonly KeyFix[] {
  return error instanceof Fault ? error.fixes : [];
}

/** The same fault within a wider place. A text names a field, within which the fault's own place is a part. */
export function placed(within: Place | string, error: InputError): Fault {
  const { problem, fixes, place, advice, kind } = asFault(error);
  const outer = typeof within === "string" ? { field: within } : within;
  if (outer.field === undefined) return new Fault(problem, fixes, { place: { ...outer, ...place }, advice, kind });
  return new Fault(wordPlace(place) + problem, fixes, { place: outer, advice, kind });
}

/** Runs `read`, and gives any input fault that place. */
export function readAt<T>(place: Place | string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? placed(place, error) : error;
  }
}

/** The result of `read`, or its input fault. */
export function attempt<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Calls `read` when first asked, and from then on repeats its result or its input fault. */
export function once<T>(read: () => T): () => T {
  let outcome: { value: T | InputError } | undefined;
  return () => {
    outcome ??= { value: attempt(read) };
    if (outcome.value instanceof InputError) throw outcome.value;
    return outcome.value;
  };
}

/** The result of `read`, or undefined where it meets a fault that is told elsewhere or does not matter. */
export function ifReadable<Value>(read: () => Value): Value | undefined {
  const value = attempt(read);
  return value instanceof InputError ? undefined : value;
}
