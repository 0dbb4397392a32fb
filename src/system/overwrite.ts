import { closeSync, constants, fstatSync, ftruncateSync, openSync, writeSync } from "node:fs";
import { encodeBytes } from "./bytes.ts";

/**
 * Gives a file new contents in place, so that its links, owner and mode stay. The file grows before any old byte is
 * touched, so a full disk leaves it as it was.
 * @param mode for a file that does not exist yet
 */
export function overwrite(path: string, bytes: Uint8Array, mode?: number): void {
  const file = openSync(encodeBytes(path), constants.O_WRONLY | constants.O_CREAT, mode);
  const write = (from: number, to: number) => {
    for (let at = from; at < to; ) at += writeSync(file, bytes, at, to - at, at);
  };
  try {
    const stats = fstatSync(file);
    const cut = (size: number) => stats.isFile() && ftruncateSync(file, size);
    try {
      write(stats.size, bytes.length);
    } catch (error) {
      cut(stats.size);
      throw error;
    }
    write(0, Math.min(stats.size, bytes.length));
    cut(bytes.length);
  } finally {
    closeSync(file);
  }
}
