// Reads existing tag files, however they were saved.

import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { resolve } from "node:path";
import { decodeBytes, encodeBytes } from "../../../system/bytes.ts";
import { decodeText } from "../../../system/encodings.ts";
import { statOf } from "../../../system/paths.ts";
import { asUtf8 } from "../../../system/unicode-stream.ts";
import { latin1AsWindows } from "../../../system/windows-1252.ts";
import { parseTag, type Tag } from "./format.ts";

export interface TagFile {
  path: string;
  /** The folder that the file names in it start from. */
  base: string;
}

interface Reading {
  /** Tried in turn on a line that is not UTF-8, unless the file declares its encoding. */
  encodings: readonly string[];
  signal?: AbortSignal;
  /** Hears of each line that is no tag. */
  skipped(line: number): void;
  /** Hears of each line whose encoding is a guess. */
  guessed?(line: number): void;
}

/** Refuses what is plainly no tag file of Vim's. */
async function* contents(path: string, signal?: AbortSignal): AsyncGenerator<Buffer> {
  let first = true;
  for await (const chunk of asUtf8(createReadStream(encodeBytes(path), { signal }))) {
    if (first && chunk.includes(0))
      throw new Error("it holds NUL bytes, as UTF-16 without a mark does; save it as UTF-8");
    if (first && chunk[0] === 0x0c) throw new Error("it is in Emacs's format; run ctags without -e");
    first = false;
    yield chunk;
  }
}

/** A CR ends a line by itself only where a new tag follows, since a pattern may hold one. */
const LINE_END = /\r*\n|\r(?=[^\t\r\n]+\t[^\t\r\n]+\t[\d/?])/;

/** The whole lines of each chunk, still as bytes, because each may have an encoding of its own. */
async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer[]> {
  let rest = "";
  const bytesOf = (line: string) => Buffer.from(line, "latin1");
  for await (const chunk of chunks) {
    const lines = (rest + chunk.toString("latin1")).split(LINE_END);
    rest = lines.pop()!;
    yield lines.map(bytesOf);
  }
  if (rest) yield [bytesOf(rest)];
}

/** A file name may be raw bytes in a line that is otherwise text, or may come from Windows. */
async function existingPath(base: string, decoded: string, raw: string): Promise<string> {
  const spellings = [...new Set([decoded, raw, decoded.replaceAll("\\", "/")])].map((name) => resolve(base, name));
  if (spellings.length > 1) {
    for (const path of spellings) if (await statOf(path)) return path;
  }
  return spellings[0]!;
}

/** Yields tags with absolute file names. */
export async function* readTagFile({ path, base }: TagFile, reading: Reading): AsyncGenerator<Tag[]> {
  let { encodings } = reading;
  let [number, escapes] = [0, false];
  const paths = new Map<string, string>();
  for await (const lines of linesOf(contents(path, reading.signal))) {
    const tags: Tag[] = [];
    for (const bytes of lines) {
      number++;
      const plain = isUtf8(bytes);
      const line = plain ? bytes.toString() : latin1AsWindows(decodeText(bytes, encodings));
      if (line.startsWith("!_")) {
        const [name, value = ""] = line.split("\t");
        if (name === "!_TAG_FILE_ENCODING") encodings = [value.toLowerCase(), ...encodings];
        if (name === "!_TAG_OUTPUT_MODE") escapes = value === "u-ctags";
        continue;
      }
      if (!plain && encodings === reading.encodings) reading.guessed?.(number);
      const tag = parseTag(line, escapes);
      if (!tag) {
        if (line.trim()) reading.skipped(number);
        continue;
      }
      if (!paths.has(tag.file)) {
        const raw = plain ? tag : parseTag(decodeBytes(bytes), escapes);
        paths.set(tag.file, await existingPath(base, tag.file, (raw ?? tag).file));
      }
      tag.file = paths.get(tag.file)!;
      tags.push(tag);
    }
    yield tags;
  }
}
