// The text of source files as the user would see it: from the buffer if there is one, else as `:edit` decodes it.
import type { Context } from "../../contract/provider.ts";
import { realPath } from "../../system/paths.ts";
import { decodeFile, isPlainUtf8, readBytes } from "../../system/text-file.ts";

declare module "../../contract/editor.ts" {
  interface LuaCalls {
    "providers.code.sources.loaded"(message: null): { bufnr: number; path: string; modified: boolean }[];
    "providers.code.sources.of_buffer"(bufnr: number): string | null;
  }
}

/** A larger file is not code. */
export const MAX_SOURCE_BYTES = 32 * 2 ** 20;
const READ_TOGETHER = 16;

export interface Source {
  lines: string[];
  /** The file is not plain UTF-8, so a program that reads its bytes may count columns otherwise. */
  converted: boolean;
}

const NOTHING: Source = { lines: [], converted: false };

async function readSource(path: string, encodings: readonly string[]): Promise<Source> {
  const bytes = await readBytes(path, MAX_SOURCE_BYTES);
  const text = bytes && decodeFile(bytes, encodings);
  return text ? { lines: text.split(/\r?\n/), converted: !isPlainUtf8(bytes) } : NOTHING;
}

/** Yields in order, with a few reads under way, because one at a time leaves the host waiting for the most part. */
export async function* readAhead<T>(paths: string[], read: (path: string) => Promise<T>): AsyncGenerator<T> {
  for (let start = 0; start < paths.length; start += READ_TOGETHER) {
    yield* await Promise.all(paths.slice(start, start + READ_TOGETHER).map(read));
  }
}

/** Reads each buffer and file once. It serves one load, so that the next sees any change. */
export class Sources {
  readonly #read = new Map<string | number, Promise<Source>>();
  readonly #buffers = new Map<string, number>();
  /** The files whose buffers have unsaved changes. */
  readonly unsaved = new Set<string>();

  private constructor(readonly context: Context) {}

  static async open(context: Context): Promise<Sources> {
    const sources = new Sources(context);
    const { cwd, editor } = context;
    const realCwd = await realPath(cwd);
    for (const { bufnr, path, modified } of await editor.call("providers.code.sources.loaded", null)) {
      if (!path.startsWith("/")) continue;
      // Servers tend to resolve links, and the picker's folder may be reached through one.
      const real = await realPath(path);
      const throughCwd = real.startsWith(`${realCwd}/`) ? cwd + real.slice(realCwd.length) : real;
      for (const name of [path, real, throughCwd]) {
        sources.#buffers.set(name, bufnr);
        if (modified) sources.unsaved.add(name);
      }
    }
    return sources;
  }

  bufferOf = (path: string): number | undefined => this.#buffers.get(path);

  /** Has no lines unless the buffer is loaded. */
  buffer(bufnr: number): Promise<Source> {
    return this.#once(bufnr, async () => {
      const text = await this.context.editor.call("providers.code.sources.of_buffer", bufnr);
      return text === null ? NOTHING : { lines: text.split("\n"), converted: false };
    });
  }

  file(path: string): Promise<Source> {
    return this.#once(path, () => this.fileOnce(path));
  }

  /** Like `file`, for a caller that goes through too many files to keep them. */
  fileOnce(path: string): Promise<Source> {
    const bufnr = this.bufferOf(path);
    return bufnr ? this.buffer(bufnr) : readSource(path, this.context.origin.fileencodings);
  }

  /** A read under way is shared, because on a stalled mount each one holds one of Node's few threads. */
  #once(key: string | number, read: () => Promise<Source>): Promise<Source> {
    if (!this.#read.has(key)) this.#read.set(key, read());
    return this.#read.get(key)!;
  }
}
