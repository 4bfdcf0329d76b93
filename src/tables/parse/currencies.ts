import { MAX_VALUE_LENGTH, tidy } from "./text";

/** Other spellings, in capitals and without points. A bare $ or ¥ stands for several currencies, and is left as it is. */
const SPELLINGS = {
  EUR: "€,EURO,EUROS",
  USD: "US$,$US,US DOLLAR,US DOLLARS,UNITED STATES DOLLAR",
  GBP: "£,GBX,STERLING,POUND STERLING,BRITISH POUND",
  JPY: "YEN,JAPANESE YEN",
  CHF: "SFR,SWISS FRANC",
  CAD: "C$,CA$",
  AUD: "A$,AU$",
  NZD: "NZ$",
  HKD: "HK$",
  SGD: "S$",
  BRL: "R$",
};
const USUAL_CODES =
  "EUR|USD|GBP|JPY|CHF|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|RON|CNY|CNH|HKD|SGD|KRW|INR|IDR|MYR|THB|MXN|BRL|CLP|COP|ZAR|TRY|ILS|RUB";
const USUAL_CODE = new RegExp(`^(${USUAL_CODES})$`);
/** What names the currency of an amount, such as €, C$ or USD. */
export const CURRENCY_SIGN = new RegExp(`^(US|CA?|AU?|NZ|HK|S|R)\\$|[$€£¥]|^(${USUAL_CODES})|(${USUAL_CODES})$`);
const CODES = new Map(
  Object.entries(SPELLINGS).flatMap(([code, others]) => others.split(",").map((other) => [other, code] as const)),
);

/** A currency as it is matched with another: its ISO code where that is known, and otherwise its name in capitals. */
export function currencyCode(name: string): string {
  const spelt = tidy(name).toUpperCase().replace(/\./g, "");
  return CODES.get(spelt) ?? spelt;
}

export function isCurrencyCode(cell: unknown): boolean {
  return typeof cell === "string" && cell.length < MAX_VALUE_LENGTH && USUAL_CODE.test(currencyCode(cell));
}

/** The sign in an amount such as €2,000,000, or "". */
export function currencySignIn(cell: unknown): string {
  return (typeof cell === "string" && /\d/.test(cell) && CURRENCY_SIGN.exec(cell.trim())?.[0]) || "";
}
