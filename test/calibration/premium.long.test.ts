import { mean } from "../../engine/calibration/sampleStatistics";
import { threadPools } from "../support/threadPools";
import { trySeeds } from "./seededMarkets";

const context = { pool: threadPools()() };
const TIMEOUT = 900_000;

it(
  "takes noise for a sound premium in at most 10 of 200 markets",
  async () => {
    const trials = await trySeeds(200, 0, context);
    expect(trials.filter(({ givesSoundDays }) => givesSoundDays).length).toBeLessThanOrEqual(10);
  },
  TIMEOUT,
);

it(
  "finds 30 bp on twelve small notes in at least 180 of 200 markets, without bias",
  async () => {
    const sound = (await trySeeds(200, 30, context)).filter(({ givesSoundDays }) => givesSoundDays);
    expect(sound.length).toBeGreaterThanOrEqual(180);
    // The premium is worth about 1.4 points.
    expect(Math.abs(mean(sound.map(({ miss }) => miss!)))).toBeLessThan(0.14);
  },
  TIMEOUT,
);
