import { randomUUID } from "node:crypto";
import {
  accessSync,
  constants,
  existsSync,
  fstatSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { InputError } from "../../engine/errors";
import type { Grid } from "../tables/cells";
import { BYTE_ORDER_MARK, csvFromGrid, xlsxFromGrid } from "../tables/files";
import { textTable } from "./terminal";

const PLAIN_WIDTH = 120;
const WRITE_BITS = 0o222;
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Call it before the work, so that an overnight run does not fail at its last step. */
export function checkOutputPath(path: string, inputPaths: readonly string[]): void {
  const target = destinationOf(path);
  if (existsSync(target) && !statSync(target).isFile()) {
    throw new InputError(`--out: ${path} is not a file. Give a file's name, such as report.csv.`);
  }
  if (inputPaths.some((input) => destinationOf(input) === target)) {
    throw new InputError(`--out: ${path} is one of the inputs. Give another name.`);
  }
  checkNotReadOnly(path);
  try {
    // The trailing dot fails where the folder is in fact a file.
    accessSync(`${dirname(target)}/.`, constants.W_OK);
  } catch {
    throw new InputError(`--out: cannot write in ${dirname(path)}. Create that folder, or choose another.`);
  }
}

/** A rename would replace it all the same. Its mode is asked too, since an administrator may write to anything. */
function checkNotReadOnly(path: string): void {
  if (!existsSync(path)) return;
  try {
    accessSync(path, constants.W_OK);
    if (statSync(path).mode & WRITE_BITS) return;
  } catch {
    // The message below says it.
  }
  throw new InputError(`--out: ${path} is read-only, so it is not replaced. Give another name, or make it writable.`);
}

/** Ends the program with status 1 where its output is lost, as on a full disk. */
export function guardStandardOutput(): void {
  const { stdout } = process;
  const fail = ({ code }: NodeJS.ErrnoException): void => {
    // A reader such as `head` may close the pipe early.
    if (code === "EPIPE") return;
    console.error(`liqspread: the output could not be written (${code}). ${adviceOn(code)}`);
    process.exit(1);
  };
  stdout.on("error", fail);
  const stats = fstatSync(stdout.fd);
  if (stdout.isTTY || stats.isFIFO() || stats.isSocket()) return;
  // Node's own stream drops the rest of a partial write to a file, and reports a failure only after --help has exited.
  stdout._write = (chunk: Uint8Array, _, done) => {
    try {
      writeFileSync(stdout.fd, chunk);
    } catch (error) {
      fail(error as NodeJS.ErrnoException);
    }
    done();
  };
}

function adviceOn(code?: string): string {
  if (code === "ENOSPC" || code === "EDQUOT") return "The disk is full.";
  return code === "EFBIG"
    ? "It is larger than this system allows."
    : "Close the file if it is open, and check the disk.";
}

/** What a file should hold. Without content, it is an earlier run's file that must not stay beside the new ones. */
export interface OutputFile {
  readonly path: string;
  readonly content?: string | Uint8Array;
}

/** As xlsx where the name ends so, and otherwise as CSV. */
export async function tableFile(path: string, grid: Grid, sheet: string): Promise<OutputFile> {
  return {
    path,
    content: extname(path).toLowerCase() === ".xlsx" ? await xlsxFromGrid(grid, sheet) : csvContent(grid),
  };
}

/** Into the file that --out names, or else to standard output: aligned on a terminal, and as CSV anywhere else. */
export async function putTable(
  grid: Grid,
  sheet: string,
  { out, table }: { out?: string; table?: boolean },
): Promise<void> {
  const { stdout } = process;
  if (out !== undefined) writeFiles([await tableFile(out, grid, sheet)]);
  else stdout.write(stdout.isTTY || table ? textTable(grid, stdout.columns || PLAIN_WIDTH) : csvFromGrid(grid));
}

/** All the files appear whole, or else every earlier file stays as it was. */
export function writeFiles(files: readonly OutputFile[]): void {
  for (const { path } of files) checkNotReadOnly(path);
  // A signal with a listener waits until this function has returned, so Ctrl-C cannot fall between two renames.
  for (const signal of STOP_SIGNALS) {
    if (process.listenerCount(signal) === 0) process.once(signal, () => process.kill(process.pid, signal));
  }
  const steps = files.map(({ path, content }) => {
    // A stale link is removed, and not the file that it points to.
    const target = content === undefined ? path : destinationOf(path);
    const draft = join(dirname(target), `.${basename(target)}.${randomUUID()}`);
    return { path, content, target, draft, earlier: `${draft}.old` };
  });
  const undoing: (() => void)[] = [];
  let [current] = steps;
  try {
    for (current of steps) {
      const stats = statSync(current.target, { throwIfNoEntry: false });
      if (stats && !stats.isFile()) throw Object.assign(new Error("not a file"), { code: "it is not a file" });
      if (current.content !== undefined)
        writeFileSync(current.draft, current.content, { flag: "wx", flush: true, mode: stats?.mode });
    }
    for (current of steps) {
      const { content, target, draft, earlier } = current;
      // Nothing can fail after the last file, so it replaces the earlier one in a single step.
      if (existsSync(target) && (content === undefined || current !== steps.at(-1))) {
        renameSync(target, earlier);
        undoing.push(() => renameSync(earlier, target));
      }
      if (content === undefined) continue;
      renameSync(draft, target);
      undoing.push(() => rmSync(target));
    }
  } catch (error) {
    for (const undo of undoing.reverse()) undo();
    for (const { draft } of steps) if (existsSync(draft)) rmSync(draft);
    const { code } = error as NodeJS.ErrnoException;
    throw new InputError(`--out: ${current.path} could not be written (${code}). ${adviceOn(code)}`);
  }
  for (const { earlier } of steps) rmSync(earlier, { force: true });
}

function csvContent(grid: Grid): string {
  const text = csvFromGrid(grid);
  return /\P{ASCII}/u.test(text) ? BYTE_ORDER_MARK + text : text;
}

function destinationOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}
