import { serialFromIso } from "../../engine/dates/serial";
import { readParams } from "../../src/tables";
import { gridFromText } from "../../src/tables/files";
import { readHistory } from "../../src/tables/market/history";
import { readSpreads } from "../../src/tables/market/spreads";
import { describeWithMarket, marketFile } from "../calibration/markets";
import { fixesFor, onDesktop, rows } from "./support";

const params = (...lines: string[]) =>
  readParams(rows("Valuation date|2025-03-10", "Curve|Zero rate", "1|0%", ...lines));
const history = (text: string, ...lines: string[]) => readHistory(gridFromText(text), params(...lines));
const TWO_WEEKS = [
  { date: serialFromIso("2025-03-03"), spread: 0.015 },
  { date: serialFromIso("2025-03-10"), spread: 0.0153 },
];
const WIDE =
  "date,ticker,recovery,par_spread_1y,par_spread_5y\n2025-03-03,A,0.4,40,150\n2025-03-05,A,0.4,41,\n2025-03-10,A,0.4,42,153";

test.each([
  [WIDE],
  [WIDE.replace("10,A", "10,Renamed")],
  [`${WIDE}\n2025-03-10,A,0.4,42,153`],
  ["date,par_spread_5y\n2025-03-03,150\n2025-03-10,153\n2025-03-10,153"],
  ["Date,Bid,Ask\n2025-03-03,149,151\n2025-03-10,152,154"],
  ["Date,Tenor,Spread\n2025-03-03,1Y,40\n2025-03-03,5Y,150\n2025-03-10,1Y,42\n2025-03-10,5Y,153"],
  ["Date,3Y,10Y\n2025-03-03,150,200\n2025-03-10,153,201"],
  ["Date,Acme 5Y,Beta 5Y\n2025-03-03,90,150\n2025-03-10,91,153", "History column|Beta 5Y"],
  ["Date,1Y,5Y\n2025-03-03,150,200\n2025-03-10,153,201", "History column|1Y"],
  ["Date,Open,High,Low,Close\n2025-03-03,1,200,1,150\n2025-03-10,1,200,1,153"],
  ["Date,Price,Open,High,Low,Change %\n2025-03-03,150,1,200,1,2%\n2025-03-10,153,1,200,1,2%"],
  ["Date,Close\n2025-03-03,-150\n2025-03-10,-153", "History sign|reversed"],
])("the history %j is read", (text, ...lines) => expect(history(text, ...lines)).toEqual(TWO_WEEKS));

test("an empty cell among several tenors is a gap on desktop Excel too, and the choices are told", () => {
  const notes: string[] = [];
  expect(readHistory(onDesktop(gridFromText(WIDE)), params(), (note) => notes.push(note))).toEqual(TWO_WEEKS);
  expect(notes).toEqual([expect.stringMatching(/tenor "5Y", on 2 days/)]);
});

test.each<[string, RegExp, string[]]>([
  ["Date,Close\n2025-03-03,-150\n2025-03-10,-153", /sign is probably reversed/, ["History sign=reversed"]],
  ["Date,bp\n2025-03-03,150\n2025-03-03,151", /History row 3: 2025-03-03 is repeated from History row 2/, []],
  [`${WIDE}\n2025-03-10,A,0.4,42,154`, /History row 5, tenor "5Y": "154" differs from 153 in row 4/, []],
  ["Date,Acme,Beta\n2025-03-03,90,150", /several columns/, ["History column=Acme", "History column=Beta"]],
])("the history %j gets one message", (text, message, fixes) => {
  expect(() => history(text)).toThrow(message);
  expect(fixesFor(() => history(text))).toEqual(fixes);
});

test("spreads come from the valuation date's row, and CDS spreads are bootstrapped", () => {
  const read = (text: string) => readSpreads(gridFromText(text), params());
  expect(read("Date,1Y,5Y\n2025-03-03,1,1\n2025-03-10,80,120").zeroSpreads).toEqual([
    expect.closeTo(0.008, 12),
    expect.closeTo(0.012, 12),
  ]);
  expect(read("Years,Bid spread,Ask spread\n1,50,60").zeroSpreads).toEqual([0.0055]);
  // Without interest, a flat CDS spread is the zero spread on a year of 360 days.
  for (const text of ["Tenor,CDS bp\n1Y,100\n5Y,100", "date,par_spread_1y,par_spread_5y\n2025-03-10,100,100"]) {
    expect(read(text).zeroSpreads[1]).toBeCloseTo((0.01 * 365) / 360, 6);
  }
});

describeWithMarket("Ford's CDS file", () => {
  test("is a history of the 5-year spread, with each date once", async () => {
    const grid = await marketFile("ford-cds-2024.csv");
    const read = readHistory(grid, params()) as { spread: number }[];
    expect(read).toHaveLength(new Set(grid.slice(1).map(([date]) => date)).size);
    expect(read.at(-1)!.spread).toBeCloseTo(0.01524745, 12);
  });
});
