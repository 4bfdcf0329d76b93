import { describeRandomEntries, LIST, PRICE } from "./randomEntries";

describeRandomEntries(PRICE, "it-IT", 1);
describeRandomEntries(LIST, "en-US", 1);
