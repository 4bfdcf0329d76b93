// Invented lists in the shapes of real exports, on which release 1.0 failed or gave a wrong figure marked OK.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { report } from "../../src/operations";
import type { Cell } from "../../src/tables/cells";
import { gridFromFile } from "../../src/tables/files";
import { records } from "../calibration/markets";
import { threadPools } from "../support/threadPools";
import { saying } from "./reading";

const pool = threadPools()();
const fixture = (name: string) => gridFromFile(readFileSync(join(__dirname, "../fixtures/lists", name)), name);

async function valued(name: string, ...keys: Cell[][]): Promise<Record<string, Cell>[]> {
  const params = [...keys, ...(await fixture("params.csv"))];
  return records(await report([await fixture(name), params, [[30]]], { pool }));
}

const OK = { Status: "OK" };
const status = (pattern: RegExp) => ({ Status: saying(pattern) });
const accrued = (value: number) => ({ ...OK, Accrued: expect.closeTo(value, 4) });

// The valuation date is 2025-06-02. Accrued interest is the file's own, or the half coupon times its days.
test.each<[string, object[], ...Cell[][]]>([
  ["coupon-in-name.csv", [accrued((2.125 * 87) / 184), status(/marks the bond as inflation-linked/)]],
  ["coupon-heading-unknown.csv", [status(/^Check: The column "CRT" is not read, and looks like a coupon/)]],
  ["coupon-heading-unknown.csv", [accrued((3.25 * 107) / 181)], ["Column Coupon", "CRT"]],
  [
    "coupon-blank.csv",
    [
      { ID: "ZZ0000000011", ...OK },
      { ID: "ZZ0000000029", ...status(/^Check: No coupon is given.* 102\.9/) },
    ],
  ],
  ["coupon-halved.csv", [status(/^Check: .*says 5%.* read as 2\.5%/), status(/^Check: .*says 3%.* read as 1\.5%/)]],
  ["coupon-halved.csv", [accrued((2.5 * 79) / 184), accrued((1.5 * 79) / 184)], ["Column Coupon", "Strumento"]],
  [
    "structure-unseen.csv",
    [status(/^Row 2.*no Coupon steps/), status(/^Check: .*no Coupon steps/), status(/^Row 4.*inflation-linked/)],
  ],
  ["floater-unmarked.csv", [status(/^Row 2, Floor: .*Index floor or Coupon floor/)]],
  ["name-like-a-structure.csv", [OK]],
  ["frequency-unread.csv", [status(/^Check: .*"NAME_COUPON_PERIOD".*would with Coupons per year \| 1\./)]],
  ["frequency-unread.csv", [accrued(2.8493)], ["Column Coupons per year", "NAME_COUPON_PERIOD"]],
  ["accrual-start.csv", [accrued(1.4779)]],
  ["settlement-column.csv", [accrued(1.5055)]],
  ["ex-dividend.csv", [status(/^Check: .*would with Ex-coupon days \| 7\./)]],
  ["ex-dividend.csv", [accrued(-0.0618)], ["Ex-coupon days", 7]],
  ["two-currencies.csv", [status(/^Row 2, Currency: /), status(/^Row 3, Currency: /)]],
  ["callable-no-dates.csv", [status(/^Row 2.*Unknown calls/), OK]],
  ["callable-no-dates.csv", [status(/^Check: .*to maturity/), OK], ["Unknown calls", "To maturity"]],
  ["issuer-labels.csv", [status(/^Check: .*several issuers/), status(/^Check: .*several issuers/)]],
  ["bills-and-strips.csv", [accrued(0), accrued(0), accrued((5 * 152) / 360)]],
  ["small-coupons.csv", [1.5, 0.005, 0.045].map((half) => accrued((half * 79) / 184))],
  ["date-maturity.csv", [accrued((1.5 * 48) / 183)]],
  ["coupon-date-format.xlsx", [accrued((4.125 * 79) / 184)]],
  ["separators-in-text.csv", [accrued((2 * 79) / 184), { ID: '"Acme" 2031', ...accrued((2.5 * 79) / 184) }]],
  [
    "coded-headings.csv",
    [{ ID: "300001", ...accrued((2.25 * 107) / 181) }],
    ["Column ID", "KEY"],
    ["Column Maturity", "MDT"],
    ["Column Coupon", "CRT"],
  ],
])("%s (%#)", async (name, rows, ...keys) => expect(await valued(name, ...keys)).toMatchObject(rows));

test("coded headings are one message, with the headings seen and the keys that would read them", () =>
  expect(valued("coded-headings.csv")).rejects.toThrow(
    /"KEY", "BIDP", "ASKP", "MDT", "CRT".*Column Maturity \| MDT and Column Coupon \| CRT/,
  ));
