import { readFileSync } from "node:fs";
import { gridFromText, sheetsFromXlsx, xlsxFromGrid } from "../../src/tables/files";
import type { SitePage } from "./support";
import { openPane, openPaneInBrowser, type Pane } from "./support/pane";

let site: SitePage & { pane: Pane };

afterEach(async () => {
  await site.close();
  // Outside Office, Microsoft's own script asks for its telemetry page after a few seconds.
  const requests = site.foreignRequests.filter((url) => !url.endsWith("/telemetryservice/telemetryproxy.html"));
  expect([...site.pageErrors, ...requests]).toEqual([]);
});

async function sheetsFrom(button: string) {
  const sheets = await sheetsFromXlsx(await site.pane.download(button), "The download");
  return Object.fromEntries(sheets.map(({ name, grid }) => [name, grid]));
}

describe("without Excel", () => {
  it.each(["answers", "hangs"] as const)("values the example when Microsoft's CDN %s [long]", async (cdn) => {
    const { pane } = (site = await openPaneInBrowser({ cdn }));
    await pane.click("Open the paper's Italian bond");
    expect(Number((await pane.grid())[0][1])).toBeCloseTo(21.3, 0);
  });

  it("does the whole work on files and pastes with office.js out of reach, and asks only its own origin [long]", async () => {
    const { pane, page, url } = (site = await openPaneInBrowser({ cdn: "refuses" }));
    const requests: string[] = [];
    page.context().on("request", (request) => requests.push(`${request.method()} ${request.url()}`));
    await pane.button("Price a bond").waitFor();
    await pane.audit("browser-start");
    await pane.click("Worksheet functions");
    expect((await sheetsFrom("Download LIQSPREAD")).LIQSPREAD[0][0]).toBeCloseTo(21.3, 0);

    await pane.open("Price");
    await pane.click("Use a params block");
    await pane.paste("Params", readFileSync("examples/book/october-params.csv", "utf8"));
    await pane.click("Credit by rating or issuer");
    await pane.click("More settings");
    await pane.audit("market-sections");
    const params = await pane.download("Save this market as a params block");
    expect(gridFromText(params.toString())).toContainEqual(["Currency", "USD"]);

    await pane.open("List");
    await pane.click("Use a params block");
    await pane.openFile("Params", { name: "params.csv", bytes: params });
    const list = gridFromText("ID,Maturity,Coupon,Currency,Rating\n=1+1,2028-11-15,3.25%,EUR,BBB");
    await pane.openFile("Bonds", { name: "bonds.xlsx", bytes: await xlsxFromGrid(list) });
    await pane.click("Value");
    const [[id, spread]] = await pane.grid();
    const [headings, cells] = (await sheetsFrom("Download")).Report;
    const written = Object.fromEntries(headings.map((heading, i) => [heading, cells[i]]));
    expect(written).toMatchObject({ ID: id, Currency: "EUR", "Spread bp": expect.closeTo(Number(spread), 1) });
    expect(id).toBe("=1+1");

    const { origin } = new URL(url);
    const isOwnFile = (request: string) => new RegExp(`^GET ${origin}/[\\w./-]+(\\?\\w{8})?$|^GET blob:`).test(request);
    expect(requests.length).toBeGreaterThan(3);
    expect(requests.filter((request) => !isOwnFile(request) && !request.endsWith("/office.js"))).toEqual([]);
  });

  it("follows the system into the dark [long]", async () => {
    const { pane, page } = (site = await openPaneInBrowser({ cdn: "refuses" }));
    const background = () =>
      page.locator("main").evaluate((main) => getComputedStyle(main.parentElement!).backgroundColor);
    expect(await background()).toBe("rgb(255, 255, 255)");
    await page.emulateMedia({ colorScheme: "dark" });
    await page.locator('[style*="color-scheme: dark"]').waitFor();
    expect(await background()).toBe("rgb(41, 41, 41)");
    await pane.audit("browser-dark");
  });
});

describe("inside Excel", () => {
  it("says what to allow when office.js is blocked [long]", async () => {
    const { pane } = (site = await openPaneInBrowser({ cdn: "refuses" }, "?_host_Info=Excel$Win32$16.01$en-US"));
    await pane.see("Allow appsforoffice.microsoft.com");
    await pane.audit("start-blocked");
  });

  it("registers the functions even if the pane's own script never comes [long]", async () => {
    const addIn = (site = await openPane({
      beforeLoad: (page) => page.route("**/pane.*.js", (route) => route.abort()),
    }));
    await addIn.pane.see("The pane did not load.");
    expect(await addIn.call("LIQSPREAD", [[[3, 0.045]], "Italy 2024", 14])).toMatchObject({ ok: true });
  });

  it("takes Office's dark theme, and changes its view by the arrow keys [long]", async () => {
    const { pane, page } = (site = await openPane({ background: 0x262626 }));
    await page.locator('[style*="color-scheme: dark"]').waitFor();
    await pane.press("Insert the paper's Italian bond");
    await pane.grid();
    expect(await pane.focused()).toBe("List");
    await page.keyboard.press("End");
    await pane.button("Open last month's report").waitFor();
    await page.keyboard.press("ArrowRight");
    await pane.press("Worksheet functions");
    await pane.button("Insert LIQSPREAD").waitFor();
    await pane.press("Insert LIQSPREAD");
    await pane.see("Replace these cells?");
    await pane.press("Use a new sheet");
    await pane.see("Wrote the sheet LIQSPREAD.");
    expect(await pane.focused()).toBe("Insert LIQSPREAD");
  });
});
