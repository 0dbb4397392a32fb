// ripgrep reads a file that it is given by name to its end, even a video. So binary files are taken out beforehand.
import { constants } from "node:fs";
import { open } from "node:fs/promises";
import { resolve } from "node:path";
import { encodeBytes } from "../../../system/bytes.ts";
import { HEAD_BYTES, startsAsBinary } from "../../../system/text-file.ts";
import type { Listed } from "./listing.ts";

/** After so many files of one extension without a binary one, the rest pass unread. A wrong guess costs only time. */
const SAMPLES = 3;
const READ_TOGETHER = 8;

/** By extension, or by name without one: how many files have been read, or infinitely few once one was binary. */
const sampled = new Map<string, number>();

async function isBinary(path: string): Promise<boolean> {
  const file = await open(encodeBytes(path), constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(HEAD_BYTES), 0, HEAD_BYTES, 0);
    return startsAsBinary(buffer.subarray(0, bytesRead));
  } finally {
    await file.close();
  }
}

export async function withoutBinaries(files: Listed[], cwd: string, signal: AbortSignal): Promise<Listed[]> {
  if (sampled.size > 10_000) sampled.clear();
  const unseen = files.values();
  const sniff = async () => {
    for (const file of unseen) {
      if (file.binary !== undefined || file.text !== undefined || signal.aborted) continue;
      const { path } = file;
      const kind = path.slice(Math.max(path.lastIndexOf("."), path.lastIndexOf("/")) + 1);
      const count = sampled.get(kind) ?? 0;
      file.binary = count < SAMPLES && (await isBinary(resolve(cwd, path)).catch(() => false));
      if (count < SAMPLES) sampled.set(kind, file.binary ? Number.NEGATIVE_INFINITY : (sampled.get(kind) ?? 0) + 1);
    }
  };
  await Promise.all(Array.from({ length: READ_TOGETHER }, sniff));
  return files.filter(({ binary }) => !binary);
}
