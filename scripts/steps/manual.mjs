// The manual as pages of the site, so that Excel's help on a function needs no other host.
import { Marked } from "marked";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inProject } from "./project.mjs";

const STYLE = `body { max-width: 56rem; margin: 0 auto; padding: 1rem 1.5rem 4rem; font: 16px/1.55 "Segoe UI", system-ui, sans-serif }
nav { display: flex; flex-wrap: wrap; gap: 0 1rem; font-size: 14px }
h2 { margin-top: 2.5rem }
table { display: block; margin: 1rem 0; overflow-x: auto; border-collapse: collapse; font-size: 14px }
th, td { padding: 0.3rem 0.6rem; border: 1px solid #8885; vertical-align: top }
th:not([align]) { text-align: left }
pre { white-space: pre-wrap; padding: 0.75rem; background: #8882 }
img { max-width: 100% }`;

const pageName = (path) => path.replace(/\.md(?=#|$)/, ".html");
/** As GitHub makes them, since the pages link to one another's sections. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, "")
    .replaceAll(" ", "-");

function render(markdown) {
  const anchors = [];
  const renderer = {
    heading({ tokens, depth, text }) {
      anchors.push(anchorOf(text));
      return `<h${depth} id="${anchors.at(-1)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      // The site holds nothing of the project but its manual.
      if (href.startsWith("../")) return text;
      return `<a href="${href.includes("://") ? href : pageName(href)}">${text}</a>`;
    },
  };
  return { title: /^# (.*)/m.exec(markdown)[1], body: new Marked({ renderer }).parse(markdown), anchors };
}

/** Writes the pages and their pictures into `folder`. Returns each page's anchors, by the name of its source. */
export function writeManual(folder) {
  const source = inProject("docs");
  cpSync(source, folder, { recursive: true, filter: (path) => !path.endsWith(".md") });
  const names = readdirSync(source).filter((name) => name.endsWith(".md"));
  const pages = names.map((name) => ({ name, ...render(readFileSync(join(source, name), "utf8")) }));
  const menu = pages.map(({ name, title }) => `<a href="${pageName(name)}">${title}</a>`).join("\n");
  for (const { name, title, body } of pages) {
    const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title} · Liquidity Spread</title>
<style>${STYLE}</style>
<nav>${menu}</nav>
<main>${body}</main>
</html>
`;
    writeFileSync(join(folder, pageName(name)), html);
  }
  return new Map(pages.map(({ name, anchors }) => [name, anchors]));
}
