import { BP } from "../../../engine/units";
import type { Grid } from "../../tables/cells";
import { readMarketSpreads } from "../../tables/market/figures";
import { daysOrExtraSpreadCell, readPrices } from "../../tables/output/monthEnd/purchaseCells";
import { bondsByFigures } from "../calls/broadcast";
import { cachedOperation } from "../calls/operation";
import { requireModel, rowJob } from "../calls/rowModels";
import { cellsBesideList, type JobFor } from "../calls/runItems";

/** LIQMARKETSPREAD(bonds, params, price) */
export const marketSpreads = cachedOperation("marketSpreads", 1, ([bonds = [], prices = []], call) => {
  const { params } = call;
  requireModel(params);
  const jobFor: JobFor<"marketSpread"> = (row, cleanPrice) => {
    const { input, shared } = rowJob(row, params);
    return { kind: "marketSpread", input: { ...input, cleanPrice }, shared };
  };
  const kind = { argument: "Price", each: "price", read: (cells: Grid) => readPrices(cells, params) };
  return cellsBesideList(bondsByFigures(bonds, prices, kind, params), jobFor, (_, spread) => spread / BP, call);
});

/** LIQFREQ(bonds, params, spreadBp) */
export const impliedDays = cachedOperation("impliedDays", 1, ([bonds = [], spreads = []], call) => {
  const { params } = call;
  requireModel(params);
  const jobFor: JobFor<"frequencyOrExtraSpread"> = (row, marketSpread) => {
    const { input, shared } = rowJob(row, params);
    return { kind: "frequencyOrExtraSpread", input: { ...input, marketSpread }, shared };
  };
  const kind = { argument: "Spread", each: "spread", read: readMarketSpreads };
  return cellsBesideList(bondsByFigures(bonds, spreads, kind, params), jobFor, daysOrExtraSpreadCell, call);
});
