// A path that is called has nothing more to show, so its result is written and the last live path takes its lane. A
// block then costs what its live paths do, and a bond that is nearly always called can afford the paths that find the rest.
import { dropLane, livePaths, moveLane } from "../paths";
import { writeResult } from "../results";
import { HOLDING_BYTES, holdingAt } from "./holding";

export function retireCalledPaths(results: usize): void {
  // From the last, so that the path which moves is never one that was called.
  for (let group = (livePaths - 1) >> 2; group >= 0; group--) {
    const alive = i32x4.bitmask(holdingAt(group).alive);
    if (alive === 15) continue;
    for (let lane = min(4 * group + 3, livePaths - 1); lane >= 4 * group; lane--) {
      if (alive & (1 << (lane & 3))) continue;
      writeResult(results, lane);
      moveLane(changetype<usize>(holdingAt(0)), HOLDING_BYTES, livePaths - 1, lane);
      dropLane(lane);
    }
  }
}
