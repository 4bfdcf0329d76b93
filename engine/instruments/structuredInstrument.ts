import { InputError } from "../errors";
import type { Instrument } from "../lookback/instrument";
import type { LookbackModel } from "../lookback/problem";
import type { Structure } from "./structure";

export function structuredInstrument(_structure: Structure, _model: LookbackModel): Instrument {
  throw new InputError("The liquidity spread of a floating or callable bond is not simulated yet.");
}
