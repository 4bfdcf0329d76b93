// What the library exports from this folder.
export { isoFromSerial, serialFromIso, type SerialDate } from "./serial";
