// The files that differ in a comparison, and by how many lines.
import { join } from "node:path";
import type { Chunk } from "../../contract/item.ts";
import { readBytes } from "../../system/text-file.ts";
import { entryAt } from "../files/identity.ts";
import { type Comparison, endsOf } from "./comparison.ts";
import { PLAIN_DIFF, type Repository } from "./repository.ts";

export type Counts = { added: number; removed: number } | "binary";

export interface Difference {
  path: string;
  /** As in `git diff --name-status`. */
  letter: string;
  /** The name before a rename. */
  from?: string;
  counts?: Counts;
}

const NAMES_PER_COMMAND = 200;
const MAX_COUNTED_BYTES = 2 ** 20;
/** git calls a file binary if it has a NUL among so many bytes. */
const SNIFFED_BYTES = 8000;

export async function readDifferences(
  git: Repository,
  comparison: Comparison,
  pathspecs: string[],
  signal?: AbortSignal,
): Promise<Difference[]> {
  const flags = [...PLAIN_DIFF, "-M", "-z", "--raw", "--no-abbrev", "--numstat"];
  const fields = (await git.text(["diff", ...flags, ...endsOf(comparison), "--", ...pathspecs], { signal })).split(
    "\0",
  );
  const files = new Map<string, Difference>();
  /** The old blob of each file on disk that git has listed without comparing its content. */
  const unread = new Map<string, string>();
  let at = 0;
  while (fields[at]![0] === ":") {
    const [oldMode, newMode, oldBlob = "", newBlob = "", [letter = ""] = ""] = fields[at++]!.slice(1).split(" ");
    const from = letter === "R" ? fields[at++] : undefined;
    const path = fields[at++]!;
    files.set(path, { path, letter, from });
    if (letter === "M" && oldMode === newMode && !/[^0]/.test(newBlob)) unread.set(path, oldBlob);
  }
  while (fields[at]) {
    const [, added, removed, name] = /^(\S+)\t(\S+)\t(.*)/s.exec(fields[at]!)!;
    // The two names of a rename follow as fields of their own.
    const file = files.get(name || fields[at + 2]!)!;
    file.counts = added === "-" ? "binary" : { added: Number(added), removed: Number(removed) };
    at += name ? 1 : 3;
  }
  // A reader does not refresh the index, so git also lists files whose time alone has changed. Text then has no counts.
  const binaries = [...unread.keys()].filter((path) => files.get(path)!.counts === "binary");
  for (const path of unread.keys()) if (!files.get(path)!.counts) files.delete(path);
  while (binaries.length > 0) {
    const paths = binaries.splice(0, NAMES_PER_COMMAND);
    const blobs = (await git.text(["hash-object", "--", ...paths], { signal })).split("\n");
    for (const [i, path] of paths.entries()) if (blobs[i] === unread.get(path)) files.delete(path);
  }
  return [...files.values()];
}

/** What an untracked file would add. Nothing if it is large or no regular file. */
export async function countNew(git: Repository, name: string): Promise<Counts | undefined> {
  const path = join(git.root, name);
  const bytes = (await entryAt(path))?.isFile() && (await readBytes(path, MAX_COUNTED_BYTES));
  if (!bytes) return undefined;
  if (bytes.subarray(0, SNIFFED_BYTES).includes(0)) return "binary";
  let added = bytes.length > 0 && bytes.at(-1) !== 10 ? 1 : 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) added++;
  return { added, removed: 0 };
}

/** Columns of one width for all rows. They go before the text, where no long name can push them out of view. */
export function countColumns(all: (Counts | undefined)[]): Chunk[][] {
  const signed = (sign: string, count = 0) => (count > 0 ? `${sign}${count}` : "");
  const cells = all.map((counts) =>
    counts === "binary" ? ["bin", ""] : [signed("+", counts?.added), signed("-", counts?.removed)],
  );
  const widths = [0, 1].map((column) => cells.reduce((most, row) => Math.max(most, row[column]!.length), 0));
  return cells.map((row) =>
    row.flatMap((text, column): Chunk[] => {
      const group = text === "bin" ? "TsfzfDim" : column === 0 ? "TsfzfGitAdded" : "TsfzfGitDeleted";
      return widths[column] ? [[`${text.padStart(widths[column])} `, group]] : [];
    }),
  );
}
