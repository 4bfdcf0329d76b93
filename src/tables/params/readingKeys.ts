import { ALL_FIELDS, type Field } from "../fields";
import { choices, UNITS } from "../parse/choices";
import { COLUMN_KEYS } from "./bondKeys";
import { choiceKey, textKey, type Key } from "./key";

const DATE_ORDERS = choices("a date order", [
  ["DMY", "dd/mm/yyyy,day first"],
  ["MDY", "mm/dd/yyyy,month first"],
]);
const DATE_SYSTEMS = choices("a date system", [
  [1900, ""],
  [1904, ""],
]);
const PRICE_FORMATS = choices("a price format", [
  ["decimal", "decimals"],
  ["32nds", "32,32nd,thirty-seconds"],
  ["per 1", "fraction"],
  ["per 1000", "per mille"],
]);
const DECIMAL_MARKS = choices("a decimal mark", [
  ["point", "dot,period"],
  ["comma", ""],
]);

const LIQUID_PRICE_SOURCES = choices("a source of the liquid price", [
  ["Curve", "curves,model"],
  ["Price", "prices,own price"],
  ["Yield", "yields,own yield"],
  ["Spread", "spreads,own spread,credit spread"],
  ["Yield to worst", "ytw"],
  ["Discount margin", "dm"],
]);

/** The row's own figure that each value of `Liquid price from` stands for. */
export const OWN_FIGURE = {
  Price: "price",
  Yield: "yield",
  Spread: "creditSpread",
  "Yield to worst": "yieldToWorst",
  "Discount margin": "discountMargin",
} as const;
const UNKNOWN_CALLS = choices("a treatment of unknown calls", [
  ["Refuse", "refused"],
  ["To maturity", "maturity"],
]);

export const READING_KEYS = {
  ...(Object.fromEntries(ALL_FIELDS.map((field) => [`${field}Column`, COLUMN_KEYS[field]])) as Record<
    `${Field}Column`,
    Key<string>
  >),
  liquidPriceFrom: choiceKey(LIQUID_PRICE_SOURCES, {
    name: "Liquid price from",
    group: "Reading",
    default: "Curve",
    help: "What fixes each bond's liquid price: the curves, or its own price, yield, credit spread, yield to worst or discount margin.",
  }),
  ignoreColumns: textKey({
    name: "Ignore columns",
    group: "Reading",
    help: "The headings, between semicolons, of columns that hold no term, or all for every column that is not read.",
  }),
  unknownCalls: choiceKey(UNKNOWN_CALLS, {
    name: "Unknown calls",
    group: "Reading",
    default: "Refuse",
    help: "What to do with a bond that is marked callable and gives no call dates.",
  }),
  yieldUnit: choiceKey(UNITS, { name: "Yield unit", group: "Reading", help: "The unit of yields that state none." }),
  spreadUnit: choiceKey(UNITS, {
    name: "Spread unit",
    group: "Reading",
    help: "The unit of a list's credit spreads and extra spreads that state none.",
  }),
  couponUnit: choiceKey(UNITS, { name: "Coupon unit", group: "Reading", help: "The unit of coupons that state none." }),
  dateOrder: choiceKey(DATE_ORDERS, { name: "Date order", group: "Reading", help: "How to read 01/02/2027." }),
  priceFormat: choiceKey(PRICE_FORMATS, {
    name: "Price format",
    group: "Reading",
    help: "How to read a price such as 99.16 or 0.9916.",
  }),
  dateSystem: choiceKey(DATE_SYSTEMS, {
    name: "Date system",
    group: "Reading",
    default: 1900,
    help: "The workbook's date system.",
  }),
  decimalMark: choiceKey(DECIMAL_MARKS, {
    name: "Decimal mark",
    aliases: ["Decimal separator"],
    group: "Reading",
    help: "How to read an amount such as 1,250.",
  }),
};
