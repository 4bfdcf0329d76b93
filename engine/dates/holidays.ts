import { serialFromCivil, serialFromIso, weekday, type SerialDate } from "./serial";

const SUNDAY = 0;
const MONDAY = 1;
const THURSDAY = 4;
const SATURDAY = 6;

/** The Gregorian computus: the Sunday after the Paschal full moon, found from the year's epact. */
export function easterSunday(year: number): SerialDate {
  const golden = (year % 19) + 1;
  const century = Math.floor(year / 100) + 1;
  const droppedLeapDays = Math.floor((3 * century) / 4) - 12;
  const moonCorrection = Math.floor((8 * century + 5) / 25) - 5;
  let epact = (11 * golden + 20 + moonCorrection - droppedLeapDays) % 30;
  if (epact === 24 || (epact === 25 && golden > 11)) epact++;
  const fullMoon = serialFromCivil(year, 3, epact > 23 ? 74 - epact : 44 - epact);
  return weekdayFrom(fullMoon + 1, SUNDAY);
}

/** The days on which the euro's payment system is closed. */
export function targetHolidays(year: number): SerialDate[] {
  const on = (month: number, day: number): SerialDate => serialFromCivil(year, month, day);
  const easter = easterSunday(year);
  const holidays = [on(1, 1), on(12, 25)];
  if (year >= 2000) holidays.push(easter - 2, easter + 1, on(5, 1), on(12, 26));
  if (year === 1998 || year === 1999 || year === 2001) holidays.push(on(12, 31));
  return holidays;
}

/** The Federal Reserve's holidays. It makes up for one on a Sunday, but not for one on a Saturday. */
export function usHolidays(year: number): SerialDate[] {
  const on = (month: number, day: number): SerialDate => serialFromCivil(year, month, day);
  const fixed = [on(1, 1), on(7, 4), on(11, 11), on(12, 25)];
  if (year >= 2022) fixed.push(on(6, 19));
  // Washington's Birthday, Memorial Day, Labor Day and Columbus Day; then Martin Luther King's.
  const mondaysFrom = [on(2, 15), on(5, 25), on(9, 1), on(10, 8)];
  if (year >= 1986) mondaysFrom.push(on(1, 15));
  return [
    ...fixed.map((date) => (weekday(date) === SUNDAY ? date + 1 : date)),
    ...mondaysFrom.map((date) => weekdayFrom(date, MONDAY)),
    weekdayFrom(on(11, 22), THURSDAY),
  ];
}

/** The attacks of September 2001, two presidents' funerals and a hurricane. */
const SIFMA_CLOSURES = ["2001-09-11", "2001-09-12", "2004-06-11", "2012-10-30", "2018-12-05"].map(serialFromIso);

/**
 * The full closes that SIFMA recommends for the US bond market: the Federal Reserve's holidays, Good Friday, and the
 * Friday before a Juneteenth, an Independence Day or a Christmas that falls on a Saturday.
 */
export function sifmaHolidays(year: number): SerialDate[] {
  const on = (month: number, day: number): SerialDate => serialFromCivil(year, month, day);
  const madeUp = [on(7, 4), on(12, 25), ...(year >= 2022 ? [on(6, 19)] : [])];
  const goodFriday = easterSunday(year) - 2;
  // The employment report comes out on April's first Friday, and the market then only closes early.
  const opensOnGoodFriday = year >= 1996 && goodFriday >= on(4, 1) && goodFriday <= on(4, 7);
  return [
    ...usHolidays(year),
    ...madeUp.filter((date) => weekday(date) === SATURDAY).map((date) => date - 1),
    ...(opensOnGoodFriday ? [] : [goodFriday]),
    ...SIFMA_CLOSURES,
  ];
}

const UK_MOVED = new Map(
  [
    ["1995-05-01", "1995-05-08"],
    ["2002-05-27", "2002-06-04"],
    ["2012-05-28", "2012-06-04"],
    ["2020-05-04", "2020-05-08"],
    ["2022-05-30", "2022-06-02"],
  ].map(([usual, actual]) => [serialFromIso(usual), serialFromIso(actual)]),
);
const UK_PROCLAIMED = [
  "1999-12-31",
  "2002-06-03",
  "2011-04-29",
  "2012-06-05",
  "2022-06-03",
  "2022-09-19",
  "2023-05-08",
].map(serialFromIso);

/** The bank holidays of England and Wales. */
export function ukHolidays(year: number): SerialDate[] {
  const on = (month: number, day: number): SerialDate => serialFromCivil(year, month, day);
  const easter = easterSunday(year);
  const christmas = skipWeekend(on(12, 25));
  const mondays = [on(5, 1), on(5, 25), on(8, 25)].map((date) => weekdayFrom(date, MONDAY));
  return [
    skipWeekend(on(1, 1)),
    easter - 2,
    easter + 1,
    ...mondays.map((date) => UK_MOVED.get(date) ?? date),
    christmas,
    skipWeekend(christmas + 1),
    ...UK_PROCLAIMED.filter((date) => date >= on(1, 1) && date <= on(12, 31)),
  ];
}

export function isWeekend(date: SerialDate): boolean {
  const day = weekday(date);
  return day === SATURDAY || day === SUNDAY;
}

function skipWeekend(date: SerialDate): SerialDate {
  return isWeekend(date) ? weekdayFrom(date, MONDAY) : date;
}

/** The first such weekday on or after `date`. */
function weekdayFrom(date: SerialDate, wanted: number): SerialDate {
  return date + ((wanted - weekday(date) + 7) % 7);
}
