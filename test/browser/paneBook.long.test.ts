import { closePrivateBook } from "./privateBook";
import { closePane, HOSTS, type OpenPane } from "./support/pane";

let site: OpenPane;
afterEach(() => closePane(site));

it.each(HOSTS)(
  "closes the whole private book, %s",
  async (_, open) => closePrivateBook((site = await open()).pane, true),
  300_000,
);
