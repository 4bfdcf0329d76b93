import { frequencyRange } from "../../../engine/calibration/frequencyRange";
import { NoAnswerError } from "../../../engine/errors";
import { nextSlice } from "../../compute/timeSlices";
import { readDays } from "../../tables/market/figures";
import { rangeBlock } from "../../tables/output/frequencyTables";
import type { Operation } from "../calls/operation";

/** LIQRANGE(days) */
export const daysRange: Operation = async ([grid = []], { signal }) => {
  await nextSlice(signal);
  const days = readDays(grid);
  if (days.length > 0) return rangeBlock(frequencyRange(days));
  throw new NoAnswerError("Days: the range holds no frequency. Give the results of LIQFREQ for illiquid bonds.");
};
