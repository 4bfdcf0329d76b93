import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { IncomingHttpHeaders } from "node:http";
import { request } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Certificate, certificatePaths, localhostCertificate } from "../src/site/certificate";
import { sideloadingInstructions } from "../src/site/instructions";
import { manifestFor, urlOfManifest } from "../src/site/manifest";
import { type RunningSite, serveSite } from "../src/site/server";
import { writeSite } from "../src/site/siteFolder";
import { offerTrust, type Terminal } from "../src/site/trust";
import { VERSION } from "../src/version";
import { needing } from "./support/needs";

const ROOT = join(__dirname, "..");
const MANIFEST = readFileSync(join(ROOT, "manifest.xml"), "utf8");
const BANK = "https://tools.bank.example/excel/";

const scratch = mkdtempSync(join(tmpdir(), "liqspread-"));
const site = join(scratch, "site");

function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map((match) => match[1]);
}

const addressesIn = (manifest: string) => captures(manifest, /DefaultValue="(https?:[^"]*)"/g);

beforeAll(() => {
  mkdirSync(site);
  writeFileSync(join(site, "manifest.xml"), MANIFEST);
  writeFileSync(join(site, "taskpane.html"), "<p>pane</p>");
  writeFileSync(join(site, "functions.json"), "{}");
  writeFileSync(join(site, "icon.png"), "");
  writeFileSync(join(scratch, "outside.txt"), "not part of the site");
});
afterAll(() => rmSync(scratch, { recursive: true }));

describe("manifest.xml", () => {
  // Microsoft's reader requires ES modules, which jest cannot do and Node can from 20.19.
  const canRequireModules = execFileSync(process.execPath, ["-p", "process.features.require_module"]).includes("true");
  const testWithReader = needing("Node 20.19 or later", canRequireModules, test);

  testWithReader("reads as an Excel add-in of this version, with no namespace", () => {
    const script = `require("office-addin-manifest").OfficeAddinManifest.readManifestFile("manifest.xml")
      .then((manifest) => console.log(JSON.stringify(manifest)))`;
    expect(JSON.parse(execFileSync(process.execPath, ["-e", script], { cwd: ROOT, encoding: "utf8" }))).toMatchObject({
      hosts: ["Workbook"],
      officeAppType: "TaskPaneApp",
      version: `${VERSION}.0`,
    });
    expect(MANIFEST).not.toContain("<Namespace");
  });

  test("shares one long-lived runtime between the functions and the pane", () => {
    expect(MANIFEST).toContain('<Set Name="SharedRuntime" MinVersion="1.1"/>');
    expect(MANIFEST).toMatch(/<Host xsi:type="Workbook">\s*(<!--.*-->\s*)?<Runtimes>\s*<Runtime [^>]*lifetime="long"/);
    const users = /(?:<Runtime|<FunctionFile|(?:<Page>|"ShowTaskpane">)\s*<SourceLocation) resid="([^"]*)"/g;
    expect(captures(MANIFEST, users)).toEqual(Array(4).fill("Page.Url"));
    expect(MANIFEST).not.toContain("TaskpaneId");
  });

  test.each([undefined, "BANK"])("defines exactly the resources it uses, with namespace %s", (namespace) => {
    const manifest = manifestFor(MANIFEST, { url: BANK, namespace });
    expect(new Set(captures(manifest, /resid="([^"]*)"/g))).toEqual(
      new Set(captures(manifest, /<bt:\w+ id="([^"]*)"/g)),
    );
  });

  test.each([16, 32, 64, 80])("has an icon of %i pixels", (size) => {
    const png = readFileSync(join(ROOT, `assets/icon-${size}.png`));
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([size, size]);
    expect(MANIFEST).toContain(`/assets/icon-${size}.png`);
  });
});

