import { describeRandomEntries, PRICE } from "./randomEntries";

describeRandomEntries(PRICE, "it-IT", 1);
describeRandomEntries("en-US", 1);
