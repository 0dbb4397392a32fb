// Reads the part of a file that a preview shows, as `:edit` would decode it.

import { isUtf8 } from "node:buffer";
import { constants } from "node:fs";
import { type FileHandle, lstat, open, opendir, readlink, stat } from "node:fs/promises";
import { decodeBytes, encodeBytes } from "./bytes.ts";
import { printable } from "./cells.ts";
import { decodeText } from "./encodings.ts";
import { codeOf, messageOf } from "./errors.ts";
import { readImageHeader } from "./image-header.ts";
import type { ImageFile } from "./thumbnail.ts";
import { asUtf8 } from "./unicode-stream.ts";

const MAX_BYTES = 2 ** 20;
const CHUNK_BYTES = 2 ** 16;
const MAX_FOLDER_ENTRIES = 1000;
const NEWLINE = 10;

export type Excerpt =
  { lines: string[]; firstLine?: number; filetype?: string; capped?: boolean } | { note: string; image?: ImageFile };

export interface ExcerptRequest {
  /** The line to read around, from 1. */
  line: number;
  /** How many lines are wanted on each side. */
  reach: number;
  encodings: readonly string[];
  signal?: AbortSignal;
}

export async function readExcerpt(path: string, request: ExcerptRequest): Promise<Excerpt> {
  const name = encodeBytes(path);
  let file: FileHandle | undefined;
  try {
    const stats = await stat(name);
    if (stats.isDirectory()) return await listFolder(name);
    if (!stats.isFile()) return { note: stats.isFIFO() ? "Named pipe" : stats.isSocket() ? "Socket" : "Device" };
    // Without O_NONBLOCK, a file swapped for a pipe since the check would hold a thread for good.
    file = await open(name, constants.O_RDONLY | constants.O_NONBLOCK);
    return (await readLines(file, request)) ?? (await describeBinary(file, path, stats.size));
  } catch (error) {
    request.signal?.throwIfAborted();
    const code = codeOf(error);
    if (code === "EACCES") return { note: "Permission denied" };
    if (code !== "ENOENT" && code !== "ELOOP") return { note: messageOf(error) };
    const isLink = (await lstat(name).catch(() => undefined))?.isSymbolicLink();
    return { note: isLink ? `Broken link to ${decodeBytes(await readlink(name, "buffer"))}` : "No such file" };
  } finally {
    await file?.close();
  }
}

async function describeBinary(file: FileHandle, path: string, bytes: number): Promise<Excerpt> {
  const header = await readImageHeader(async (position, length) => {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
    return buffer.subarray(0, bytesRead);
  });
  if (!header) return { note: `Binary file, ${bytes} bytes` };
  const { format, width, height } = header;
  const [mebibytes, kibibytes] = [(bytes / 2 ** 20).toFixed(1), Math.round(bytes / 1024)];
  const size = kibibytes >= 1024 ? `${mebibytes} MiB` : bytes >= 1024 ? `${kibibytes} KiB` : `${bytes} bytes`;
  if (width * height === 0) return { note: `Broken ${format} image, ${size}` };
  return { note: `${format} image, ${width} × ${height}, ${size}`, image: { ...header, path, bytes } };
}

async function listFolder(name: Buffer): Promise<Excerpt> {
  const [folders, files]: [string[], string[]] = [[], []];
  // Early releases of Node 20 cannot list a folder that is named by bytes.
  for await (const entry of await opendir(isUtf8(name) ? name.toString() : name)) {
    if (entry.isDirectory()) folders.push(`${entry.name}/`);
    else files.push(entry.name);
    if (folders.length + files.length >= MAX_FOLDER_ENTRIES) break;
  }
  const lines = [...folders.sort(), ...files.sort()].map(printable);
  return lines.length > 0 ? { lines, filetype: "" } : { note: "Empty folder" };
}

async function* chunksOf(file: FileHandle, signal?: AbortSignal): AsyncGenerator<Buffer> {
  for (;;) {
    signal?.throwIfAborted();
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES);
    if (bytesRead === 0) return;
    yield buffer.subarray(0, bytesRead);
  }
}

async function readLines(file: FileHandle, request: ExcerptRequest): Promise<Excerpt | undefined> {
  const { line, reach, signal } = request;
  let { encodings } = request;
  const onMark = () => {
    encodings = ["utf-8"];
  };
  const chunks = encodings.includes("ucs-bom") ? asUtf8(chunksOf(file, signal), onMark) : chunksOf(file, signal);
  // The chunks kept, each with the number of the line it starts in.
  const kept: { bytes: Buffer; line: number }[] = [];
  let [keptBytes, lineAtEnd, dropped, ended] = [0, 1, false, true];
  for await (const bytes of chunks) {
    if (kept.length === 0 && bytes.includes(0)) return undefined;
    kept.push({ bytes, line: lineAtEnd });
    keptBytes += bytes.length;
    for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) lineAtEnd++;
    for (; lineAtEnd < line && keptBytes > MAX_BYTES / 2; dropped = true) keptBytes -= kept.shift()!.bytes.length;
    ended = keptBytes < MAX_BYTES && lineAtEnd <= line + reach;
    if (!ended) break;
  }

  let bytes = Buffer.concat(kept.map((chunk) => chunk.bytes));
  let firstLine = kept[0]?.line ?? 1;
  if (dropped) {
    bytes = bytes.subarray(bytes.indexOf(NEWLINE) + 1);
    firstLine++;
  }
  if (bytes.length === 0) return { note: dropped ? `No line ${line}` : "Empty file" };
  const text = decodeText(bytes, encodings, !ended);
  // Like Neovim, take CRLF as the line end only if every line has it.
  const lines = text.split(/(?<!\r)\n/.test(text) ? "\n" : "\r\n");
  if (lines.at(-1) === "") lines.pop();
  const target = Math.min(line - firstLine, lines.length - 1);
  const start = Math.max(0, target - reach);
  return {
    lines: lines.slice(start, target + reach + 1),
    firstLine: firstLine + start,
    capped: keptBytes >= MAX_BYTES,
  };
}
