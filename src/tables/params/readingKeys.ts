import { choices, UNITS } from "../parse/choices";
import { choiceKey } from "./key";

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
]);
const DECIMAL_MARKS = choices("a decimal mark", [
  ["point", "dot,period"],
  ["comma", ""],
]);

export const READING_KEYS = {
  couponUnit: choiceKey(UNITS, { name: "Coupon unit", group: "Reading", help: "The unit of coupons that state none." }),
  dateOrder: choiceKey(DATE_ORDERS, { name: "Date order", group: "Reading", help: "How to read 01/02/2027." }),
  priceFormat: choiceKey(PRICE_FORMATS, { name: "Price format", group: "Reading", help: "How to read 99.16." }),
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
