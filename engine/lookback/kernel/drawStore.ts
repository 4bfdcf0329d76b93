// A draw depends only on the seed, the path and the step's number, so every bond of a list takes the same ones. Those
// of the first paths and steps are kept. The results are the same bits with or without this store.
import { BLOCK_PATHS } from "../kernelLayout";
import { GROUPS, liveGroups, livePaths, numberOfPath, pathsAt } from "./paths";
import { Draws, DRAWS_BYTES, STREAMS_BYTES, draw, drawsAt, seedStreams } from "./random";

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

const EVERY_GROUP = (1 << GROUPS) - 1;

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
      draw(address + STREAMS_OFFSET, source, EVERY_GROUP);
      slot.steps++;
    }
  } else {
    if (address && index === KEPT_STEPS) memory.copy(SPARE_STREAMS, address + STREAMS_OFFSET, STREAMS_BYTES);
    draw(SPARE_STREAMS, source, groupsInUse());
  }
  if (livePaths < BLOCK_PATHS) return gatherDraws(source);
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

/** A bit for each group of streams that a live path draws from. */
function groupsInUse(): i32 {
  if (livePaths === BLOCK_PATHS) return EVERY_GROUP;
  let groups = 0;
  for (let lane = 0; lane < livePaths; lane++) groups |= 1 << (numberOfPath(lane) >> 2);
  return groups;
}

/** A path that has changed lanes keeps its own draws. */
function gatherDraws(source: usize): void {
  for (let group = 0; group < liveGroups; group++) {
    const a = drawsOf(source, 4 * group);
    const b = drawsOf(source, 4 * group + 1);
    const c = drawsOf(source, 4 * group + 2);
    const d = drawsOf(source, 4 * group + 3);
    const paths = pathsAt(group);
    paths.z1 = gather(a, b, c, d, offsetof<Draws>("z1"));
    paths.z2 = gather(a, b, c, d, offsetof<Draws>("z2"));
    paths.z3 = gather(a, b, c, d, offsetof<Draws>("z3"));
    paths.zCredit = gather(a, b, c, d, offsetof<Draws>("zCredit"));
    paths.exponential = gather(a, b, c, d, offsetof<Draws>("exponential"));
  }
}

function drawsOf(source: usize, lane: i32): usize {
  const path = numberOfPath(lane);
  return changetype<usize>(drawsAt(source, path >> 2)) + 4 * (path & 3);
}

function gather(a: usize, b: usize, c: usize, d: usize, field: usize): v128 {
  const front = v128.load32_lane(b + field, v128.load32_zero(a + field), 1);
  return v128.load32_lane(d + field, v128.load32_lane(c + field, front, 2), 3);
}
