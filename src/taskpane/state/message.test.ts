import { besideButtons } from "./message";

test.each([
  ["Column Issue date", "It is not read. Add Column Issue date | A to params to read it.", "It is not read."],
  ["Unknown calls", "Give its Calls, or add Unknown calls | To maturity to params.", "Give its Calls."],
  ["Curve", "Its kind is not known. Set the key Curve to one of: Zero rate; Par rate.", "Its kind is not known."],
  [
    "Coupon unit",
    "It is 0.1. Add Coupon unit (percent or fraction) to params. It is row 3.",
    "It is 0.1. It is row 3.",
  ],
])("a button for %s takes the place of the advice to type it", (key, text, shown) => {
  expect(besideButtons(text, [{ key, value: "x" }])).toBe(shown);
  expect(besideButtons(text, [{ key: "Seed", value: "2" }])).toBe(text);
});

test("advice that says when to use the key stays", () => {
  const text = "Rename one, or add Column Coupon | CPN to params if these are bonds.";
  expect(besideButtons(text, [{ key: "Column Coupon", value: "CPN" }])).toBe(text);
});
