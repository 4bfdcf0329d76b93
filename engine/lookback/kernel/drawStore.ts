// A draw depends only on the seed, the path and the step's number, so every bond of a list takes the same ones. Those
// of the first paths and steps are kept. The results are the same bits with or without this store.
import { BLOCK_PATHS } from "../kernelLayout";
import { GROUPS, pathsAt } from "./paths";
import { DRAWS_BYTES, STREAMS_BYTES, draw, drawsAt, seedStreams } from "./random";

const KEPT_BLOCKS = 2048 / BLOCK_PATHS;
const KEPT_STEPS = 160;

/** One block's place in the store. Its streams follow, as they stand after `steps` steps, and then its draws. */
@unmanaged
class Slot {
  seed: u32;
  steps: i32;
}

const STREAMS_OFFSET = 16;
const DRAWS_OFFSET = STREAMS_OFFSET + STREAMS_BYTES;
const SLOT_BYTES = DRAWS_OFFSET + KEPT_STEPS * DRAWS_BYTES;
export const STORE_BYTES = KEPT_BLOCKS * SLOT_BYTES;

// For the paths and steps beyond the store
const SPARE_STREAMS = memory.data(STREAMS_BYTES, 16);
const SPARE_DRAWS = memory.data(DRAWS_BYTES, 16);

/** Readies the draws of the block that begins at `firstPath`. Returns its slot, or 0 if it has none. */
export function openDraws(store: usize, seed: u32, firstPath: u32): usize {
  const block = firstPath / BLOCK_PATHS;
  if (block >= <u32>KEPT_BLOCKS) {
    seedStreams(SPARE_STREAMS, seed, firstPath);
    return 0;
  }
  const address = store + block * SLOT_BYTES;
  const slot = changetype<Slot>(address);
  if (slot.steps === 0 || slot.seed !== seed) {
    seedStreams(address + STREAMS_OFFSET, seed, firstPath);
    slot.seed = seed;
    slot.steps = 0;
  }
  return address;
}

/** Hands the paths their draws. Steps must come in order. */
export function takeDraws(address: usize, index: i32): void {
  let source = SPARE_DRAWS;
  if (address && index < KEPT_STEPS) {
    const slot = changetype<Slot>(address);
    source = address + DRAWS_OFFSET + index * DRAWS_BYTES;
    if (index === slot.steps) {
      draw(address + STREAMS_OFFSET, source);
      slot.steps++;
    }
  } else {
    if (address && index === KEPT_STEPS) memory.copy(SPARE_STREAMS, address + STREAMS_OFFSET, STREAMS_BYTES);
    draw(SPARE_STREAMS, source);
  }
  for (let group = 0; group < GROUPS; group++) {
    const paths = pathsAt(group);
    const draws = drawsAt(source, group);
    paths.z1 = draws.z1;
    paths.z2 = draws.z2;
    paths.z3 = draws.z3;
    paths.zCredit = draws.zCredit;
    paths.exponential = draws.exponential;
  }
}
