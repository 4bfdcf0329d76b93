import type { Payment } from "../bonds/periods";
import type { Market } from "../models/market";

export type { Payment };

/** When the illiquid holder can sell, in days from the valuation date. Maturity is always among the dates. */
export type Probing = RegularProbing | { readonly onDays: readonly number[] };

export interface RegularProbing {
  readonly everyDays: number;
  /** The end of a lock-up: the first selling day, from which the others recur. Left out, it is `everyDays`. */
  readonly firstDay?: number;
}

/** 1: rates alone. 2: with a moving spread. 3: with default. 4: with both. */
export type ModelCase = 1 | 2 | 3 | 4;

export interface LookbackSettings {
  readonly modelCase: ModelCase;
  readonly saleToday: boolean;
  /** 0 is continuous trading. */
  readonly liquidIntervalHours: number;
  /** The share c of the spread that reaches the price. */
  readonly timingFactor: number;
  /** A whole number from 0 to 2³² − 1. */
  readonly seed: number;
  /** The standard error to reach, as a fraction. Left out, it is the larger of 0.1 bp and 0.5 % of the spread. */
  readonly targetError?: number;
}

export const DEFAULT_SETTINGS: LookbackSettings = {
  modelCase: 4,
  saleToday: false,
  liquidIntervalHours: 1,
  timingFactor: 1,
  seed: 1,
};

/** Everything that a liquidity spread depends on, apart from the bond and its probing dates. */
export interface LookbackModel extends Market, LookbackSettings {}

export interface LookbackProblem {
  /** In date order, after the valuation date, each positive. */
  readonly payments: readonly Payment[];
  readonly probing: Probing;
  readonly model: LookbackModel;
}

/** Times closer than this many days are one time. It is under a tenth of a second. */
export const SAME_DAY = 1e-6;
