// Whatever a block gives and the user types, a field shows the value that params then give the bonds of its section.
import fc from "fast-check";
import { KEYS, readParams } from "../../src/tables";
import { attempt } from "../../src/tables/faults";
import { fieldFor, inUnit } from "../../src/taskpane/form/typed";
import { paramsOf } from "../../src/taskpane/market/marketParams";
import { isCredit, keysId } from "../../src/taskpane/market/sections";
import { PaneState } from "./support";

const { rateVolatility, creditSpread, spreadVolatility, recovery } = KEYS;
const CREDIT = [creditSpread, spreadVolatility, recovery];
const SECTIONS = [
  { name: "", keys: [rateVolatility, ...CREDIT] },
  { kind: "Currency", name: "EUR", keys: [rateVolatility, ...CREDIT] },
  { kind: "Currency", name: "USD", keys: [rateVolatility, ...CREDIT] },
  { kind: "Rating", name: "BBB", keys: CREDIT },
  { kind: "Issuer", name: "Acme", keys: CREDIT },
] as const;

/** For each section, whether the block has it, and for each key a value of the block and a typed one. */
const someValue = fc.option(fc.integer({ min: 20, max: 95 }), { freq: 2 });
const markets = fc.tuple(
  ...SECTIONS.map(({ keys }) => fc.tuple(fc.boolean(), fc.tuple(...keys.map(() => fc.tuple(someValue, someValue))))),
);

it("shows the value that is used", () => {
  let compared = 0;
  fc.assert(
    fc.property(markets, (drawn) => {
      const sections = SECTIONS.map((own, i) => ({ ...own, values: drawn[i][1] })).filter(
        (_, i) => i === 0 || drawn[i][0],
      );
      const hasCurrencies = sections.some((own) => "kind" in own && own.kind === "Currency");
      const rows = sections.flatMap((own) => [
        "kind" in own ? `${own.kind},${own.name}` : "Valuation date,2025-01-06",
        ...own.keys.flatMap(({ name }, i) =>
          own.values[i][0] ? `${name},${own.values[i][0]} ${fieldFor(name).unit}` : [],
        ),
        ...(isCredit(own) || (!own.name && hasCurrencies) ? [] : ["Curve,Zero rate", "1Y,3%"]),
      ]);
      const pane = new PaneState().paste("priceParams", rows.join("\n")).type("priceParams/bond", { Price: "99" });
      for (const own of sections) {
        own.keys.forEach(
          ({ name }, i) => own.values[i][1] && pane.type(keysId("priceParams", own), { [name]: `${own.values[i][1]}` }),
        );
      }
      const market = pane.price.market.current();
      const params = readParams(paramsOf(market).grid);
      for (const own of sections.filter(({ name }) => name || !hasCurrencies)) {
        const labels = { currency: params.currencies[0], ...("kind" in own && { [own.kind.toLowerCase()]: own.name }) };
        for (const key of own.keys) {
          const [shown, used] = [market.effective(key, own), attempt(() => params.optional(key, labels))];
          if (shown === "By currency") continue;
          expect([own.name, key.name, shown]).toEqual([
            own.name,
            key.name,
            used && String(inUnit(Number(used), fieldFor(key.name).unit)),
          ]);
          compared++;
        }
      }
    }),
    { seed: 21, numRuns: 120 },
  );
  expect(compared).toBeGreaterThan(600);
});
