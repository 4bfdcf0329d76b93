import { readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";

/** Replaces what stands between the lines `<!-- name -->` and `<!-- end -->` of a page. The prose is left alone. */
export async function rewriteSection(path: string, name: string, text: string): Promise<void> {
  const page = readFileSync(path, "utf8");
  const block = new RegExp(`(<!-- ${name} -->)[^]*?(<!-- end -->)`);
  if (!block.test(page)) throw new Error(`${path} needs the lines <!-- ${name} --> and <!-- end -->.`);
  const rewritten = page.replace(block, (_, start, end) => `${start}\n\n${text}\n\n${end}`);
  writeFileSync(path, await format(rewritten, { ...(await resolveConfig(path)), filepath: path }));
}
