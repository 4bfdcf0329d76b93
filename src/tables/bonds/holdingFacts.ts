import { InputError } from "../../../engine/errors";
import type { Cell } from "../cells";
import { attempt, readAt } from "../faults";
import { parseFrequency } from "../parse/frequency";
import { KEYS } from "../params/keys";
import type { Params } from "../params/params";
import { lookingAhead, lookingBack, parseDate } from "../parse/dates";
import { isBlank, isPlaceholder, parseText, type MaybeCell } from "../parse/text";
import { TermColumns } from "../terms/termColumns";
import { mainName } from "./descriptions";
import { fieldName, type Field } from "./fields";
import { multipleOf } from "./headings";
import { checkedPrice, currencyIn } from "./marketFacts";
import { rateColumn } from "./rateColumns";
import { failedRow, type FailedRow, type ValidRow } from "./rows";
import type { Source } from "./source";
import { dateReadings } from "./table";

type Row = ValidRow | FailedRow;

/** Adds to a row what the valuer and the ledger say of the holding. */
export function holdingFactsReader(
  { table, descriptions }: Source,
  params: Params,
): (row: Row, cells: readonly Cell[]) => Row {
  const today = params.valuationTerms().valuationDate;
  const dates = dateReadings(table, params);
  const nameColumn = mainName(descriptions);
  const readNominal = new TermColumns(table, params).required("nominal", KEYS.nominal);
  const price = (cell: MaybeCell): number => checkedPrice(cell, "decimal");
  const calibrationSpread = rateColumn(table, "calibrationSpread", params).read;
  const purchaseSpread = rateColumn(table, "purchaseCreditSpread", params).read;

  return (row, cells) => {
    function read<T>(field: Field, parse: (cell: MaybeCell) => T): T | undefined {
      const cell = table.cell(cells, field);
      return isBlank(cell) || isPlaceholder(cell) ? undefined : readAt(fieldName(field), () => parse(cell));
    }
    const name =
      nameColumn && typeof cells[nameColumn.index] === "string" ? String(cells[nameColumn.index]) : undefined;
    const facts = attempt(() => ({
      manualPrice: read("manualPrice", price),
      acceptedBecause: read("acceptedBecause", parseText),
      firstSaleDate: read("firstSaleDate", (cell) => parseDate(cell, lookingAhead(dates("firstSaleDate"), today))),
      calibrationSpread: read("calibrationSpread", calibrationSpread),
      seniority: read("seniority", String),
    }));
    if (facts instanceof InputError) return { ...failedRow(row, facts), name };
    if (row.kind === "error") {
      const amount = attempt(() => readNominal({ cells, doubts: [] }));
      const nominal =
        typeof amount === "number" ? amount * (multipleOf(table.columns.nominal)?.factor ?? 1) : undefined;
      const { manualPrice, acceptedBecause } = facts;
      return {
        ...row,
        name,
        manualPrice,
        acceptedBecause,
        nominal,
        currency: currencyIn(table.cell(cells, "currency")),
      };
    }
    const days = attempt(() => read("daysBetweenSales", (cell) => parseFrequency(cell)));
    const purchase = attempt(() => ({
      date: read("purchaseDate", (cell) => parseDate(cell, lookingBack(dates("purchaseDate"), today))),
      price: read("purchasePrice", price),
      creditSpread: read("purchaseCreditSpread", purchaseSpread),
    }));
    return {
      ...row,
      ...facts,
      name,
      ...(days instanceof InputError ? { ownDaysFault: days } : { ownDays: days }),
      purchase: purchase instanceof InputError ? { fault: purchase } : purchase,
    };
  };
}
