import { frequencyRange } from "../../../engine/calibration/frequencyRange";
import { NoAnswerError } from "../../../engine/errors";
import { nextSlice } from "../../compute/timeSlices";
import { readDays, readMarketSpreads } from "../../tables/market/figures";
import { impliedDaysCell, rangeBlock } from "../../tables/output/frequencyTables";
import { bondsByFigures } from "../calls/broadcast";
import { cachedOperation, type Operation } from "../calls/operation";
import { cellsBesideList, type JobFor } from "../calls/runItems";
import { checkModel } from "../valuation/valuations";

/** LIQFREQ(bonds, params, spreadBp) */
export const impliedDays = cachedOperation("impliedDays", 1, ([bonds = [], spreads = []], call) => {
  const { params } = call;
  checkModel(params);
  const terms = params.valuationTerms();
  const jobFor: JobFor<"frequency"> = ({ bond, issuer }, marketSpread) => ({
    kind: "frequency",
    input: { bond, terms, marketSpread },
    shared: params.model(issuer),
  });
  const items = bondsByFigures(bonds, spreads, { argument: "Spread", each: "spread", read: readMarketSpreads }, params);
  return cellsBesideList(items, jobFor, impliedDaysCell, call);
});

/** LIQRANGE(days) */
export const daysRange: Operation = async ([grid = []], { signal }) => {
  await nextSlice(signal);
  const days = readDays(grid);
  if (days.length > 0) return rangeBlock(frequencyRange(days));
  throw new NoAnswerError("Days: the range holds no frequency. Give the results of LIQFREQ for illiquid bonds.");
};
