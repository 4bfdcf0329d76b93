import { addBusinessDays, adjustDate, isBusinessDay, type Calendar } from "./calendar";
import { yearFraction } from "./dayCount";
import { easterSunday, isWeekend } from "./holidays";
import { couponCycle, cycleDate } from "./schedule";
import { addMonths, isoFromSerial, serialFromIso as date, weekday } from "./serial";

describe("serial dates", () => {
  test("agree with JavaScript's calendar on every day from 1900-03-01 to 2299", () => {
    const wrong: number[] = [];
    for (let serial = 61; serial <= 146097; serial++) {
      const utc = new Date(Date.UTC(1899, 11, 30 + serial));
      const iso = utc.toISOString().slice(0, 10);
      if (isoFromSerial(serial) !== iso || date(iso) !== serial || weekday(serial) !== utc.getUTCDay())
        wrong.push(serial);
    }
    expect(wrong).toEqual([]);
  });

  test.each([
    ["2024-01-31", 1, "2024-02-29"],
    ["2024-02-29", 12, "2025-02-28"],
    ["2024-05-31", -6, "2023-11-30"],
  ])("%s plus %d months is %s", (from, months, to) => expect(addMonths(date(from), months)).toBe(date(to)));
});

describe("calendars", () => {
  // The earliest and latest Easters of the era, and the two years in which the epact needs its correction.
  test.each(["1954-04-18", "1981-04-19", "2000-04-23", "2008-03-23", "2024-03-31", "2038-04-25", "2285-03-22"])(
    "Easter falls on %s",
    (easter) => expect(isoFromSerial(easterSunday(Number(easter.slice(0, 4))))).toBe(easter),
  );

  // Weekday closures, by the rules of the ECB, the Federal Reserve Banks, SIFMA and the UK's bank holidays.
  test.each<[Calendar, number, string]>([
    ["TARGET", 2024, "01-01 03-29 04-01 05-01 12-25 12-26"],
    ["TARGET", 2001, "01-01 04-13 04-16 05-01 12-25 12-26 12-31"],
    ["US", 2021, "01-01 01-18 02-15 05-31 07-05 09-06 10-11 11-11 11-25"],
    ["US", 2023, "01-02 01-16 02-20 05-29 06-19 07-04 09-04 10-09 11-23 12-25"],
    ["SIFMA", 2018, "01-01 01-15 02-19 03-30 05-28 07-04 09-03 10-08 11-12 11-22 12-05 12-25"],
    ["SIFMA", 2021, "01-01 01-18 02-15 05-31 07-05 09-06 10-11 11-11 11-25 12-24"],
    ["SIFMA", 2023, "01-02 01-16 02-20 05-29 06-19 07-04 09-04 10-09 11-23 12-25"],
    ["SIFMA", 2026, "01-01 01-19 02-16 05-25 06-19 07-03 09-07 10-12 11-11 11-26 12-25"],
    ["SIFMA", 2027, "01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 10-11 11-11 11-25 12-24"],
    ["UK", 2020, "01-01 04-10 04-13 05-08 05-25 08-31 12-25 12-28"],
    ["UK", 2021, "01-01 04-02 04-05 05-03 05-31 08-30 12-27 12-28"],
    ["UK", 2022, "01-03 04-15 04-18 05-02 06-02 06-03 08-29 09-19 12-26 12-27"],
    ["Weekends", 2024, ""],
  ])("%s in %d", (calendar, year, expected) => {
    const closed: string[] = [];
    for (let day = date(`${year}-01-01`); day <= date(`${year}-12-31`); day++) {
      if (!isWeekend(day) && !isBusinessDay(calendar, day)) closed.push(isoFromSerial(day).slice(5));
    }
    expect(closed.join(" ")).toBe(expected);
  });

  test.each([
    ["Following", "2024-04-02"],
    ["Modified following", "2024-03-28"],
    ["Preceding", "2024-03-28"],
    ["Unadjusted", "2024-03-31"],
  ] as const)("%s moves Easter Sunday 2024 to %s", (rule, expected) => {
    expect(adjustDate("TARGET", rule, date("2024-03-31"))).toBe(date(expected));
  });

  test("a Treasury traded before Columbus Day settles after it", () => {
    expect(addBusinessDays("US", date("2021-10-08"), 1)).toBe(date("2021-10-12"));
  });
});

describe("day counts", () => {
  const cycle = couponCycle(date("2030-01-15"), 2);

  test.each([
    ["30/360", "2024-01-15", "2024-03-31", (60 + 16) / 360],
    ["30/360", "2024-01-31", "2024-03-31", 60 / 360],
    ["30/360", "2024-02-29", "2024-08-31", (180 + 2) / 360],
    ["30/360 US", "2024-02-29", "2024-08-31", 180 / 360],
    ["30/360 US", "2024-02-29", "2025-02-28", 1],
    ["30E/360", "2024-01-15", "2024-03-31", (60 + 15) / 360],
    ["ACT/360", "2024-01-15", "2024-03-31", 76 / 360],
    ["ACT/365", "2024-01-15", "2025-01-15", 366 / 365],
    ["ACT/ACT", "2024-01-15", "2024-03-31", 76 / (2 * 182)],
    ["ACT/ACT ISDA", "2003-11-01", "2004-05-01", 61 / 365 + 121 / 366],
    ["NL/365", "2024-02-28", "2024-02-29", 0],
    ["NL/365", "2024-02-29", "2028-03-01", 4 + 1 / 365],
    ["ACT/365 Canadian", "2024-07-15", "2025-01-13", 182 / 365],
    ["ACT/365 Canadian", "2024-07-15", "2025-01-14", 1 / 2 - 1 / 365],
    ["ACT/365 Canadian", "2024-12-15", "2025-07-15", 31 / 365 + 1 / 2],
    // The long first period of ISDA's 1998 memorandum on actual/actual.
    ["ACT/ACT", "2002-08-15", "2003-07-15", 153 / (2 * 184) + 181 / (2 * 181)],
  ] as const)("%s from %s to %s", (dayCount, start, end, expected) => {
    expect(yearFraction(dayCount, date(start), date(end), cycle)).toBeCloseTo(expected, 13);
  });
});

test.each([
  ["2031-06-30", undefined, "2030-12-31"],
  ["2031-06-30", "2024-12-30", "2030-12-30"],
  ["2031-02-28", "2024-08-29", "2030-08-29"],
  ["2032-02-28", undefined, "2031-08-28"],
  ["2031-08-30", undefined, "2031-02-28"],
])("maturity %s with first coupon %s has its last but one on %s", (maturity, first, expected) => {
  expect(cycleDate(couponCycle(date(maturity), 2, first ? date(first) : undefined), 1)).toBe(date(expected));
});
