import { describeRandomEntries, LIST, PRICE } from "./randomEntries";

for (const locale of ["en-US", "it-IT"]) {
  describeRandomEntries(PRICE, locale, 6);
  describeRandomEntries(LIST, locale, 4);
}
