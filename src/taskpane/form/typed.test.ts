// The expected values are what a person who types that text in that language means by it.
import { attempt, fixesOf } from "../../tables/faults";
import { daysFromText, daysText, fieldFor, readTyped, toTyped } from "./typed";

const [ENGLISH, ITALIAN] = [".", ","] as const;
const read = (name: string, text: string, mark: "." | ",") => readTyped(fieldFor(name), text, mark);
const readings = (work: () => unknown) => fixesOf(attempt(work)).map(({ value }) => value);

it.each([
  ["Nominal", "250.000", ITALIAN, 250_000],
  ["Nominal", "250,000", ENGLISH, 250_000],
  ["Nominal", "1.250.000,5", ITALIAN, 1_250_000.5],
  ["Nominal", "1 250 000", ITALIAN, 1_250_000],
  ["Coupon", "4,125", ITALIAN, "4.125%"],
  ["Coupon", "4.5", ITALIAN, "4.5%"],
  ["Coupon", "450 bp", ENGLISH, "4.5%"],
  ["Coupon", "0.05%", ENGLISH, "0.05%"],
  ["Index floor", "1", ENGLISH, "1%"],
  ["Margin", "1,5 %", ITALIAN, "150 bp"],
  ["Credit spread", "−25", ENGLISH, "-25 bp"],
  ["Price", "100,615", ITALIAN, 100.615],
  ["FX rate", "1,085", ITALIAN, 1.085],
  ["Maturity", "7,5", ITALIAN, 7.5],
  ["Maturity", "18M", ENGLISH, "18M"],
  ["Maturity", "30/06/2030", ENGLISH, "2030-06-30"],
  ["Calls", "30/06/2027: 102,5; 01/07/2028: 100", ITALIAN, "2027-06-30: 102,5; 2028-07-01: 100"],
] as const)("%s %j under the mark %j is %j", (name, text, mark, value) => {
  expect(read(name, text, mark)).toBe(value);
});

it.each([
  ["Nominal", "250.000", ENGLISH, [250_000, 250]],
  ["Nominal", "250,125", ITALIAN, [250_125, 250.125]],
  ["FX rate", "1.085", ITALIAN, [1085, 1.085]],
  ["Margin", "1,250", ENGLISH, ["1250 bp", undefined]],
  ["Credit spread", "1,5", ITALIAN, ["150 bp", "1.5 bp"]],
  ["Rate volatility", "0.009", ENGLISH, ["90 bp", "0.009 bp"]],
  ["Spread volatility", "0.35", ENGLISH, ["35%", "0.35%"]],
  ["Coupon", "0.045", ENGLISH, ["4.5%", "0.045%"]],
  ["Maturity", "01/02/2030", ENGLISH, ["2030-02-01", "2030-01-02"]],
  ["Calls", "01/06/2027: 102,5", ITALIAN, ["2027-06-01: 102,5", "2027-01-06: 102,5"]],
  [
    "Coupon steps",
    "01/06/2027: 4; 02/06/2028: 5",
    ENGLISH,
    ["2027-06-01: 4; 2028-06-02: 5", "2027-01-06: 4; 2028-02-06: 5"],
  ],
] as const)("asks what %s %j under the mark %j means, and takes each answer", (name, text, mark, values) => {
  const answers = readings(() => read(name, text, mark)).map((value) => toTyped(fieldFor(name), value, mark));
  const taken = answers.map((answer) => attempt(() => read(name, answer, mark)));
  // A margin of 1.25 bp is asked about once more, as being small.
  expect(taken.map((value) => (value instanceof Error ? undefined : value))).toEqual(values);
});

it.each([
  ["Credit spread", "13000", "Credit spread: type a number from −500 to 10,000 bp."],
  ["Recovery", "140", "Recovery: type a number from 0 to 99 %."],
  ["Price", "98%", "Liquid price: type the number without %."],
  ["Coupon", "five", 'Coupon: "five" is not a number.'],
  ["Maturity", "2030", 'Maturity: "2030" is not a date. Type it as yyyy-mm-dd, or a tenor such as 5Y.'],
  ["Issue date", "45000", 'Issue date: "45000" is not a date. Type it as yyyy-mm-dd.'],
  ["Calls", "01/02/28: 102", "Call schedule: write each date as yyyy-mm-dd."],
])("refuses %s %j in the field's own terms", (name, text, message) => {
  expect(() => read(name, text, ENGLISH)).toThrow(message);
});

describe("the days between sales", () => {
  it.each([
    ["90 180", ENGLISH, [90, 180]],
    ["30 365 180", ITALIAN, [30, 365, 180]],
    ["7,30,90", ITALIAN, [7, 30, 90]],
    ["7, 30", ITALIAN, [7, 30]],
    ["7,5", ITALIAN, [7.5]],
    ["7,5", ENGLISH, [7, 5]],
    ["1,000", ENGLISH, [1000]],
    ["90,180", ENGLISH, [90, 180]],
    ["0,25x", ITALIAN, ["0.25x"]],
    ["1.000; 2 w", ITALIAN, [1000, 14]],
    ["0,5x own 2 x 30 own", ITALIAN, ["0.5x", "own", "2x", 30]],
  ] as const)("%j under the mark %j are %j", (text, mark, days) => {
    expect(daysFromText(text, mark)).toEqual(days);
  });

  it.each([
    ["30,365", ENGLISH, [[30, 365], [30_365]]],
    ["7,30", ITALIAN, [[7, 30], [7.3]]],
    ["90,180", ITALIAN, [[90, 180], [90.18]]],
    ["1,000", ITALIAN, [[1000], [1]]],
  ] as const)("asks about %j under the mark %j", (text, mark, days) => {
    expect(readings(() => daysFromText(text, mark)).map((answer) => daysFromText(answer, mark))).toEqual(days);
  });

  it.each([ENGLISH, ITALIAN])("are written so that they read back under the mark %j", (mark) => {
    const days = [7.5, 17.25, 1.125, 1000, "own", "0.25x"] as const;
    expect(daysFromText(daysText(days, mark), mark)).toEqual(days);
  });
});
