import { buildInSlices, nextSlice } from "../../compute/timeSlices";
import {
  allHeadingsOf,
  CHECK_HEADINGS,
  checkRow,
  mergeParams,
  TERMS_COLUMNS,
  unusedParams,
  unusedSentences,
} from "../../tables";
import { checkResultSize } from "../../tables/limits";
import { chooseHeadings, headingsOf } from "../../tables/output/columns";
import { CASH_FLOW_COLUMNS, rowsOf } from "../../tables/output/scenarioTables";
import { openBook, useOf } from "../calls/book";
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

const UNUSED_PARAMS = "Unused params";

/** LIQCHECK(bonds, params, [columns]). The column Unused params must be asked for by name, and fills only the first row. */
export const check = cachedOperation("check", 1, async ([bonds = [], columns], { params, signal }) => {
  const list = openBook(bonds, params);
  const known = [...TERMS_COLUMNS.keys(), UNUSED_PARAMS];
  const headings = chooseHeadings(columns, { usual: CHECK_HEADINGS, all: allHeadingsOf(list), known });
  checkResultSize(1 + list.length, headings.length);
  const rows = await buildInSlices(list.length, (index) => checkRow(list.row(index), params, headings), signal);
  if (headings.includes(UNUSED_PARAMS) && rows.length > 0) {
    const uses = await buildInSlices(list.length, (index) => useOf(list.row(index), params), signal);
    rows[0][headings.indexOf(UNUSED_PARAMS)] = unusedSentences(unusedParams(params, uses)).join(" ");
  }
  return [headings, ...rows];
});

/** LIQPARAMS(block, ...) */
export const mergedParams: Operation = async (blocks, { signal }) => {
  await nextSlice(signal);
  return mergeParams(blocks);
};
