import { decayIntegral } from "../models/g2";
import * as elementary from "./elementary";

// The platform's own functions are another implementation, which may differ in the last digits and no more.
it.each([
  ["exp", Math.exp, -700, 700],
  ["expm1", Math.expm1, -2, 2],
  ["ln", Math.log, 1e-9, 50],
  ["log1p", Math.log1p, -0.999, 2],
  ["sin", Math.sin, -20, 20],
  ["cos", Math.cos, -20, 20],
  ["asinh", Math.asinh, -50, 50],
  ["pow", (x) => x ** 0.37, 0.001, 50],
  ["atan2", (x) => Math.atan2(x, 0.37), -5, 5],
])("%s agrees with the platform's to a few units in the last place", (name, builtIn, from, to) => {
  for (let i = 0.5; i < 1000; i++) {
    const x = from + ((to - from) * i) / 1000;
    expect(Math.abs(elementary[name](x, 0.37) / builtIn(x) - 1)).toBeLessThan(4 * Number.EPSILON);
  }
});

it("gives a decay's integral to the last digits on both sides of its series' limit", () => {
  for (const years of [1e-9, 0.01, 0.2499, 0.2501, 3, -0.2499]) {
    expect(Math.abs(decayIntegral(1, years) / -Math.expm1(-years) - 1)).toBeLessThan(4 * Number.EPSILON);
  }
  expect(decayIntegral(0, 7)).toBe(7);
});
