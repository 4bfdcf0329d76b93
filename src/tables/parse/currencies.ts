import { tidy } from "./text";

/** Other spellings, in capitals and without points. A bare $ or ¥ stands for several currencies, and is left as it is. */
const SPELLINGS = {
  EUR: "€,EURO,EUROS",
  USD: "US$,$US,US DOLLAR,US DOLLARS,UNITED STATES DOLLAR",
  GBP: "£,GBX,STERLING,POUND STERLING,BRITISH POUND",
  JPY: "YEN,JAPANESE YEN",
  CHF: "SFR,SWISS FRANC",
};
const CODES = new Map(
  Object.entries(SPELLINGS).flatMap(([code, others]) => others.split(",").map((other) => [other, code] as const)),
);

/** A currency as it is matched with another: its ISO code where that is known, and otherwise its name in capitals. */
export function currencyCode(name: string): string {
  const spelt = tidy(name).toUpperCase().replace(/\./g, "");
  return CODES.get(spelt) ?? spelt;
}

/** The sign in an amount such as €2,000,000, or "". */
export function currencySignIn(cell: unknown): string {
  return (typeof cell === "string" && /[$€£¥]/.exec(cell)?.[0]) || "";
}
