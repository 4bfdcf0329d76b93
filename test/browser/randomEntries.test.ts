import { describeRandomEntries, PRICE } from "./randomEntries";

describeRandomEntries(PRICE, "it-IT", 1);
