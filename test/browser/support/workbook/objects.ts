// The members of Excel's object model that the test host knows, under the names that office.js sends.
import { found, type ApiObject } from "./apiObject";
import { chartObject, looks, RANGE_FORMAT, textOf } from "./appearance";
import { cellsOfName, EVENTS, type Book, type Name } from "./book";
import {
  addressOf,
  demand,
  isWithin,
  mapCells,
  surroundingRegion,
  typed,
  usedPart,
  type Range,
  type Sheet,
  type StoredCell,
} from "./model";

/** As Microsoft's page on ERROR.TYPE numbers them. */
const ERROR_TYPES = "#NULL! #DIV/0! #VALUE! #REF! #NAME? #NUM! #N/A #BUSY! #SPILL!".split(" ");
const WRONG_SHAPE = "The array's rows or columns do not match those of the range.";

export function globalObject(book: Book): ApiObject {
  const sheetBy = (key: string) => sheetObject(book, found(book.findSheet(key), key));
  const tableBy = (key: string) => {
    const table = book.tables.find(({ name }) => name.toLowerCase() === key.toLowerCase());
    return table ? tableObject(book, table) : null;
  };
  const listen = (type: number) => () => void book.wantedEvents.add(type);
  const createWorkbook = (base64: string): ApiObject => ({
    type: "WorkbookCreated",
    call: { Open: () => void book.opened.push(Buffer.from(base64, "base64")), _KeepReference: () => undefined },
  });
  return {
    type: "Workbook",
    get: {
      Application: (): ApiObject => ({
        type: "Application",
        get: { CalculationMode: () => book.calculationMode },
        call: { CreateWorkbook: createWorkbook },
      }),
      Functions: () => functionsObject(book),
      Tables: (): ApiObject => ({
        type: "TableCollection",
        items: () => book.tables.map((table) => tableObject(book, table)),
        call: { Item: tableBy, GetItemOrNullObject: tableBy },
      }),
      Worksheets: (): ApiObject => ({
        type: "WorksheetCollection",
        items: () => book.sheets.map((sheet) => sheetObject(book, sheet)),
        call: {
          Add: (name: string) => sheetObject(book, book.addSheet(name)),
          Item: sheetBy,
          GetItemOrNullObject: (key: string) => (book.findSheet(key) ? sheetBy(key) : null),
          GetActiveWorksheet: () => sheetObject(book, book.selection.sheet),
          _RegisterDataChangedEvent: listen(EVENTS.changed),
          _RegisterCalculatedEvent: listen(EVENTS.calculated),
          _RegisterDeletedEvent: listen(EVENTS.deleted),
        },
      }),
      Names: () => namesObject(book),
    },
    call: {
      GetSelectedRange: () => rangeObject(book, book.selection),
      GetActiveCell: () => rangeObject(book, { ...book.selection, rows: 1, columns: 1 }),
      _RemoveReference: () => undefined,
      _RemoveAllReferences: () => undefined,
    },
  };
}

/** The worksheet functions that an add-in can call. */
function functionsObject(book: Book): ApiObject {
  const result = (value: number): ApiObject => ({ type: "FunctionResult", get: { Value: () => value } });
  const errorAt = ({ sheet, row, column }: Range): string => Object(sheet.peek(row, column)?.value).error;
  return {
    type: "Functions",
    call: {
      Date: (year: number, month: number, day: number) => result(book.serial(year, month, day)),
      Error_Type: ({ range }: ApiObject) => result(ERROR_TYPES.indexOf(errorAt(range!)) + 1),
    },
  };
}

function tableObject(book: Book, { name, range, hasTotals }: Book["tables"][number]): ApiObject {
  return {
    type: "Table",
    id: { Id: name },
    get: { Name: () => name, ShowHeaders: () => true },
    call: {
      GetRange: () => rangeObject(book, range),
      GetHeaderRowRange: () => rangeObject(book, { ...range, rows: 1 }),
      GetDataBodyRange: () =>
        rangeObject(book, { ...range, row: range.row + 1, rows: range.rows - (hasTotals ? 2 : 1) }),
    },
  };
}

function namesObject(book: Book, scope?: Sheet): ApiObject {
  const nameBy = (key: string) => nameObject(book, found(book.findName(key, scope), key));
  return {
    type: "NamedItemCollection",
    items: () => book.names.filter((name) => name.scope === scope).map((name) => nameObject(book, name)),
    call: {
      Add: (name: string, formula: string) => nameObject(book, book.addName(name, formula, scope)),
      Item: nameBy,
      GetItemOrNullObject: (key: string) => (book.findName(key, scope) ? nameBy(key) : null),
    },
  };
}

function nameObject(book: Book, own: Name): ApiObject {
  const [{ target }, cells] = [own, cellsOfName(own)];
  const range = cells && book.sheets.includes(cells.sheet) ? cells : undefined;
  const value = range ? addressOf(range, "$") : cells ? "#REF!" : target;
  return {
    type: "NamedItem",
    id: { _Id: own.name },
    get: {
      Name: () => own.name,
      Visible: () => true,
      Type: () => (range ? "Range" : cells ? "Error" : "Double"),
      Value: () => value,
      Formula: () => Object(target).formula ?? `=${value}`,
    },
    call: {
      GetRangeOrNullObject: () => (range ? rangeObject(book, range) : null),
      Delete: () => void book.names.splice(book.names.indexOf(own), 1),
    },
  };
}

