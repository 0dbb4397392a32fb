// Finds the places that compilers, test runners and stack traces name. A path has no sure beginning in such text,
// so each possible one is tried against the disk, the longest first.

import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { expandHome, statOf } from "../../system/paths.ts";

export interface Location {
  path: string;
  line: number;
  col?: number;
  /** What follows the position, else the whole line. */
  message: string;
}

/** `:12:5`; `(12,5)` from tsc; `", line 12` from Python; `: line 12` from shells; ` line 12` from Perl. */
const POSITION = /:(\d+)(?::(\d+))?|\((\d+)(?:, ?(\d+))?\)|["':]?,? line (\d+)/g;
const BEFORE_PATH = /[\s"'`([<=:@]/g;
/** How many of the nearest beginnings are tried, which bounds the spaces and brackets in a path. */
const MAX_STARTS = 8;
const MAX_PATH = 1024;
const MAKE_FOLDER = /^\S*make(?:\[\d+\])?: (Entering|Leaving) directory [`'‘](.*)['’]$/;

function pathsFor(name: string, folders: string[]): string[] {
  if (name.startsWith("~/")) return [expandHome(name)];
  if (!name.startsWith("file://")) return folders.map((folder) => resolve(folder, name));
  try {
    return [fileURLToPath(name)];
  } catch {
    return [];
  }
}

/**
 * `lines` hold the rows that each has wrapped to. A row may only seem wrapped, so a path can begin with any.
 * A place that is named twice keeps its last mention.
 */
export async function findLocations(lines: string[][], folders: string[], signal?: AbortSignal): Promise<Location[]> {
  const known = new Map<string, boolean>();
  const firstFile = async (paths: string[]) => {
    for (const path of paths) {
      if (!known.has(path)) known.set(path, (await statOf(path))?.isFile() ?? false);
      if (known.get(path)) return path;
    }
    return undefined;
  };

  const found = new Map<string, Location>();
  const entered: string[] = [];
  for (const rows of lines) {
    signal?.throwIfAborted();
    const text = rows.join("");
    const make = MAKE_FOLDER.exec(text);
    if (make?.[1] === "Entering") entered.unshift(make[2]!);
    else if (make) entered.shift();
    const bases = [...new Set([...entered.slice(0, 1), ...folders])];

    let starts: number[] | undefined;
    let [taken, next] = [0, 0];
    for (const match of text.matchAll(POSITION)) {
      starts ??= startsIn(rows, text);
      while (next < starts.length && starts[next]! < match.index) next++;
      const names = starts
        .slice(Math.max(0, next - MAX_STARTS), next)
        .filter((start) => start >= taken && match.index - start <= MAX_PATH)
        .map((start) => text.slice(start, match.index))
        // Times and counters abound in logs, and a name with spaces is hardly ever without a dot or a slash.
        .filter((name) => /[./]/.test(name) || /^\p{L}\S*$/u.test(name));
      const path = await firstFile(names.flatMap((name) => pathsFor(name, bases)));
      if (!path) continue;
      taken = match.index + match[0].length;
      const line = Number(match[1] ?? match[3] ?? match[5]) || 1;
      const col = Number(match[2] ?? match[4]) || undefined;
      const key = `${path}\0${line}\0${col}`;
      found.delete(key);
      const rest = text.slice(taken).match(/^:\s*(\S.*)/)?.[1];
      // A position inside brackets, as in make's "[Makefile:2: all] Error 1", does not start a message.
      found.set(key, { path, line, col, message: (rest && !/^[^[]*\]/.test(rest) ? rest : text).trim() });
    }
  }
  return [...found.values()];
}

function startsIn(rows: string[], text: string): number[] {
  const starts = new Set(Array.from(text.matchAll(BEFORE_PATH), ({ index }) => index + 1));
  rows.reduce((offset, row) => {
    starts.add(offset);
    return offset + row.length;
  }, 0);
  return [...starts].sort((a, b) => a - b);
}
