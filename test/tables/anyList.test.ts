import fc from "fast-check";
import { InputError } from "../../engine/errors";
import { readBonds, readColumns, readingSentences } from "../../src/tables/list";
import { BOND_FIELDS, FIELDS } from "../../src/tables/fields";
import type { Cell } from "../../src/tables/cells";
import { attempt } from "../../src/tables/faults";
import { allRows, paramsWith, statusOfRow, TODAY } from "./reading";

const UNREAD = ["Dirty price", "Accrual date", "Next coupon", "Ex-div date", "Floor", "Index", "Coupon type", "X", ""];
const cells = fc.oneof(
  fc.constantFrom<Cell>(null, 0, "0", "-", "Y", true, { error: "#N/A" }, "FRN", "Bill", "A 4% 2030", "Annual", "99-16"),
  fc.constantFrom<Cell>(-19, -0.1, 0.04, 1, 2, 2.5, 4, 49, 99.5, 480, 1e9, "190%", "1,250", "ACT/360", "EUR"),
  fc.integer({ min: TODAY - 400, max: TODAY + 400 }),
);
const lists = fc
  .uniqueArray(fc.constantFrom(...BOND_FIELDS.slice(3).map((field) => FIELDS[field].name), ...UNREAD), { maxLength: 4 })
  .chain((more) => {
    const own = fc.constantFrom<Cell>(null, -19, -0.1, 0.04, 2.5, 49, 99.5, 480, "190%");
    const maturity = fc.oneof(fc.integer({ min: TODAY + 1, max: TODAY + 20 }), fc.constantFrom(0.7, 5, 99));
    const row = fc.tuple(maturity, fc.constantFrom(null, 0, 4, 49), own, own, own, ...more.map(() => cells));
    const headings = ["Maturity", "Coupon", "PX_LAST", "YTM", "Accrued interest", ...more];
    return fc.array(row, { minLength: 1, maxLength: 4 }).map((rows) => [headings, ...rows]);
  });

test("whatever a list holds, it has a fault of its own or a Status in words for each row", () => {
  const holds = fc.property(lists, fc.constantFrom("Curve", "Price", "Yield"), (grid, from) => {
    const params = paramsWith(["Liquid price from", from]);
    expect(readColumns(grid, params).columns.length).toBeGreaterThan(4);
    const list = attempt(() => readBonds(grid, params));
    const said =
      list instanceof InputError
        ? [list.message]
        : [...allRows(list).map(statusOfRow), ...readingSentences(list.reading())];
    expect(said.join(" ")).not.toMatch(/undefined|NaN|Infinity|\[object/);
  });
  fc.assert(holds, { seed: 5, numRuns: 150 });
});
