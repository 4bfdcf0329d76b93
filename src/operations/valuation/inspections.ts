import { buildInSlices, nextSlice } from "../../compute/timeSlices";
import { ALL_CHECK_HEADINGS, CHECK_HEADINGS, checkRow, mergeParams } from "../../tables";
import { checkResultSize } from "../../tables/limits";
import { chooseHeadings, headingsOf } from "../../tables/output/columns";
import { CASH_FLOW_COLUMNS, rowsOf } from "../../tables/output/scenarioTables";
import { openBook } from "../calls/book";
import { eachBond } from "../calls/broadcast";
import { cachedOperation, type Operation } from "../calls/operation";
import { requirePricingCurves, rowPricingJob } from "../calls/rowModels";
import { tableOfResults } from "../calls/runItems";

/** LIQCASHFLOWS(bonds, params) */
export const cashFlows = cachedOperation("cashFlows", 1, ([bonds = []], call) => {
  const { params } = call;
  requirePricingCurves(params);
  const today = params.valuationTerms().valuationDate - params.dateOffset;
  return tableOfResults<"cashFlows">(
    eachBond(bonds, params),
    (row) => ({ kind: "cashFlows", ...rowPricingJob(row, params) }),
    {
      headings: headingsOf(CASH_FLOW_COLUMNS),
      rowsPerItem: 1,
      rowsOf: (result) =>
        rowsOf(CASH_FLOW_COLUMNS, result, (payments) =>
          payments.map((payment) => ({ ...payment, date: today + payment.day })),
        ),
    },
    call,
  );
});

/** LIQCHECK(bonds, params, [columns]) */
export const check = cachedOperation("check", 1, async ([bonds = [], columns], { params, signal }) => {
  const headings = chooseHeadings(columns, CHECK_HEADINGS, ALL_CHECK_HEADINGS);
  const list = openBook(bonds, params);
  checkResultSize(1 + list.length, headings.length);
  return [
    headings,
    ...(await buildInSlices(list.length, (index) => checkRow(list.row(index), params, headings), signal)),
  ];
});

/** LIQPARAMS(block, ...) */
export const mergedParams: Operation = async (blocks, { signal }) => {
  await nextSlice(signal);
  return mergeParams(blocks);
};
