// The ways of running ripgrep: over folders, over a list of files, and over text that the host holds.
import { resolve } from "node:path";
import { decodeBytes, encodeBytes, hasStrayBytes } from "../../system/bytes.ts";
import { run, stream } from "../../system/processes.ts";
import { ripgrep, ripgrepSucceeded } from "../../system/ripgrep.ts";
import { decodeFile, readBytes } from "../../system/text-file.ts";
import { NOT_UTF8 } from "./decoding.ts";
import { type Found, OUTPUT_FLAGS, readOutput } from "./output.ts";

const MAX_DECODED_BYTES = 64 * 2 ** 20;

/** Well under macOS's limit of 1 MiB for a command line, at three bytes to a character. */
const ARGUMENT_CHARACTERS = 200_000;
const INPUT_CHARACTERS = 8 * 2 ** 20;

export interface Run {
  cwd: string;
  signal: AbortSignal;
  encodings: readonly string[];
  /** What to search for, and what to print in place of a match. */
  flags: string[];
}

export interface Text {
  /** Comes back as the path of its matches. */
  path: string;
  text: string;
}

/** Path arguments for a list of files, one list per run. */
export function fileArguments(paths: readonly string[]): string[][] {
  const lists: string[][] = [];
  let room = 0;
  for (const path of paths) {
    if (room <= 0) {
      lists.push(["--"]);
      room = ARGUMENT_CHARACTERS;
    }
    lists.at(-1)!.push(path === "-" ? "./-" : path);
    // Each argument also takes a pointer and a NUL.
    room -= path.length + 9;
  }
  return lists;
}

/** @param targets arguments that say where to look, one list per run */
export async function* searchDisk(
  targets: string[][],
  { cwd, signal, encodings, flags }: Run,
): AsyncGenerator<Found[]> {
  for (const target of targets) {
    const command = [ripgrep(), ...OUTPUT_FLAGS, ...flags, ...target];
    yield* readOutput(stream(command, { cwd, signal, succeeded: ripgrepSucceeded }), encodings);
  }
}

export async function filesNotInUtf8(targets: string[][], { cwd, signal }: Run): Promise<string[]> {
  let paths: string[] = [];
  for (const target of targets) {
    const command = [ripgrep(), "--files-with-matches", "--null", "--regexp", NOT_UTF8, ...target];
    const output = await run(command, { cwd, signal, succeeded: ripgrepSucceeded });
    paths = paths.concat(decodeBytes(output).split("\0").slice(0, -1));
  }
  return paths.map((path) => path.replace(/^\.\//, ""));
}

/** One process searches all the texts, joined. */
export async function* searchTexts(texts: readonly Text[], { cwd, signal, flags }: Run): AsyncGenerator<Found[]> {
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
      while (line > linesThrough) {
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
