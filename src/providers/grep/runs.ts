// The ways of running ripgrep: over a list of files, and over text that the host holds.
import { resolve } from "node:path";
import { decodeBytes, encodeBytes, hasStrayBytes } from "../../system/bytes.ts";
import { run, stream } from "../../system/processes.ts";
import { ripgrep, ripgrepSucceeded } from "../../system/ripgrep.ts";
import { decodeFile, readBytes } from "../../system/text-file.ts";
import { NOT_UTF8 } from "./decoding.ts";
import { BINARY_REMARK, type Found, OUTPUT_FLAGS, readOutput } from "./output.ts";

const MAX_DECODED_BYTES = 64 * 2 ** 20;

const INPUT_CHARACTERS = 8 * 2 ** 20;
/** In place of a longer line ripgrep prints a note. */
const MAX_LINE_BYTES = 2 ** 25;
const MAX_HELD_LINES = 200_000;

/** One thread keeps the files' order. Without a memory map, a NUL byte is noticed anywhere in a file. */
const FILE_FLAGS = ["--no-config", "--no-messages", "--no-ignore", "--max-depth=0", "--threads=1", "--no-mmap"];

export interface Run {
  cwd: string;
  signal: AbortSignal;
  encodings: readonly string[];
  /** What to search for, and what to print in place of a match. */
  flags: string[];
  /** A file's first line that matches is enough. */
  firstOnly?: boolean;
}

export interface Text {
  /** Comes back as the path of its matches. */
  path: string;
  text: string;
}

const onFiles = (paths: readonly string[], flags: string[]) =>
  [ripgrep(), ...FILE_FLAGS, ...flags, "--"].concat(paths.map((path) => (path === "-" ? "./-" : path)));

/**
 * A file's lines are held back until it has proved not to be binary. How many of them ripgrep prints before it sees a
 * NUL byte depends on the files that it has read before.
 */
export async function* searchDisk(paths: readonly string[], run: Run): AsyncGenerator<Found[]> {
  if (paths.length === 0) return;
  const { cwd, signal, encodings, flags, firstOnly } = run;
  const limits = [`--max-columns=${MAX_LINE_BYTES}`, ...(firstOnly ? ["--max-count=1"] : [])];
  const command = onFiles(paths, [...OUTPUT_FLAGS, ...limits, ...flags]);
  let held: Found[] = [];
  for await (const lines of readOutput(stream(command, { cwd, signal, succeeded: ripgrepSucceeded }), encodings)) {
    let sure = 0;
    for (const found of lines) {
      if (found.line === BINARY_REMARK) held.length = sure;
      else {
        if (found.path !== held.at(-1)?.path || held.length - sure > MAX_HELD_LINES) sure = held.length;
        held.push(found);
      }
    }
    if (sure === 0) continue;
    yield held.slice(0, sure);
    held = held.slice(sure);
  }
  yield held;
}

export async function filesNotInUtf8(paths: readonly string[], { cwd, signal }: Run): Promise<string[]> {
  if (paths.length === 0) return [];
  const command = onFiles(paths, ["--files-with-matches", "--null", "--regexp", NOT_UTF8]);
  const output = await run(command, { cwd, signal, succeeded: ripgrepSucceeded });
  return decodeBytes(output)
    .split("\0")
    .map((path) => path.replace(/^\.\//, ""));
}

/** One process searches all the texts, joined, unless a match could then run from one into the next. */
export async function* searchTexts(texts: readonly Text[], run: Run): AsyncGenerator<Found[]> {
  const { cwd, signal, flags } = run;
  if (texts.length > 1 && flags.includes("--multiline")) {
    for (const text of texts) yield* searchTexts([text], run);
    return;
  }
  if (texts.length === 0) return;
  const ended = texts.map(({ text }) => (text.endsWith("\n") ? text : `${text}\n`));
  const joined = ended.join("");
  const input = hasStrayBytes(joined) ? encodeBytes(joined) : joined;
  const command = [ripgrep(), "--no-config", "--text", "--encoding=none", ...OUTPUT_FLAGS, ...flags, "-"];
  const output = stream(command, { cwd, signal, input, succeeded: ripgrepSucceeded });
  let [index, linesBefore, linesThrough] = [-1, 0, 0];
  // Neovim counts a stray byte in a buffer as one character, as Latin-1 does.
  for await (const batch of readOutput(output, ["latin1"])) {
    yield batch.map(({ line, marked }) => {
      // A match across lines may end after the last line.
      while (line > linesThrough && index + 1 < ended.length) {
        linesBefore = linesThrough;
        linesThrough += countLines(ended[++index]!);
      }
      return { path: texts[index]!.path, line: line - linesBefore, marked };
    });
  }
}

function countLines(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

/** Searches files that the host must read for ripgrep, a few megabytes at a time. */
export async function* searchDecoded(paths: readonly string[], run: Run): AsyncGenerator<Found[]> {
  let texts: Text[] = [];
  let characters = 0;
  for (const path of paths) {
    const bytes = await readBytes(resolve(run.cwd, path), MAX_DECODED_BYTES);
    const text = bytes && decodeFile(bytes, run.encodings);
    run.signal.throwIfAborted();
    if (!text) continue;
    texts.push({ path, text });
    characters += text.length;
    if (characters < INPUT_CHARACTERS) continue;
    yield* searchTexts(texts, run);
    [texts, characters] = [[], 0];
  }
  yield* searchTexts(texts, run);
}
