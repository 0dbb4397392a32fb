// The text of source files as the user would see it: from the buffer if there is one, else as `:edit` decodes it.
import { isUtf8 } from "node:buffer";
import { readFileSync, type Stats, statSync } from "node:fs";
import { readFile, realpath, stat } from "node:fs/promises";
import type { Context } from "../../picker/provider.ts";
import { decodeBytes, encodeBytes } from "../../system/bytes.ts";
import { byteOrderMark, decodeText } from "../../system/encodings.ts";
import { latin1AsWindows } from "../grep/decoding.ts";

declare module "../../picker/protocol.ts" {
  interface LuaCalls {
    "editor.code.text.loaded"(message: null): { bufnr: number; path: string; modified: boolean }[];
    "editor.code.text.of_buffer"(bufnr: number): string | null;
  }
}

const MAX_BYTES = 32 * 2 ** 20;
const SNIFFED_BYTES = 2 ** 16;

export interface Source {
  lines: string[];
  /** The file is not plain UTF-8, so a program that reads its bytes may count columns otherwise. */
  converted: boolean;
}

const NOTHING: Source = { lines: [], converted: false };

const isReadable = (stats: Stats) => stats.isFile() && stats.size <= MAX_BYTES;

/** Nothing for what cannot be read, is no regular file, or is too large to be code. */
export async function readBytes(path: string): Promise<Buffer | undefined> {
  const name = encodeBytes(path);
  try {
    return isReadable(await stat(name)) ? await readFile(name) : undefined;
  } catch {
    return undefined;
  }
}

export const isPlainUtf8 = (bytes: Buffer): boolean => !byteOrderMark(bytes) && isUtf8(bytes);

/** Nothing for a binary file. */
export function decodeSource(bytes: Buffer, encodings: readonly string[]): string | undefined {
  const mark = byteOrderMark(bytes);
  if (mark) return new TextDecoder(mark.encoding).decode(bytes);
  if (bytes.subarray(0, SNIFFED_BYTES).includes(0)) return undefined;
  return isUtf8(bytes) ? bytes.toString() : latin1AsWindows(decodeText(bytes, encodings));
}

function sourceOf(bytes: Buffer | undefined, encodings: readonly string[]): Source {
  const text = bytes && decodeSource(bytes, encodings);
  return text ? { lines: text.split(/\r?\n/), converted: !isPlainUtf8(bytes) } : NOTHING;
}

const realOf = (path: string) => realpath(encodeBytes(path), "buffer").then(decodeBytes, () => path);

/** Reads each buffer and file once. It serves one load, so that the next sees any change. */
export class Sources {
  readonly #read = new Map<string | number, Source>();
  readonly #buffers = new Map<string, number>();
  /** The files whose buffers have unsaved changes. */
  readonly unsaved = new Set<string>();

  private constructor(readonly context: Context) {}

  static async open(context: Context): Promise<Sources> {
    const sources = new Sources(context);
    const { cwd, editor } = context;
    const realCwd = await realOf(cwd);
    for (const { bufnr, path, modified } of await editor.call("editor.code.text.loaded", null)) {
      if (!path.startsWith("/")) continue;
      // Servers tend to resolve links, and the picker's folder may be reached through one.
      const real = await realOf(path);
      const throughCwd = real.startsWith(`${realCwd}/`) ? cwd + real.slice(realCwd.length) : real;
      for (const name of [path, real, throughCwd]) {
        sources.#buffers.set(name, bufnr);
        if (modified) sources.unsaved.add(name);
      }
      if (modified) await sources.buffer(bufnr);
    }
    return sources;
  }

  bufferOf = (path: string): number | undefined => this.#buffers.get(path);

  /** Has no lines unless the buffer is loaded. */
  async buffer(bufnr: number): Promise<Source> {
    if (!this.#read.has(bufnr)) {
      const text = await this.context.editor.call("editor.code.text.of_buffer", bufnr);
      this.#read.set(bufnr, text === null ? NOTHING : { lines: text.split("\n"), converted: false });
    }
    return this.#read.get(bufnr)!;
  }

  async file(path: string): Promise<Source> {
    const source = this.#read.get(path) ?? (await this.fileOnce(path));
    this.#read.set(path, source);
    return source;
  }

  /** Like `file`, for a caller that goes through too many files to keep them. */
  async fileOnce(path: string): Promise<Source> {
    const bufnr = this.bufferOf(path);
    return bufnr ? this.buffer(bufnr) : sourceOf(await readBytes(path), this.context.origin.fileencodings);
  }

  /** Like `file`, for a caller that cannot wait. Buffers without changes are read from disk. */
  fileNow(path: string): Source {
    let source = this.#read.get(this.bufferOf(path) ?? path) ?? this.#read.get(path);
    if (source) return source;
    try {
      const name = encodeBytes(path);
      source = sourceOf(isReadable(statSync(name)) ? readFileSync(name) : undefined, this.context.origin.fileencodings);
    } catch {
      source = NOTHING;
    }
    this.#read.set(path, source);
    return source;
  }
}
