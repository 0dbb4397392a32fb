// A set of records on disk that any number of editors can add to at once, with no lock.
//
// Each write is a new small file that appears by rename, so a crash never damages an earlier record. Records are
// idempotent, so two editors may merge the same files at the same time, and the worst outcome is a duplicate.

import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { codeOf } from "../system/errors.ts";

const VERSION = 1;
const MERGE_ABOVE_FILES = 32;
const ABANDONED_AFTER_MS = 3_600_000;

export class Journal {
  /** The files whose records have been handed out, and whether each may be merged away. */
  readonly #seen = new Map<string, boolean>();

  constructor(readonly folder: string) {}

  /** The records of files not read before. Lines that do not parse are passed over, and so are newer formats. */
  readNew(): unknown[] {
    const records: unknown[][] = [];
    // A file that vanishes was merged into one that the listing may have missed.
    for (let again = true; again; ) {
      again = false;
      for (const name of this.#list(".jsonl")) {
        if (this.#seen.has(name)) continue;
        this.#seen.set(name, false);
        try {
          const lines = readFileSync(join(this.folder, name), "utf8").split("\n").map(parse);
          if (((lines[0] as { tsfzf?: number } | undefined)?.tsfzf ?? VERSION) !== VERSION) continue;
          records.push(lines);
          this.#seen.set(name, true);
        } catch (error) {
          if (codeOf(error) === "ENOENT") again = true;
          else console.error(error);
        }
      }
    }
    return records.flat();
  }

  append(records: readonly unknown[], durable = false): void {
    mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    const name = `${Date.now()}-${process.pid}-${Math.random().toString(36).slice(2, 10)}`;
    const draft = join(this.folder, `${name}.draft`);
    const file = openSync(draft, "wx", 0o600);
    try {
      writeFileSync(file, [{ tsfzf: VERSION }, ...records].map((line) => `${JSON.stringify(line)}\n`).join(""));
      if (durable) fsyncSync(file);
      renameSync(draft, join(this.folder, `${name}.jsonl`));
      this.#seen.set(`${name}.jsonl`, true);
    } finally {
      closeSync(file);
      rmSync(draft, { force: true });
    }
  }

  /** Once files pile up, replaces those read so far by one. `everything` must cover their records. */
  merge(everything: () => readonly unknown[]): void {
    const merged = [...this.#seen].filter(([, mergeable]) => mergeable).map(([name]) => name);
    if (merged.length <= MERGE_ABOVE_FILES) return;
    this.append(everything(), true);
    for (const name of merged) {
      rmSync(join(this.folder, name), { force: true });
      this.#seen.delete(name);
    }
    for (const name of this.#list(".draft")) {
      const written = statSync(join(this.folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Date.now();
      if (Date.now() - written > ABANDONED_AFTER_MS) rmSync(join(this.folder, name), { force: true });
    }
  }

  #list(ending: string): string[] {
    try {
      return readdirSync(this.folder).filter((name) => name.endsWith(ending));
    } catch {
      // Nothing has been stored yet, or nothing can be; a write will say which.
      return [];
    }
  }
}

function parse(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
