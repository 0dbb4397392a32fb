// Whole files as text, decoded as `:edit` decodes them.
import { isUtf8 } from "node:buffer";
import { readFile, stat } from "node:fs/promises";
import { encodeBytes } from "./bytes.ts";
import { byteOrderMark, decodeText } from "./encodings.ts";
import { latin1AsWindows } from "./windows-1252.ts";

/** Nothing for what cannot be read, is no regular file, or is too large. */
export async function readBytes(path: string, maxBytes: number): Promise<Buffer | undefined> {
  const name = encodeBytes(path);
  try {
    const stats = await stat(name);
    return stats.isFile() && stats.size <= maxBytes ? await readFile(name) : undefined;
  } catch {
    return undefined;
  }
}

export const isPlainUtf8 = (bytes: Buffer): boolean => !byteOrderMark(bytes) && isUtf8(bytes);

export const HEAD_BYTES = 4096;

/** The start alone shows that ripgrep will print no line of the file. Its first read is of three bytes. */
export const startsAsBinary = (bytes: Buffer): boolean =>
  bytes.subarray(0, HEAD_BYTES).includes(0) && !byteOrderMark(bytes) && !bytes.subarray(0, 3).includes(10);

/** Nothing for a binary file, which as for ripgrep is one with a NUL byte. */
export function decodeFile(bytes: Buffer, encodings: readonly string[]): string | undefined {
  const mark = byteOrderMark(bytes);
  if (mark) return new TextDecoder(mark.encoding).decode(bytes);
  if (bytes.includes(0)) return undefined;
  return isUtf8(bytes) ? bytes.toString() : latin1AsWindows(decodeText(bytes, encodings));
}