describe("a site for another address", () => {
  test.each([
    ["https://tools.bank.example/excel", BANK],
    ["https://tools.bank.example/excel//", BANK],
    ["https://bank.example:8443", "https://bank.example:8443/"],
    ["https://bank.example/R&D tools/$&", "https://bank.example/R&amp;D%20tools/$&amp;/"],
  ])("%s moves every address", (url, expected) => {
    const files = addressesIn(MANIFEST).map((address) => address.replace("https://localhost:3000/", ""));
    const moved = manifestFor(MANIFEST, { url });
    expect(addressesIn(moved)).toEqual(files.map((file) => expected + file));
    expect(manifestFor(moved, { url: urlOfManifest(MANIFEST) })).toBe(MANIFEST);
  });

  test("takes a namespace", () => {
    const manifest = manifestFor(MANIFEST, { url: BANK, namespace: "BANK" });
    expect(manifest).toMatch(/<\/Metadata>\s*<Namespace resid="Functions.Namespace"\/>\s*<\/ExtensionPoint>/);
    expect(manifest).toContain('<bt:String id="Functions.Namespace" DefaultValue="BANK"/>');
  });

  test.each([
    [{ url: "http://bank.example" }, /not an HTTPS address/],
    [{ url: "bank.example" }, /not an HTTPS address/],
    [{ url: `${BANK}?v=1` }, /that of a folder/],
    [{ url: `${BANK}taskpane.html` }, /that of a folder/],
    [{ url: BANK, namespace: "MY BANK" }, /cannot be a namespace/],
    [{ url: BANK, namespace: "" }, /cannot be a namespace/],
  ])("refuses %j and writes nothing", (deployment, message) => {
    expect(() => writeSite(site, join(scratch, "refused"), deployment)).toThrow(message);
    expect(existsSync(join(scratch, "refused"))).toBe(false);
  });

  test("is written beside what the folder already holds", () => {
    const target = join(scratch, "published");
    mkdirSync(target);
    writeFileSync(join(target, "web.config"), "kept");
    writeSite(site, target, { url: BANK });
    expect(readFileSync(join(target, "web.config"), "utf8")).toBe("kept");
    expect(readFileSync(join(target, "taskpane.html"), "utf8")).toBe("<p>pane</p>");
    expect(urlOfManifest(readFileSync(join(target, "manifest.xml"), "utf8"))).toBe(BANK);
  });

  test("never overwrites the manifest of a checkout, but does that of an earlier site", () => {
    const checkout = join(scratch, "checkout");
    mkdirSync(checkout);
    writeFileSync(join(checkout, "manifest.xml"), MANIFEST);
    expect(() => writeSite(site, checkout, { url: BANK })).toThrow(/would be overwritten/);
    expect(readdirSync(checkout)).toEqual(["manifest.xml"]);
    expect(readFileSync(join(checkout, "manifest.xml"), "utf8")).toBe(MANIFEST);

    const target = join(scratch, "twice");
    for (const url of ["https://old.example/", BANK]) writeSite(site, target, { url });
    expect(urlOfManifest(readFileSync(join(target, "manifest.xml"), "utf8"))).toBe(BANK);
  });

  test("says what is wrong with a folder", () => {
    expect(() => writeSite(scratch, join(scratch, "x"), { url: BANK })).toThrow(/holds no built site/);
    expect(() => writeSite(site, join(site, "x"), { url: BANK })).toThrow(/within the built site/);
    expect(() => writeSite(site, join(scratch, "outside.txt"), { url: BANK })).toThrow(/cannot be written/);
  });
});

