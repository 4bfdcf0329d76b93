import { numberIn, type Pane } from "./support/pane";

/** Invented. */
const PAR_CURVE = "Date\t1 Yr\t2 Yr\t5 Yr\t10 Yr\t30 Yr\n2025-12-18\t3.5\t3.45\t3.65\t4.1\t4.8";

/** From the opening screen to the totals, on the list's own prices. */
export async function walk(pane: Pane, file: Parameters<Pane["openFile"]>[1]): Promise<number> {
  await pane.click("Value a list");
  await pane.openFile("Bonds", file);
  await pane.type("Days between sales", "30");
  await pane.paste("Risk-free curve", PAR_CURVE);
  await pane.mend("Curve", "Par rate semiannual");
  await pane.choose("Liquid price from", "Price");
  await pane.click("Value");
  await pane.table("Totals USD");
  expect(pane.clicks).toBeLessThanOrEqual(8);
  return numberIn(await pane.page.locator(':text("Liquid value, USD") + *').innerText());
}
