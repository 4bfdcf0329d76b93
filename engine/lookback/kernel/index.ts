// The simulation kernel, in AssemblyScript. ../simulation.ts writes a problem into memory as ../kernelLayout.ts
// describes, and each call takes a block of paths through it, one stage at a time.
import { BLOCK_PATHS, Header, Holder, STRATEGY_STEP_SIZE, STEP_SIZE, Step } from "../kernelLayout";
import { addControl, moveProxy } from "./control";
import { STORE_BYTES, openDraws, takeDraws } from "./drawStore";
import { advanceRates, advanceCreditSpread, advanceSurvival, correlateDraws } from "./factors";
import { advanceIlliquidMaximum, advanceLiquidMaximum } from "./maximum";
import { liveGroups, livePaths, clearBlock, strategyOf, pathsAt } from "./paths";
import { revalueInstrument } from "./instruments";
import { findResults, writeMoments, writeResult } from "./results";
import { InstrumentKind } from "./structures/layout";
import { retireCalledPaths } from "./structures/retire";
import { tilt } from "./tilt";
import { fillExpectations, fillEndValues } from "./proxyTables";
import { measureVariance, measureVarianceBetweenEvents, takeReport } from "./variance";
import { field, floatField, one, integerField } from "./vector";

export { undoEvents } from "./induction/events";
export { startInduction } from "./induction/nodes";
export { stepBack } from "./induction/stepBack";
export { writeTable } from "./induction/table";

function storeAddress(): usize {
  return (__heap_base + 63) & ~63;
}

/** Where the header goes. Everything from there on belongs to the caller. */
export function headerAddress(): usize {
  return storeAddress() + STORE_BYTES;
}

/** Fills one holder's tables for the control variate. */
export function prepareProxy(holder: Holder): void {
  const header = headerAddress();
  let next: usize = 0;
  for (let index = integerField(header, Header.StepCount) - 1; index >= 0; index--) {
    const strategyStep = strategyStepOf(stepAt(header, index), holder);
    fillEndValues(strategyStep, next);
    fillExpectations(strategyStep, integerField(header, Header.Stencil));
    next = strategyStep;
  }
}

/** Returns how many of its paths had a long life. */
export function simulateBlock(firstPath: u32): i32 {
  const header = headerAddress();
  const slot = openDraws(storeAddress(), integerField(header, Header.Seed), firstPath);
  const kind = integerField(header, Header.InstrumentKind);
  let longLives = 0;
  startPaths(header);
  for (let index = 0; index < integerField(header, Header.StepCount) && livePaths > 0; index++) {
    const step = stepAt(header, index);
    if (index === integerField(header, Header.LongLifeStep)) longLives = livePaths;
    takeDraws(slot, index);
    if (integerField(header, Header.Tilted)) tilt(step);
    if (integerField(header, Header.Correlated)) correlateDraws(step);
    moveProxy(step, floatField(header, Header.RiskPersistence));
    addControl(strategyStepOf(step, Holder.Liquid), Holder.Liquid);
    addControl(strategyStepOf(step, Holder.Illiquid), Holder.Illiquid);
    advanceRates(step);
    advanceCreditSpread(step);
    advanceSurvival(step);
    revalueInstrument(
      kind,
      integerField(header, Header.Instrument),
      index,
      integerField(header, Header.BridgesIlliquid) !== 0,
    );
    takeReport(step, index === integerField(header, Header.StepCount) - 1);
    if (kind === InstrumentKind.FixedPayments) measureVariance(step);
    else measureVarianceBetweenEvents(step);
    advanceLiquidMaximum(header, strategyStepOf(step, Holder.Liquid));
    advanceIlliquidMaximum(header, strategyStepOf(step, Holder.Illiquid));
    if (kind === InstrumentKind.Callable) retireCalledPaths(integerField(header, Header.Results));
  }
  writeResults(integerField(header, Header.Results));
  writeMoments(integerField(header, Header.Results), integerField(header, Header.Moments));
  return longLives;
}

function stepAt(header: usize, index: i32): usize {
  return integerField(header, Header.Steps) + 4 * STEP_SIZE * index;
}

function strategyStepOf(step: usize, holder: Holder): usize {
  return step + 4 * (Step.Size + holder * STRATEGY_STEP_SIZE);
}

function startPaths(header: usize): void {
  clearBlock();
  for (let group = 0; group < liveGroups; group++) {
    const paths = pathsAt(group);
    paths.creditSpread = field(header, Header.FirstCreditSpread);
    paths.startOnX = field(header, Header.FirstOnX);
    paths.startOnY = field(header, Header.FirstOnY);
    paths.startOnCreditSpread = field(header, Header.FirstOnCreditSpread);
    paths.weight = one();
    paths.rateRisk = one();
    paths.creditRisk = one();
    strategyOf(paths, Holder.Illiquid).maximum = field(header, Header.FirstMaximum);
  }
}

function writeResults(results: usize): void {
  if (livePaths < BLOCK_PATHS) for (let lane = 0; lane < livePaths; lane++) writeResult(results, lane);
  else for (let group = 0; group < liveGroups; group++) findResults(group, results + 16 * group, 4 * BLOCK_PATHS);
}
