import { median } from "../../engine/calibration/sampleStatistics";
import { threadPools } from "../support/threadPools";
import { backTest, type Trial } from "./backTest";
import { describeWithMarket } from "./markets";
import { US_ISSUERS } from "./usIssuers";

const context = { pool: threadPools()() };

describeWithMarket("the small notes of Ford, GM and Verizon", () => {
  it("are missed by a median of at most 0.6 when they are left out", async () => {
    const trials: Trial[] = [];
    for (const issuer of US_ISSUERS) trials.push(...(await backTest(issuer, "small", context)));
    expect(trials.length).toBeGreaterThan(190);
    expect(median(trials.map((trial) => Math.abs(trial.median - trial.market)))).toBeLessThanOrEqual(0.6);
  }, 900_000);
});
