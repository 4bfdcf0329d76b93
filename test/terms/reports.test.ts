import reports from "../fixtures/reports.json";
import { functionsInNode } from "../support/functionsInNode";

const functions = functionsInNode();

// Calls from public bug reports. Each names its source, and its right result comes from QuantLib 1.29 or arithmetic.
test.each(reports)(
  "$name ($source)",
  async ({ function: name, arguments: given, expected, padFirstArgumentToRows }) => {
    const args = given.map((argument) => (Array.isArray(argument) ? argument : [[argument]]));
    if (padFirstArgumentToRows) {
      const [rows] = args;
      const empty = rows[0].map(() => 0);
      args[0] = Array.from({ length: padFirstArgumentToRows }, (_, i) => rows[i] ?? empty);
    }
    const table = await functions[name](...args, {});
    if (expected.key !== undefined) {
      expect(table.find(([key]) => key === expected.key)?.[1]).toBeLessThanOrEqual(expected.atMost);
      return;
    }
    const column = table[0].indexOf(expected.column);
    const values = table.slice(1).map((cells) => cells[column]);
    expect(values).toHaveLength(expected.values.length);
    values.forEach((value, i) =>
      expect(Math.abs(Number(value) - expected.values[i])).toBeLessThanOrEqual(expected.tolerance),
    );
  },
);
