// Where indexes are kept: a folder for each root, with its segments. Any of it may be deleted at any moment.
import { createHash } from "node:crypto";
import { readdirSync, rmSync, statSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import { encodeBytes } from "../system/bytes.ts";
import { SEGMENT_NAME, VERSION } from "./format.ts";
import { readHeader, Segment } from "./segment.ts";

/** Past this, the indexes used longest ago are deleted. */
const MAX_TOTAL_BYTES = 2 * 2 ** 30;

export interface Index {
  /** The real path of the folder that it covers. */
  root: string;
  /** Newest first. */
  segments: Segment[];
}

export interface Stored {
  folder: string;
  /** Unknown if no segment can be read. */
  root?: string;
  bytes: number;
  /** In milliseconds since 1970. */
  built: number;
  used: number;
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const pathsIn = (folder: string): string[] =>
  (attempt(() => readdirSync(encodeBytes(folder))) ?? []).sort().map((name) => join(folder, name));

export const remove = (path: string): void => rmSync(encodeBytes(path), { recursive: true, force: true });

/** Each version has its own, so that editors of two versions do not undo each other's work. */
export const folderOf = (cache: string, root: string): string =>
  join(
    cache,
    "index",
    createHash("sha256")
      .update(encodeBytes(`${VERSION} ${root}`))
      .digest("hex")
      .slice(0, 24),
  );

/** The segments of the index that was opened last. They never change, so each is read once. */
let opened = new Map<string, Segment>();

export function openIndex(cache: string, root: string): Index | undefined {
  const folder = folderOf(cache, root);
  const segments = pathsIn(folder)
    .reverse()
    .filter((path) => SEGMENT_NAME.test(path.slice(folder.length + 1)))
    .flatMap((path) => opened.get(path) ?? attempt(() => new Segment(path)) ?? [])
    .filter((segment) => segment.root === root && !segment.damaged);
  if (segments.length === 0) return undefined;
  opened = new Map(segments.map((segment) => [segment.path, segment]));
  attempt(() => utimesSync(encodeBytes(folder), new Date(), new Date()));
  return { root, segments };
}

/** The index of a folder, or of the nearest one above it that has one. */
export const findIndex = (cache: string, folder: string): Index | undefined =>
  openIndex(cache, folder) ?? (dirname(folder) === folder ? undefined : findIndex(cache, dirname(folder)));

/** The one used last comes first. */
export function storedIndexes(cache: string): Stored[] {
  const statOf = (path: string) => attempt(() => statSync(encodeBytes(path)));
  const describe = (folder: string): Stored => {
    const paths = pathsIn(folder);
    const files = paths.flatMap((path) => statOf(path) ?? []);
    return {
      folder,
      root: paths.map((path) => attempt(() => readHeader(path).root)).find(Boolean),
      bytes: files.reduce((sum, { size }) => sum + size, 0),
      built: Math.max(0, ...files.map(({ mtimeMs }) => mtimeMs)),
      used: statOf(folder)?.mtimeMs ?? 0,
    };
  };
  return pathsIn(join(cache, "index"))
    .map(describe)
    .sort((a, b) => b.used - a.used);
}

export function dropUnused(cache: string, budget = MAX_TOTAL_BYTES): void {
  let total = 0;
  for (const [rank, { folder, bytes }] of storedIndexes(cache).entries()) {
    total += bytes;
    if (total > budget && rank > 0) remove(folder);
  }
}
