import { realpath } from "node:fs/promises";
import { isAbsolute, relative } from "node:path";
import { decodeBytes, encodeBytes } from "./bytes.ts";

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith("../") && !isAbsolute(way);
}

/** The path with its links resolved, or as it is if it does not exist. */
export const realPath = (path: string): Promise<string> =>
  realpath(encodeBytes(path), "buffer").then(decodeBytes, () => path);
