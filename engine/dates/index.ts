// What the library exports from this folder.
export type { BusinessDayRule, Calendar } from "./calendar";
export type { DayCount } from "./dayCount";
export type { CouponsPerYear } from "./schedule";
export { isoFromSerial, serialFromIso, type SerialDate } from "./serial";
