// The files that the user has open or has had open, and how lists that reach beyond the folder spell them.

import type { Item } from "../../contract/item.ts";
import type { Context } from "../../contract/provider.ts";
import { encodeBytes } from "../../system/bytes.ts";
import { displayPath } from "../../system/display-path.ts";
import { isInside, statOf } from "../../system/paths.ts";
import type { WalkOptions } from "./walk.ts";

/** What `providers.files.used.collect` returns. */
interface Collected {
  /** Most recently used first. */
  buffers: { path: string; modified: boolean }[];
  oldfiles: string[];
}

export const COLLECT_USED = "providers.files.used.collect";

/** What being open, or in `v:oldfiles`, is worth in fresh visits. */
const BONUS = { buffer: 3, oldfile: 0.25 };
const CHECKED_TOGETHER = 100;

export interface Used {
  path: string;
  score: number;
  buffer?: { modified: boolean };
}

const remembered = new WeakMap<Context, Map<string, Used>>();

/** By path, each once: open buffers with the current one last, then by frecency, then `v:oldfiles`. */
export function usedFiles(context: Context): Map<string, Used> {
  const before = remembered.get(context);
  if (before) return before;
  const { origin, options, state } = context;
  const { buffers, oldfiles } = context.collected as Collected;
  const used = new Map<string, Used>();
  const add = (path: string, score: number, buffer?: Used["buffer"]) => {
    // Commit messages and the like are edited often, and never wanted again.
    if (!buffer && !used.has(path) && path.includes("/.git/")) return;
    used.set(path, { buffer, ...used.get(path), path, score: score + (used.get(path)?.score ?? 0) });
  };
  const currentLast = buffers.toSorted((a, b) => Number(a.path === origin.path) - Number(b.path === origin.path));
  for (const buffer of currentLast) add(buffer.path, BONUS.buffer, buffer);
  if (options.frecency) for (const { path, score } of state.frecency()) if (!path.endsWith("/")) add(path, score);
  for (const path of oldfiles) add(path, BONUS.oldfile);
  remembered.set(context, used);
  return used;
}

/** The entries that are open, or on disk as that kind, in order and a few at a time. */
export async function* existing(entries: Used[], kind: "isFile" | "isDirectory"): AsyncGenerator<Used[]> {
  const exists = async ({ path, buffer }: Used) => buffer ?? (await statOf(path))?.[kind]();
  for (let start = 0; start < entries.length; start += CHECKED_TOGETHER) {
    const some = entries.slice(start, start + CHECKED_TOGETHER);
    const found = await Promise.all(some.map(exists));
    yield some.filter((_, index) => found[index]);
  }
}

/** In such a list `~` is home, so a folder that is really named so starts with `./`. */
export const guardTilde = (relative: string): string => (/^~(\/|$)/.test(relative) ? `./${relative}` : relative);

export function lineOf(path: string, { cwd }: Context): string {
  const line = displayPath(path, cwd);
  return isInside(cwd, path) ? guardTilde(line) : line.replace(/^~\/$/, "~");
}

export const asLines = (lines: string[]): Buffer => encodeBytes(lines.map((line) => `${line}\0`).join(""));

export const bufferSuffix = (path: string, context: Context): Item["suffix"] =>
  usedFiles(context).get(path)?.buffer?.modified ? [[" [+]", "TsfzfMark"]] : undefined;

/** Whether the options choose files by name or place, which only the walk can judge. */
export const isNarrowed = ({ options }: Context<WalkOptions>): boolean =>
  [options.paths, options.type, options.ext].some((list) => list?.length);

/** Whether the picker was sent to a folder, so that what lies outside it is not wanted. */
export const isConfined = ({ cwd, options, origin }: Context): boolean => "cwd" in options || cwd !== origin.cwd;