function sheetObject(book: Book, sheet: Sheet): ApiObject {
  const chartBy = (id: string) =>
    chartObject(
      found(
        sheet.charts.find((chart) => chart.id === id),
        id,
      ),
    );
  const addChart = (type: string, source: ApiObject, seriesBy: string): ApiObject => {
    demand(type === "ColumnClustered" && source.range && seriesBy === "Columns", "No such chart.");
    sheet.charts.push({ id: book.newId(), type, series: [{ name: "Series1", values: source.range }], properties: {} });
    return chartObject(sheet.charts.at(-1)!);
  };
  return {
    type: "Worksheet",
    id: { Id: sheet.id },
    get: {
      Id: () => sheet.id,
      Name: () => sheet.name,
      Names: () => namesObject(book, sheet),
      Visibility: () => sheet.visibility,
      Charts: (): ApiObject => ({
        type: "ChartCollection",
        items: () => sheet.charts.map(chartObject),
        call: {
          Add: addChart,
          Item: chartBy,
          _GetItem: chartBy,
          GetItemAt: (i: number) => chartObject(found(sheet.charts[i], i)),
        },
      }),
    },
    set: {
      Visibility(visibility: string) {
        demand(["Visible", "Hidden"].includes(visibility), "No such visibility.");
        sheet.visibility = visibility;
        book.canUndo = false;
      },
    },
    call: {
      GetRange: (address: string) => rangeObject(book, sheet.rangeAt(address)),
      GetRangeByIndexes: (...extent: [number, number, number, number]) => rangeObject(book, sheet.range(...extent)),
      Activate() {
        demand(sheet.visibility === "Visible", "A hidden sheet cannot be activated.", "InvalidOperation");
        book.selection.sheet.lastSelection = book.selection;
        book.selection = sheet.lastSelection ?? sheet.rangeAt("A1");
      },
      Delete() {
        book.sheets.splice(book.sheets.indexOf(sheet), 1);
        book.canUndo = false;
        book.raise(EVENTS.deleted, sheet);
      },
    },
  };
}

function rangeObject(book: Book, range: Range): ApiObject {
  const { sheet, row, column, rows, columns } = range;
  const assign = (put: (cell: StoredCell, item: unknown) => void) => (given: unknown[][]) => {
    // A single value goes to every cell.
    const matrix = Array.isArray(given) ? given : mapCells(range, () => given);
    const fits = matrix.length === rows && matrix.every((items) => items.length === columns);
    demand(fits, WRONG_SHAPE);
    // A null leaves its cell as it is.
    matrix.forEach((items, i) =>
      items.forEach((item, j) => item !== null && put(sheet.cell(row + i, column + j), item)),
    );
    book.raise(EVENTS.changed, sheet);
  };
  const enter = assign((cell, input) =>
    Object.assign(cell, { value: undefined, formula: undefined, isSpilled: false }, typed(input, cell.format)),
  );
  const typeOf = ({ value }: StoredCell = {}) =>
    ({ undefined: "Empty", string: "String", number: "Double", boolean: "Boolean" })[typeof value as string] ?? "Error";
  return {
    type: "Range",
    range,
    get: {
      Address: () => addressOf(range),
      Worksheet: () => sheetObject(book, sheet),
      RowIndex: () => row,
      ColumnIndex: () => column,
      RowCount: () => rows,
      ColumnCount: () => columns,
      Values: () =>
        mapCells(range, ({ value = "" } = {}) => (typeof value === "object" ? book.spell(value.error) : value)),
      ValueTypes: () => mapCells(range, typeOf),
      Text: () => mapCells(range, (cell) => textOf(book, cell)),
      Format: () => looks(RANGE_FORMAT, {}),
    },
    set: {
      Values: enter,
      Formulas: enter,
      NumberFormat: assign((cell, format) => {
        demand(typeof format === "string" && /^(General|[#0,.%@]+|yyyy-mm-dd)$/.test(format), "No such format.");
        cell.format = format;
      }),
    },
    call: {
      _KeepReference: () => undefined,
      // office.js cuts a large matrix into pieces with these three.
      _ValidateArraySize: (height: number, width: number) => demand(height === rows && width === columns, WRONG_SHAPE),
      GetRow: (i: number) => rangeObject(book, sheet.range(row + i, column, 1, columns)),
      GetBoundingRect: ({ range: below = range }: ApiObject) =>
        rangeObject(book, sheet.range(row, column, below.row + below.rows - row, columns)),
      GetCell: (i: number, j: number) => rangeObject(book, sheet.range(row + i, column + j, 1, 1)),
      GetAbsoluteResizedRange: (height: number, width: number) =>
        rangeObject(book, sheet.range(row, column, height, width)),
      GetSpillingToRangeOrNullObject() {
        demand(rows * columns === 1, "Only one cell can be asked for its spill.");
        const spill = sheet.peek(row, column)?.spill;
        return spill && spill.rows * spill.columns > 1 ? rangeObject(book, spill) : null;
      },
      GetSurroundingRegion: () => rangeObject(book, surroundingRegion(range)),
      GetUsedRangeOrNullObject(valuesOnly: boolean) {
        demand(valuesOnly, "The test host keeps no used range of formats.");
        const used = usedPart(range);
        return used && rangeObject(book, used);
      },
      Clear(what: string) {
        demand(what === "Contents", "The test host clears only contents.");
        for (const at of sheet.filled())
          if (isWithin(range, at.row, at.column)) at.cell.value = at.cell.formula = undefined;
      },
    },
  };
}