describe("serving", () => {
  const certificates = join(scratch, "certificates");
  let certificate: Certificate;
  let authority: Buffer;
  let running: RunningSite;

  function ask(path: string, method = "GET"): Promise<{ status?: number; headers: IncomingHttpHeaders; body: string }> {
    const { port } = new URL(running.url);
    return new Promise((resolve, reject) => {
      const options = { host: "127.0.0.1", servername: "localhost", port, path, method, ca: authority };
      request(options, async (response) => {
        const body = (await response.toArray()).join("");
        resolve({ status: response.statusCode, headers: response.headers, body });
      })
        .on("error", reject)
        .end();
    });
  }

  beforeAll(async () => {
    jest.spyOn(console, "log").mockImplementation(() => {});
    certificate = await localhostCertificate(certificates);
    authority = readFileSync(certificatePaths(certificates).authority);
    running = await serveSite(site, certificate, 0);
  });
  afterAll(() => running.close());

  test.each(["/", "/taskpane.html?_host_Info=Excel"])("%s is the pane, under the generated authority", async (path) => {
    const { status, headers, body } = await ask(path);
    expect([status, headers["content-type"], body]).toEqual([200, "text/html; charset=utf-8", "<p>pane</p>"]);
  });

  test.each(["GET", "OPTIONS"])("%s of functions.json is open to other origins", async (method) => {
    expect((await ask("/functions.json", method)).headers["access-control-allow-origin"]).toBe("*");
  });

  test.each(["/missing.js", "/../outside.txt", "/..%2Foutside.txt", "/%"])("%s is not found", async (path) => {
    expect((await ask(path)).status).toBe(404);
  });

  test("icons may be cached, and the page may not", async () => {
    expect((await ask("/icon.png")).headers["cache-control"]).toMatch(/^max-age=[1-9]/);
    expect((await ask("/taskpane.html")).headers["cache-control"]).toBe("no-cache");
  });

  test("the manifest and the instructions follow the port", async () => {
    expect(urlOfManifest((await ask("/manifest.xml")).body)).toBe(running.url);
    expect(sideloadingInstructions(site, running.url)).toContain(`${running.url}manifest.xml`);
    expect(sideloadingInstructions(site, "https://localhost:3000/")).toContain(join(site, "manifest.xml"));
  });

  test("a taken port is named", async () => {
    const port = Number(new URL(running.url).port);
    await expect(serveSite(site, certificate, port)).rejects.toThrow(`Port ${port} is taken`);
  });

  test("the certificate is kept until it expires", async () => {
    const { cert } = certificate;
    expect((await localhostCertificate(certificates)).cert.equals(cert)).toBe(true);
    expect((await localhostCertificate(certificates, new Date("2200-01-01"))).cert.equals(cert)).toBe(false);
  });
});

describe("trusting the certificate", () => {
  test.each([
    // platform, interactive, already trusted, answer; then questions, installations, advice left
    ["win32", false, false, true, 0, 0, true],
    ["linux", true, false, true, 0, 0, true],
    ["darwin", true, true, true, 0, 0, false],
    ["darwin", true, false, false, 1, 0, true],
    ["win32", true, false, true, 1, 1, false],
  ] as const)(
    "on %s, interactive %s, trusted %s, answering %s",
    async (platform, isInteractive, trusted, answer, questions, installations, hasAdvice) => {
      const terminal = { platform, isInteractive, confirm: jest.fn(async () => answer) };
      const store = { verifyCertificates: () => trusted, ensureCertificatesAreInstalled: jest.fn(async () => {}) };
      const advice = await offerTrust(terminal, store, "ca.crt");
      expect(terminal.confirm).toHaveBeenCalledTimes(questions);
      expect(store.ensureCertificatesAreInstalled).toHaveBeenCalledTimes(installations);
      expect(advice).toEqual(hasAdvice ? expect.stringContaining("ca.crt") : undefined);
    },
  );

  test("a refusal by the system becomes advice", async () => {
    const terminal: Terminal = { platform: "win32", isInteractive: true, confirm: async () => true };
    const store = {
      verifyCertificates: () => false,
      ensureCertificatesAreInstalled: () => Promise.reject(new Error("Blocked by policy")),
    };
    expect(await offerTrust(terminal, store, "ca.crt")).toMatch(/Blocked by policy\n.*ca\.crt/);
  });
});
