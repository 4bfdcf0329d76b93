// Writes examples/book: node scripts/bench.mjs generateBook
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { csvFromGrid } from "../src/tables/files";
import { generatedBook } from "../test/support/generatedBook";

const FOLDER = "examples/book";
const MONTHS = ["october", "november"];

mkdirSync(FOLDER, { recursive: true });
generatedBook().forEach(({ bonds, params }, month) => {
  writeFileSync(join(FOLDER, `${MONTHS[month]}-bonds.csv`), csvFromGrid(bonds));
  writeFileSync(join(FOLDER, `${MONTHS[month]}-params.csv`), csvFromGrid(params));
});
