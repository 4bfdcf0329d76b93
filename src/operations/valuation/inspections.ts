import { buildInSlices, nextSlice } from "../../compute/timeSlices";
import { CHECK_HEADINGS, checkRow, mergeParams, readBonds } from "../../tables";
import { checkResultSize } from "../../tables/limits";
import { CASH_FLOW_HEADINGS, cashFlowRows } from "../../tables/output/cashFlowTable";
import { eachBond } from "../calls/broadcast";
import { cachedOperation, type Operation } from "../calls/operation";
import { tableOfResults } from "../calls/runItems";

/** LIQCASHFLOWS(bonds, params) */
export const cashFlows = cachedOperation("cashFlows", 1, ([bonds = []], call) => {
  const { params } = call;
  const terms = params.valuationTerms();
  const today = terms.valuationDate - params.dateOffset;
  // A fault in what every bond needs fails the call.
  if (params.issuers.length === 0) params.pricingCurves();
  else params.curve();
  return tableOfResults<"cashFlows">(
    eachBond(bonds, params),
    ({ bond, issuer }) => ({ kind: "cashFlows", input: { bond, terms }, shared: params.pricingCurves(issuer) }),
    { headings: CASH_FLOW_HEADINGS, rowsPerItem: 1, rowsOf: (result) => cashFlowRows(result, today) },
    call,
  );
});

/** LIQCHECK(bonds, params) */
export const check = cachedOperation("check", 1, async ([bonds = []], { params, signal }) => {
  const list = readBonds(bonds, params);
  checkResultSize(1 + list.length, CHECK_HEADINGS.length);
  return [CHECK_HEADINGS, ...(await buildInSlices(list.length, (index) => checkRow(list.row(index), params), signal))];
});

/** LIQPARAMS(block, ...) */
export const mergedParams: Operation = async (blocks, { signal }) => {
  await nextSlice(signal);
  return mergeParams(blocks);
};
