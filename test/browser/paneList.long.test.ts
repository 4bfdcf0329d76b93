import { describeWithMarket, marketFile, records } from "../calibration/markets";
import { walk } from "./listToTotals";
import { closePane, HOSTS, numberIn, type OpenPane } from "./support/pane";

let site: OpenPane;
afterEach(() => closePane(site));

const LQD = "../shared/market/lqd-holdings.csv";

describeWithMarket("lqd-holdings.csv", () => {
  it.each(HOSTS)(
    "reaches its totals in at most eight clicks, %s",
    async (host, open) => {
      const { pane, page } = (site = await open());
      page.setDefaultTimeout(240_000);
      const holdings = records(await marketFile("lqd-holdings.csv")).filter(
        (row) => row["Asset Class"] === "Fixed Income",
      );
      const ownValue = holdings.reduce(
        (sum, row) => sum + (numberIn(String(row.Price)) * numberIn(String(row["Par Value"]))) / 100,
        0,
      );
      // The file's own prices and nominals, less the few bonds that are refused as floating.
      const share = (await walk(pane, LQD)) / ownValue;
      expect(share).toBeGreaterThan(0.98);
      expect(share).toBeLessThanOrEqual(1);
      await pane.see(/Set aside: \d+ /);
      expect((await pane.grid()).length).toBeLessThan(40);
      if (host === "without Excel") await pane.audit("list-long");
    },
    300_000,
  );
});
