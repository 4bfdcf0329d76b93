import { closePrivateBook } from "./privateBook";
import { closePane, openPane, type OpenPane } from "./support/pane";

let site: OpenPane;
afterEach(() => closePane(site));

it("closes part of a private book at its own days, in its base currency [long]", async () => {
  await closePrivateBook((site = await openPane()).pane, false);
});
